package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// allowance has the size of each of f's results in the relation that is being judged.
type allowance struct {
	// results says which one holds each output.
	results   []int
	sizes     [2][]float64 // by side
	isCurrent bool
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
	a, f := &j.allowance, j.Evaluator.Func
	for output := len(a.results); output < len(f.Outputs); output++ {
		a.results = append(a.results, f.ResultOf(output))
		for side, sizes := range a.sizes {
			a.sizes[side] = append(sizes, make([]float64, max(a.results[output]+1-len(sizes), 0))...)
		}
	}
	if !a.isCurrent {
		clear(a.sizes[probe.Func])
		clear(a.sizes[probe.Reference])
		for k, row := range rel.Values {
			sizes := a.sizes[probe.Func]
			if rel.IsOfReference(k) {
				sizes = a.sizes[probe.Reference]
			}
			for output, v := range row {
				if size := math.Abs(j.Space.Float(v)); size <= math.MaxFloat64 {
					sizes[a.results[output]] = max(sizes[a.results[output]], size)
				}
			}
		}
		a.isCurrent = true
	}
	return a.sizes[side][a.results[i]]
}
