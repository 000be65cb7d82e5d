package claim

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Finite claims that no result is NaN or infinite. The Degree only keeps the default domain clear of overflow.
type Finite struct {
	Plain
	Degree int
}

func (Finite) String() string { return "finite" }

// Plan asks that f be within the largest float of 0, which every finite value is.
func (c Finite) Plan(s *Subject) (Plan, error) {
	plan, err := PointPlan(values, s, c.Degree)
	plan.Runs[0].Alpha, plan.Pass.Seen = math.MaxFloat64, "a value that is not finite"
	return plan, err
}

var values = &relation.Form{Name: "a point", Floats: value[float64], Exact: value[number.Exact]}

func value[N number.Number](s *relation.Sketch[N]) bool {
	s.Relation.SetValue(s.A)
	return true
}
