package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Two sides may share no digit because one has lost what the other keeps, or because both are 0 but for their rounding. What is
// left of 0 is a few ulps of something else: it jumps about or stays put, and never changes by a little.

// areBothResiduals reports whether two sides share few digits, and neither has any of its own. On a narrow range that is how
// formulas look which have lost them to the size of their inputs.
func (j *Judge[N]) areBothResiduals(rel *relation.Relation[N], i int, size float64) bool {
	if rel.Kind != relation.Agreement || j.ranges.isNarrow || j.Evaluator.Func.IsProjected() {
		return false
	}
	gap, _ := j.Space.Gap(rel.Weights, rel.Values, i)
	return 2*gap > ThreeDigits*size && !j.haveDigits(probe.Reference)[i] && !j.haveDigits(probe.Func)[i]
}

// haveDigits says of each output whether it changes by a little on some window, or is one constant that is too large to be rounding. One that
// cannot be looked at so closely counts as having them.
func (j *Judge[N]) haveDigits(side probe.Side) []bool {
	const samples = 32
	const little = 0x1p-10 // one ulp of a residual is a larger share of it
	t := &j.traits[side]
	if t.haveDigits != nil {
		return t.haveDigits
	}
	outputs := len(j.Precisions)
	isSmooth, varies, first := make([]bool, outputs), make([]bool, outputs), []float64(nil)
	for k, mark := 0, j.Loans(); k < samples; k++ {
		w := j.WindowBeside(side, j.Sample(), j.Coarsest.SlopeShare/16, probe.Apart)
		for i := 0; w != nil && i < outputs; i++ {
			start, change := j.Space.Float(w.Values[0][i]), 0.0
			for _, row := range w.Values {
				change = max(change, j.Distance(row[i], w.Values[0][i]))
			}
			if len(first) == i {
				first = append(first, start)
			}
			isSmooth[i] = isSmooth[i] || 0 < change && change < little*math.Abs(start)
			varies[i] = varies[i] || change > 0 || start != first[i] || math.Abs(start) <= j.Coarsest.LossShare
		}
		j.TakeBack(mark)
	}
	for i := range isSmooth {
		t.haveDigits = append(t.haveDigits, isSmooth[i] || !varies[i])
	}
	return t.haveDigits
}
