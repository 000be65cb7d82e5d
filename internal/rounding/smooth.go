package rounding

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Rounding that no window shows has stairs, however wide they are, unless it is the drift of a loop. So a gap is a fault if f has none between the relation's points.

const (
	// A piece is smooth if it holds no jump of a faded-th of the gap.
	faded = 1024
	// A bend has faded after so many halvings, and so a piece that is still rough holds a jump.
	deepest = 16
	// mostPieces are enough for a few bends, or for ten turns of a sine.
	mostPieces = 128
)

// hasNoStairs allows the two jumps of a branch or a special case, if the gap is plain. Off a line, a term that is absorbed
// whole is smooth too, so there the gap must be clear.
func (h *hearing[N]) hasNoStairs() bool {
	isLine := h.rel.Kind == relation.Line
	switch {
	case h.Space.Domain().KeepsToSamples(), h.excess <= h.driftCeiling():
		return false
	case h.isPlain() && (isLine || h.isOrdinary()):
		return h.hasAtMostJumps(2)
	}
	return (isLine || h.isClear()) && h.hasAtMostJumps(0)
}

// hasAtMostJumps goes from each of the relation's points to the next. Off a line it goes on to a sample, in case they
// all lie on one stair. A comparison has only one point, and that sample may be close to it, so a far one must show no staircase either.
func (h *hearing[N]) hasAtMostJumps(most int) bool {
	defer h.TakeBack(h.Loans())
	stops := slices.CompactFunc(slices.Clone(h.rel.Points), func(x, y []N) bool { return slices.EqualFunc(x, y, h.Space.Equal) })
	if h.rel.Kind != relation.Line {
		stops = append(stops, h.Sample())
	}
	for _, side := range probe.SidesOf(h.rel) {
		if _, arrived := h.walk(side, stops, most); !arrived {
			return false
		}
		if h.rel.Kind == relation.Agreement {
			if jumps, arrived := h.walk(side, [][]N{stops[0], h.farFrom(stops[0])}, most); !arrived && jumps > 0 {
				return false
			}
		}
	}
	return true
}

func (h *hearing[N]) farFrom(x []N) []N {
	const samples = 16
	far := x
	for range samples {
		if y := h.OfSameSize(x); relation.Distance(h.Space, x, y) > relation.Distance(h.Space, x, far) {
			far = y
		}
	}
	return far
}

// walk halves each piece until it is smooth, and gives up once there are too many jumps or pieces.
func (h *hearing[N]) walk(side probe.Side, stops [][]N, mostJumps int) (jumps int, arrived bool) {
	pieces := -2 * len(stops)
	var cross func(a, b []N, depth int) bool
	cross = func(a, b []N, depth int) bool {
		defer h.TakeBack(h.Loans())
		if h.hasFewIntegers(a, b) {
			jumps = mostJumps + 1
			return false
		}
		if pieces++; depth > 0 && h.JumpBetween(side, a, b, h.Degree+probe.WindowDegree, h.output) <= h.excess/faded {
			return true
		}
		if depth == deepest {
			jumps++
			return jumps <= mostJumps
		}
		middle := h.Between(a, b, 0.5)
		return pieces < mostPieces && cross(a, middle, depth+1) && cross(middle, b, depth+1)
	}
	for k := range stops[1:] { // a lone piece is halved at once, since it might look smooth by chance
		if !cross(stops[k], stops[k+1], min(len(stops)-2, 1)) {
			return jumps, false
		}
	}
	return jumps, true
}

// hasFewIntegers reports whether a piece is too short to tell a jump from a slope. Its random places would be rounded to
// symmetric ones, on which a sawtooth may cancel, and so it may hide any number of jumps.
func (h *hearing[N]) hasFewIntegers(a, b []N) bool {
	places, moving := float64(h.Degree+probe.WindowDegree+2), relation.Moving(h.Space, a, b)
	return moving != nil && !slices.ContainsFunc(moving, func(j int) bool {
		return !h.Space.Domain().Kinds[j].IsInteger() || h.Distance(a[j], b[j]) >= places*places
	})
}
