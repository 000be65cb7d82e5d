package claim

import (
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Repeatable claims that equal calls give equal results. The Degree only keeps the default domain clear of overflow.
type Repeatable struct {
	Plain
	Degree int
}

func (Repeatable) String() string { return "repeatable" }

func (c Repeatable) Plan(s *Subject) (Plan, error) { return PointPlan(relation.Repeats, s, c.Degree) }
