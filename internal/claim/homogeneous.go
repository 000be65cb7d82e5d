package claim

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Homogeneous claims that f is a polynomial whose terms all have the Degree.
type Homogeneous struct{ Degree int }

func (c Homogeneous) String() string {
	return fmt.Sprintf("a homogeneous polynomial of degree %d", c.Degree)
}

// rule bounds the degree on lines, and rules out lower terms on rays.
func (c Homogeneous) rule() Rule {
	rule := Rule{Degree: c.Degree, Polynomial: true, Homogeneous: true, Samples: []*relation.Form{relation.Lines}}
	if c.Degree > 0 {
		rule.Extras, rule.Fixed = rays, origins
	}
	return rule
}

func (c Homogeneous) Plan(_ *function.Func, arguments []int) (Plan, error) {
	return polynomialPlan(c.rule(), arguments, NoTheorem)
}

// The factors are exact in binary, so that the multiple of a point mostly is too.
var rays = []*relation.Form{newRay(2), newRay(-1), newRay(0.5), newRay(3), newRay(0.75)}

func newRay(factor float64) *relation.Form {
	return relation.NewForm("two points on a ray from the origin", ray[float64](factor), ray[number.Exact](factor))
}

// ray lays λᵈ f(x) − f(λx).
func ray[N number.Number](factor float64) func(*relation.Sketch[N]) bool {
	return func(s *relation.Sketch[N]) bool { return s.Space.Ray(s.Relation, s.A, factor, s.Degree) }
}
