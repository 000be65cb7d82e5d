package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Of a term that is absorbed whole, only the last stair may have been rounded up, and no other moves toward zero. One side of any
// jump of rounding has been, so this closes in on the output's largest jump by halving. It stops far short of the edge, where a floor would tip over.

func (h *hearing[N]) lastStairCeiling() float64 {
	if !h.Space.Domain().KeepsToSamples() && (h.reach > probe.OrdinaryReach || h.AnyRounding) {
		return h.movesCeiling()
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
			// Too few integers give no figure.
			if jump := h.JumpBetween(l.side, stops[k], stops[k+1], h.Degree, h.output); jump > largest && (h.canNudge || jump <= math.MaxFloat64) {
				a, b, largest = stops[k], stops[k+1], jump
			}
		}
		if h.isWithinAStair(a, b) {
			break
		}
		stops = [][]N{a, h.Between(a, b, 0.4+h.Rand.Float64()/5), b}
	}
	if !h.canNudge {
		h.moveOneSide(l, a, b)
		return
	}
	// A tie is rounded up at only half of the inputs, so each side is tried at several.
	h.move(l, 2*pointsInALook, func(k int) []N { return h.Nudged(inTurn(k, a, b), probe.Apart) })
}

// manyIntegers do not all do by chance what half of them do.
const manyIntegers = 24

// moveOneSide counts a move that f makes at every one of many integers on one side of a jump, and at none on the other. A floor may
// tip over at nearly all integers, as that of n/100·100 does, but then on both sides.
func (h *hearing[N]) moveOneSide(l look, a, b []N) {
	sides := [2][]float64{h.movesAwayFrom(l, a, b), h.movesAwayFrom(l, b, a)}
	for k, moves := range sides {
		if len(moves) < manyIntegers {
			continue
		}
		least := slices.Min(moves)
		if !slices.ContainsFunc(sides[1-k], func(move float64) bool { return math.Abs(move-least) <= sameStep*least }) {
			l.see(h.output, least)
		}
	}
}

// movesAwayFrom are those of the output at integers beside x, on its side of the jump.
func (h *hearing[N]) movesAwayFrom(l look, x, across []N) (sizes []float64) {
	const steps = 4
	for _, m := range h.move(l, manyIntegers, func(int) []N {
		return h.Moved(x, 0, func(j int, v float64) float64 {
			away := v - h.Space.Float(across[j])
			if h.Space.Domain().Kinds[j].IsInteger() {
				return math.Copysign(float64(h.Rand.IntN(steps)), away)
			}
			return math.Copysign(h.Rand.Float64()*h.SlopeShare*v, away)
		})
	}) {
		sizes = append(sizes, h.Distance(m.Normal[h.output], m.Redirected[h.output]))
	}
	return sizes
}

// isWithinAStair goes by each input's own size, since the large term may be made of the smallest of them.
func (h *hearing[N]) isWithinAStair(a, b []N) bool {
	const narrowest = 1.0 / 256 // a stair is a doubling of the large term, which takes 1% of an input at degree 64
	const clearUnits = 1 << 12  // keep away from the edge of a floor
	least := max(clearUnits*h.Unit*relation.Size(h.Space, a), narrowest)
	if !h.canNudge {
		least = max(least, float64(2*h.Degree+1)) // half of that has no room for a line
	}
	for j := range a {
		if h.Distance(a[j], b[j]) > max(narrowest*math.Abs(h.Space.Float(a[j])), least) {
			return false
		}
	}
	return true
}
