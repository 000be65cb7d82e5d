package claim

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// LowDegree claims that f is within Alpha of a polynomial of at most the Degree.
type LowDegree struct {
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

// Rule tests each sample on a line.
func (c LowDegree) Rule() Rule {
	return Rule{
		Degree: c.Degree, Alpha: c.Alpha, Polynomial: true,
		Samples: []*relation.Form{relation.Lines},
		Loosen:  func(alpha float64) Claim { return LowDegree{c.Degree, alpha} },
	}
}

func (c LowDegree) Plan(_ *function.Func, arguments []int) (Plan, error) {
	return polynomialPlan(c.Rule(), arguments, DegreeTheorem)
}
