package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/probe"
)

// ranges is what the ceilings need to know of a domain. They are asked for each output, and so must not go through the inputs themselves.
type ranges struct {
	// growth is how many times its size the terms of a polynomial can be for each degree, on a range far from the origin.
	growth float64
	// widest is the width of the widest range, and ordinary is the largest input of ordinary size, or 1.
	widest, ordinary float64
	// isNarrow is set if all the values of some float input have the same first three digits. A wider stair would leave too few.
	isNarrow bool
	// reachOrdinary is set if every range has inputs that are not large.
	reachOrdinary        bool
	hasFloat, hasInteger bool
}

func rangesOf(d *domain.Domain) ranges {
	r := ranges{ordinary: 1, reachOrdinary: true}
	for j, kind := range d.Kinds {
		lo, hi := d.Lo[j], d.Hi[j]
		if width := hi - lo; width > 0 {
			r.growth, r.widest = max(r.growth, 8*max(-lo, hi)/width), max(r.widest, width)
			r.isNarrow = r.isNarrow || kind.IsFloat() && width < 2*ThreeDigits*math.Abs(lo)
		}
		_, near := d.Near(j)
		r.ordinary, r.hasFloat = max(r.ordinary, near), r.hasFloat || kind.IsFloat()
		r.hasInteger = r.hasInteger || kind.IsInteger() && lo < hi
		r.reachOrdinary = r.reachOrdinary && lo <= probe.OrdinaryReach && hi >= -probe.OrdinaryReach
	}
	return r
}
