package claim

import (
	"fmt"
	"math"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Plan decides a claim.
type Plan struct {
	// Runs are made in order, and the claim holds if each ends as it should.
	Runs []Run
	// Parts is about how many times the runs are made, if the claim's own search makes them again and again.
	Parts int
	// The default domain is narrowed so that ordinary polynomials of these degrees do not overflow.
	FloatDegree, IntegerDegree int
	// Pointwise is set if each relation is about one point, so that f need never be called between samples.
	Pointwise bool
	// HasNodes is set if the inputs are those of a rule, which no rule promises to serve when they are crowded together.
	HasNodes bool
	// FindsDomain is set if an input at which f panics or returns an error lies outside its domain.
	FindsDomain bool
	Pass        Pass
}

// Pass has what a claim says of a pass in its own words. Each part may be left out.
type Pass struct {
	// Reservation is a clause that ends the first line.
	Reservation string
	// Seen stands in for "an error above" some figure, and Note follows the sentence that has it.
	Seen, Note string
	// HasOwnRange is set if the claim does not keep to the default range.
	HasOwnRange bool
}

// Run is one search for a relation that fails.
type Run struct {
	engine.Rule
	// Arguments vary within a relation, and the others are held. nil stands for all of them.
	Arguments []int
	// Part is what this run tests, if that is only a part of the claim.
	Part fmt.Stringer
	// MustFail is set if the claim needs a counterexample to the rule.
	MustFail bool
	// Loosen gives the claim that allows this much error and asks for all the rest. It is nil if there is none.
	Loosen func(alpha float64) Claim
}

// PolynomialPlan is the plan of a claim that one run decides, and that bounds f's degree.
func PolynomialPlan(run Run, s *Subject) (Plan, error) {
	run.Arguments = s.Arguments
	plan := Plan{Runs: []Run{run}, FloatDegree: run.Degree, IntegerDegree: run.Degree}
	if !(run.Alpha >= 0) || math.IsInf(run.Alpha, 0) {
		return plan, fmt.Errorf("alpha is %v: give the largest error to allow as a finite number, 0 or more", run.Alpha)
	}
	return plan, CheckDegree(run.Degree)
}

// A claim that does not bound f's degree gets a default domain that is safe for at least these.
const assumedFloatDegree, assumedIntegerDegree = 8, 3

// FormPlan is the plan of a claim that one form decides.
func FormPlan(form *relation.Form, s *Subject) Plan {
	run := Run{Rule: engine.Rule{Samples: []*relation.Form{form}}, Arguments: s.Arguments}
	return Plan{Runs: []Run{run}, FloatDegree: assumedFloatDegree, IntegerDegree: assumedIntegerDegree}
}

// PointPlan is that of a claim about single points. degree is the highest that f is likely to have.
func PointPlan(form *relation.Form, s *Subject, degree int) (Plan, error) {
	plan := FormPlan(form, s)
	plan.Runs[0].Degree, plan.Pointwise = degree, true
	plan.FloatDegree, plan.IntegerDegree = max(degree, plan.FloatDegree), max(degree, plan.IntegerDegree)
	return plan, CheckDegree(degree)
}

// CheckDegree returns an error for one that cannot be claimed.
func CheckDegree(degree int) error {
	switch {
	case degree < 0:
		return fmt.Errorf("the degree is %d: use 0 for a constant, or more", degree)
	case degree > engine.MaxDegree:
		return fmt.Errorf("the degree is %d, past the limit of %d: claim a lower degree, or test the factors one by one", degree, engine.MaxDegree)
	}
	return nil
}
