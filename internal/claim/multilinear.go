package claim

import (
	"slices"
)

// Multilinear claims that f is additive in each argument while the others are held.
type Multilinear struct{ Plain }

func (Multilinear) String() string { return "multilinear" }

func (Multilinear) Plan(s *Subject) (Plan, error) {
	f, arguments := s.Func, s.Arguments
	degree := f.Arguments() - len(f.Usage.Fixed)
	plan := Plan{FloatDegree: degree, IntegerDegree: degree}
	for argument := range f.Arguments() {
		from, to := f.Span(argument)
		if slices.Contains(arguments, argument) || arguments == nil && from < to {
			run := Additive{}.run()
			run.Arguments, run.Part = []int{argument}, Additive{}
			plan.Runs = append(plan.Runs, run)
		}
	}
	return plan, nil
}
