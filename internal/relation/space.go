package relation

import (
	"math"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

// Spacing says where the points of a line go.
type Spacing uint8

const (
	// Chebyshev points have weights of equal size, so that the gap is well conditioned at every degree.
	Chebyshev Spacing = iota
	// Even points have binomial weights, which a reader can check by hand.
	Even
	// Uneven points are Chebyshev's, each moved by an irrational amount. The errors of rounding to a grid are related
	// at symmetric points: the second difference of a price in cents is never more than one cent.
	Uneven
)

// position is where the i-th of count points lies, from 0 to 1.
func (s Spacing) position(i, count int) float64 {
	switch {
	case s == Even || i == 0 || i == count-1:
		return float64(i) / float64(count-1)
	case s == Chebyshev:
		return polynomial.Extreme(i, count)
	}
	_, shift := math.Modf(float64(i) * math.Phi)
	return (1 - math.Cos(math.Pi*(float64(i)+0.6*(shift-0.5))/float64(count-1))) / 2
}

// Space is a domain in one arithmetic, with the inputs that a claim is about. The methods that build a relation
// report false, and leave it unusable, if the domain has no room for it.
type Space[N number.Number] interface {
	number.Field[N]
	Domain() *domain.Domain
	// On is the same space on another domain of the same kinds.
	On(d *domain.Domain) Space[N]
	// Varies reports whether the claim is about input j. The other inputs are the same at all points of a relation.
	Varies(j int) bool
	// Hold gives b the values that a has for the inputs that do not vary.
	Hold(b, a []N)
	// Draw has fill write two points as floats, and converts them.
	Draw(a, b []N, fill func(a, b []float64))
	// Pair draws two points from the distribution, with the held inputs of the first. See domain.Domain.Pair.
	Pair(r *rand.Rand, a, b []N, both bool)
	// Refine gives the large integers of x random low bits, and its fractions an odd denominator, as Pair does. Tie relates its inputs.
	Refine(r *rand.Rand, x []N)
	Tie(x []N, tie domain.Tie) (hadRoom bool)
	// Between is a point of the domain at or next to a + t(b−a), for 0 ≤ t ≤ 1.
	Between(x, a, b []N, t float64)

	// Line starts at a. It ends at b, or just short of b if whole numbers, or ulps, do not divide the way.
	Line(rel *Relation[N], a, b []N, degree int, spacing Spacing) bool
	// Chord is a line for testing the sample a. It goes towards b if there is room.
	Chord(rel *Relation[N], r *rand.Rand, a, b []N, degree int) bool
	// Around is a random line on which x is the anchor and the other points are spread over the domain.
	Around(rel *Relation[N], r *rand.Rand, x, b []N, degree int) bool
	// Sum relates a, b or a float next to it, and their sum.
	Sum(rel *Relation[N], a, b []N) bool
	// Ray relates a, or a point next to it, and some multiple of it. The factor is only a wish: where the domain has no room for it, another is taken.
	Ray(rel *Relation[N], a []N, factor float64, degree int) bool
}

// NewSpace makes the space in which the marked inputs vary; nil marks them all. results are the kinds of f's results.
func NewSpace[N number.Number](d *domain.Domain, varying []bool, results []number.Kind) Space[N] {
	if _, isFloat := any(*new(N)).(float64); isFloat {
		return any(newFloatSpace(d, varying)).(Space[N])
	}
	return any(newExactSpace(d, varying, results)).(Space[N])
}

// region is the part of a Space that does not depend on the arithmetic.
type region[N number.Number] struct {
	domain  *domain.Domain
	varying []bool // nil if all inputs vary
}

func (g *region[N]) Domain() *domain.Domain { return g.domain }
func (g *region[N]) Varies(j int) bool      { return g.varying == nil || g.varying[j] }

func (g *region[N]) Hold(b, a []N) {
	for j, varies := range g.varying {
		if !varies {
			b[j] = a[j]
		}
	}
}

// rayBounds limits input j on a ray through a point where it is v. Only a declared box keeps rays from the origin.
func (g *region[N]) rayBounds(j int, v float64) (lo, hi float64) {
	d := g.domain
	switch {
	case d.ShapeOf(j) == domain.Declared:
		return d.Lo[j], d.Hi[j]
	case d.Movable(j):
		return min(d.Lo[j], v, 0), max(d.Hi[j], v, 0)
	}
	return min(v, 0), max(v, 0)
}

// gridBetween gives the ulp of the larger of two floats, and the first and the last of its multiples from the one to the other.
func gridBetween(kind number.Kind, from, to float64) (unit float64, first, last int64) {
	unit = domain.Ulp(kind, max(math.Abs(from), math.Abs(to)))
	if from > to {
		return unit, int64(math.Floor(from / unit)), int64(math.Ceil(to / unit))
	}
	return unit, int64(math.Ceil(from / unit)), int64(math.Floor(to / unit))
}

// Size is the largest magnitude among the finite inputs of x.
func Size[N number.Number](field number.Field[N], x []N) (size float64) {
	if floats, areFloats := any(&x).(*[]float64); areFloats { // a call through the field costs five times as much
		for _, v := range *floats {
			if own := math.Abs(v); own > size && own <= math.MaxFloat64 {
				size = own
			}
		}
		return size
	}
	for _, v := range x {
		if own := math.Abs(field.Float(v)); own > size && field.Finite(v) {
			size = own
		}
	}
	return size
}

// Distance is the largest difference between the finite inputs of a and b.
func Distance[N number.Number](field number.Field[N], a, b []N) (distance float64) {
	for j := range a {
		if own := math.Abs(field.Float(b[j]) - field.Float(a[j])); own > distance && field.Finite(a[j]) && field.Finite(b[j]) {
			distance = own
		}
	}
	return distance
}

// Moving lists the inputs that differ between a and b.
func Moving[N number.Number](field number.Field[N], a, b []N) (inputs []int) {
	for j := range a {
		if !field.Equal(a[j], b[j]) {
			inputs = append(inputs, j)
		}
	}
	return inputs
}
