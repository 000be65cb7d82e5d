package relation

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// A point that is rounded on to its line puts f's slope times an ulp into the gap, which far from 0 is more than any
// rounding of f's. So a line along one input gets the weights of the floats that it has, and any other line keeps to
// the floats of its larger end, as the paper's lattice tester keeps to its lattice.

// floatPattern is an exactPattern in machine numbers.
type floatPattern struct {
	// ideal are the spacing's own positions, and positions those of the cuts.
	ideal, positions, weights []float64
	cuts                      []int64
}

// floatPatterns are by spacing and degree. Working one out takes as long as a hundred lines, so all runs share them.
var floatPatterns [Uneven + 1][mostPatternDegree + 1]atomic.Pointer[floatPattern]

// mostPatternDegree leaves room above the highest that can be claimed for the lines that measure its rounding.
const mostPatternDegree = 127

func (s *floatSpace) pattern(degree int, spacing Spacing) *floatPattern {
	known := &floatPatterns[spacing][degree]
	if p := known.Load(); p != nil {
		return p
	}
	exact := newExactPattern(degree, integer(partsFor(degree, spacing)), spacing)
	p := &floatPattern{positions: exact.positions}
	for i, cut := range exact.cuts {
		p.ideal, p.cuts = append(p.ideal, spacing.position(i, degree+2)), append(p.cuts, cut.Int64())
		p.weights = append(p.weights, exact.weights[i].Quo(exact.weights[0]).Float())
	}
	known.Store(p)
	return p
}

func (s *floatSpace) Line(rel *Relation[float64], a, b []float64, degree int, spacing Spacing) bool {
	if spacing == Even {
		return s.layOnGrid(rel, a, b, s.pattern(degree, Even))
	}
	p := s.pattern(degree, spacing)
	if input := onlyMoving(a, b); input >= 0 && s.layAlong(rel, a, input, b[input], p) {
		return true
	}
	return s.layOnGrid(rel, a, b, p) || s.layOnGrid(rel, a, b, s.pattern(degree, Even))
}

func (s *floatSpace) Chord(rel *Relation[float64], r *rand.Rand, a, b []float64, degree int) bool {
	if len(a) > 1 && s.domain.Has(domain.Hull) {
		// Each input ends short by its own few ulps, which at a sample could put a sorted pair out of order.
		s.spare = append(s.spare[:0], b...)
		s.Between(s.spare, a, b, 1-0x1p-8)
		b = s.spare
	}
	return s.Line(rel, a, b, degree, [...]Spacing{Chebyshev, Uneven}[r.Uint64()&1])
}

// onlyMoving is the one input in which a and b differ, or −1.
func onlyMoving(a, b []float64) int {
	input := -1
	for j := range a {
		if a[j] != b[j] {
			if input >= 0 {
				return -1
			}
			input = j
		}
	}
	return input
}

// layAlong keeps both ends as they are. It reports false if the line is too short for its points to differ.
func (s *floatSpace) layAlong(rel *Relation[float64], a []float64, input int, to float64, p *floatPattern) bool {
	count := len(p.ideal)
	if cap(s.places) < count || cap(rel.ownWeights) < count {
		s.places, rel.ownWeights = slices.Grow(s.places, count), make([]float64, count)
	}
	rel.Reset(Line, rel.ownWeights[:count], len(a))
	rel.Positions = p.ideal
	for i := 0; len(a) > 1 && i < count; i++ {
		copy(rel.Points[i], a)
	}
	from, points, places := a[input], rel.Points[:count], s.places[:count]
	isSingle, last := s.domain.Kinds[input] == number.Float32, count-1
	points[0][input], points[last][input], places[0], places[last] = from, to, from, to
	for i := 1; i < last; i++ {
		place := from + p.ideal[i]*(to-from)
		if isSingle {
			place = float64(float32(place))
		}
		points[i][input], places[i] = place, place
	}
	return weighPlaces(rel.Weights, places)
}

// weighPlaces fills in the weights of a divided difference, as multiples of the first. It reports false if two places are equal.
// It overwrites those.
func weighPlaces(weights, places []float64) bool {
	// On a line of about this length the products of the distances neither overflow nor underflow. A power of two keeps them exact.
	scale := 0x1p-50 / domain.Ulp(number.Float64, places[len(places)-1]-places[0])
	weights = weights[:len(places)]
	for i, x := range places {
		x *= scale
		product := 1.0
		for k, other := range places[:i] {
			distance := x - other
			product, weights[k] = product*distance, weights[k]*distance
		}
		places[i], weights[i] = x, product
	}
	first, total := weights[0], 0.0
	for i, product := range weights {
		weights[i] = first / product
		first, total = -first, total+weights[i]
	}
	return total-total == 0 // NaN unless they are all finite
}

// layOnGrid takes steps of whole ulps, and so may end a little short of b. It starts at a even if that is off the grid,
// since a sample or an edge case must be called as it is. It reports false if no input has room for a step.
func (s *floatSpace) layOnGrid(rel *Relation[float64], a, b []float64, p *floatPattern) (moves bool) {
	rel.Reset(Line, p.weights, len(a))
	rel.Positions = p.positions
	points, parts := rel.Points[1:], p.cuts[len(p.cuts)-1]
	for j, from := range a {
		unit, first, last := gridBetween(s.domain.Kinds[j], from, b[j])
		step := (last - first) / parts
		for i, cut := range p.cuts[1:] {
			points[i][j] = from
			if step != 0 {
				points[i][j] = float64(first+cut*step) * unit
			}
		}
		rel.Points[0][j], moves = from, moves || step != 0
		rel.Inexact = rel.Inexact || step != 0 && float64(first)*unit != from
	}
	return moves
}
