package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// groups has the largest value in each group of outputs, on either side of the relation that is being judged.
type groups struct {
	// of says which one holds each output.
	of []int
	// skipsMarkers is set if those do not count.
	skipsMarkers bool
	sizes        [2][]float64
	isCurrent    bool
}

// AlphaOf is the gap that the claim itself allows one output of a relation.
func (j *Judge[N]) AlphaOf(rel *relation.Relation[N], i int) float64 {
	size, spread := 0.0, 1.0
	switch {
	case j.Evaluator.Func.IsProjected():
		size, spread = rel.Largest, rel.Spread
	case j.Relative > 0:
		size = max(j.resultSize(rel, probe.Func, i), j.resultSize(rel, probe.Reference, i))
	}
	// The share is of the true value, which f may understate by as much, unless its reference is among the values.
	if rel.Kind != relation.Agreement || j.Evaluator.Func.IsProjected() {
		size /= 1 - j.Relative
	}
	alpha := j.Alpha
	if j.Relative > 0 {
		alpha += j.Relative * size
	}
	if rel.OfReference == 0 || alpha == 0 {
		return alpha * spread
	}
	// The reference is not allowed to be off.
	var own, total float64
	for k, w := range rel.Weights {
		if total += math.Abs(j.Space.Float(w)); !rel.IsOfReference(k) {
			own = total
		}
	}
	return alpha * spread * own / total
}

// resultSize is the largest number in the result that holds an output. The error of a vector, such as a solver's, is
// relative to all of it, and not to an entry that happens to be near 0.
func (j *Judge[N]) resultSize(rel *relation.Relation[N], side probe.Side, i int) float64 {
	return j.sizeIn(&j.results, j.Evaluator.Func.ResultOf, rel, side, i)
}

// shared is the rounding that an output is allowed, with no measurement of its own, for the other numbers of its list.
func (j *Judge[N]) shared(rel *relation.Relation[N], i int) float64 {
	size := j.ListSize(rel, i)
	return max(min(j.FreeUnits, j.Precisions[i].SharedUnits)*j.Precisions[i].Unit, j.pooled[j.lists.of[i]]) * size
}

// isMarker reports whether a size stands for infinity, as MaxFloat64 or 1e18 does in a table of distances. It is so large that 1 is
// lost beside it, and round in decimal or in binary. Such a number was not computed, and has no rounding to share.
func isMarker(size float64, p *probe.Precision) bool {
	if p == nil || size*p.Unit < 1 {
		return false
	}
	fraction, _ := math.Frexp(size)
	return math.Abs(size-number.Digits(size, 2)) <= p.Unit*size || fraction == 0.5 || fraction >= 1-p.Unit
}

// ListSize is the largest number on either side in the slice, matrix or complex number that holds an output.
func (j *Judge[N]) ListSize(rel *relation.Relation[N], i int) float64 {
	groupOf := j.Evaluator.Func.GroupOf
	return max(j.sizeIn(&j.lists, groupOf, rel, probe.Func, i), j.sizeIn(&j.lists, groupOf, rel, probe.Reference, i))
}

func (j *Judge[N]) sizeIn(g *groups, groupOf func(output int) int, rel *relation.Relation[N], side probe.Side, i int) float64 {
	if g.of == nil {
		numbers := map[int]int{}
		for output := range j.Precisions {
			group := groupOf(output)
			if _, isKnown := numbers[group]; !isKnown {
				numbers[group] = len(numbers)
			}
			g.of = append(g.of, numbers[group])
		}
		g.sizes = [2][]float64{make([]float64, len(numbers)), make([]float64, len(numbers))}
	}
	if !g.isCurrent {
		clear(g.sizes[probe.Func])
		clear(g.sizes[probe.Reference])
		for k, row := range rel.Values {
			sizes := g.sizes[probe.Func]
			if rel.IsOfReference(k) {
				sizes = g.sizes[probe.Reference]
			}
			for output, v := range row {
				if size := math.Abs(j.Space.Float(v)); size > sizes[g.of[output]] && size <= math.MaxFloat64 && !(g.skipsMarkers && isMarker(size, j.Precisions[output])) {
					sizes[g.of[output]] = size
				}
			}
		}
		g.isCurrent = true
	}
	return g.sizes[side][g.of[i]]
}

// Yardstick is the size beside which the rounding of an output may be too large. Of two sides it is the smaller, since the other may be
// all noise. An output that is 0 but for the rounding of the others, as an imaginary part may be, is no less tested for that.
//
// A residual, which is compared with 0 or with another residual, has no size. A function that has lost all of its digits may be 0 too, but then it moves.
// The relation must be the one that was judged last.
func (j *Judge[N]) Yardstick(rel *relation.Relation[N], i int) (size float64, isResidual bool) {
	j.evidence.turnTo(j, rel)
	size = math.Inf(1)
	for _, side := range probe.SidesOf(rel) {
		sizes := j.evidence.sizesOn(j, side)[i]
		own := max(sizes.Typical, j.resultSize(rel, side, i))
		size = min(size, max(own, j.Precisions[i].LossShare/mostBlur*slices.Max(j.results.sizes[side])))
		isZero := own == 0 && (sizes.Largest == 0 || side == probe.Reference)
		isResidual = isResidual || isZero && !j.Responses[side].Moved && rel.Kind == relation.Agreement
	}
	return size, isResidual || rel.Kind == relation.Value || j.areBothResiduals(rel, i, size)
}

// Forget drops what is known of the last relation.
func (j *Judge[N]) Forget() {
	j.evidence.rel, j.results.isCurrent, j.lists.isCurrent = nil, false, false
}
