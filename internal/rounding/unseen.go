package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Redirection shows nothing on some processors, on goroutines that f starts, or for a result that f remembers. There the
// stairs themselves are credited. A floor or a real jump looks the same, so these are the weakest of the credits.

// roundsUnseen reports whether a side may have rounding that redirection has not shown.
func (h *hearing[N]) roundsUnseen(side probe.Side) bool {
	t := &h.traits[side]
	switch {
	case !h.canRedirect(side) || t.unrepeatable || h.Responses[side].IsPartial:
		return true
	case h.Responses[side].Moved:
		return false
	case t.rounds == nil:
		rounds := h.seemsToRound(side)
		t.rounds = &rounds
	}
	return *t.rounds
}

// seemsToRound reports whether an output has values that look rounded, and each at one sample alone. A function that has none only picks, floors or
// scales, and the constants that it picks from come up again and again.
func (h *hearing[N]) seemsToRound(side probe.Side) bool {
	const samples, enough = 16, 4
	defer h.TakeBack(h.Loans())
	rounded := make([][]N, len(h.Precisions))
	for range samples {
		x := h.Sample()
		for _, row := range h.ValuesAt(side, x) {
			for i, v := range row {
				if h.LooksRounded(i, v, x) {
					rounded[i] = append(rounded[i], v)
				}
			}
		}
	}
	return slices.ContainsFunc(rounded, func(values []N) bool {
		lone := 0
		for k, v := range values {
			isSame := func(w N) bool { return h.Space.Equal(v, w) }
			if !slices.ContainsFunc(values[:k], isSame) && !slices.ContainsFunc(values[k+1:], isSame) {
				lone++
			}
		}
		return lone >= enough
	})
}

func (h *hearing[N]) stairsCeiling() (ceiling float64) {
	if h.isRoundedToDecimals() {
		return 0
	}
	// Values that are nothing but noise have no size of their own. One that is ordinary stands in, or that of their terms.
	for _, side := range probe.SidesOf(h.rel) {
		isNoise := (!h.Responses[side].Moved || h.Responses[side].IsPartial) && h.isNothingButNoise(side)
		if isNoise {
			ceiling = max(ceiling, h.LossShare)
		}
		if isNoise && !h.canRedirect(side) && !h.traits[side].unrepeatable {
			ceiling = max(ceiling, h.farRounding())
		}
		if h.roundsUnseen(side) {
			ceiling = max(ceiling, h.StairsShare*h.typical())
		}
		if h.roundsUnseen(side) && h.IsLarge(h.reach) && h.Alpha == 0 { // a claim with an α says itself how much it allows
			ceiling = max(ceiling, h.hiddenTerms())
		}
	}
	return ceiling
}

// isNothingButNoise reports whether the gap, or the noise at ordinary inputs, is nearly as large as the values.
func (h *hearing[N]) isNothingButNoise(side probe.Side) bool {
	const samples, nearly = 8, 256
	t := &h.traits[side]
	if t.noise == nil {
		t.noise = make([]float64, len(h.Precisions))
		for range samples {
			w := h.WindowBeside(side, h.Sample(), h.stairsWindow(), probe.Apart)
			for i := 0; w != nil && i < len(t.noise); i++ {
				t.noise[i] = max(t.noise[i], w.Noise(i))
			}
		}
	}
	return h.typical() <= nearly*max(h.excess, t.noise[h.output])
}

// stairsWindow is a share of the inputs that is still too short for any smooth function to differ from a quartic on.
func (h *hearing[N]) stairsWindow() float64 { return math.Sqrt(h.Coarsest.WindowShare) }

