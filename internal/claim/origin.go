package claim

import (
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// ZeroAtOrigin claims that f(0) = 0.
type ZeroAtOrigin struct{ Plain }

func (ZeroAtOrigin) String() string { return "0 at the origin" }

// Plan takes degree 1, since this is claimed of linear maps.
func (ZeroAtOrigin) Plan(s *Subject) (Plan, error) { return PointPlan(origins, s, 1) }

var origins = &relation.Form{Name: "the origin", Floats: origin[float64], Exact: origin[number.Exact]}

// origin lays f(0), with the held inputs of the sample. Only a declared box can leave the origin out.
func origin[N number.Number](s *relation.Sketch[N]) bool {
	s.Relation.SetValue(s.A)
	d := s.Space.Domain()
	for j := range s.A {
		if !s.Space.Varies(j) {
			continue
		}
		if d.ShapeOf(j) == domain.Declared && !d.Admits(j, 0) {
			return false
		}
		s.Relation.Points[0][j] = s.Space.FromFloat(0)
	}
	return true
}
