// Package claim says what can be claimed of a function. Each claim is a value in a file of its own, and answers with a
// Plan: the runs that decide it, and the relations that each run lays. No other package tells claims apart.
package claim

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// MaxDegree is the highest degree that can be claimed. Past it, ordinary inputs raised to the degree leave too
// little of float64's range.
const MaxDegree = 64

// Claim is something that may be true of a function.
type Claim interface {
	// String completes "f is" or "f is not".
	String() string
	// Plan says how to decide the claim about f, or why that cannot be done. arguments are those that the user's
	// claim is about, and nil stands for all of them.
	Plan(f *function.Func, arguments []int) (Plan, error)
}

// Composer is a claim that is tested on a function which it makes around the user's. Its Plan is for that function.
type Composer interface {
	Compose(f any, u function.Usage, arguments []int) (Composition, error)
}

// Composition replaces the claim, the function and its usage.
type Composition struct {
	Claim Claim
	Func  *function.Composed
	Usage function.Usage
	// Hidden is an argument of the claim's own, whose numbers are drawn from -1 to 1. It is -1 if there is none.
	Hidden int
}

// Plan decides a claim.
type Plan struct {
	// Runs are made in order, and the claim holds if each ends as it should.
	Runs []Run
	// The default domain is narrowed so that ordinary polynomials of these degrees do not overflow.
	FloatDegree, IntegerDegree int
	// Pointwise is set if each relation is about one point, so that f need never be called between samples.
	Pointwise bool
	// Reference is the function that f is compared with, or nil.
	Reference *function.Func
	// Subject is tested in place of f, unless it is nil. It has the same inputs.
	Subject *function.Func
	// Pieces is nil unless the domain is to be split.
	Pieces *Pieces
	// Theorem names the tester of the paper that can decide the claim.
	Theorem Theorem
}

// Theorem is a family of the paper's testers.
type Theorem uint8

// The paper has testers for two properties.
const (
	NoTheorem Theorem = iota
	DegreeTheorem
	AdditivityTheorem
)

// Run is one search for a relation that fails.
type Run struct {
	Rule
	// Arguments vary within a relation, and the others are held. nil stands for all of them.
	Arguments []int
	// Part is what this run tests, if that is only a part of the claim.
	Part fmt.Stringer
	// MustFail is set if the claim needs a counterexample to the rule.
	MustFail bool
}

// Rule says which relations hold for a function that has a property.
type Rule struct {
	// Degree is that of the relations, and Alpha is the gap that each is allowed beside rounding.
	Degree int
	Alpha  float64
	// Relative is a share of the size of the values that is allowed as well.
	Relative float64
	// Modulus is nil unless results are compared modulo that. OnlyDifferences is set if the relations then do not make f a
	// polynomial, since it is not prime.
	Modulus         *big.Int
	OnlyDifferences bool
	// Digits is above 0 if the gap allowed is instead that many digits below f's size.
	Digits int
	// Polynomial is set if the property makes f a polynomial of the degree, and Homogeneous if that has no lower terms.
	Polynomial, Homogeneous bool

	// Samples test f at a sample. The first that has room there is laid.
	Samples []*relation.Form
	// Extras see what Samples cannot, and are laid in turn. The domain must have room for the first.
	Extras []*relation.Form
	// Fixed does not depend on the inputs that vary, so it is laid only a few times. It may be nil.
	Fixed *relation.Form

	// Points is the most that a relation has, if that is neither two nor what a line of the degree has.
	Points int

	// AnyRounding is set if no loss of digits is a fault, and FreeUnits of roundoff are allowed beside the usual ones.
	AnyRounding bool
	FreeUnits   float64
	// Shortening is nil unless the relations hold only on ever shorter chords.
	Shortening *Shortening
	// Joint is nil unless the rule is about one knot. A relation that fails there is excused if the Otherwise one holds.
	Joint     *Joint
	Otherwise *relation.Form
	// Coefficients are the inputs, if any, that make up a polynomial for f to work on.
	Coefficients []int

	// Loosen gives the claim that allows this much error and asks for all the rest. It is nil if there is none.
	Loosen func(alpha float64) Claim
}

// Shortening has other forms of a relation that holds in the limit. The Others are about as accurate as the rule's own, and
// the Plainest is the easiest to read.
type Shortening struct {
	Others   []*relation.Form
	Plainest *relation.Form
}

// polynomialPlan is the plan of a claim that one run decides, and that bounds f's degree.
func polynomialPlan(rule Rule, arguments []int, theorem Theorem) (Plan, error) {
	plan := Plan{Runs: []Run{{Rule: rule, Arguments: arguments}}, FloatDegree: rule.Degree, IntegerDegree: rule.Degree, Theorem: theorem}
	if !(rule.Alpha >= 0) || math.IsInf(rule.Alpha, 0) {
		return plan, fmt.Errorf("alpha is %v: give the largest error to allow as a finite number, 0 or more", rule.Alpha)
	}
	return plan, checkDegree(rule.Degree)
}

// A claim that does not bound f's degree gets a default domain that is safe for at least these.
const assumedFloatDegree, assumedIntegerDegree = 8, 3

// pointPlan is the plan of a claim about single points. degree is the highest that f is likely to have.
func pointPlan(rule Rule, arguments []int, degree int) (Plan, error) {
	rule.Degree = degree
	return Plan{
		Runs:          []Run{{Rule: rule, Arguments: arguments}},
		Pointwise:     true,
		FloatDegree:   max(degree, assumedFloatDegree),
		IntegerDegree: max(degree, assumedIntegerDegree),
	}, checkDegree(degree)
}

func checkDegree(degree int) error {
	switch {
	case degree < 0:
		return fmt.Errorf("the degree is %d: use 0 for a constant, or more", degree)
	case degree > MaxDegree:
		return fmt.Errorf("the degree is %d, past the limit of %d: claim a lower degree, or test the factors one by one", degree, MaxDegree)
	}
	return nil
}

// within names the claim that f is within alpha of something.
func within(alpha float64, something string) string {
	return fmt.Sprintf("within %s of %s", number.FloatText(alpha), something)
}

// Property is a Claim as users hold it, with its methods hidden.
type Property interface{ open() Claim }

type sealed struct{ claim Claim }

func (s sealed) open() Claim    { return s.claim }
func (s sealed) String() string { return s.claim.String() }

// Seal makes a Property.
func Seal(c Claim) Property { return sealed{c} }

// Open gives the Claim of a Property.
func Open(p Property) (Claim, error) {
	if p == nil {
		return nil, errors.New("the property is nil: pass one such as lowdeg.LowDegree(3)")
	}
	return p.open(), nil
}

// varyingOf gives the arguments that a claim about some of f's inputs varies, and those inputs. own is nil if that is all.
func varyingOf(f *function.Func, named []int) (arguments, own, inputs []int) {
	if arguments = named; arguments == nil {
		arguments = f.Varying()
	}
	if inputs = f.InputsOf(arguments...); len(inputs) == len(f.Inputs) {
		return arguments, named, inputs
	}
	return arguments, arguments, inputs
}
