package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// In (c+H)−H, a large term H absorbs the low bits of c, or all of it. The error is the same over long stretches, and
// where it is one of rounding down, rounding toward zero repeats it. But on the way to smaller H there is always a
// stretch in which the bits that were lost round up, and the move there is larger than the error.

// place is a share of the way from one point to another, and the move that was seen there.
type place[N number.Number] struct {
	from, to    []N
	share, move float64
}

// moveOnTheWay looks for that stretch at every scale of distance: from the origin to the relation, and between its
// points. The stretch may be short, but the moves grow towards it, so some probes go near the largest so far.
func (j *Judge[N]) moveOnTheWay(e *evidence[N], output int, ofReference bool) {
	side, peak := j.side(ofReference), &e.peaks[indexOf(ofReference)]
	if side.unrepeatable || side.unavailable || j.space.Domain().KeepsToSamples() {
		return
	}
	first, last := e.rel.Ends()
	origin := j.origin()
	ways := [pointsInAStep][2][]N{
		{origin, first}, {origin, last}, {first, last}, {last, first},
		{origin, j.anyPoint(e.rel)}, {j.anyPoint(e.rel), j.anyPoint(e.rel)}, {peak.from, peak.to}, {peak.from, peak.to},
	}
	// Multiples of the golden ratio leave no scale out, as random ones would.
	_, depth := math.Modf(float64(e.steps)*math.Phi + j.rand.Float64()/64)
	var places []place[N]
	var points [][]N
	for k, way := range ways {
		distance := relation.Distance(j.space, way[0], way[1])
		if distance == 0 {
			continue
		}
		p := place[N]{from: way[0], to: way[1], share: math.Pow(8*max(distance, 1), -depth)}
		if k >= pointsInAStep-2 {
			p.share = min(peak.share*math.Exp2(3*j.rand.Float64()-1), (1+j.rand.Float64())/2)
		}
		x := j.vector()
		j.space.Between(x, p.from, p.to, p.share)
		// The way between two edge cases may run along the very edge of a floor's step, which a nudge leaves.
		places, points = append(places, p), append(points, j.nudged(x))
	}
	for k, m := range j.redirect(redirect.TowardZero, points, ofReference) {
		if m.Normal == nil {
			continue
		}
		j.raise(e.here, margin, m.Normal, m.Redirected)
		places[k].move = math.Abs(j.space.Float(m.Normal[output]) - j.space.Float(m.Redirected[output]))
		if places[k].move > peak.move {
			*peak = places[k]
			peak.from, peak.to = slices.Clone(peak.from), slices.Clone(peak.to)
		}
	}
}

// origin is a point of the domain that is about as close to the origin as any, give or take ordinary inputs.
func (p *prober[N]) origin() []N {
	d, x := p.space.Domain(), p.sample()
	for j, kind := range d.Kinds {
		if d.Movable(j) {
			nearest := min(max(0, d.Lo[j]), d.Hi[j])
			by := (p.rand.Float64() - 0.5) * min(1, p.width(j))
			x[j] = p.space.FromFloat(min(max(kind.Nearest(nearest+by), d.Lo[j]), d.Hi[j]))
		}
	}
	return x
}
