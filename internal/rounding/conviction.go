package rounding

import (
	"cmp"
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
	if h.excess < faded*h.Unit*h.size {
		return false
	}
	return h.isQuantised() || h.isOneSided() || h.isTooLargeToDoubt() || h.hasNoStairs()
}

func (h *hearing[N]) isQuantised() bool { return h.excess > h.terms() && h.isRoundedToDecimals() }

// hasNoStairs allows the two jumps of a branch or a special case, if the gap is plain. Off a line, a term that is absorbed
// whole is smooth too, so there the gap must be clear.
func (h *hearing[N]) hasNoStairs() bool {
	isLine := h.rel.Kind == relation.Line
	switch {
	case h.Space.Domain().KeepsToSamples():
		return false
	case h.isPlain() && (isLine || h.isOrdinary()):
		return h.hasAtMostJumps(2)
	}
	return (isLine || h.isClear()) && h.hasAtMostJumps(0)
}

// isOneSided serves a comparison at samples, where there is nothing in between to look at. A wrong constant makes the
// difference, or its ratio to the value, have the same sign at every sample. Rounding does so once in four million tries.
func (h *hearing[N]) isOneSided() bool {
	const samples = 24
	if !h.Space.Domain().KeepsToSamples() || h.rel.Kind != relation.Agreement || !h.isClear() {
		return false
	}
	defer h.TakeBack(h.Loans())
	var seen [][]N
	var signs, relativeSigns float64
	for range 2 * samples {
		x := h.Sample()
		if slices.ContainsFunc(seen, func(y []N) bool { return slices.EqualFunc(x, y, h.Space.Equal) }) {
			continue
		}
		own, reference := h.ValuesAt(probe.Func, x), h.ValuesAt(probe.Reference, x)
		if own == nil || reference == nil {
			continue
		}
		seen = append(seen, x)
		v, want := h.Space.Float(own[0][h.output]), h.Space.Float(reference[0][h.output])
		signs, relativeSigns = signs+float64(cmp.Compare(v, want)), relativeSigns+float64(cmp.Compare(v/want, 1))
	}
	return len(seen) >= samples && max(math.Abs(signs), math.Abs(relativeSigns)) == float64(len(seen))
}

// isTooLargeToDoubt serves integers and samples, which may have nothing between them. A residual is compared with 0, and has
// no size for its gap to be large beside.
func (h *hearing[N]) isTooLargeToDoubt() bool {
	const largeCoefficient = 0x1p20
	isResidual := h.rel.OfReference > 0 && slices.ContainsFunc(h.rel.Values, func(row []N) bool { return h.Space.Float(row[h.output]) == 0 })
	return !h.canNudge() && !isResidual && h.isOrdinary() && h.isPlain() && h.excess > largeCoefficient*h.terms()
}

// isOrdinary leaves out the large scales of the default domain. Its ordinary integers are larger than its ordinary floats.
func (h *hearing[N]) isOrdinary() bool {
	d, ordinary := h.Space.Domain(), 1.0
	for j := range d.Kinds {
		_, hi := d.Near(j)
		ordinary = max(ordinary, hi)
	}
	return !h.IsLarge(h.reach / ordinary)
}

// isClear reports whether the gap is more than a difference quotient loses, or any terms of about the claim's degree.
func (h *hearing[N]) isClear() bool {
	const sevenDigits = 0x1p-22
	return !h.AnyRounding && h.isOrdinary() && h.excess > max(sevenDigits*h.size, h.terms())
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

// hasAtMostJumps goes from each of the relation's points to the next. Off a line it goes on to a sample, in case they
// all lie on one stair.
func (h *hearing[N]) hasAtMostJumps(most int) bool {
	defer h.TakeBack(h.Loans())
	stops := slices.CompactFunc(slices.Clone(h.rel.Points), func(x, y []N) bool { return slices.EqualFunc(x, y, h.Space.Equal) })
	if h.rel.Kind != relation.Line {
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
