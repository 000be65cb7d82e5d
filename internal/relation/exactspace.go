package relation

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

type exactRelation = Relation[number.Exact]

// exactSpace is the Space of functions with an integer or rational among their numbers. Its points lie on their lines
// exactly. The one exception is a float input when every output is a float too, which may be off as in floatSpace.
type exactSpace struct {
	number.Rationals
	region[number.Exact]
	exactOutputs bool
	patterns     map[patternKey]*exactPattern
	// These are room for the samples and the line in hand.
	floatA, floatB []float64
	legs           []leg
}

func newExactSpace(d *domain.Domain, varying []bool, results []number.Kind) *exactSpace {
	return &exactSpace{
		region:       region[number.Exact]{d, varying},
		exactOutputs: slices.ContainsFunc(results, func(k number.Kind) bool { return !k.IsFloat() }),
		patterns:     map[patternKey]*exactPattern{},
		floatA:       make([]float64, len(d.Kinds)),
		floatB:       make([]float64, len(d.Kinds)),
	}
}

func (s *exactSpace) On(d *domain.Domain) Space[number.Exact] {
	other := *s
	other.domain = d
	return &other
}

func integer[I int | int64](n I) number.Exact { return number.FromInt64(int64(n)) }

func lesser(a, b number.Exact) number.Exact {
	if a.Cmp(b) < 0 {
		return a
	}
	return b
}

func within(v number.Exact, lo, hi float64) bool {
	if near := v.Float(); near != lo && near != hi {
		return lo < near && near < hi
	}
	return v.Cmp(number.FromFloat(lo)) >= 0 && v.Cmp(number.FromFloat(hi)) <= 0
}

// nearest rounds v to the kind of input j.
func (s *exactSpace) nearest(j int, v number.Exact) number.Exact {
	switch kind := s.domain.Kinds[j]; {
	case kind.IsFloat():
		return number.FromFloat(kind.Nearest(v.Float()))
	case kind.IsInteger():
		return v.Round()
	}
	return v
}

func (s *exactSpace) Between(x, a, b []number.Exact, t float64) {
	share := number.FromFloat(t)
	for j := range x {
		if a[j].Equal(b[j]) {
			x[j] = a[j]
			continue
		}
		x[j] = s.nearest(j, a[j].AddProduct(b[j].Sub(a[j]), share))
	}
}

var exactSumWeights = []number.Exact{integer(1), integer(1), integer(-1)}

func (s *exactSpace) Sum(rel *exactRelation, a, b []number.Exact) bool {
	rel.Set(Sum, exactSumWeights, a, b, a)
	for j := range a {
		if !s.Varies(j) {
			continue
		}
		sum, ok := s.representable(rel, j, a[j].Add(b[j]))
		rel.Points[2][j] = sum
		if !ok || !s.domain.Movable(j) || !within(sum, s.domain.Lo[j], s.domain.Hi[j]) {
			return false
		}
	}
	return true
}

// representable rounds v to the kind of input j, and reports whether the relation still holds there.
func (s *exactSpace) representable(rel *exactRelation, j int, v number.Exact) (number.Exact, bool) {
	rounded := s.nearest(j, v)
	isExact := rounded.Equal(v)
	rel.Inexact = rel.Inexact || !isExact
	return rounded, isExact || s.isRounded(j)
}

// isRounded reports whether input j is a float whose rounding counts with that of the outputs.
func (s *exactSpace) isRounded(j int) bool { return s.domain.Kinds[j].IsFloat() && !s.exactOutputs }

// Ray takes two whole multiples k·p and m·p of a point p, with k·p next to a.
func (s *exactSpace) Ray(rel *exactRelation, a []number.Exact, factor float64, degree int) bool {
	wanted := number.FromFloat(factor).Rat()
	if s.layMultiples(rel, a, wanted.Denom().Int64(), wanted.Num().Int64(), degree) {
		return true
	}
	// The narrower a box and the further from the origin, the closer to 1 the ratio must be.
	for k := int64(2); k < 1<<40; k += (k + 3) / 4 {
		if s.layMultiples(rel, a, k, k-1, degree) || s.layMultiples(rel, a, k, k+1, degree) {
			return true
		}
	}
	// The last chance is a very small p.
	for size, q := min(Size(s, a), 1<<62), 1.0; q <= 16 && size/q >= 2; q++ {
		k := int64(size / q)
		if s.layMultiples(rel, a, k, k-1, degree) || s.layMultiples(rel, a, k, k+1, degree) {
			return true
		}
	}
	return false
}

// layMultiples relates k·p and m·p, where p is a/k as nearly as the inputs allow.
func (s *exactSpace) layMultiples(rel *exactRelation, a []number.Exact, k, m int64, degree int) bool {
	rel.Set(Ray, []number.Exact{integer(m).Pow(degree), integer(k).Pow(degree).Neg()}, a, a)
	for j, v := range a {
		if !s.Varies(j) {
			continue
		}
		p := s.divide(j, v, integer(k))
		lo, hi := s.rayBounds(j, v.Float())
		for i, multiple := range [...]int64{k, m} {
			x, ok := s.representable(rel, j, p.Mul(integer(multiple)))
			rel.Points[i][j] = x
			if !ok || !x.Equal(v) && !within(x, lo, hi) {
				return false
			}
		}
	}
	return !slices.EqualFunc(rel.Points[0], rel.Points[1], s.Equal)
}

// divide gives v/k, rounded so that input j can hold its multiples near v.
func (s *exactSpace) divide(j int, v, k number.Exact) number.Exact {
	switch kind := s.domain.Kinds[j]; {
	case kind.IsInteger():
		return v.RoundedQuo(k)
	case kind.IsFloat() && s.exactOutputs:
		unit := number.FromFloat(domain.Ulp(kind, 4*v.Float()))
		return v.RoundedQuo(k.Mul(unit)).Mul(unit)
	}
	return v.Quo(k)
}
