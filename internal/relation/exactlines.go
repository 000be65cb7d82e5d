package relation

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// An exact line is cut into equal parts, each a whole step in every integer input, and its points are some of the cuts.

type patternKey struct {
	degree  int
	parts   int64
	spacing Spacing
}

type exactPattern struct {
	cuts      []*big.Int
	positions []float64
	weights   []*big.Rat // coprime integers
}

// partsFor is the fewest parts that give the spacing. Cuts near the Chebyshev points need the square of the degree.
func partsFor(degree int, spacing Spacing) int64 {
	steps := int64(degree + 1)
	if spacing == Uneven {
		return 4*steps*steps + 1
	} else if spacing == Even || degree < 2 {
		return steps
	}
	return 2 * steps * steps
}

func (s *exactSpace) pattern(degree int, parts *big.Int, spacing Spacing) *exactPattern {
	if !parts.IsInt64() || parts.Int64() > partsFor(degree, Uneven) {
		return newExactPattern(degree, parts, spacing)
	}
	key := patternKey{degree, parts.Int64(), spacing}
	if s.patterns[key] == nil {
		s.patterns[key] = newExactPattern(degree, parts, spacing)
	}
	return s.patterns[key]
}

func newExactPattern(degree int, parts *big.Int, spacing Spacing) *exactPattern {
	p, count, whole := new(exactPattern), degree+2, new(big.Rat).SetInt(parts)
	for i := range count {
		position := big.NewRat(int64(i), int64(count-1))
		if spacing != Even {
			position.SetFloat64(spacing.position(i, count))
		}
		cut := number.Round(position.Mul(position, whole))
		// Keep the cuts distinct where there are few parts.
		if least := big.NewInt(int64(i)); cut.Cmp(least) < 0 {
			cut = least
		} else if most := new(big.Int).Sub(parts, big.NewInt(int64(count-1-i))); cut.Cmp(most) > 0 {
			cut = most
		}
		if i > 0 && cut.Cmp(p.cuts[i-1]) <= 0 {
			cut.Add(p.cuts[i-1], big.NewInt(1))
		}
		p.cuts = append(p.cuts, cut)
		p.positions = append(p.positions, number.Rationals{}.Float(new(big.Rat).SetFrac(cut, parts)))
	}
	// A divided difference weighs point i by 1 / ∏(cutₖ − cutᵢ); their least common multiple clears the fractions.
	products, multiple := make([]*big.Int, count), big.NewInt(1)
	for i := range products {
		products[i] = big.NewInt(1)
		for k, cut := range p.cuts {
			if k != i {
				products[i].Mul(products[i], new(big.Int).Sub(cut, p.cuts[i]))
			}
		}
		shared := new(big.Int).GCD(nil, nil, multiple, products[i])
		multiple.Mul(multiple, shared.Quo(products[i], shared)).Abs(multiple)
	}
	for _, product := range products {
		p.weights = append(p.weights, number.Whole(product.Quo(multiple, product)))
	}
	return p
}

// leg is the course of one input along a line.
type leg struct {
	input int
	from  *big.Rat
	// A discrete input moves by steps of unit, which is nil for an integer. Any other moves freely by length.
	steps        *big.Int
	unit, length *big.Rat
}

func (s *exactSpace) legs(a, b []*big.Rat) (legs []leg) {
	for j, kind := range s.domain.Kinds {
		if s.Equal(a[j], b[j]) {
			continue
		}
		l := leg{input: j, from: a[j]}
		switch {
		case kind.IsInteger():
			l.steps = new(big.Int).Sub(b[j].Num(), a[j].Num())
		case kind == number.Rational || s.isRounded(j):
			l.length = new(big.Rat).Sub(b[j], a[j])
		default:
			// Beside an exact output a float may not be rounded, so it keeps to the grid of the larger end.
			from, to := s.Float(a[j]), s.Float(b[j])
			unit := domain.Ulp(kind, max(math.Abs(from), math.Abs(to)))
			first, last := math.Ceil(from/unit), math.Floor(to/unit)
			if from > to {
				first, last = math.Floor(from/unit), math.Ceil(to/unit)
			}
			l.from, l.unit, l.steps = s.FromFloat(first*unit), s.FromFloat(unit), big.NewInt(int64(last)-int64(first))
		}
		legs = append(legs, l)
	}
	return legs
}

// Above cheapDegree, weights for a line's own number of parts take milliseconds, so a long line ends a little short.
const cheapDegree = 12

func (s *exactSpace) Line(rel *exactRelation, a, b []*big.Rat, degree int, spacing Spacing) bool {
	legs, shared := s.legs(a, b), new(big.Int)
	for _, l := range legs {
		if l.steps != nil {
			shared.GCD(nil, nil, shared, l.steps)
		}
	}
	parts := big.NewInt(partsFor(degree, spacing))
	costly := degree > cheapDegree && shared.BitLen() > parts.BitLen()+4
	if !costly && shared.Cmp(big.NewInt(int64(degree))) > 0 && new(big.Int).Rem(shared, parts).Sign() != 0 {
		return s.cut(rel, a, legs, degree, shared, spacing)
	}
	return s.cutInto(rel, a, legs, degree, spacing)
}

// cutInto uses a pattern that is already known, at the price of ending short.
func (s *exactSpace) cutInto(rel *exactRelation, a []*big.Rat, legs []leg, degree int, spacing Spacing) bool {
	return s.cut(rel, a, legs, degree, big.NewInt(partsFor(degree, spacing)), spacing) ||
		s.cut(rel, a, legs, degree, big.NewInt(partsFor(degree, Even)), Even)
}

