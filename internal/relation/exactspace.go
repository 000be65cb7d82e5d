package relation

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

type exactRelation = Relation[*big.Rat]

// exactSpace is the Space of functions with an integer or rational among their numbers. Its points lie on their lines
// exactly. The one exception is a float input when every output is a float too, which is rounded as in floatSpace.
type exactSpace struct {
	number.Rationals
	region[*big.Rat]
	exactOutputs bool
	patterns     map[patternKey]*exactPattern
	a, b         []float64 // room for samples
}

func newExactSpace(d *domain.Domain, varying []bool, results []number.Kind) *exactSpace {
	return &exactSpace{
		region:       region[*big.Rat]{d, varying},
		exactOutputs: slices.ContainsFunc(results, func(k number.Kind) bool { return !k.IsFloat() }),
		patterns:     map[patternKey]*exactPattern{},
		a:            make([]float64, len(d.Kinds)),
		b:            make([]float64, len(d.Kinds)),
	}
}

func (s *exactSpace) Draw(a, b []*big.Rat, fill func(a, b []float64)) {
	fill(s.a, s.b)
	for j := range a {
		a[j], b[j] = s.FromFloat(s.a[j]), s.FromFloat(s.b[j])
	}
	s.Hold(b, a)
}

func (s *exactSpace) Pair(r *rand.Rand, a, b []*big.Rat, both bool) {
	s.domain.Pair(r, s.a, s.b, both)
	for j := range a {
		a[j], b[j] = s.refine(r, j, s.a[j]), s.refine(r, j, s.b[j])
	}
	s.Hold(b, a)
}

// refine moves a sample off the numbers that a float64 can hold, or code that passes through one would never be
// caught. Points that the user supplied stay as they are.
func (s *exactSpace) refine(r *rand.Rand, j int, v float64) *big.Rat {
	d := s.domain
	if d.Shape > domain.Gaussian || d.Lo[j] == d.Hi[j] {
		return s.FromFloat(v)
	}
	var refined *big.Rat
	switch kind, grain := d.Kinds[j], domain.Ulp(number.Float64, max(math.Abs(v), s.grid(j))); {
	case kind == number.Rational:
		// A small odd denominator, and seven digits of the sample's own scale.
		_, exponent := math.Frexp(min(math.Abs(v), d.Hi[j]-d.Lo[j]))
		odd, places := int64(2*r.IntN(8)+1), 24-exponent
		numerator, denominator := s.FromFloat(math.Round(math.Ldexp(v, places)*float64(odd))).Num(), big.NewInt(odd)
		refined = new(big.Rat).SetFrac(numerator.Lsh(numerator, uint(max(-places, 0))), denominator.Lsh(denominator, uint(max(places, 0))))
	case kind.IsInteger() && grain > 1:
		offset := below(r, s.FromFloat(grain).Num())
		if v > 0 {
			offset.Neg(offset)
		}
		refined = number.Whole(offset.Add(offset, s.FromFloat(v).Num()))
	}
	if refined == nil || d.Shape != domain.Gaussian && !s.within(refined, d.Lo[j], d.Hi[j]) {
		return s.FromFloat(v)
	}
	return refined
}

// grid is the width of a declared box, whose uniform samples are no finer than one ulp of that.
func (s *exactSpace) grid(j int) float64 {
	if s.domain.Shape != domain.Declared {
		return 0
	}
	return s.domain.Hi[j] - s.domain.Lo[j]
}

func (s *exactSpace) within(v *big.Rat, lo, hi float64) bool {
	if near := s.Float(v); near != lo && near != hi {
		return lo < near && near < hi
	}
	return v.Cmp(s.FromFloat(lo)) >= 0 && v.Cmp(s.FromFloat(hi)) <= 0
}

// below draws from [0, n). The extra word makes the bias of the remainder negligible.
func below(r *rand.Rand, n *big.Int) *big.Int {
	if n.IsUint64() {
		return new(big.Int).SetUint64(r.Uint64N(n.Uint64()))
	}
	v := new(big.Int)
	for range n.BitLen()/64 + 2 {
		v.Lsh(v, 64).Or(v, new(big.Int).SetUint64(r.Uint64()))
	}
	return v.Mod(v, n)
}

