package explain

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// isolated reports whether the i-th point of the witness alone departs from the claim.
func (e *Investigation[N]) isolated(i int) Cause {
	rel := e.Best.Relation
	a, b := rel.Ends()
	x, wideA, wideB := rel.Points[i], e.beyond(b, a), e.beyond(a, b)
	sides := 0
	for _, far := range [...][]N{wideA, wideB} {
		if len(e.moving(x, far)) == 0 {
			continue
		}
		if !e.holds(e.nextTo(x, far), far) || !e.fails(x, far) {
			return nil
		}
		sides++
	}
	if sides == 1 {
		return e.outlier(i, OneSided)
	}
	// The odd shares keep x off the lines that cross it.
	if sides == 2 && (e.holds(e.between(x, wideA, 0.83), wideB) || e.holds(wideA, e.between(x, wideB, 0.61))) {
		return e.outlier(i, Isolated)
	}
	return nil
}

// nextTo is the point a hair from x towards far, or one step for integers.
func (e *Investigation[N]) nextTo(x, far []N) []N {
	for share := 0x1p-48; share < 1; share *= 2 {
		if y := e.between(x, far, share); len(e.moving(x, y)) == len(e.moving(x, far)) {
			return y
		}
	}
	return far
}

// blurredOutlier is a weaker finding: the line holds once a small piece at one end is left off.
func (e *Investigation[N]) blurredOutlier() Cause {
	const piece = 1.0 / 64
	rel := e.Best.Relation
	a, b := rel.Ends()
	switch {
	case e.Best.Gap < 1e4*e.Best.Tolerance: // a smooth deviation might then hold on the shorter line too
	case e.Rule.Degree > evenDegree || e.isWidespread(e.Found.Relation.Ends()):
	case e.holds(e.between(a, b, piece), b):
		return e.outlier(0, Blurred)
	case e.holds(a, e.between(a, b, 1-piece)):
		return e.outlier(len(rel.Points)-1, Blurred)
	}
	return nil
}

// outlier solves the witness for its i-th value, and marks that as the call to reproduce.
func (e *Investigation[N]) outlier(i int, extent Extent) Cause {
	rel := e.Best.Relation
	rel.Anchor = i
	others := slices.Clone(rel.Weights)
	others[i] = e.Space.FromFloat(0)
	predicted := number.ValueOf(e.Space, e.outputKind(), e.Space.Solve(others, rel.Values, e.Best.Output, rel.Weights[i]))
	if e.Best.Tolerance > 0 {
		slack := e.Best.Tolerance * rel.Leverage(e.Space, i)
		predicted = number.Value{Float: number.Shortest(predicted.Float-slack, predicted.Float+slack)}
	}
	return Outlier{Point: i, Predicted: predicted, Extent: extent}
}

// tinyEntry looks for an input that is negligible beside the others, and without which the line holds.
func (e *Investigation[N]) tinyEntry() Cause {
	const negligible = 1e-5 // squared, it is past the ceiling on rounding
	d := e.Space.Domain()
	a, b := e.Best.Relation.Ends()
	whole := max(relation.Size(e.Space, a), relation.Size(e.Space, b))
	for _, end := range [...][]N{a, b} {
		size := relation.Size(e.Space, end)
		if lo, hi := d.Near(0); size <= negligible*min(whole, hi-lo) { // the end is tiny altogether
			size = whole / 2
		}
		for j, v := range end {
			tiny := e.Space.Float(v)
			if tiny == 0 || d.Kinds[j].IsInteger() || math.Abs(tiny) > negligible*size || !d.Admits(j, size) {
				continue
			}
			from, to := slices.Clone(a), slices.Clone(b)
			for _, x := range [...][]N{from, to} {
				if math.Abs(e.Space.Float(x[j])) <= negligible*size {
					x[j] = e.Space.FromFloat(size)
				}
			}
			if e.holds(from, to) {
				return TinyInput{Input: j, Value: tiny}
			}
		}
	}
	return nil
}