func (s *exactSpace) cut(rel *exactRelation, a []*big.Rat, legs []leg, degree int, parts *big.Int, spacing Spacing) (moves bool) {
	p := s.pattern(degree, parts, spacing)
	rel.Reset(Line, p.weights, len(a))
	rel.Positions = p.positions
	for _, x := range rel.Points {
		copy(x, a)
	}
	for _, l := range legs {
		step := l.length
		if l.steps == nil {
			step = new(big.Rat).Quo(step, new(big.Rat).SetInt(parts))
		} else if step = number.Whole(new(big.Int).Quo(l.steps, parts)); l.unit != nil {
			step.Mul(step, l.unit)
		}
		moves = moves || step.Sign() != 0
		for i, cut := range p.cuts {
			rel.Points[i][l.input] = s.nearest(l.input, Advance(l.from, cut, step))
		}
	}
	return moves
}

// Advance is from + count·step, reduced once.
func Advance(from *big.Rat, count *big.Int, step *big.Rat) *big.Rat {
	if count.Sign() == 0 {
		return from
	}
	whole := from.IsInt() && step.IsInt()
	if whole && from.Num().BitLen() < 62 && count.BitLen()+step.Num().BitLen() < 62 {
		return number.FromInt64(from.Num().Int64() + count.Int64()*step.Num().Int64())
	}
	n := new(big.Int).Mul(count, step.Num())
	if whole {
		return number.Whole(n.Add(n, from.Num()))
	}
	var term, denominator big.Int
	n.Mul(n, from.Denom()).Add(n, term.Mul(from.Num(), step.Denom()))
	denominator.Mul(from.Denom(), step.Denom())
	if bits := denominator.BitLen() - 1; int(denominator.TrailingZeroBits()) == bits {
		return number.Dyadic(n, -bits)
	}
	return new(big.Rat).SetFrac(n, &denominator)
}

func (s *exactSpace) Chord(rel *exactRelation, r *rand.Rand, a, b []*big.Rat, degree int) bool {
	// An input with a short range hardly ever moves on a line that must start at a, so half the lines go through it.
	if len(s.domain.Kinds) > 1 && r.IntN(2) == 0 && s.hasShortRange(degree) && s.Around(rel, r, a, b, degree) {
		return true
	}
	spacing := Spacing(r.IntN(int(Uneven) + 1))
	return s.cutInto(rel, a, s.legs(a, b), degree, spacing) || s.Around(rel, r, a, b, degree)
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

func (s *exactSpace) Around(rel *exactRelation, r *rand.Rand, x, b []*big.Rat, degree int) bool {
	legs := make([]leg, 0, len(x))
	for range aroundTries * (degree + 2) {
		anchor := r.IntN(degree + 2)
		if s.domain.Shape == domain.Hull && r.IntN(2) == 0 {
			anchor = 0 // the only place from which an input that is not movable can go towards b
		}
		legs = legs[:0]
		for j := range x {
			if s.Varies(j) {
				legs = append(legs, s.legThrough(r, j, x[j], b[j], anchor, degree+1))
			}
		}
		if s.cut(rel, x, legs, degree, big.NewInt(int64(degree+1)), Even) {
			rel.Anchor = anchor
			return true
		}
	}
	return false
}

// legThrough draws a step for input j such that x is the anchor-th of steps+1 points that all lie in the domain.
func (s *exactSpace) legThrough(r *rand.Rand, j int, x, b *big.Rat, anchor, steps int) leg {
	d, kind := s.domain, s.domain.Kinds[j]
	l := leg{input: j, from: x, length: new(big.Rat)}
	if kind.IsFloat() && s.exactOutputs || !d.Movable(j) && anchor > 0 {
		return l
	}
	if !d.Movable(j) {
		l.length.Sub(b, x)
		return l
	}
	lo, hi := d.Lo[j], d.Hi[j]
	if d.Shape == domain.Everywhere {
		size := 2 * max(math.Abs(s.Float(x)), math.Abs(s.Float(b)), float64(steps))
		lo, hi = kind.Inward(max(-size, lo), min(size, hi))
	}
	room := func(from, to *big.Rat) *big.Rat {
		if distance := new(big.Rat).Sub(to, from); distance.Sign() > 0 {
			return distance
		}
		return new(big.Rat)
	}
	down, up := room(s.FromFloat(lo), x), room(x, s.FromFloat(hi))
	// The longest step is set by the points ahead of x in one direction and behind it in the other.
	longest := func(ahead, behind *big.Rat) *big.Rat {
		if anchor == steps || anchor > 0 && new(big.Rat).Mul(behind, big.NewRat(int64(steps-anchor), int64(anchor))).Cmp(ahead) < 0 {
			return new(big.Rat).Quo(behind, big.NewRat(int64(anchor), 1))
		}
		return new(big.Rat).Quo(ahead, big.NewRat(int64(steps-anchor), 1))
	}
	forward, backward := longest(up, down), longest(down, up)
	step := new(big.Rat)
	if kind.IsInteger() {
		back := new(big.Int).Quo(backward.Num(), backward.Denom())
		choices := new(big.Int).Quo(forward.Num(), forward.Denom())
		choice := below(r, choices.Add(choices, back).Add(choices, big.NewInt(1)))
		step.SetInt(choice.Sub(choice, back))
	} else {
		step.Add(forward, backward).Mul(step, big.NewRat(r.Int64N(1<<20), 1<<20)).Sub(step, backward)
	}
	l.from = Advance(x, big.NewInt(int64(-anchor)), step)
	l.length.Mul(step, big.NewRat(int64(steps), 1))
	return l
}
