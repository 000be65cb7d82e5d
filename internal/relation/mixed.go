package relation

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// MixedDifferences hold for every polynomial of the degree d. They take d+1 steps in different directions, in every
// combination, and so need only two values of each input where a line needs d+2.
var MixedDifferences = &Form{Name: "a mixed difference", Floats: mixedDifference[float64], Exact: mixedDifference[number.Exact]}

// mixedDifference starts at A. Each integer input goes towards B by 1 in up to d+1 of the steps, which are dealt out in
// turn.
func mixedDifference[N number.Number](s *Sketch[N]) bool {
	steps := s.Degree + 1
	weights := make([]N, 1<<steps)
	for subset := range weights {
		weights[subset] = s.Space.FromFloat(float64(1 - bits.OnesCount(uint(subset))%2*2))
	}
	s.Relation.Reset(Mixed, weights, len(s.A))
	s.Relation.Second = len(weights) - 1
	dealt := 0
	for j, from := range s.A {
		distance := 0.0
		if s.Space.Domain().Kinds[j].IsInteger() {
			distance, _ = new(big.Rat).Sub(s.Space.Rat(s.B[j]), s.Space.Rat(from)).Float64()
		}
		values, own := []N{from}, 0
		for len(values) <= int(min(math.Abs(distance), float64(steps))) {
			moved := big.NewRat(int64(math.Copysign(float64(len(values)), distance)), 1)
			values, own = append(values, s.Space.FromRat(moved.Add(moved, s.Space.Rat(from)))), own|1<<(dealt%steps)
			dealt++
		}
		for subset, x := range s.Relation.Points {
			x[j] = values[bits.OnesCount(uint(subset&own))]
		}
	}
	return dealt >= steps
}
