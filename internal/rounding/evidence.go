package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// The measurements of a relation come in steps. The first few are all that most relations need, and the later ones
// repeat them at other random points. How many there are is empirical: see the random programs in docs/figures.md.
const (
	cheapSteps, briefSteps, thoroughSteps = 3, 6, 129
	// pointsInAStep bounds the points that one step redirects, and callsInAStep the calls that it makes.
	pointsInAStep, callsInAStep = 8, 2 * mostOwnPoints
	// mostOwnPoints of a long relation stand for all of them.
	mostOwnPoints = 32
)

// evidence is the rounding that has been seen for one relation, in every output.
type evidence[N number.Number] struct {
	rel   *relation.Relation[N]
	steps int
	// reach is the size of its largest input.
	reach float64
	// sizes has the largest value of each output.
	sizes []float64
	// here is the credit that holds for this relation alone, and elsewhere that which holds for any of its size.
	here, elsewhere []float64
	// suspects are the points, of f and of its reference, whose moves were too large to be taken on trust.
	suspects [2][][]N
	// peaks are the places at which the largest move has been seen, of f and of its reference.
	peaks [2]place[N]
	// noises has the two largest that short windows have shown, of f and of its reference.
	noises [2][][2]float64
}

func (e *evidence[N]) start(field number.Field[N], rel *relation.Relation[N], outputs int) {
	if e.here == nil {
		e.sizes, e.here, e.elsewhere = make([]float64, outputs), make([]float64, outputs), make([]float64, outputs)
		e.noises = [2][][2]float64{make([][2]float64, outputs), make([][2]float64, outputs)}
	}
	clear(e.here)
	clear(e.elsewhere)
	clear(e.noises[0])
	clear(e.noises[1])
	e.rel, e.steps, e.reach, e.suspects, e.peaks = rel, 0, 0, [2][][]N{}, [2]place[N]{}
	for i := range e.sizes {
		_, e.sizes[i] = field.Gap(rel.Weights, rel.Values, i)
	}
	for _, x := range rel.Points {
		e.reach = max(e.reach, relation.Size(field, x))
	}
}

// measure takes the next step, for the sake of that output and the excess of its gap. All of them gain by it.
func (j *Judge[N]) measure(e *evidence[N], output int, excess float64) {
	defer j.takeBack(j.lent)
	step := e.steps
	e.steps++
	for side := range 1 + min(e.rel.OfReference, 1) {
		ofReference := side == 1
		switch {
		case step == 0:
			j.moveOwnPoints(e, ofReference)
		case step == 1:
			j.moveSuspects(e, side)
		case step%16 == 2:
			j.measureSlopes(e, ofReference)
		case step%8 == 3:
			j.moveOtherPoints(e.elsewhere, e.rel, ofReference, j.ofSameSize)
		case step%8 == 7:
			j.moveCancelledPoints(e, ofReference)
		case step%8 == 5 && !ofReference && !j.side(false).isSteered() && j.looksRounded(j.side(false)):
			j.creditJumps(e, output, excess)
		case step%16 == 4 || step > 4 && step%4 == 0 && !j.side(ofReference).isSteered():
			j.measureNoise(e, ofReference)
		case step%16 == 6:
			j.moveOtherPoints(e.here, e.rel, ofReference, j.closeBy)
		case step%16 == 14: // an error may be that local, as where a large term crosses a power of two
			j.moveOtherPoints(e.here, e.rel, ofReference, func(rel *relation.Relation[N]) []N { return j.nudged(j.anyPoint(rel)) })
		default:
			j.moveOnTheWay(e, output, ofReference)
		}
	}
}

// raise credits each output with a multiple of the distance between two rows of values.
func (j *Judge[N]) raise(credit []float64, multiple float64, a, b []N) {
	for i := range credit {
		if distance := math.Abs(j.space.Float(a[i]) - j.space.Float(b[i])); distance <= math.MaxFloat64 {
			credit[i] = max(credit[i], multiple*distance)
		}
	}
}

// moveOwnPoints redirects the relation's own calls. Rounding moves then; a floor, a table or a wrong term stays put.
func (j *Judge[N]) moveOwnPoints(e *evidence[N], ofReference bool) {
	rel, side := e.rel, j.side(ofReference)
	var points, earlier [][]N
	for k, x := range rel.Points {
		if rel.IsOfReference(k) == ofReference && (k%(1+len(rel.Points)/mostOwnPoints) == 0 || k == len(rel.Points)-1) {
			points, earlier = append(points, x), append(earlier, rel.Values[k])
		}
	}
	moves := j.redirect(redirect.TowardZero, points, ofReference)
	// The calls of a function with state or randomness differ whatever the rounding is.
	for k, m := range moves {
		side.unrepeatable = side.unrepeatable || m.Normal != nil && j.differ(m.Normal, earlier[k])
	}
	for k, m := range moves {
		if m.Normal == nil || side.unrepeatable {
			continue
		}
		if j.isSuspect(rel, m) {
			suspects := &e.suspects[indexOf(ofReference)]
			*suspects = append(*suspects, points[k])
		} else {
			j.raise(e.here, margin, m.Normal, m.Redirected)
		}
	}
}

