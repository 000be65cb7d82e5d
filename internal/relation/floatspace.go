package relation

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// floatSpace is the Space of functions whose numbers are all floats. Points are rounded to the type of their input, and
// so lie on their line only up to that rounding.
type floatSpace struct {
	number.Floats
	region[float64]
	hasFloat32 bool
	patterns   [Uneven + 1][]floatPattern // by spacing and degree
}

type floatPattern struct{ positions, weights []float64 }

func newFloatSpace(d *domain.Domain, varying []bool) *floatSpace {
	return &floatSpace{region: region[float64]{d, varying}, hasFloat32: slices.Contains(d.Kinds, number.Float32)}
}

func (s *floatSpace) On(d *domain.Domain) Space[float64] {
	other := *s
	other.domain = d
	return &other
}

func (s *floatSpace) Draw(a, b []float64, fill func(a, b []float64)) {
	fill(a, b)
	s.Hold(b, a)
}

func (s *floatSpace) Pair(r *rand.Rand, a, b []float64, both bool) {
	s.domain.Pair(r, a, b, both)
	s.Hold(b, a)
}

// Between never leaves the box that a and b span: with t short of 1 by more than the three roundings, the exact sum
// lies between them, and rounding is monotonic.
func (s *floatSpace) Between(x, a, b []float64, t float64) {
	if t > 1-0x1p-50 {
		copy(x, b)
		return
	}
	a, b = a[:len(x)], b[:len(x)]
	for j := range x {
		x[j] = a[j] + t*(b[j]-a[j])
	}
	if s.hasFloat32 {
		s.round(x)
	}
}

func (s *floatSpace) round(x []float64) {
	for j, kind := range s.domain.Kinds {
		x[j] = kind.Nearest(x[j])
	}
}

func (s *floatSpace) pattern(degree int, spacing Spacing) *floatPattern {
	known := &s.patterns[spacing]
	if len(*known) <= degree {
		*known = append(*known, make([]floatPattern, degree+1-len(*known))...)
	}
	p := &(*known)[degree]
	if p.weights != nil {
		return p
	}
	count, binomial := degree+2, 1.0
	for i := range count {
		position, weight := spacing.position(i, count), binomial
		binomial = math.Round(binomial * float64(count-1-i) / float64(i+1))
		switch spacing {
		case Chebyshev:
			// The barycentric weights of these points (Salzer, 1972).
			weight = 1
			if i == 0 || i == count-1 {
				weight = 0.5
			}
		case Uneven:
			// The reciprocal of the product of the distances to the others, scaled so that the first is ½.
			weight = 0.5
			for k := 1; k < count && i > 0; k++ {
				if other := spacing.position(k, count); k != i {
					weight *= other / math.Abs(other-position)
				}
			}
		}
		p.positions = append(p.positions, position)
		p.weights = append(p.weights, weight*float64(1-i%2*2))
	}
	return p
}

func (s *floatSpace) Line(rel *Relation[float64], a, b []float64, degree int, spacing Spacing) bool {
	if slices.Equal(a, b) {
		return false
	}
	p := s.pattern(degree, spacing)
	rel.Reset(Line, p.weights, len(a))
	rel.Positions = p.positions
	if len(a) == 1 && !s.hasFloat32 && spacing != Even { // the commonest case, without a call for each point
		from, length := a[0], b[0]-a[0]
		for i, t := range p.positions {
			rel.Points[i][0] = from + t*length
		}
		rel.Points[degree+1][0] = b[0]
		return true
	}
	copy(rel.Points[0], a)
	copy(rel.Points[degree+1], b)
	for i := 1; i <= degree; i++ {
		s.Between(rel.Points[i], a, b, p.positions[i])
		if spacing == Even {
			s.tidy(rel.Points[i], a, b)
		}
	}
	return true
}

// tidy turns 0.30000000000000004 into 0.3, which is no further from the line.
func (s *floatSpace) tidy(x, a, b []float64) {
	for j, kind := range s.domain.Kinds {
		if a[j] != b[j] {
			slack := domain.Ulp(kind, max(math.Abs(a[j]), math.Abs(b[j])))
			short := kind.Nearest(number.Shortest(x[j]-slack, x[j]+slack))
			x[j] = min(max(short, min(a[j], b[j])), max(a[j], b[j]))
		}
	}
}

