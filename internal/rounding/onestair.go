package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// A stair that was rounded down does not move toward zero, and the other credits find it by looking at the next one. A
// comparison may have no next stair at inputs of its size. Then the rest of the range is searched, and after that the side is
// rounded up and down. That may keep a series from ending, so it comes last, and only for a side that may well lie on one stair.

// mayLieOnOneStair reports whether the side is 0, as a term that is absorbed whole leaves it, or the range is narrow.
func (h *hearing[N]) mayLieOnOneStair(side probe.Side) bool {
	return h.rel.Kind == relation.Agreement && (h.Space.Float(h.rel.Values[h.pointOf(side)][h.output]) == 0 || h.ranges.isNarrow)
}

func (h *hearing[N]) oneStairCeiling() float64 {
	switch {
	case !slices.ContainsFunc(probe.SidesOf(h.rel), h.mayLieOnOneStair):
		return 0
	case h.AnyRounding:
		return math.MaxFloat64
	}
	return ThreeDigits * h.typical()
}

// looksAtTheRange come before one look up and one down.
const looksAtTheRange = 12

func (h *hearing[N]) measureOneStair(l look) {
	const points = 2 // they are all on the same stair
	switch {
	case !h.mayLieOnOneStair(l.side):
	case l.number >= looksAtTheRange:
		h.moveIn(inTurn(l.number, redirect.Up, redirect.Down), l, points, func(int) []N { return h.Nudged(h.anyPoint(), probe.Apart) })
	case h.Space.Domain().Shape != domain.Everywhere:
		h.moveFarAway(l, h.Sample)
	}
}
