package rounding

import (
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// An integer may count the steps of a loop. Equal terms round alike, so the error of their sum has neither noise nor stairs. It grows
// evenly, and bends where the sum passes a power of two. Toward zero the last steps may round just as before, and only the earlier ones move.

// mostSteps keep a check of such a loop busy for minutes.
const mostSteps = 1 << 24

// unmoved is how many times its move a drift may be. About one constant step in so many drifts further.
const unmoved = 256

func (h *hearing[N]) driftCeiling() float64 {
	if !h.ranges.hasInteger || h.reach > mostSteps {
		return 0
	}
	return h.LossShare * h.typical()
}

// measureDrift supposes a loop where nothing can move. Elsewhere a bend moves by enough, and only a comparison needs more.
func (h *hearing[N]) measureDrift(l look) {
	const formulaUnits = 16 // a loop moves by more
	if h.roundsUnseen(l.side) {
		l.see(h.output, h.supposedDrift())
		return
	}
	if h.rel.Kind != relation.Agreement {
		return
	}
	moved := l.aside()
	h.move(moved, pointsInALook, func(int) []N { return h.CloseBy(h.anyPoint()) })
	switch move := moved.tally.seen(h.output, 1); {
	case move > h.supposedDrift(): // there are more steps than the input counts
		l.see(h.output, unmoved*move)
	case move > formulaUnits*h.Unit*h.size:
		l.see(h.output, min(unmoved*move, h.supposedDrift()))
	}
}

// supposedDrift is an ulp for each step. Where the sum began at a constant that was then taken off, the grid of the values is that ulp.
func (h *hearing[N]) supposedDrift() float64 {
	ulp := h.Unit * h.size
	if grid := probe.Grid(h.Space, h.rel.Values, h.output); grid <= coarsestGrid {
		ulp = max(ulp, grid)
	}
	return h.reach * ulp
}
