package lowdeg_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// These faults hide beside large values or real rounding, or on inputs that have some structure.
func TestHiddenFaults(t *testing.T) {
	expectAll(t, []claim{
		{"Wilkinson's polynomial called degree 19", false, wilkinson(), degree(19), opts{over(0, 21)}},
		{"wrong at 0 in a wide box", false, func(x float64) float64 {
			if x == 0 {
				return 0
			}
			return x*x*x + 1
		}, degree(3), opts{over(-1e6, 1e6)}},
		{"a clamp at 1 in a wide box", false, func(x float64) float64 { x = max(x, 1); return x * x * x }, degree(3), opts{over(0, 1e6)}},
		{"an exponential that is wrong where it is small", false, math.Exp, lowdeg.AgreesWith(func(a float64) float64 { return math.Exp(max(a, 0)) }), opts{over(-50, 50)}},
		{"a clamp on a noisy sum", false, func(x []float64) float64 { return min(floats.Sum(x), 1e5) }, degree(2), opts{lowdeg.Dim(1000)}},
		{"a clamp after a cancellation", false, func(x float64) float64 { return min((x+1e4)-1e4, 1e5) }, degree(1), nil},
		{"a clamp on an ill-conditioned polynomial", false, func(x float64) float64 { x = min(x, 1000); return ((((((x-7)*x+21)*x-35)*x+35)*x-21)*x+7)*x - 1 }, degree(7), nil},
		{"float32 for large inputs only", false, func(x float64) float64 {
			if x > 1000 {
				return cubic(float64(float32(x)))
			}
			return cubic(x)
		}, degree(3), nil},
		{"float32 inside, with degree to spare", false, viaFloat32, degree(6), opts{over(0, 1000)}},
		{"a step of 1e-9 on a box of 100", false, func(x float64) float64 {
			if x > 50 {
				return x + 1e-9
			}
			return x
		}, degree(1), opts{over(0, 100)}},
		{"jitter on a far box", false, func(x float64) float64 { return cubic(x) * (1 + 1e-6*hash(x)) }, degree(8), opts{over(100, 101)}},
		{"randomness on a far box", false, func(x float64) float64 { return x + rand.Float64() }, degree(6), opts{over(1000, 1010)}},
		{"fixed point with 24 bits", false, func(x float64) float64 { return math.Round(x*(1<<24)) / (1 << 24) }, degree(1), opts{over(0, 1)}},
		{"a dead zone of 1e-9", false, func(x float64) float64 {
			if math.Abs(x) < 1e-9 {
				return 0
			}
			return x
		}, lowdeg.Additive(), nil},
		{"a determinant snapped to 0", false, func(a, b, c, d float64) float64 {
			v := a*d - b*c
			if math.Abs(v) < 1e-10 {
				return 0
			}
			return v
		}, degree(2), nil},
		{"a fine lookup table", false, func(x float64) float64 {
			const n = 1 << 17
			i := math.Floor(x * n)
			t := x*n - i
			a, b := i/n, (i+1)/n
			return a*a*(1-t) + b*b*t
		}, degree(2), opts{over(0, 1)}},
		{"tax brackets", false, func(x float64) float64 {
			s := 0.0
			for _, b := range []float64{1e3, 3e3, 1e4, 3e4, 1e5} {
				s += max(x-b, 0) * 0.05
			}
			return s + x
		}, degree(3), nil},
		{"an angle that wraps at its upper bound", false, func(x float64) float64 { return math.Mod(x, 360) }, degree(1), opts{over(0, 360)}},
		{"wrong for a falling series", false, func(x []float64) float64 {
			for i := 1; i < len(x); i++ {
				if x[i] >= x[i-1] {
					return floats.Sum(x)
				}
			}
			return 0
		}, lowdeg.Additive(), opts{lowdeg.Dim(30)}},
		{"wrong for a rising series", false, func(x []float64) float64 {
			for i := 1; i < len(x); i++ {
				if x[i] <= x[i-1] {
					return floats.Sum(x)
				}
			}
			return 0
		}, lowdeg.Additive(), opts{lowdeg.Dim(30), over(0, 1)}},
		{"wrong when the sum is 0", false, func(x []float64) float64 {
			s := floats.Sum(x)
			if s == 0 && x[0] != 0 {
				return 1
			}
			return s
		}, lowdeg.Additive(), opts{lowdeg.Dim(7)}},
		{"wrong for a symmetric matrix", false, func(x []float64) float64 {
			m := mat.NewDense(4, 4, x)
			if mat.Equal(m, m.T()) && x[1] != x[2] {
				return 0
			}
			return mat.Trace(m)
		}, lowdeg.Additive(), opts{lowdeg.Dim(16)}},
		{"wrong for a triangular matrix", false, func(x []float64) float64 {
			if x[4] == 0 && x[8] == 0 && x[9] == 0 && x[12] == 0 && x[13] == 0 && x[14] == 0 && x[1]*x[2]*x[3]*x[6]*x[7] != 0 {
				return 0
			}
			return x[0] + x[5]
		}, lowdeg.Additive(), opts{lowdeg.Dim(16)}},
		{"wrong when the middle vector is 0", false, func(a, b, c r3.Vec) float64 {
			if b == (r3.Vec{}) && a != b && c != b {
				return 1
			}
			return r3.Dot(a, r3.Cross(b, c))
		}, degree(3), nil},
		{"wrong when the outer vectors are equal", false, func(a, b, c r3.Vec) float64 {
			if a == c && a != b {
				return 1
			}
			return r3.Dot(a, r3.Cross(b, c))
		}, degree(3), nil},
		{"π to twelve digits", false, func(x float64) float64 { return x * math.Pi / 180 }, lowdeg.AgreesWith(func(x float64) float64 { return x * 3.14159265359 / 180 }), nil},
	})
}
