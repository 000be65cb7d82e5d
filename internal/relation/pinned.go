package relation

import (
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Pinned keeps to its samples an argument that is held, and has a Sampler or the like of its own. No relation needs a
// point between those samples, which may be unit vectors, so no probe for rounding may take one either.
func Pinned[N number.Number](s Space[N]) Space[N] {
	d, pinned := s.Domain(), pinnedSpace[N]{Space: s}
	for j := 0; d.IsMixed() && j < len(d.Kinds); j++ {
		if !s.Varies(j) && !d.Movable(j) {
			pinned.inputs = append(pinned.inputs, j)
		}
	}
	if pinned.inputs == nil {
		return s
	}
	pinned.kept = make([]N, len(pinned.inputs))
	return pinned
}

type pinnedSpace[N number.Number] struct {
	Space[N]
	inputs []int
	// kept is room for their values.
	kept []N
}

func (s pinnedSpace[N]) On(d *domain.Domain) Space[N] { return Pinned(s.Space.On(d)) }

func (s pinnedSpace[N]) Between(x, a, b []N, t float64) {
	for k, j := range s.inputs {
		s.kept[k] = a[j]
	}
	s.Space.Between(x, a, b, t)
	for k, j := range s.inputs {
		x[j] = s.kept[k]
	}
}
