package claim

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/engine"
)

// ExactDegree claims that f has the Degree and no lower one. Every constant has degree 0.
type ExactDegree struct {
	Plain
	Degree int
}

func (c ExactDegree) String() string {
	return fmt.Sprintf("a polynomial of degree exactly %d", c.Degree)
}

// Plan has no looser claim to offer, since an approximate bound would no longer ask for the top term.
func (c ExactDegree) Plan(s *Subject) (Plan, error) {
	plan, err := PolynomialPlan(Run{Rule: engine.OnLines(c.Degree, 0)}, s)
	if c.Degree > 0 {
		lower := LowDegree{Degree: c.Degree - 1}
		plan.Runs = append(plan.Runs, Run{Rule: engine.OnLines(lower.Degree, 0), Arguments: s.Arguments, Part: lower, MustFail: true})
	}
	return plan, err
}
