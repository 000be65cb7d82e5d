package lowdeg_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"
	"pgregory.net/rapid"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func benchmark(b *testing.B, name string, f any, p lowdeg.Property, o ...lowdeg.Option) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		calls := 0
		for range b.N {
			calls += mustCheck(b, f, p, append(o, lowdeg.Seed(1))...).Calls
		}
		b.ReportMetric(float64(b.Elapsed())/float64(calls), "ns/call")
	})
}

// quiet keeps rapid's log out of the figures.
type quiet struct{ testing.TB }

func (quiet) Logf(string, ...any) {}

func BenchmarkCall(b *testing.B) {
	b.Run("rapid by hand", func(b *testing.B) {
		calls, draw := 0, rapid.Float64Range(-1, 1)
		for range b.N {
			rapid.Check(quiet{b}, func(t *rapid.T) {
				x, h := draw.Draw(t, "x"), draw.Draw(t, "h")
				if calls += 5; math.Abs(cubic(x)-4*cubic(x+h)+6*cubic(x+2*h)-4*cubic(x+3*h)+cubic(x+4*h)) > 1e-9 {
					t.Fatal("not a cubic")
				}
			})
		}
		b.ReportMetric(float64(b.Elapsed())/float64(calls), "ns/call")
	})
	benchmark(b, "cubic", cubic, degree(3))
	benchmark(b, "r3.Cross", r3.Cross, degree(2))
	benchmark(b, "Centroid", r3.Triangle.Centroid, degree(1))
	benchmark(b, "an error", func(a, b r3.Vec) (r3.Vec, error) { return r3.Cross(a, b), nil }, degree(2))
	benchmark(b, "float32 arrays", func(a, b [3]float32) [3]float32 {
		return [3]float32{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
	}, degree(2))
	benchmark(b, "reflection", func(a, b *r3.Vec) r3.Vec { return r3.Cross(*a, *b) }, degree(2))
	benchmark(b, "int", func(n int) int { return n * n }, degree(2))
	benchmark(b, "int32 and uint8", func(n int32, m uint8) int32 { return n * int32(m) }, degree(2))
	benchmark(b, "big.Int", func(n *big.Int) *big.Int { return n.Mul(n, n) }, degree(2))
	benchmark(b, "big.Rat", ratSquare, degree(2))
}

// BenchmarkComparison has noise of exactly ±α, which is the hardest to fit.
func BenchmarkComparison(b *testing.B) {
	noisy := func(x []float64) float64 { return product(x[:min(len(x), 3)]) + math.Copysign(1e-3, hash(x...)-0.5) }
	for _, n := range []int{1, 4, 6, 7} {
		benchmark(b, fmt.Sprint("coefficients=", (n+1)*(n+2)*(n+3)/6), noisy, lowdeg.ApproxLowDegree(3, 1e-3), lowdeg.Dim(n), over(-1, 1))
	}
}

func BenchmarkScale(b *testing.B) {
	for _, n := range []int{3000, 30_000} {
		benchmark(b, fmt.Sprint("inputs=", n), floats.Sum, degree(3), lowdeg.Dim(n))
	}
	for _, e := range []float64{1e-3, 1e-5} {
		benchmark(b, fmt.Sprint("epsilon=", e), cubic, degree(3), lowdeg.Epsilon(e))
	}
}

// BenchmarkLength has each sort of claim at two lengths, beside f in a plain loop. The time for each call and input should stay the same.
func BenchmarkLength(b *testing.B) {
	runningSum := func(x []float64) []float64 { return floats.CumSum(x, x) }
	doubled := func(x []float64) []float64 { floats.Scale(2, x); return x }
	for _, n := range []int{1000, 10_000} {
		b.Run(fmt.Sprint("plain loop/", n), func(b *testing.B) {
			x := make([]float64, n)
			for range b.N {
				runningSum(x)
			}
		})
		for _, c := range []claim{
			{name: "Additive", f: runningSum, p: lowdeg.Additive()}, {name: "InverseOf", f: successiveDifferences, p: lowdeg.InverseOf(runningSum)},
			{name: "AgreesWith", f: floats.Sum, p: lowdeg.AgreesWith(floats.SumCompensated)}, {name: "AdjointOf", f: doubled, p: lowdeg.AdjointOf(doubled)},
			{name: "DerivativeOf", f: doubled, p: lowdeg.DerivativeOf(func(x []float64) float64 { return floats.Dot(x, x) })},
			{name: "Accurate", f: runningSum, p: lowdeg.Accurate(8)}, {name: "Stable", f: runningSum, p: lowdeg.Stable()},
		} {
			benchmark(b, fmt.Sprint(c.name, "/", n), c.f, c.p, dim(n))
		}
	}
}

func successiveDifferences(sums []float64) []float64 {
	for i := len(sums) - 1; i > 0; i-- {
		sums[i] -= sums[i-1]
	}
	return sums
}

func BenchmarkWorkers(b *testing.B) {
	slow := func(x float64) float64 {
		spin := 1.0
		for range 20_000 { // about 100 µs
			spin = math.Sqrt(spin + 1)
		}
		return cubic(x) + spin
	}
	for _, n := range []int{1, 2} {
		benchmark(b, fmt.Sprint(n), slow, degree(3), lowdeg.Workers(n))
	}
}
