package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Where terms that grow with the inputs cancel, their rounding may be any share of what is left. It changes with every ulp
// of the inputs, as only a hash does otherwise. So noise on the very shortest windows is credited, as far as there is a sign
// of such terms: f's own shape on a range far from 0, values that have lost their low bits, or the large inputs of the default.

func (h *hearing[N]) cancellationCeiling() float64 {
	if !h.hasWindows() || h.rel.Kind == relation.Repeat {
		return 0
	}
	ceiling := max(h.terms(), h.farRounding())
	if h.IsLarge(h.reach) { // a real fault would show at smaller scales too
		ceiling = max(ceiling, h.hiddenTerms())
	}
	for _, side := range probe.SidesOf(h.rel) {
		ceiling = max(ceiling, h.expandedRounding(side)[h.output])
	}
	return ceiling
}

// measureCancellation sees the second largest noise of a look. Where f's shape is the only sign, all of the windows must
// have much the same, as they do not for a fast sawtooth.
func (h *hearing[N]) measureCancellation(l look) {
	expanded := h.expandedRounding(l.side)
	all, signed := make([][windowsInALook]float64, len(expanded)), make([][windowsInALook]float64, len(expanded))
	x, how := h.windowPlace(l.number, l.number/3)
	for k := range windowsInALook {
		w := h.WindowBeside(l.side, h.Nudged(x, how), probe.ShortestWindow*h.Coarsest.Unit, how)
		for i := 0; w != nil && i < len(all); i++ {
			if all[i][k] = h.scaledDown(i, w.Noise(i), w.Values[0][i]); h.IsLarge(h.reach) || all[i][k] <= probe.TermUnits*probe.Grid(h.Space, w.Values, i) {
				signed[i][k] = all[i][k]
			}
		}
	}
	const second = windowsInALook - 2
	for i := range all {
		slices.Sort(signed[i][:])
		l.see(i, signed[i][second])
		if slices.Sort(all[i][:]); expanded[i] > 0 && alike*all[i][0] >= all[i][second] {
			l.see(i, min(all[i][second], min(expanded[i], h.Sizes(1)[i].Typical)/noiseMargin))
		}
	}
}

// farRounding is the most that any polynomial of the claim's degree and of f's size has, in powers of its inputs.
func (h *hearing[N]) farRounding() float64 {
	return probe.TermUnits * h.Unit * h.typical() * math.Pow(h.ranges.growth, float64(h.Degree))
}

// expandedRounding is what f's own shape would have in each output, written in powers of its inputs.
func (h *hearing[N]) expandedRounding(side probe.Side) []float64 {
	t := &h.traits[side]
	if t.expanded == nil {
		t.expanded = make([]float64, len(h.Precisions))
		// The default domain is not far from 0, and a projection has another shape in each direction.
		if h.Space.Domain().Shape != domain.Everywhere && !h.Space.Domain().IsAnyFloat(0) && (side == probe.Reference || !h.Evaluator.Func.IsProjected()) {
			t.expanded = h.expand(side)
		}
	}
	return t.expanded
}

// expand sizes f's terms on one long line. The gap at each degree is about the Chebyshev coefficient of the next, which
// counts if it stands clear of those that should be 0.
func (h *hearing[N]) expand(side probe.Side) []float64 {
	const spareDegrees, clear = 8, 4 // noise alone is that clear of so many about once in 10,000 runs
	defer h.TakeBack(h.Loans())
	a, b, share := h.longChord()
	degree, rounding := h.Degree, make([]float64, len(h.Precisions))
	if h.rel.OfReference > 0 {
		degree = probe.WindowDegree
	}
	floors := make([]float64, len(rounding))
	for k := degree + spareDegrees - 1; k >= 0; k-- {
		w := h.Line(side, a, b, k, relation.Chebyshev)
		if w == nil {
			break
		}
		for i, p := range h.Precisions {
			switch gap, _ := h.Space.Gap(w.Weights, w.Values, i); {
			case k >= degree:
				floors[i] = max(floors[i], gap)
			case p != nil && gap > clear*floors[i]:
				power := k + 1
				if rounding[i] == 0 && gap < clear*clear*floors[i] { // the next is smaller, and may be just under the noise
					power = min(k+2, degree)
				}
				rounding[i] += probe.TermUnits * p.Unit * gap * math.Pow(h.ranges.growth/share, float64(power))
			}
		}
	}
	return rounding
}

// longChord is the longest of a few, with the largest share of its range that it takes any input over.
func (h *hearing[N]) longChord() (from, to []N, share float64) {
	for range 32 {
		a, b := h.Sample(), h.Sample()
		h.Space.Hold(b, a)
		for j := range a {
			if own := h.Distance(a[j], b[j]) / h.Width(j); from == nil || own > share {
				from, to, share = a, b, own
			}
		}
	}
	return from, to, share
}
