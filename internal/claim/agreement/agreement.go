// Package agreement has the claim that two functions are equal, and says what counts as that.
package agreement

import (
	"cmp"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Claim is that f equals the Reference, a function whose signature flattens alike.
type Claim struct {
	claim.Plain
	Reference any
}

func (c Claim) String() string {
	return "equal to " + cmp.Or(function.FuncName(c.Reference), "its reference")
}

func (Claim) Traits() claim.Traits { return claim.Compares | claim.AtPoints }

func (c Claim) Subject(g claim.Given) (*claim.Subject, error) {
	return g.Compared(c.Reference, function.Role{Noun: "the reference", Letter: "ref"})
}

func (Claim) Plan(s *claim.Subject) (claim.Plan, error) { return Plan(s) }

// Plan compares the two sides of any subject.
func Plan(s *claim.Subject) (claim.Plan, error) {
	plan, err := claim.PointPlan(relation.Agreements, s, 0)
	// A guarded range would be too small to show anything of fixed-point code, whose faults are its overflows.
	if slices.ContainsFunc(s.Func.ResultKinds, func(k number.Kind) bool { return 0 < k.Bits() && k.Bits() <= 32 }) {
		plan.IntegerDegree = domain.Unguarded
	}
	return plan, err
}

// NewMethod says what counts as equal, for the two sides of any subject.
func NewMethod[N number.Number](s *claim.Subject) claim.Method[N] {
	return method[N]{throughText: s.ThroughText}
}

type method[N number.Number] struct {
	claim.Usual[N]
	throughText bool
}
