package rounding

import (
	"cmp"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// valuesConvict reports whether the gap is a fault whatever redirection might show. It tries the four signs of that, the
// cheapest first. A gap within faded units of roundoff is too small to tell any of them by.
func (h *hearing[N]) valuesConvict() bool {
	if h.excess < faded*h.Unit*h.size {
		return false
	}
	return h.isQuantised() || h.isTooLargeToDoubt() || h.isOneSided() || h.hasNoStairs()
}

func (h *hearing[N]) isQuantised() bool { return h.excess > h.terms() && h.isRoundedToDecimals() }

// isRoundedToDecimals reports whether the values are multiples of a tenth, a hundredth or the like, and the gap is under half of
// that. No ulp is such a step.
func (h *hearing[N]) isRoundedToDecimals() bool {
	// A value passes by chance once in leastUnits/slack.
	const leastUnits, slack = 1 << 16, 8
	step, multiples := math.Pow10(int(math.Ceil(math.Log10(1.99*h.excess)))), 0
	// The last stairs of an absorbed term are 0, 1 and 2, which a percentage turns into hundredths and an offset moves.
	mayBeLastStairs := h.span(h.rel.Values) < 2.5*step && h.reach > probe.OrdinaryReach && h.excess <= h.hiddenTerms()
	if step >= 1 || step < leastUnits*h.Unit*h.size || h.hasLostBits() || mayBeLastStairs {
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

// span is how far apart the output's values lie.
func (h *hearing[N]) span(values [][]N) float64 {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, row := range values {
		lo, hi = min(lo, h.Space.Float(row[h.output])), max(hi, h.Space.Float(row[h.output]))
	}
	return hi - lo
}

// isTooLargeToDoubt serves integers and samples, which may have nothing between them. A residual is compared with 0, and has
// no size for its gap to be large beside.
func (h *hearing[N]) isTooLargeToDoubt() bool {
	const largeCoefficient = 0x1p20
	isResidual := h.rel.OfReference > 0 && slices.ContainsFunc(h.rel.Values, func(row []N) bool { return h.Space.Float(row[h.output]) == 0 })
	return !h.canNudge && !isResidual && h.isOrdinary() && h.isPlain() && h.excess > largeCoefficient*h.terms()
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
