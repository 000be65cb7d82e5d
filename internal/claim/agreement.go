package claim

import (
	"cmp"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Agreement claims that f equals the Reference, a function whose signature flattens alike.
type Agreement struct{ Reference any }

func (c Agreement) String() string {
	return "equal to " + cmp.Or(function.FuncName(c.Reference), "its reference")
}

func (c Agreement) Plan(f *function.Func, arguments []int) (Plan, error) {
	reference, err := f.Reference(c.Reference)
	if err != nil {
		return Plan{}, err
	}
	plan, err := pointPlan(Rule{Samples: []*relation.Form{agreements}}, arguments, 0)
	plan.Reference = reference
	// A guarded range would be too small to show anything of fixed-point code, whose faults are its overflows.
	if slices.ContainsFunc(f.ResultKinds, func(k number.Kind) bool { return 0 < k.Bits() && k.Bits() <= 32 }) {
		plan.IntegerDegree = domain.Unguarded
	}
	return plan, err
}

var agreements = relation.NewForm("a point", agreement[float64], agreement[number.Exact])

// agreement lays f(x) − ref(x).
func agreement[N number.Number](s *relation.Sketch[N]) bool {
	s.Relation.SetDifference(relation.Agreement, s.A)
	return true
}
