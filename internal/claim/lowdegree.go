package claim

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/engine"
)

// LowDegree claims that f is within Alpha of a polynomial of at most the Degree.
type LowDegree struct {
	Plain
	Degree int
	Alpha  float64
}

func (c LowDegree) String() string {
	what := fmt.Sprintf("a polynomial of degree at most %d", c.Degree)
	if c.Alpha > 0 {
		return within(c.Alpha, what)
	}
	return what
}

func (c LowDegree) Traits() Traits {
	if c.Alpha > 0 {
		return InThePaper | Approximate
	}
	return InThePaper | OnLattices
}

func (c LowDegree) Plan(s *Subject) (Plan, error) {
	loosen := func(alpha float64) Claim { return LowDegree{Degree: c.Degree, Alpha: alpha} }
	return PolynomialPlan(Run{Rule: engine.OnLines(c.Degree, c.Alpha), Loosen: loosen}, s)
}
