package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Redirection may also send an `if` the other way, or tip a floor over. A float that has been nudged is on no such edge, but
// integers and recorded samples cannot be nudged, and often are: 5·1.2 is just under 6 toward zero. There a move that the
// claim's own terms cannot explain counts only if it is no round number, and is small, or like many other moves, or an ulp of terms of one more degree.

// alike is the factor within which two amounts of the same rounding nearly always lie.
const alike = 256

// sameStep is the share within which two moves are one step of a floor, whose result may have been scaled and rounded again.
const sameStep = 0.01

// finestStep is finer than the step of nearly any floor that is not to decimals. A move below it is taken for a constant's ulp,
// such as the 4e-5 seconds of a Julian date.
const finestStep = 1e-4

// smallIntegers are enough for a floor to tip over, and for a constant to round both ways.
const smallIntegers = 256

// leastMoves tell a half of all inputs from a fifth.
const leastMoves = 5 * pointsInALook

// canNudge reports whether every input that has several values can take any near its own.
func canNudge[N number.Number](p *probe.Prober[N]) bool {
	d := p.Space.Domain()
	for j, kind := range d.Kinds {
		isPinned := d.IsMixed() && !p.Space.Varies(j) && !d.Movable(j)
		if p.Width(j) > 0 && (kind.IsInteger() || isPinned) {
			return false
		}
	}
	return !d.KeepsToSamples()
}

// lookForFloors finds out, once, which outputs make no move of ½ or more at small inputs. A floor that often tips over does so there too.
func (h *hearing[N]) lookForFloors(side probe.Side) {
	const small = 16 // whose powers are exact up to the 13th
	t := &h.traits[side]
	if t.hasNoFloor != nil {
		return
	}
	var moves []relation.Move[N]
	if h.ranges.reachOrdinary && !h.Space.Domain().KeepsToSamples() {
		points := make([][]N, manyIntegers)
		for k := range points {
			points[k] = h.Moved(h.NearOrigin(), small, func(int, float64) float64 { return small * (2*h.Rand.Float64() - 1) })
		}
		moves = h.Moves(side, redirect.TowardZero, points...)
	}
	t.hasNoFloor = slices.Repeat([]bool{len(moves) > 0}, len(h.Precisions))
	for _, m := range moves {
		for i, v := range m.Normal {
			t.hasNoFloor[i] = t.hasNoFloor[i] && h.Distance(v, m.Redirected[i]) < 0.5
		}
	}
}

// degreeBeside is that of the terms whose ulp may be a move among integers. A floor that often tips over has a short period, and
// the default domain finds it among its small integers. So past those, terms of any of the hidden degrees may have cancelled.
func (h *hearing[N]) degreeBeside() int {
	if h.IsLarge(h.reach) && h.reach > smallIntegers {
		return h.Degree + HiddenDegrees
	}
	return max(h.Degree, 1) + 1
}

func (h *hearing[N]) seeAllButFlips(l look, moves []relation.Move[N]) {
	if h.moves[l.side] == nil {
		h.moves[l.side] = make([][]float64, len(h.Precisions))
	}
	for i, p := range h.Precisions {
		if p == nil {
			continue
		}
		_, size := h.Space.Gap(h.rel.Weights, h.rel.Values, i)
		degree, seen, typical := max(h.Degree, 1), h.moves[l.side][i], h.typicalOf(i, size)
		explained, higherUlp := h.TermRounding(i, h.reach/2, degree)/16, h.TermRounding(i, h.reach/2, h.degreeBeside())/16
		for _, m := range moves {
			move := h.Distance(m.Normal[i], m.Redirected[i])
			if math.Abs(h.Space.Float(m.Normal[i])) > alike*typical && !h.IsAboveLastDigits(i, move, m.Normal[i]) {
				move = 0 // the last digits of a far larger value
			}
			if probe.SignificantBits(move) == 1 && move <= higherUlp && (isUlp(move) || h.traits[l.side].hasNoFloor[i]) {
				l.see(i, move)
			}
			if move > h.TermRounding(i, h.reach/2, 1)/16 && IsRound(move) {
				move = 0
			}
			seen = append(seen, move)
		}
		trusted := max(explained, halfDigits(p, typical), finestStep)
		// An absorption moves at half of all inputs. A floor may too, but always by its one step, which is seldom as fine as the third digit.
		common, largest := probe.Quantile(seen, 2.0/3), probe.Quantile(seen, 1)
		isOtherSize := func(move float64) bool { return largest/alike < move && move < (1-sameStep)*largest }
		if len(seen) >= leastMoves && (h.AnyRounding || largest < ThreeDigits || slices.ContainsFunc(seen, isOtherSize)) {
			trusted = max(trusted, alike*common)
		}
		end, _ := slices.BinarySearch(seen, trusted)
		for _, move := range seen[max(end-2, 0):end] { // it takes two for other relations to share them
			l.see(i, move)
		}
		h.moves[l.side][i] = seen
	}
}

// halfDigits is what a root, an arccosine or a difference quotient loses of an output, however seldom its input lets it.
func halfDigits(p *probe.Precision, typical float64) float64 {
	const margin = 16
	return margin * math.Sqrt(p.Unit) * typical
}

// IsRound reports whether a move has two digits at most, as the step of a floor has.
func IsRound(move float64) bool {
	return !isUlp(move) && number.Digits(move, 5) == number.Digits(move, 2)
}

// isUlp reports whether a move is a power of two other than 1 and ½, which are steps of a floor more often.
func isUlp(move float64) bool { return probe.SignificantBits(move) == 1 && move != 1 && move != 0.5 }
