package claim

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Additive claims that f is within Alpha of a function with f(x+y) = f(x) + f(y).
type Additive struct {
	Plain
	Alpha float64
}

func (c Additive) String() string {
	if c.Alpha > 0 {
		return within(c.Alpha, "an additive function")
	}
	return "additive"
}

func (c Additive) Traits() Traits {
	if c.Alpha > 0 {
		return InThePaper | Approximate
	}
	return InThePaper
}

// run is that of a homogeneous polynomial of degree 1, which tests a sample by a sum where the domain holds one.
func (c Additive) run() Run {
	rule := Homogeneous{Degree: 1}.rule()
	rule.Alpha = c.Alpha
	rule.Samples = []*relation.Form{relation.Sums, relation.Lines}
	rule.Extras = append(slices.Clip(rule.Extras), relation.Lines)
	return Run{Rule: rule, Loosen: func(alpha float64) Claim { return Additive{Alpha: alpha} }}
}

func (c Additive) Plan(s *Subject) (Plan, error) { return PolynomialPlan(c.run(), s) }
