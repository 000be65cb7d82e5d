package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Rounding that no window shows has stairs, however wide they are. So a gap is a fault, whatever redirection might show, if f
// has no stairs between the relation's points.

const (
	// A piece is smooth if it holds no jump of a faded-th of the gap.
	faded = 1024
	// A bend has faded after so many halvings, and so a piece that is still rough holds a jump.
	deepest = 16
	// mostPieces are enough for a few bends, or for ten turns of a sine.
	mostPieces = 128
)

func (h *hearing[N]) valuesConvict() bool {
	isLine, isOrdinary := h.rel.Kind == relation.Line, !h.IsLarge(h.reach)
	switch {
	case h.excess < faded*h.Unit*h.size:
		return false
	case h.excess > h.terms() && h.isRoundedToDecimals():
		return true
	case !h.canNudge() && isOrdinary && h.isPlain() && h.excess > 0x1p20*h.terms() && !h.hasLostBits():
		return true // there may be nothing between these inputs, but nor is there any sign of a cancellation
	case h.Space.Domain().KeepsToSamples():
		return false
	case h.isPlain() && (isLine || isOrdinary):
		return h.hasAtMostJumps(2) // those of a branch, or of a special case
	}
	// Off a line, a term that is absorbed whole is smooth too.
	return isLine && isOrdinary && h.hasAtMostJumps(0)
}

// isRoundedToDecimals reports whether the values are multiples of a tenth, a hundredth or the like, and the gap is under half of
// that. No ulp is such a step.
func (h *hearing[N]) isRoundedToDecimals() bool {
	// A value passes by chance once in leastUnits/slack.
	const leastUnits, slack = 1 << 16, 8
	step, multiples := math.Pow10(int(math.Ceil(math.Log10(1.99*h.excess)))), 0
	if step >= 1 || step < leastUnits*h.Unit*h.size || h.hasLostBits() {
		return false
	}
	for _, row := range h.rel.Values {
		v := h.Space.Float(row[h.output])
		if math.Abs(v-step*math.Round(v/step)) > slack*h.Unit*math.Abs(v) {
			return false
		}
		if v != 0 {
			multiples++
		}
	}
	return multiples > 1
}

// isPlain reports whether the gap would fail the claim as lost digits, if it were rounding. A tiny input may have its own
// term absorbed whole, which only redirection tells from a fault.
func (h *hearing[N]) isPlain() bool {
	return !h.AnyRounding && h.isGlaring() && !slices.ContainsFunc(h.rel.Points, h.HasTinyInput)
}

// isGlaring reports whether the gap is far above what ordinary code loses, or any terms of about the claim's degree could.
func (h *hearing[N]) isGlaring() bool {
	const threeDigits = 0x1p-10
	return h.excess > h.terms() && h.excess > max(threeDigits, math.Sqrt(h.LossShare))*h.typical()
}

// hasAtMostJumps goes from each of the relation's points to the next, or from its only point to a sample.
func (h *hearing[N]) hasAtMostJumps(most int) bool {
	defer h.TakeBack(h.Loans())
	stops := slices.CompactFunc(slices.Clone(h.rel.Points), func(x, y []N) bool { return slices.EqualFunc(x, y, h.Space.Equal) })
	if len(stops) == 1 {
		stops = append(stops, h.Sample())
	}
	for _, side := range probe.SidesOf(h.rel) {
		jumps, pieces := 0, -2*len(stops)
		// walk halves a piece until it is smooth, and reports false once there are too many jumps or pieces.
		var walk func(a, b []N, depth int) bool
		walk = func(a, b []N, depth int) bool {
			defer h.TakeBack(h.Loans())
			if pieces++; depth > 0 && h.JumpBetween(side, a, b, h.Degree+probe.WindowDegree, h.output) <= h.excess/faded {
				return true
			}
			if depth == deepest {
				jumps++
				return jumps <= most
			}
			middle := h.Between(a, b, 0.5)
			return pieces < mostPieces && walk(a, middle, depth+1) && walk(middle, b, depth+1)
		}
		for k := range stops[1:] { // a lone piece is halved at once, since it might look smooth by chance
			if !walk(stops[k], stops[k+1], min(len(stops)-2, 1)) {
				return false
			}
		}
	}
	return true
}
