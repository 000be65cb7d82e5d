package check

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// IsFaint reports whether f, which has the claim's degree and no less, may have it only because the domain is narrow.
//
// The gap of a smooth function falls at a steady rate as the degree rises, until it is lost in rounding. That of a
// polynomial drops there all at once. So this carries the last fall on, and asks whether it reaches rounding. It goes by
// two degrees at a time, since an odd or an even function has no term at every other one.
func (j *Job) IsFaint() (bool, error) {
	return inArithmetic(j, (*session[float64]).isFaint, (*session[number.Exact]).isFaint)
}

func (s *session[N]) isFaint() (bool, error) {
	// margin allows for a fall that quickens, as that of exp does, and for more rounding than the least. It is empirical.
	const margin = 100
	degree := s.Plan.Runs[0].Degree
	if degree == 0 || s.Domain.Shape == domain.Everywhere {
		return false, nil
	}
	t := s.tester(s.Plan.Runs[0])
	last, size := largestGaps(t, degree-1)
	earlier := size
	if degree >= 3 {
		earlier, _ = largestGaps(t, degree-3)
	}
	for o := range last {
		if last[o] > 0 && last[o]*(last[o]/earlier[o]) > margin*t.Rounding.Unmeasured(o, size[o]) {
			return false, nil
		}
	}
	return slices.ContainsFunc(s.Func.Outputs, number.Kind.IsFloat), nil
}

// largestGaps gives each output's largest gap and value on lines across the domain.
func largestGaps[N number.Number](t *engine.Tester[N], degree int) (gaps, sizes []float64) {
	const lines = 256 // for one input, a few of them run from end to end
	outputs := len(t.Evaluator.Func.Outputs)
	gaps, sizes = make([]float64, outputs), make([]float64, outputs)
	a, b := t.Vector(), t.Vector()
	var rel relation.Relation[N]
	for range lines {
		t.Space.Draw(a, b, func(a, b []float64) { t.Space.Domain().Central(t.Rand, a, b) })
		if !t.Space.Line(&rel, a, b, degree, relation.Chebyshev) || !t.Evaluator.Accepts(&rel) {
			continue
		}
		for o := range outputs {
			gap, size := t.Space.Gap(rel.Weights, rel.Values, o)
			gaps[o], sizes[o] = max(gaps[o], gap), max(sizes[o], size)
		}
	}
	return gaps, sizes
}
