package claim

import (
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Repeatable claims that equal calls give equal results. The Degree only keeps the default domain clear of overflow.
type Repeatable struct{ Degree int }

func (Repeatable) String() string { return "repeatable" }

func (c Repeatable) Plan(_ *function.Func, arguments []int) (Plan, error) {
	return pointPlan(Rule{Samples: []*relation.Form{relation.Repeats}}, arguments, c.Degree)
}
