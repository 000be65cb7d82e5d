package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// A stair that was rounded down does not move toward zero, and the other credits find it by looking at the next one. There
// may be none at inputs of a relation's size, and among integers a tie may be rounded down every time. Then the rest of the range is searched, and
// after that the side is rounded up and down. That may keep a series from ending, so it comes last, and only for a side that may well lie on one stair.

func (h *hearing[N]) oneStairCeiling() (ceiling float64) {
	for _, side := range probe.SidesOf(h.rel) {
		ceiling = max(ceiling, h.highestLoneStair(side))
	}
	return ceiling
}

// highestLoneStair is 0 unless the side may well lie on one.
func (h *hearing[N]) highestLoneStair(side probe.Side) (height float64) {
	compares := h.rel.Kind == relation.Agreement
	// It looks like what cancelled terms leave, and has not moved, as a series would have at any but tiny inputs.
	if (compares || !h.canNudge) && !h.hasMoved[side] && h.reach > probe.TinyShare && h.hasLostBits() {
		height = h.terms()
		if !h.canNudge {
			height = h.TermRounding(h.output, h.reach, h.degreeBeside())
		}
	}
	// It is 0, as a term that is absorbed whole leaves it, or the range is narrow.
	switch {
	case !compares || h.Space.Float(h.rel.Values[h.pointOf(side)][h.output]) != 0 && !h.ranges.isNarrow:
		return height
	case h.AnyRounding:
		return math.MaxFloat64
	}
	return max(height, ThreeDigits*h.typical())
}

// looksAtTheRange come before one look up and one down.
const looksAtTheRange = 12

func (h *hearing[N]) measureOneStair(l look) {
	const points = 2 // they are all on the same stair
	switch mode := inTurn(l.number, redirect.Up, redirect.Down); {
	case h.highestLoneStair(l.side) < h.excess:
	case l.number < looksAtTheRange:
		if h.Space.Domain().Shape != domain.Everywhere {
			h.moveFarAway(l, h.Sample)
		}
	case h.canNudge || h.Space.Domain().KeepsToSamples():
		h.moveIn(mode, l, points, func(int) []N { return h.Nudged(h.anyPoint(), probe.Apart) })
	default:
		h.moveUnlessWhole(mode, l)
	}
}

// moveUnlessWhole tries integers beside the end of the relation at which terms are largest. It spares a side that gives just whole numbers
// there and at the relation, since a series does not move once it has been rounded to those.
func (h *hearing[N]) moveUnlessWhole(mode redirect.Mode, l look) {
	near, far := h.rel.Ends()
	if relation.Size(h.Space, near) > relation.Size(h.Space, far) {
		far = near
	}
	points := make([][]N, manyIntegers)
	for k := range points {
		points[k] = h.Scaled(far, h.SlopeShare, probe.Apart)
	}
	gridAt := func(points [][]N) float64 { return probe.Grid(h.Space, h.ValuesAt(l.side, points...), h.output) }
	if gridAt(points) != 1 || gridAt(h.rel.Points) < 1 {
		h.moveIn(mode, l, len(points), func(k int) []N { return points[k] })
	}
}