// isSuspect reports whether a move is so large that it may be a flipped branch, or a floor on the very edge of a step.
// Edge cases and the points that a comparison picks often lie there. Integers and samples cannot be nudged to find out.
func (j *Judge[N]) isSuspect(rel *relation.Relation[N], m relation.Move[N]) bool {
	if j.space.Domain().KeepsToSamples() || !slices.ContainsFunc(j.space.Domain().Kinds, number.Kind.IsFloat) {
		return false
	}
	for i, p := range j.precisions {
		move := math.Abs(j.space.Float(m.Normal[i]) - j.space.Float(m.Redirected[i]))
		if p != nil && move > p.lossShare*j.evidence.sizes[i] {
			return true
		}
	}
	return false
}

// moveSuspects nudges them by some thousand ulps. Rounding moves there as well, and a flip does not.
func (j *Judge[N]) moveSuspects(e *evidence[N], side int) {
	suspects, turn := e.suspects[side], 0
	if len(suspects) == 0 {
		return
	}
	j.moveOtherPoints(e.here, e.rel, side == 1, func(*relation.Relation[N]) []N {
		turn++
		return j.nudged(suspects[turn%len(suspects)])
	})
}

// moveOtherPoints serves an error that does not move where it is: two large terms that differ by little round alike,
// and a term that is absorbed whole is lost toward zero too.
func (j *Judge[N]) moveOtherPoints(credit []float64, rel *relation.Relation[N], ofReference bool, draw func(*relation.Relation[N]) []N) {
	side := j.side(ofReference)
	if side.unrepeatable || side.unavailable {
		return
	}
	points := make([][]N, pointsInAStep)
	for k := range points {
		points[k] = draw(rel)
	}
	for _, m := range j.redirect(redirect.TowardZero, points, ofReference) {
		if m.Normal != nil {
			j.raise(credit, margin, m.Normal, m.Redirected)
		}
	}
}

// moveCancelledPoints serves a difference of two large terms that are almost always equal as rounded, as in a
// difference quotient. It looks at any inputs up to the relation's size, where they may differ more. f may be far larger
// there, so only a move that is large beside f's own last digits counts.
func (j *Judge[N]) moveCancelledPoints(e *evidence[N], ofReference bool) {
	if side := j.side(ofReference); side.unrepeatable || side.unavailable {
		return
	}
	points := make([][]N, pointsInAStep)
	for k := range points {
		points[k] = j.moved(j.anyPoint(e.rel), j.rand.Float64(), func(input int, v float64) float64 {
			d := j.space.Domain()
			lo, hi := max(d.Lo[input], -e.reach), min(d.Hi[input], e.reach)
			return lo + j.rand.Float64()*max(hi-lo, 0) - v
		})
	}
	for _, m := range j.redirect(redirect.TowardZero, points, ofReference) {
		for i, normal := range m.Normal {
			v, p := j.space.Float(normal), j.precisions[i]
			move := math.Abs(j.space.Float(m.Redirected[i]) - v)
			if p != nil && steeredUnits*p.unit*math.Abs(v) < move && move <= math.MaxFloat64 {
				e.elsewhere[i] = max(e.elsewhere[i], margin*move)
			}
		}
	}
}

// measureSlopes credits what the rounding of the points themselves does to f. That is no operation of f's, and neither
// is the rounding of its constants, which has much the same effect.
func (j *Judge[N]) measureSlopes(e *evidence[N], ofReference bool) {
	rel := e.rel
	if j.space.Domain().KeepsToSamples() {
		return
	}
	// The ends of a line are where a polynomial is steepest.
	for turn, k := range [...]int{0, len(rel.Points) - 1, j.rand.IntN(len(rel.Points))} {
		if rel.IsOfReference(k) != ofReference {
			continue
		}
		x, share := j.stepFrom(rel, rel.Points[k], j.precision.slopeStep, turn == 0 && e.steps == 3)
		if values := j.valuesAt(ofReference, x); share > 0 && values != nil {
			j.raise(e.here, margin*j.precision.unit/share, values[0], rel.Values[k])
		}
	}
}
