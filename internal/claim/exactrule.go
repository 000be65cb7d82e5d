package claim

import (
	"fmt"
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/relation"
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

// ExactRule claims that f performs an Operation without error on every polynomial of at most the Degree. It is the
// agreement of f with algebra, as functions of the polynomial's coefficients.
type ExactRule struct {
	Operation Operation
	Degree    int
	// call is nil until the claim has been composed.
	call *ruleCall
}

// visibleDegree is the highest at which the error of a Gauss rule on a power of x, about 2⁻ᵈ, is clear of the rounding
// of a float64. That of a float32 is two fifths of it.
const visibleDegree = 40

func (c ExactRule) String() string {
	text := fmt.Sprintf("exact for the %v of a polynomial of degree at most %d", c.Operation, c.Degree)
	visible := visibleDegree
	if c.call != nil && c.call.float.Kind() == reflect.Float32 {
		visible = visibleDegree * 2 / 5
	}
	if c.Degree > visible {
		text += fmt.Sprintf(" (as far as rounding lets a term above degree %d show)", visible)
	}
	return text
}

func (c ExactRule) Compose(f any, u function.Usage, _ []int) (Composition, error) {
	v, err := function.FuncValue(f, "the rule")
	if err == nil {
		err = checkDegree(c.Degree)
	}
	if err == nil {
		c.call, err = newRuleCall(v, c.Operation, c.Degree, u.IsFixed)
	}
	if err != nil {
		return Composition{}, err
	}
	return Composition{Claim: c, Func: c.call.composed(), Usage: c.call.usage(u), Hidden: c.call.polynomial}, nil
}

func (c ExactRule) Plan(f *function.Func, arguments []int) (Plan, error) {
	reference, err := f.Reference(c.call.exact())
	if err != nil {
		return Plan{}, err
	}
	// Dividing by a short step loses digits by design, so that is no fault here.
	rule := Rule{Samples: []*relation.Form{agreements}, AnyRounding: true, Coefficients: f.InputsOf(c.call.polynomial)[:c.Degree+1]}
	plan, err := pointPlan(rule, arguments, 0)
	// The polynomial is scaled to its interval, so no degree overflows.
	plan.Reference, plan.FloatDegree = reference, 2
	return plan, err
}
