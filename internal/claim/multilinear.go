package claim

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
)

// Multilinear claims that f is additive in each argument while the others are held.
type Multilinear struct{}

func (Multilinear) String() string { return "multilinear" }

func (Multilinear) Plan(f *function.Func, arguments []int) (Plan, error) {
	degree := f.Arguments() - len(f.Usage.Fixed)
	plan := Plan{FloatDegree: degree, IntegerDegree: degree}
	for argument := range f.Arguments() {
		from, to := f.Span(argument)
		if slices.Contains(arguments, argument) || arguments == nil && from < to {
			plan.Runs = append(plan.Runs, Run{Rule: Additive{}.rule(), Arguments: []int{argument}, Part: Additive{}})
		}
	}
	return plan, nil
}
