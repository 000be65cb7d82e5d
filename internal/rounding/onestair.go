package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// A stair that was rounded down does not move toward zero, and the other credits find it by looking at the next one. There
// may be none at inputs of a relation's size, and among integers a tie may be rounded down every time. Then the rest of the range is searched, and
// after that the side is rounded up and down. That may keep a series from ending, so it comes last, and only for a side that may well lie on one stair.

// mayLieOnOneStair reports whether the side of a comparison is 0, as a term that is absorbed whole leaves it, or the range is narrow. In a comparison and among
// integers, the gap may also look like what terms of the claim's degree leave when they cancel.
func (h *hearing[N]) mayLieOnOneStair(side probe.Side) bool {
	compares := h.rel.Kind == relation.Agreement
	return compares && (h.Space.Float(h.rel.Values[h.pointOf(side)][h.output]) == 0 || h.ranges.isNarrow) ||
		(compares || !h.canNudge) && h.excess <= h.ownTerms() && h.hasLostBits()
}

func (h *hearing[N]) ownTerms() float64 { return h.TermRounding(h.output, h.reach, max(h.Degree, 1)) }

func (h *hearing[N]) oneStairCeiling() float64 {
	switch {
	case !slices.ContainsFunc(probe.SidesOf(h.rel), h.mayLieOnOneStair):
		return 0
	case h.AnyRounding:
		return math.MaxFloat64
	}
	return max(ThreeDigits*h.typical(), h.ownTerms())
}

// looksAtTheRange come before one look up and one down.
const looksAtTheRange = 12

func (h *hearing[N]) measureOneStair(l look) {
	switch {
	case !h.mayLieOnOneStair(l.side):
	case l.number >= looksAtTheRange:
		h.moveIn(inTurn(l.number, redirect.Up, redirect.Down), l, len(h.rel.Points), func(k int) []N { return h.Nudged(h.rel.Points[k], probe.Apart) })
	case h.Space.Domain().Shape != domain.Everywhere:
		h.moveFarAway(l, h.Sample)
	}
}
