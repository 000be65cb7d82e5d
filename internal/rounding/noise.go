package rounding

import (
	"math"
	"math/bits"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Some rounding does not move: that of strconv or big.Float, of another goroutine, of a result that was remembered, or
// on a processor that gives no control. It is measured from the values alone, by differences over a window too short for
// a smooth deviation to show in (Moré and Wild, "Estimating Computational Noise", 2011). Such a measure cannot tell
// rounding from a fine grid, a fine table or a hash, so it is credited only up to a ceiling.

const (
	// windowDegree is the degree that a window's difference removes.
	windowDegree = 4
	// noiseMargin multiplies the second largest noise seen, which is one or two standard deviations of it.
	noiseMargin = 4
	// steeredUnits of roundoff is the ceiling where redirection has shown the rest. Fifteen printed digits lose 45.
	steeredUnits = 512
	// termUnits of roundoff in the largest term cover Horner's bound of 2d at the highest degree, twice.
	termUnits = 256
)

// window is a short line, evaluated.
type window[N number.Number] struct{ relation.Relation[N] }

// windowFrom lays a window that starts about a share of the way from x to y, and is as long. x itself is left out, or
// a spike there would count as noise. Integer inputs may need a longer one. It gives nil if none can be evaluated.
// The next window takes its place.
func (p *prober[N]) windowFrom(x, y []N, share float64, ofReference bool) *window[N] {
	defer p.takeBack(p.lent)
	w, a, b := &p.window, p.vector(), p.vector()
	for ; share <= 0.5; share *= 4 {
		p.space.Between(a, x, y, share*(0.5+p.rand.Float64()/2))
		p.space.Between(b, x, y, 2*share)
		if slices.EqualFunc(x, a, p.space.Equal) || !p.space.Line(&w.Relation, a, b, windowDegree, relation.Uneven) {
			continue
		}
		w.Values = p.valuesAt(ofReference, w.Points...)
		if w.Values == nil {
			return nil
		}
		return w
	}
	return nil
}

// noise estimates the deviation of one value from the window's gap, which averages over all of them.
func (w *window[N]) noise(field number.Field[N], i int) (noise, size float64) {
	gap, size := field.Gap(w.Weights, w.Values, i)
	if math.IsInf(gap, 0) {
		return 0, 0
	}
	return gap * math.Sqrt(float64(len(w.Points))), size
}

// grid is the largest power of two that divides all the values of one output.
func (w *window[N]) grid(field number.Field[N], i int) float64 {
	grid := math.Inf(1)
	for _, row := range w.Values {
		grid = min(grid, gridOf(field.Float(row[i])))
	}
	return grid
}

func gridOf(v float64) float64 {
	if v == 0 {
		return math.Inf(1)
	}
	return math.Ldexp(1, math.Ilogb(v)+1-significantBits(v))
}

// significantBits is the length of a mantissa without the zeros that it ends in.
func significantBits(v float64) int {
	if v == 0 {
		return 0
	}
	return 53 - bits.TrailingZeros64(math.Float64bits(v)|1<<52)
}

// measureNoise looks in windows beside the relation's points, at other points of the same size, and on the way from the
// origin, where an absorbed term has steps that are short enough to see.
func (j *Judge[N]) measureNoise(e *evidence[N], ofReference bool) {
	if j.space.Domain().KeepsToSamples() {
		j.creditUnseenNoise(e)
		return
	}
	side, noises := j.side(ofReference), e.noises[indexOf(ofReference)]
	if !side.moved && j.isLarge(e) {
		j.creditLostBits(e, side)
	}
	for k := range pointsInAStep {
		from := j.anyPoint(e.rel)
		switch {
		case k%2 == 1:
			from = j.ofSameSize(e.rel)
		case k%4 == 2 && !side.isSteered():
			from = j.copyOf(from)
			j.space.Between(from, j.origin(), from, math.Pow(8*max(e.reach, 1), -j.rand.Float64()))
		}
		w := j.windowFrom(from, j.ofSameSize(e.rel), j.precision.window, ofReference)
		for i, p := range j.precisions {
			if w == nil || p == nil {
				continue
			}
			noise, size := w.noise(j.space, i)
			credit := min(noiseMargin*noise, steeredUnits*p.unit*max(size, e.sizes[i]))
			if !side.isSteered() {
				// It is all that there is to go by, so it gets the margin of a move too.
				credit = min(margin*noiseMargin*noise, j.unsteeredCeiling(e, i, side, w))
			}
			// One window may have met a real jump, so the second largest counts.
			noises[i] = [2]float64{max(noises[i][0], credit), max(noises[i][1], min(noises[i][0], credit))}
			e.elsewhere[i] = max(e.elsewhere[i], noises[i][1])
		}
	}
}

// unsteeredCeiling is a share of f's size or, where larger terms may have cancelled, the rounding of those.
func (j *Judge[N]) unsteeredCeiling(e *evidence[N], i int, side *side, w *window[N]) float64 {
	p := j.precisions[i]
	noise, size := w.noise(j.space, i)
	varies := math.Abs(size-e.sizes[i]) > e.sizes[i]/16
	size = max(size, e.sizes[i])
	ceiling := max(p.lossShare, stairsShare) * size
	// Cancellation leaves values that have lost their low bits, unless a later operation fills them in again.
	lostBits, isNoise := noise <= termUnits*w.grid(j.space, i), size <= termUnits*noise
	// A polynomial is ill-conditioned near its roots, where its size varies. A hash, which is all noise, is told from
	// that only where it is known not to move.
	if lostBits || !side.unrepeatable && (varies && !isNoise || isNoise && side.unavailable) {
		ceiling = max(ceiling, termUnits*p.unit*size*math.Pow(j.growth(), float64(j.Degree)))
	}
	isDefault := j.space.Domain().Shape == domain.Everywhere
	if isDefault && (isNoise || (lostBits || j.isLarge(e)) && j.looksRounded(side)) || !isDefault && lostBits {
		ceiling = max(ceiling, j.cancelledRounding(p, e.reach))
	}
	// Values that are nothing but noise have no size of their own, so that of the inputs stands in.
	if isNoise {
		ceiling = max(ceiling, p.lossShare*max(e.reach, 1))
	}
	return ceiling
}

// looksRounded reports whether the function's values at ordinary inputs have been rounded somewhere, or may have been.
// If they have not, it only picks, floors or scales by two, and noise at its large inputs is no cancellation.
func (j *Judge[N]) looksRounded(side *side) bool {
	const samples = 8
	for ; !side.foreign && !side.unavailable && side.looked < samples; side.looked++ {
		x := j.sample()
		for _, row := range j.valuesAt(side == j.side(true), x) {
			for i, v := range row {
				side.foreign = side.foreign || j.precisions[i] != nil && j.isForeign(i, j.space.Float(v), x)
			}
		}
	}
	return side.foreign || side.unavailable || side.unrepeatable
}

// isLarge reports whether a relation lies at the large inputs of the default domain. More can be excused there, since
// a real fault shows at the smaller scales of the same run too.
func (j *Judge[N]) isLarge(e *evidence[N]) bool {
	return j.space.Domain().Shape == domain.Everywhere && e.reach > ordinaryReach
}

// growth is how many times its size the terms of a polynomial can be for each degree, on a box far from the origin.
func (j *Judge[N]) growth() (growth float64) {
	d := j.space.Domain()
	for k := range d.Kinds {
		if j.width(k) > 0 {
			growth = max(growth, 8*max(-d.Lo[k], d.Hi[k])/j.width(k))
		}
	}
	return growth
}

// cancelledRounding is that of the largest terms which may be supposed to have cancelled.
func (j *Judge[N]) cancelledRounding(p *precision, reach float64) float64 {
	switch {
	case j.Alpha > 0: // the claim itself says how much it allows
		return j.termRounding(p, reach, j.Degree)
	case j.space.Domain().Shape == domain.Everywhere: // a real fault shows at the smaller scales too
		return j.termRounding(p, reach, j.Degree+5)
	}
	return j.termRounding(p, reach, j.Degree+1)
}

// creditLostBits lets the grid that the relation's own values lie on stand in for the noise, since what is left when
// large terms cancel is mostly the same across a window. Where there is control, a floor is the likelier cause of a
// coarse grid that does not move, so only the ulp of an ordinary constant is credited.
func (j *Judge[N]) creditLostBits(e *evidence[N], side *side) {
	for i, p := range j.precisions {
		if p == nil {
			continue
		}
		ceiling := p.lossShare
		if side.unavailable {
			ceiling = j.cancelledRounding(p, e.reach)
		}
		for _, row := range e.rel.Values {
			if v := j.space.Float(row[i]); v != 0 {
				e.here[i] = max(e.here[i], min(noiseMargin*gridOf(v), ceiling))
			}
		}
	}
}

// termRounding is the rounding of a sum of terms of the degree, with ordinary coefficients, at inputs of that reach.
func (j *Judge[N]) termRounding(p *precision, reach float64, degree int) float64 {
	return termUnits * p.unit * float64(len(j.evaluator.Func.Inputs)) * math.Pow(2*max(reach, 1), float64(degree))
}

// creditUnseenNoise gives the ceiling itself where f may be called at samples alone, and so no window can be laid.
func (j *Judge[N]) creditUnseenNoise(e *evidence[N]) {
	steered := j.sides[0].isSteered() || j.sides[1].isSteered()
	others := j.valuesAt(false, j.sample(), j.sample(), j.sample(), j.sample())
	for i, p := range j.precisions {
		if p == nil {
			continue
		}
		size := e.sizes[i]
		if steered {
			e.here[i] = max(e.here[i], steeredUnits*p.unit*size)
			continue
		}
		for _, row := range others {
			if j.space.Finite(row[i]) {
				size = max(size, math.Abs(j.space.Float(row[i])))
			}
		}
		e.here[i] = max(e.here[i], p.lossShare*size)
	}
}
