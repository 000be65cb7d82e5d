package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// What the values leave undecided is mostly absorption, which has stairs as a floor does. Rounding moves when it is
// redirected, and a floor stays put. The points are never the relation's own, which may lie on the very edge of a step.

const pointsInALook = 8

// movesCeiling has no part in f's size, since a polynomial may be swamped by its own rounding. Package loss asks whether that
// is a fault.
func (h *hearing[N]) movesCeiling() float64 { return math.MaxFloat64 }

func (h *hearing[N]) measureMoves(l look) {
	if l.number == 0 {
		h.callAgain(l.side)
	}
	inTurn(l.number, h.moveSameSize, h.moveBeside, h.moveCloseBy, h.moveAnywhere)(l)
}

func (h *hearing[N]) moveSameSize(l look) {
	count := pointsInALook
	if l.number == 0 && !h.canNudge {
		count = leastMoves
	}
	h.move(l, count, func(int) []N { return h.OfSameSize(h.anyPoint()) })
}

func (h *hearing[N]) moveCloseBy(l look) {
	h.move(l, pointsInALook, func(int) []N { return h.CloseBy(h.anyPoint()) })
}

func (h *hearing[N]) moveBeside(l look) {
	h.move(l, pointsInALook, func(k int) []N {
		x := inTurn(l.number+k/2, h.rel.Points...)
		if h.Space.Domain().KeepsToSamples() && k == 0 {
			return x
		}
		return h.Nudged(x, inTurn(k, probe.Apart, probe.Alike))
	})
}

// callAgain finds out whether the function has state or randomness.
func (h *hearing[N]) callAgain(side probe.Side) {
	t := &h.traits[side]
	for range pointsInALook / 2 {
		k := h.pointOf(side)
		for _, again := range h.ValuesAt(side, h.rel.Points[k]) {
			t.unrepeatable = t.unrepeatable || h.Differ(again, h.rel.Values[k])
		}
	}
}

// move redirects the function toward zero at the points that are drawn.
func (h *hearing[N]) move(l look, count int, draw func(k int) []N) []relation.Move[N] {
	return h.moveIn(redirect.TowardZero, l, count, draw)
}

// moveIn is nil if the side may not be redirected, or its moves would mean nothing.
func (h *hearing[N]) moveIn(mode redirect.Mode, l look, count int, draw func(k int) []N) []relation.Move[N] {
	if h.traits[l.side].unrepeatable || !h.canRedirect(l.side) {
		return nil
	}
	if !h.canNudge {
		h.lookForFloors(l.side)
	}
	points := make([][]N, count)
	for k := range points {
		points[k] = draw(k)
	}
	moves := h.Moves(l.side, mode, points...)
	h.hasMoved[l.side] = h.hasMoved[l.side] || mode == redirect.TowardZero && h.AnyDiffer(moves)
	if !h.canNudge && moves != nil {
		h.seeAllButFlips(l, moves)
		return moves
	}
	for _, m := range moves {
		for i, v := range m.Normal {
			l.see(i, h.scaledDown(i, h.Distance(v, m.Redirected[i]), v))
		}
	}
	return moves
}

// Some rounding moves only here and there: two large terms that differ by little round alike, and a term that is absorbed
// whole is lost toward zero too. The long search for that is made only for a gap that such terms could explain, or that is
// not far above the moves that are common.

func (h *hearing[N]) rareMovesCeiling() float64 {
	const far = 0x1p20
	if h.AnyRounding {
		return math.MaxFloat64
	}
	return max(h.hiddenTerms(), far*h.credited, halfDigits(h.Precision, h.typical()))
}

func (h *hearing[N]) measureRareMoves(l look) {
	way := h.moveOnTheWay
	inTurn(l.number, way, h.moveAnywhere, way, h.moveSameSize, way, h.moveBeside, way, h.moveCloseBy, way)(l)
}

// moveAnywhere serves a difference of two large terms that are almost always equal as rounded, as in a difference
// quotient. It looks at any inputs up to the relation's size, where they may differ more.
func (h *hearing[N]) moveAnywhere(l look) {
	if h.canNudge || !h.ranges.hasInteger || h.reach >= smallIntegers || !h.moveSmallIntegers(l) {
		h.moveFarAway(l, func() []N { return h.anyUpTo(h.reach) })
	}
}

