package number

import (
	"cmp"
	"math"
	"math/big"
)

// Floats is float64 arithmetic.
type Floats struct{}

func (Floats) FromFloat(v float64) float64 { return v }
func (Floats) FromRat(v *big.Rat) float64  { return FromRat(v).Float() }
func (Floats) Float(v float64) float64     { return v }
func (Floats) Rat(v float64) *big.Rat      { return FromFloat(v).Rat() }
func (Floats) Finite(v float64) bool       { return math.Abs(v) <= math.MaxFloat64 }
func (Floats) Equal(a, b float64) bool     { return a == b || a != a && b != b }

func (Floats) Gap(weights []float64, values [][]float64, column int) (gap, size float64) {
	var sum, total float64
	var largest uint64 // sizes are in the order of their bits, and a branch on them would be mispredicted
	values = values[:len(weights)]
	for i, w := range weights {
		v := values[i][column]
		sum, total, largest = sum+w*v, total+math.Abs(w), max(largest, math.Float64bits(v)<<1)
	}
	if math.Abs(sum) <= math.MaxFloat64 {
		return math.Abs(sum) / total, math.Float64frombits(largest >> 1)
	}
	// Either a value is not finite, or only the sum overflowed and scaling first will do.
	sum = 0
	for i, w := range weights {
		v := values[i][column]
		if sum += w / total * v; math.Abs(v) > size {
			size = math.Abs(v)
		}
	}
	if math.IsNaN(sum) {
		return math.Inf(1), size
	}
	return math.Abs(sum), size
}

func (Floats) Compare(a, b float64) int { return cmp.Compare(a, b) }

func (Floats) Solve(weights []float64, values [][]float64, column int, weight float64) (v float64) {
	for i, w := range weights {
		v -= w / weight * values[i][column]
	}
	return v
}
