package claim

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/function"
)

// ExactDegree claims that f has the Degree and no lower one. Every constant has degree 0.
type ExactDegree struct{ Degree int }

func (c ExactDegree) String() string {
	return fmt.Sprintf("a polynomial of degree exactly %d", c.Degree)
}

func (c ExactDegree) Plan(_ *function.Func, arguments []int) (Plan, error) {
	rule := LowDegree{Degree: c.Degree}.Rule()
	rule.Loosen = nil // an approximate bound would no longer ask for the top term
	plan, err := polynomialPlan(rule, arguments, NoTheorem)
	if c.Degree > 0 {
		lower := LowDegree{Degree: c.Degree - 1}
		plan.Runs = append(plan.Runs, Run{Rule: lower.Rule(), Arguments: arguments, Part: lower, MustFail: true})
	}
	return plan, err
}
