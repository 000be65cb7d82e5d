package engine

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// Judge gives the verdict on the first output that fails or, if all hold, on the one with the widest tolerance.
func (t *Tester[N]) Judge(rel *relation.Relation[N], effort rounding.Effort) (widest rounding.Verdict) {
	if rel.Kind != relation.Redirected {
		return t.Rounding.Judge(rel, effort)
	}
	t.accuracy.Measure(rel)
	for i := range t.Evaluator.Func.Outputs {
		v := t.judgeAccuracy(rel, i)
		if !v.Holds() {
			return v
		}
		if v.Tolerance >= widest.Tolerance {
			widest = v
		}
	}
	return widest
}

// JudgeOutput gives the verdict on one output.
func (t *Tester[N]) JudgeOutput(rel *relation.Relation[N], i int, effort rounding.Effort) rounding.Verdict {
	if rel.Kind != relation.Redirected {
		return t.Rounding.JudgeOutput(rel, i, effort)
	}
	t.accuracy.Measure(rel)
	return t.judgeAccuracy(rel, i)
}

func (t *Tester[N]) judgeAccuracy(rel *relation.Relation[N], i int) rounding.Verdict {
	gap, _ := t.Space.Gap(rel.Weights, rel.Values, i)
	alpha := t.Rounding.AlphaOf(rel, i)
	if math.IsInf(gap, 0) {
		return rounding.Verdict{Output: i, Gap: gap, Tolerance: alpha, Alpha: alpha}
	}
	return rounding.Verdict{Output: i, Gap: gap, Tolerance: alpha + t.accuracy.Allowed(rel, i, gap), Alpha: alpha}
}
