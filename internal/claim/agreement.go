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
type Agreement struct {
	Plain
	Reference any
}

func (c Agreement) String() string {
	return "equal to " + cmp.Or(function.FuncName(c.Reference), "its reference")
}

func (c Agreement) Subject(g Given) (*Subject, error) {
	return g.Compared(c.Reference, function.Role{Noun: "the reference", Letter: "ref"})
}

func (Agreement) Plan(s *Subject) (Plan, error) {
	plan, err := PointPlan(relation.Agreements, s, 0)
	// A guarded range would be too small to show anything of fixed-point code, whose faults are its overflows.
	if slices.ContainsFunc(s.Func.ResultKinds, func(k number.Kind) bool { return 0 < k.Bits() && k.Bits() <= 32 }) {
		plan.IntegerDegree = domain.Unguarded
	}
	return plan, err
}