// moveSmallIntegers serves a relation whose size has so few integers that a constant may round them all down. It declines if the gap is
// not small beside f's change, as where a float32 swallows the integers whole.
func (h *hearing[N]) moveSmallIntegers(l look) bool {
	points := make([][]N, leastMoves)
	for k := range points {
		points[k] = h.anyUpTo(smallIntegers)
	}
	if h.excess > ThreeDigits*h.span(h.ValuesAt(l.side, points...)) {
		return false
	}
	h.moves[l.side] = nil // so few say nothing of how common a move is
	h.move(l, len(points), func(k int) []N { return points[k] })
	return true
}

func (h *hearing[N]) anyUpTo(reach float64) []N {
	d := h.Space.Domain()
	return h.Moved(h.anyPoint(), reach, func(j int, v float64) float64 {
		lo, hi := max(d.Lo[j], -reach), min(d.Hi[j], reach)
		return lo + h.Rand.Float64()*max(hi-lo, 0) - v
	})
}

// moveFarAway looks where f may be far larger than at the relation, so only a move that is large beside f's own last digits counts.
func (h *hearing[N]) moveFarAway(l look, draw func() []N) {
	if !h.canNudge {
		h.moveSameSize(l)
		return
	}
	for _, m := range h.move(l.aside(), pointsInALook, func(int) []N { return draw() }) {
		for i, v := range m.Normal {
			if move := h.Distance(v, m.Redirected[i]); h.IsAboveLastDigits(i, move, v) {
				l.see(i, h.scaledDown(i, move, v))
			}
		}
	}
}

// place is a share of the way from one point to another, and the move that was seen there.
type place[N number.Number] struct {
	from, to    []N
	share, move float64
}

// moveOnTheWay serves (c+H)−H, where a large term H absorbs the low bits of c, or all of it. That error is the same over
// long stretches, and where it is one of rounding down, rounding toward zero repeats it. But on the way to smaller H there is
// always a stretch in which the lost bits round up. This looks for it at every scale of distance: from the origin to the
// relation, and between its points. The moves grow towards that stretch, so some points go near the largest so far.
func (h *hearing[N]) moveOnTheWay(l look) {
	if h.Space.Domain().KeepsToSamples() {
		h.move(l, pointsInALook, func(int) []N { return h.Sample() })
		return
	}
	first, last := h.rel.Ends()
	origin, peak := h.NearOrigin(), &h.peaks[l.side]
	places := [pointsInALook]place[N]{
		{from: origin, to: first}, {from: origin, to: last}, {from: first, to: last}, {from: last, to: first},
		{from: origin, to: h.anyPoint()}, {from: h.anyPoint(), to: h.anyPoint()}, *peak, *peak,
	}
	// Multiples of the golden ratio leave no scale out, as random ones would.
	_, depth := math.Modf(float64(l.number)*math.Phi + h.Rand.Float64()/64)
	for _, m := range h.move(l, pointsInALook, func(k int) []N {
		p := &places[k]
		if p.from == nil {
			*p = places[0]
		}
		if p.move > 0 {
			p.share = min(p.share*math.Exp2(3*h.Rand.Float64()-1), (1+h.Rand.Float64())/2)
		} else {
			p.share = math.Pow(h.finestShare(p, origin), depth)
		}
		return h.Nudged(h.Between(p.from, p.to, p.share), probe.Apart)
	}) {
		// The last digits of a large value would draw the search away.
		p, v := places[m.Index], m.Normal[h.output]
		if move := h.Distance(v, m.Redirected[h.output]); move > peak.move && h.IsAboveLastDigits(h.output, move, v) {
			*peak = place[N]{slices.Clone(p.from), slices.Clone(p.to), p.share, move}
		}
	}
}

// finestShare of a way is an ordinary step or, from tiny inputs, one of their own size. A way of no length is sent to the origin.
func (h *hearing[N]) finestShare(p *place[N], origin []N) float64 {
	if relation.Distance(h.Space, p.from, p.to) == 0 {
		p.to = origin
	}
	step := 0.125
	if size := relation.Size(h.Space, p.from); 0 < size && size < probe.TinyShare {
		step = max(size, h.Unit)
	}
	return step / max(relation.Distance(h.Space, p.from, p.to), 1)
}
