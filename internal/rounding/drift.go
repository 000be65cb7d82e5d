package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/probe"
)

// An integer may count the steps of a loop. Equal terms round alike, so the error of their sum has neither noise nor stairs. It grows
// evenly, and bends where the sum passes a power of two. Toward zero the last steps may round just as before, and only the earlier ones move.

// mostSteps keep a check of such a loop busy for minutes.
const mostSteps = 1 << 24

// driftCeiling is an ulp for each step. Where the sum began at a constant that was then taken off, the grid of the values is that ulp.
func (h *hearing[N]) driftCeiling() float64 {
	if !h.ranges.hasInteger || h.reach > mostSteps {
		return 0
	}
	ulp := h.Unit * h.size
	if grid := probe.Grid(h.Space, h.rel.Values, h.output); grid <= coarsestGrid {
		ulp = max(ulp, grid)
	}
	return min(h.reach*ulp, h.LossShare*h.typical())
}

// measureDrift gives the ceiling to a side that has moved by more than a formula does, or cannot be seen to.
func (h *hearing[N]) measureDrift(l look) {
	for _, m := range h.move(l.aside(), pointsInALook, func(int) []N { return h.CloseBy(h.anyPoint()) }) {
		for i, v := range m.Normal {
			if h.Distance(v, m.Redirected[i]) > h.Unmeasured(i, math.Abs(h.Space.Float(v))) {
				l.see(i, math.MaxFloat64)
			}
		}
	}
	if h.roundsUnseen(l.side) {
		for i := range h.Precisions {
			l.see(i, math.MaxFloat64)
		}
	}
}
