package claim

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Homogeneous claims that f is a polynomial whose terms all have the Degree.
type Homogeneous struct {
	Plain
	Degree int
}

func (c Homogeneous) String() string {
	return fmt.Sprintf("a homogeneous polynomial of degree %d", c.Degree)
}

// rule bounds the degree on lines, and rules out lower terms on rays.
func (c Homogeneous) rule() engine.Rule {
	rule := engine.OnLines(c.Degree, 0)
	if rule.Homogeneous = true; c.Degree > 0 {
		rule.Extras, rule.Fixed = rays, origins
	}
	return rule
}

func (c Homogeneous) Plan(s *Subject) (Plan, error) { return PolynomialPlan(Run{Rule: c.rule()}, s) }

// The factors are exact in binary, so that the multiple of a point mostly is too.
var rays = []*relation.Form{newRay(2), newRay(-1), newRay(0.5), newRay(3), newRay(0.75)}

func newRay(factor float64) *relation.Form {
	return &relation.Form{Name: "two points on a ray from the origin", Floats: ray[float64](factor), Exact: ray[number.Exact](factor)}
}

// ray lays λᵈ f(x) − f(λx). That holds for any λ, so the domain may choose another than the factor.
func ray[N number.Number](factor float64) func(*relation.Sketch[N]) bool {
	return func(s *relation.Sketch[N]) bool { return s.Space.Ray(s.Relation, s.A, factor, s.Degree) }
}
