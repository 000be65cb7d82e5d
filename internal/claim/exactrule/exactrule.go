// Package exactrule has the claims that a formula for interpolation, integration or differentiation is exact on polynomials.
package exactrule

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Operation is what a numerical rule computes from a function's values.
type Operation uint8

// The operations.
const (
	Interpolation Operation = iota
	Integration
	Differentiation
)

func (o Operation) String() string { return [...]string{"value", "integral", "derivative"}[o] }

// Claim is that f performs an Operation without error on every polynomial of at most the Degree. It is the
// agreement of f with algebra, as functions of the polynomial's coefficients.
type Claim struct {
	claim.Plain
	Operation Operation
	Degree    int
}

func (c Claim) String() string {
	return fmt.Sprintf("exact for the %v of a polynomial of degree at most %d", c.Operation, c.Degree)
}

func (c Claim) Subject(g claim.Given) (*claim.Subject, error) {
	rule, err := function.FuncValue(g.F, "the rule")
	if err = cmp.Or(err, claim.CheckDegree(c.Degree)); err != nil {
		return nil, err
	}
	call, err := newRuleCall(rule, c.Operation, c.Degree, g.Usage.IsFixed)
	if err != nil {
		return nil, err
	}
	g.F, g.Usage = call.composed(), call.usage(g.Usage)
	s, err := g.Compared(call.exact(), function.Role{Noun: "the exact " + c.Operation.String()})
	if err == nil {
		s.Own = call.polynomial
	}
	return s, err
}

var calls = &relation.Form{
	Name:   "a call of the rule, which needs its lower limit below its upper one, and xs that differ",
	Floats: relation.Agreements.Floats, Exact: relation.Agreements.Exact, Rows: relation.Agreements.Rows,
	IfSwamped: remedy.Errorf("the rule's step may be too short for the size of its inputs, or far too long for its type. Change it, or give smaller inputs with %v", remedy.Over),
}

// visibleDegree is the highest at which the error of a Gauss rule on a power of x, about 2⁻ᵈ, is clear of the rounding
// of a float64. That of a float32 is two fifths of it.
const visibleDegree = 40

func (c Claim) Plan(s *claim.Subject) (claim.Plan, error) {
	plan, err := claim.PointPlan(calls, s, 0)
	plan.HasNodes = true
	plan.FloatDegree = 2 // the polynomial is scaled to its interval, so no degree overflows
	visible := visibleDegree
	if slices.Contains(s.Func.ResultKinds, number.Float32) {
		visible = visibleDegree * 2 / 5
	}
	if c.Degree > visible {
		plan.Pass.Reservation = fmt.Sprintf("as far as rounding lets a term above degree %d show", visible)
	}
	return plan, err
}
