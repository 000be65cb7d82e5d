package claim

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Additive claims that f is within Alpha of a function with f(x+y) = f(x) + f(y).
type Additive struct{ Alpha float64 }

func (c Additive) String() string {
	if c.Alpha > 0 {
		return within(c.Alpha, "an additive function")
	}
	return "additive"
}

// rule is that of a homogeneous polynomial of degree 1, which tests a sample by a sum where the domain holds one.
func (c Additive) rule() Rule {
	rule := Homogeneous{Degree: 1}.rule()
	rule.Alpha = c.Alpha
	rule.Samples = []*relation.Form{sums, relation.Lines}
	rule.Extras = append(slices.Clip(rule.Extras), relation.Lines)
	rule.Loosen = func(alpha float64) Claim { return Additive{alpha} }
	return rule
}

func (c Additive) Plan(_ *function.Func, arguments []int) (Plan, error) {
	return polynomialPlan(c.rule(), arguments, AdditivityTheorem)
}

var sums = relation.NewForm("two points and their sum", sum[float64], sum[number.Exact])

// sum lays f(x) + f(y) − f(x+y).
func sum[N number.Number](s *relation.Sketch[N]) bool {
	laid := s.Space.Sum(s.Relation, s.A, s.B)
	s.Relation.Second = 1
	return laid
}
