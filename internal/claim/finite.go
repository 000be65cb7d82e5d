package claim

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Finite claims that no result is NaN or infinite. The Degree only keeps the default domain clear of overflow.
type Finite struct{ Degree int }

func (Finite) String() string { return "finite" }

// Plan asks that f be within the largest float of 0, which every finite value is.
func (c Finite) Plan(_ *function.Func, arguments []int) (Plan, error) {
	return pointPlan(Rule{Alpha: math.MaxFloat64, Samples: []*relation.Form{values}}, arguments, c.Degree)
}

var values = relation.NewForm("a point", value[float64], value[number.Exact])

func value[N number.Number](s *relation.Sketch[N]) bool {
	s.Relation.SetValue(s.A)
	return true
}
