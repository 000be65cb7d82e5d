package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Some relations cannot be exact: the nodes of a Gauss rule are rounded, an edge case may lie off the grid of its line, and
// two functions may round their constants apart. Each of those does to f what the last digit of its inputs would. So does the
// first operation on an integer, whose noise no window can show.

func (h *hearing[N]) inexactCeiling() float64 {
	isExact := !h.rel.Inexact && h.rel.OfReference == 0 && h.hasWindows()
	if isExact || h.Space.Domain().KeepsToSamples() {
		return 0
	}
	return h.typical() / 16
}

func (h *hearing[N]) measureSlopes(l look) {
	// A step of the inputs apart misses the slope of their difference once in twenty.
	const steps = 5
	rel, sizes := h.rel, make([]float64, len(h.rel.Points[0]))
	for _, x := range rel.Points {
		for j, v := range x {
			sizes[j] = max(sizes[j], math.Abs(h.Space.Float(v)))
		}
	}
	share := h.slopeShare(sizes)
	for _, how := range append(slices.Repeat([]probe.Course{probe.Apart}, steps), probe.Alike) {
		k := h.pointOf(l.side)
		if rel.Kind == relation.Line && l.number == 0 {
			k = 0 // mostly the only one that is off its line
		}
		factor := h.Factors(how)
		y := h.Moved(rel.Points[k], share*h.reach, func(j int, _ float64) float64 {
			if by := factor() * share * sizes[j]; math.Abs(by) >= 1 || !h.Space.Domain().Kinds[j].IsInteger() {
				return by
			}
			return 0
		})
		for _, row := range h.ValuesAt(l.side, y) {
			for i, v := range row {
				l.see(i, h.Distance(v, rel.Values[k][i])*h.Coarsest.Unit/share)
			}
		}
	}
}

// slopeShare is a step that is short beside every range, or it would always go towards the middle. It is still so many
// ulps that noise does not pose as the slope.
func (h *hearing[N]) slopeShare(sizes []float64) float64 {
	const ofRange, leastUnits = 1.0 / 64, 128
	d, share := h.Space.Domain(), h.Coarsest.SlopeShare
	for j, size := range sizes {
		if h.Width(j) > 0 && d.ShapeOf(j) != domain.Everywhere {
			share = min(share, ofRange*h.Width(j)/size)
		}
	}
	if !h.hasWindows() { // a step must be whole
		return max(share, 2/max(h.reach, 2))
	}
	return max(share, leastUnits*h.Coarsest.Unit)
}

// pointOf draws the index of one of the relation's points that the side was called at.
func (h *hearing[N]) pointOf(side probe.Side) int {
	own := len(h.rel.Points) - h.rel.OfReference
	if side == probe.Reference {
		return own + h.Rand.IntN(h.rel.OfReference)
	}
	return h.Rand.IntN(own)
}