func (s *floatSpace) Chord(rel *Relation[float64], r *rand.Rand, a, b []float64, degree int) bool {
	return s.Line(rel, a, b, degree, [...]Spacing{Chebyshev, Uneven}[r.Uint64()&1])
}

func (s *floatSpace) Around(rel *Relation[float64], r *rand.Rand, x, b []float64, degree int) bool {
	if slices.Equal(x, b) {
		return false
	}
	from, to := s.reach(x, b)
	// One point falls in each of d+1 cells. Equal cells would make a wrong part of the domain least likely to be hit,
	// and Chebyshev cells would condition the prediction best; the higher the degree, the more that matters.
	lean := float64(degree) / float64(degree+12)
	steps := make([]float64, degree+1)
	for i := range steps {
		u := (float64(i) + r.Float64()) / float64(degree+1)
		steps[i] = from + (to-from)*((1-lean)*u+lean*(1-math.Cos(math.Pi*u))/2)
	}
	weights := []float64{-1}
	for i, step := range steps {
		lagrange := 1.0
		for k, other := range steps {
			if k != i {
				lagrange *= other / (other - step)
			}
		}
		weights = append(weights, lagrange)
	}
	rel.Reset(Correction, weights, len(x))
	copy(rel.Points[0], x)
	for i, step := range steps {
		for j := range x {
			lo, hi := s.spread(j, x[j], b[j])
			rel.Points[i+1][j] = min(max(x[j]+step*(b[j]-x[j]), lo), hi)
		}
		s.round(rel.Points[i+1])
	}
	return true
}

// spread bounds input j on a line through x and b.
func (s *floatSpace) spread(j int, x, b float64) (lo, hi float64) {
	lo, hi = min(x, b), max(x, b)
	switch d := s.domain; {
	case d.ShapeOf(j) == domain.Everywhere:
		size := max(-lo, hi)
		return -2 * size, 2 * size
	case d.Movable(j):
		return min(lo, d.Lo[j]), max(hi, d.Hi[j])
	}
	return lo, hi
}

// reach gives the range of t for which x + t(b−x) stays within the spread.
func (s *floatSpace) reach(x, b []float64) (from, to float64) {
	from, to = math.Inf(-1), math.Inf(1)
	for j := range x {
		if step := b[j] - x[j]; step != 0 {
			lo, hi := s.spread(j, x[j], b[j])
			t, u := (lo-x[j])/step, (hi-x[j])/step
			from, to = max(from, min(t, u)), min(to, max(t, u))
		}
	}
	return from, to
}

var sumWeights = []float64{1, 1, -1}

func (s *floatSpace) Sum(rel *Relation[float64], a, b []float64) bool {
	rel.Set(Sum, sumWeights, a, b, a)
	for j, kind := range s.domain.Kinds {
		if s.Varies(j) {
			sum := kind.Nearest(a[j] + b[j])
			rel.Points[2][j] = sum
			if !s.domain.Admits(j, sum) {
				return false
			}
		}
	}
	return true
}

func (s *floatSpace) Ray(rel *Relation[float64], a []float64, factor float64, degree int) bool {
	least, greatest := math.Inf(-1), math.Inf(1)
	for j, v := range a {
		if s.Varies(j) && v != 0 {
			lo, hi := s.rayBounds(j, v)
			least, greatest = max(least, min(lo/v, hi/v)), min(greatest, max(lo/v, hi/v))
		}
	}
	if factor < least || factor > greatest {
		// Go as far as the domain allows, but keep the points within a factor of two.
		least, greatest = max(least, 0.5), min(greatest, 2)
		if 1/least >= greatest {
			factor = least
		} else {
			factor = greatest
		}
	}
	rel.Set(Ray, []float64{math.Pow(factor, float64(degree)), -1}, a, a)
	for j, v := range a {
		if s.Varies(j) {
			lo, hi := s.rayBounds(j, v)
			rel.Points[1][j] = min(max(s.domain.Kinds[j].Nearest(factor*v), lo), hi) + 0
		}
	}
	return !slices.Equal(a, rel.Points[1])
}
