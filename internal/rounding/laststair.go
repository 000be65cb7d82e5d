package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Of a term that is absorbed whole, only the last stair may have been rounded up, and no other moves toward zero. One side of any
// jump of rounding has been, so this closes in on the output's largest jump by halving. It stops far short of the edge, where a floor would tip over.

func (h *hearing[N]) lastStairCeiling() float64 {
	if h.canNudge && (h.reach > probe.OrdinaryReach || h.AnyRounding) {
		return h.rareMovesCeiling()
	}
	return 0
}

func (h *hearing[N]) measureLastStair(l look) {
	const mostHalvings = 40 // reach one stair from the largest inputs
	if !h.canRedirect(l.side) {
		return
	}
	stops := append([][]N{h.NearOrigin()}, h.rel.Points...)
	var a, b []N
	for range mostHalvings {
		a, b = stops[0], stops[1]
		largest := 0.0
		for k := range stops[1:] {
			if jump := h.JumpBetween(l.side, stops[k], stops[k+1], h.Degree, h.output); jump > largest {
				a, b, largest = stops[k], stops[k+1], jump
			}
		}
		if h.isWithinAStair(a, b) {
			break
		}
		stops = [][]N{a, h.Between(a, b, 0.4+h.Rand.Float64()/5), b}
	}
	// A tie is rounded up at only half of the inputs, so each side is tried at several.
	h.move(l, 2*pointsInALook, func(k int) []N { return h.Nudged(inTurn(k, a, b), probe.Apart) })
}

// isWithinAStair goes by each input's own size, since the large term may be made of the smallest of them.
func (h *hearing[N]) isWithinAStair(a, b []N) bool {
	const narrowest = 1.0 / 256 // a stair is a doubling of the large term, which takes 1% of an input at degree 64
	const clearUnits = 1 << 12  // keep away from the edge of a floor
	least := max(clearUnits*h.Unit*relation.Size(h.Space, a), narrowest)
	for j := range a {
		if h.Distance(a[j], b[j]) > max(narrowest*math.Abs(h.Space.Float(a[j])), least) {
			return false
		}
	}
	return true
}