// nearest rounds v to the kind of input j.
func (s *exactSpace) nearest(j int, v *big.Rat) *big.Rat {
	switch kind := s.domain.Kinds[j]; {
	case kind.IsFloat():
		return s.FromFloat(kind.Nearest(s.Float(v)))
	case kind.IsInteger() && !v.IsInt():
		return number.Whole(number.Round(v))
	}
	return v
}

func (s *exactSpace) Between(x, a, b []*big.Rat, t float64) {
	share := s.FromFloat(t)
	for j := range x {
		if s.Equal(a[j], b[j]) {
			x[j] = a[j]
			continue
		}
		v := new(big.Rat).Sub(b[j], a[j])
		x[j] = s.nearest(j, v.Mul(v, share).Add(v, a[j]))
	}
}

var exactSumWeights = []*big.Rat{big.NewRat(1, 1), big.NewRat(1, 1), big.NewRat(-1, 1)}

func (s *exactSpace) Sum(rel *exactRelation, a, b []*big.Rat) bool {
	rel.Set(Sum, exactSumWeights, a, b, a)
	for j := range a {
		if !s.Varies(j) {
			continue
		}
		sum, ok := s.representable(j, new(big.Rat).Add(a[j], b[j]))
		if rel.Points[2][j] = sum; !ok || !s.domain.Movable(j) || !s.within(sum, s.domain.Lo[j], s.domain.Hi[j]) {
			return false
		}
	}
	return true
}

// representable rounds v to the kind of input j, and reports whether a relation still holds there.
func (s *exactSpace) representable(j int, v *big.Rat) (*big.Rat, bool) {
	rounded := s.nearest(j, v)
	return rounded, s.Equal(rounded, v) || s.isRounded(j)
}

// isRounded reports whether input j is a float whose rounding counts with that of the outputs.
func (s *exactSpace) isRounded(j int) bool { return s.domain.Kinds[j].IsFloat() && !s.exactOutputs }

// Ray takes two whole multiples k·p and m·p of a point p, with k·p next to a.
func (s *exactSpace) Ray(rel *exactRelation, a []*big.Rat, factor float64, degree int) bool {
	wanted := s.FromFloat(factor)
	if s.multiples(rel, a, wanted.Denom().Int64(), wanted.Num().Int64(), degree) {
		return true
	}
	// The narrower a box and the further from the origin, the closer to 1 the ratio must be.
	for k := int64(2); k < 1<<40; k += (k + 3) / 4 {
		if s.multiples(rel, a, k, k-1, degree) || s.multiples(rel, a, k, k+1, degree) {
			return true
		}
	}
	// The last chance is a very small p.
	for size, q := min(Size(s, a), 1<<62), 1.0; q <= 16 && size/q >= 2; q++ {
		if k := int64(size / q); s.multiples(rel, a, k, k-1, degree) || s.multiples(rel, a, k, k+1, degree) {
			return true
		}
	}
	return false
}

func (s *exactSpace) multiples(rel *exactRelation, a []*big.Rat, k, m int64, degree int) bool {
	power := func(base int64) *big.Rat {
		return number.Whole(new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(degree)), nil))
	}
	rel.Set(Ray, []*big.Rat{power(m), new(big.Rat).Neg(power(k))}, a, a)
	for j, v := range a {
		if !s.Varies(j) {
			continue
		}
		p := new(big.Rat).Quo(v, big.NewRat(k, 1))
		if kind := s.domain.Kinds[j]; kind.IsInteger() {
			p = s.nearest(j, p)
		} else if kind.IsFloat() && s.exactOutputs {
			unit := s.FromFloat(domain.Ulp(kind, 4*s.Float(v)))
			p.Mul(number.Whole(number.Round(p.Quo(p, unit))), unit)
		}
		lo, hi := s.rayBounds(j, s.Float(v))
		for i, multiple := range [...]int64{k, m} {
			x, ok := s.representable(j, new(big.Rat).Mul(p, big.NewRat(multiple, 1)))
			if rel.Points[i][j] = x; !ok || !s.Equal(x, v) && !s.within(x, lo, hi) {
				return false
			}
		}
	}
	return !slices.EqualFunc(rel.Points[0], rel.Points[1], s.Equal)
}
