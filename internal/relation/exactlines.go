package relation

import (
	"math"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// leg is the course of one input along a line.
type leg struct {
	input int
	from  number.Exact
	// An input that moves freely has no unit. Any other moves by whole units, and its length counts them.
	length, unit number.Exact
}

func (l *leg) isDiscrete() bool { return l.unit.Sign() != 0 }

// step is how far the input moves in one of so many parts.
func (l *leg) step(parts number.Exact) number.Exact {
	if l.isDiscrete() {
		return l.length.TruncatedQuo(parts).Mul(l.unit)
	}
	return l.length.Quo(parts)
}

// legsBetween gives the legs from a to b. They last until the next line is laid.
func (s *exactSpace) legsBetween(a, b []number.Exact) []leg {
	s.legs = s.legs[:0]
	for j, kind := range s.domain.Kinds {
		switch {
		case a[j].Equal(b[j]):
		case kind.IsInteger():
			s.legs = append(s.legs, leg{input: j, from: a[j], length: b[j].Sub(a[j]), unit: integer(1)})
		case kind == number.Rational:
			s.legs = append(s.legs, leg{input: j, from: a[j], length: b[j].Sub(a[j])})
		default:
			s.legs = append(s.legs, s.legOnFloatGrid(j, a[j].Float(), b[j].Float()))
		}
	}
	return s.legs
}

func (s *exactSpace) legOnFloatGrid(j int, from, to float64) leg {
	unit, first, last := gridBetween(s.domain.Kinds[j], from, to)
	return leg{input: j, from: number.FromFloat(float64(first) * unit), length: integer(last - first), unit: number.FromFloat(unit)}
}

// Above cheapDegree, weights for a line's own number of parts take milliseconds, so a long line ends a little short.
const cheapDegree = 12

func (s *exactSpace) Line(rel *exactRelation, a, b []number.Exact, degree int, spacing Spacing) bool {
	legs := s.legsBetween(a, b)
	var ownParts number.Exact // the most that divide every discrete leg
	for _, l := range legs {
		if l.isDiscrete() {
			ownParts = ownParts.GCD(l.length)
		}
	}
	usualParts := integer(partsFor(degree, spacing))
	costly := degree > cheapDegree && ownParts.BitLen() > usualParts.BitLen()+4
	usualEndsShort := !ownParts.GCD(usualParts).Equal(usualParts)
	if usualEndsShort && !costly && ownParts.Cmp(integer(degree)) > 0 {
		return s.layInParts(rel, a, legs, degree, ownParts, spacing)
	}
	return s.layInUsualParts(rel, a, legs, degree, spacing)
}

// layInUsualParts uses a pattern that is already known, at the price of ending short.
func (s *exactSpace) layInUsualParts(rel *exactRelation, a []number.Exact, legs []leg, degree int, spacing Spacing) bool {
	return s.layInParts(rel, a, legs, degree, integer(partsFor(degree, spacing)), spacing) ||
		s.layInParts(rel, a, legs, degree, integer(partsFor(degree, Even)), Even)
}

// layInParts lays the line along the legs. The inputs that have none stay as they are in a.
func (s *exactSpace) layInParts(rel *exactRelation, a []number.Exact, legs []leg, degree int, parts number.Exact, spacing Spacing) (moves bool) {
	p := s.pattern(degree, parts, spacing)
	rel.Reset(Line, p.weights, len(a))
	rel.Positions = p.positions
	if len(legs) < len(a) {
		for _, x := range rel.Points {
			copy(x, a)
		}
	}
	for _, l := range legs {
		step := l.step(parts)
		moves = moves || step.Sign() != 0
		for i, cut := range p.cuts {
			rel.Points[i][l.input] = s.nearest(l.input, l.from.AddProduct(cut, step))
		}
		switch {
		case !s.isRounded(l.input):
		case !l.isDiscrete():
			rel.Inexact = true
		case !l.from.Equal(a[l.input]):
			rel.Points[0][l.input], rel.Inexact = a[l.input], true
		}
	}
	return moves
}

func (s *exactSpace) Chord(rel *exactRelation, r *rand.Rand, a, b []number.Exact, degree int) bool {
	// An input with a short range hardly ever moves on a line that must start at a, so half the lines go through it.
	if len(s.domain.Kinds) > 1 && r.IntN(2) == 0 && s.hasShortRange(degree) && s.Around(rel, r, a, b, degree) {
		return true
	}
	spacing := Spacing(r.IntN(int(Uneven) + 1))
	return s.layInUsualParts(rel, a, s.legsBetween(a, b), degree, spacing) || s.Around(rel, r, a, b, degree)
}

func (s *exactSpace) hasShortRange(degree int) bool {
	for j, kind := range s.domain.Kinds {
		if s.Varies(j) && kind.IsInteger() && s.domain.Hi[j]-s.domain.Lo[j] < 2*float64(partsFor(degree, Uneven)) {
			return true
		}
	}
	return false
}

// aroundTries bounds the search for a place on the line at which x leaves room for a step.
const aroundTries = 8

func (s *exactSpace) Around(rel *exactRelation, r *rand.Rand, x, b []number.Exact, degree int) bool {
	for range aroundTries * (degree + 2) {
		anchor := r.IntN(degree + 2)
		if s.domain.Has(domain.Hull) && r.IntN(2) == 0 {
			anchor = 0 // the only place from which an input that is not movable can go towards b
		}
		s.legs = s.legs[:0]
		for j := range x {
			if s.Varies(j) {
				s.legs = append(s.legs, s.legThrough(r, j, x[j], b[j], anchor, degree+1))
			}
		}
		if s.layInParts(rel, x, s.legs, degree, integer(degree+1), Even) {
			rel.Anchor = anchor
			return true
		}
	}
	return false
}

// legThrough draws a step for input j such that x is the anchor-th of steps+1 points that all lie in the domain.
func (s *exactSpace) legThrough(r *rand.Rand, j int, x, b number.Exact, anchor, steps int) leg {
	d, kind := s.domain, s.domain.Kinds[j]
	if kind.IsFloat() && s.exactOutputs || !d.Movable(j) && anchor > 0 {
		return leg{input: j, from: x}
	}
	if !d.Movable(j) {
		return leg{input: j, from: x, length: b.Sub(x)}
	}
	lo, hi := d.Lo[j], d.Hi[j]
	if d.ShapeOf(j) == domain.Everywhere {
		size := 2 * max(math.Abs(x.Float()), math.Abs(b.Float()), float64(steps))
		lo, hi = kind.Inward(max(-size, lo), min(size, hi))
	}
	down, up := room(number.FromFloat(lo), x), room(x, number.FromFloat(hi))
	forward, backward := longestStep(kind, up, down, anchor, steps), longestStep(kind, down, up, anchor, steps)
	step := drawUpTo(r, kind, forward.Add(backward)).Sub(backward)
	return leg{input: j, from: x.AddProduct(integer(-anchor), step), length: step.Mul(integer(steps))}
}

// room is how far to lies above from, and 0 if it does not.
func room(from, to number.Exact) number.Exact {
	if distance := to.Sub(from); distance.Sign() > 0 {
		return distance
	}
	return number.Exact{}
}

// longestStep leaves room for the points ahead of the anchor and for those behind it.
func longestStep(kind number.Kind, ahead, behind number.Exact, anchor, steps int) number.Exact {
	distance, count := ahead, steps-anchor
	if count == 0 || anchor > 0 && behind.Mul(integer(count)).Cmp(ahead.Mul(integer(anchor))) < 0 {
		distance, count = behind, anchor
	}
	if kind.IsInteger() {
		return distance.TruncatedQuo(integer(count))
	}
	return distance.Quo(integer(count))
}
