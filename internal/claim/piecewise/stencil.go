package piecewise

import (
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// stencil is the places of a joint's relation, and their exact weights. The weighted sum is the right side less the left.
type stencil struct {
	places  []float64
	weights []*big.Rat
}

func layStencil[N number.Number](input int, found *stencil) func(*relation.Sketch[N]) bool {
	return func(s *relation.Sketch[N]) bool {
		if found == nil {
			return false
		}
		weights := make([]N, len(found.weights))
		for i, w := range found.weights {
			weights[i] = s.Space.FromRat(w)
		}
		s.Relation.Reset(relation.Other, weights, len(s.A))
		for i, x := range s.Relation.Points {
			copy(x, s.A)
			x[input] = s.Space.FromFloat(found.places[i])
		}
		s.Relation.Anchor, s.Relation.Inexact = len(weights)/2, true // the knot itself may have been rounded
		return true
	}
}

// stencil is nil if the input's type has too few values beside the knot.
func (j *joint) stencil() *stencil {
	s := new(stencil)
	for _, side := range j.sides {
		places := j.places(side)
		if len(slices.Compact(slices.Clone(places))) <= j.Degree ||
			!j.includesKnot && slices.ContainsFunc(places, func(x float64) bool { return side*(x-j.at) <= j.margin }) {
			return nil
		}
		for _, w := range polynomial.DerivativeWeights(places, j.at, j.derivative) {
			s.weights = append(s.weights, w.Mul(w, big.NewRat(int64(side), 1)))
		}
		s.places = append(s.places, places...)
	}
	if len(j.sides) == 1 {
		s.places, s.weights = append(s.places, j.kind.Nearest(j.at)), append(s.weights, big.NewRat(int64(-j.sides[0]), 1))
	}
	return s
}

// places lie at short, even steps, which a reader can check. Past evenDegree those would magnify rounding too much.
func (j *joint) places(side float64) []float64 {
	const evenDegree = 6
	room := j.reach - j.margin
	step := room / float64(j.Degree+2)
	step = number.Shortest(step/2, step)
	start := j.shown
	if math.Abs(start-j.at) > step/4 {
		start = j.at
	}
	switch {
	case j.kind.IsInteger():
		step, start = max(math.Floor(step), 1), side*math.Floor(side*j.at)
	case j.margin >= step/2:
		start += side * j.margin
	}
	if j.includesKnot {
		start -= side * step
	}
	places := make([]float64, j.Degree+1)
	for i := range places {
		distance := float64(i+1) * step
		if j.Degree > evenDegree && !j.kind.IsInteger() {
			distance = room * polynomial.Extreme(i+1, j.Degree+3)
		}
		if places[i] = j.kind.Nearest(start + side*distance); !(side*(places[i]-j.at) < j.reach) {
			return nil
		}
	}
	slices.Sort(places)
	return places
}