func (h *hearing[N]) measureStairs(l look) {
	if h.Space.Domain().KeepsToSamples() || !h.hasWindows() && h.reach*h.stairsWindow() < probe.WindowDegree {
		l.see(h.output, h.LossShare*h.typical()/noiseMargin)
		if h.hasLostBits() {
			l.see(h.output, h.LossShare*h.typical())
		}
		return
	}
	if h.IsLarge(h.reach) && l.number%3 == 1 && h.hasLostBits() && !h.canRedirect(l.side) { // the stairs of a large term may be wider than any window
		for k, row := range h.rel.Values {
			if k == 0 || !h.Space.Equal(row[h.output], h.rel.Values[k-1][h.output]) { // a cap at a round number is one witness
				l.see(h.output, probe.Grid(h.Space, h.rel.Values[k:k+1], h.output))
			}
		}
	}
	for k := range windowsInALook {
		x, how := h.windowPlace(l.number, k)
		if l.number%3 == 2 {
			x = h.Between(h.NearOrigin(), x, math.Pow(8*max(h.reach, 1), -h.Rand.Float64()))
		}
		// The stairs of a large constant may be too wide to see at small inputs. f may be far larger at a sample.
		atSample := l.number%3 == 2 && k%2 == 1
		if atSample {
			x = h.Sample()
		}
		w := h.WindowBeside(l.side, x, h.stairsWindow(), how)
		for i := 0; w != nil && i < len(h.Precisions); i++ {
			if noise := w.Noise(i); !atSample || h.IsAboveLastDigits(i, noise, w.Values[0][i]) {
				l.see(i, h.scaledDown(i, noise, w.Values[0][i]))
			}
		}
	}
}

// jumpsCeiling is the rounding of terms of the claim's own degree. On a range that is all far from 0 those could hide nearly
// any fault, so there it takes a sign of them to lose more than half of the digits.
func (h *hearing[N]) jumpsCeiling() float64 {
	terms := h.TermRounding(h.output, h.reach/2, h.Degree)
	switch {
	case h.Space.Domain().KeepsToSamples() || h.isRoundedToDecimals():
		return 0
	case h.reach <= 1 || !slices.ContainsFunc(probe.SidesOf(h.rel), h.roundsUnseen):
		// There is no large term, but equal numbers may be summed on another goroutine, whatever moves on this one.
		return float64(len(h.rel.Points[0])) / 4 * h.Unit * h.size
	case h.ranges.reachOrdinary || h.hasLostBits():
		return terms
	case h.Responses[probe.Func].Unavailable:
		return min(terms, max(halfDigits(h.Precision, h.typical()), h.inputRounding()))
	}
	return min(terms, halfDigits(h.Precision, h.typical()))
}

// inputRounding is what a few roundings of the inputs cost a function that climbs by its own size across the range, as in a change of units.
func (h *hearing[N]) inputRounding() float64 {
	const roundings = 16
	return roundings * h.Unit * h.typical() * h.reach / max(h.ranges.widest, h.Unit*h.reach)
}

// hasLostBits reports whether half of the relation's values have no bits far below its gap, as is so after a cancellation.
func (h *hearing[N]) hasLostBits() bool {
	coarse := 0
	for k := range h.rel.Values {
		if h.excess <= probe.TermUnits*probe.Grid(h.Space, h.rel.Values[k:k+1], h.output) {
			coarse++
		}
	}
	return 2*coarse >= len(h.rel.Values)
}

func (h *hearing[N]) measureJumps(l look) {
	first, last := h.rel.Ends()
	x := h.anyPoint()
	var a, b []N
	switch l.number % 4 {
	case 0:
		a, b = x, h.OfSameSize(x)
		if l.number == 0 && h.rel.OfReference == 0 {
			a, b = first, last
		}
	case 1:
		a, b = x, h.CloseBy(x)
	case 2:
		a, b = h.NearOrigin(), x
	default:
		a, b = h.Between(h.NearOrigin(), x, math.Pow(8*max(h.reach, 1), -h.Rand.Float64())), h.NearOrigin()
	}
	l.see(h.output, h.closeIn(l.side, a, b))
}

// closeIn keeps to the rougher half of a line, again and again. That takes away a wrong term or a bend, and leaves a jump.
func (h *hearing[N]) closeIn(side probe.Side, a, b []N) (noise float64) {
	// So many halvings divide the gap of a bend by thousands. A line with no room for half of them shows nothing.
	const halvings = 13
	ends := [2][]N{h.Copy(a), h.Copy(b)}
	for depth, mark := 0, h.Loans(); depth < halvings; depth++ {
		middle := h.Between(ends[0], ends[1], 0.5)
		var halves [2]float64
		for k, end := range ends {
			w := h.Line(side, end, middle, max(h.Degree+1, probe.WindowDegree), relation.Uneven)
			if w == nil && 2*depth < halvings {
				return 0
			} else if w == nil {
				return noise
			}
			halves[k] = w.Noise(h.output)
		}
		if noise = max(halves[0], halves[1]); noise < h.excess/faded {
			return noise
		}
		copy(ends[1-slices.Index(halves[:], noise)], middle)
		h.TakeBack(mark)
	}
	return noise
}
