package lowdeg_test

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func expectAll(t *testing.T, claims []claim) {
	for _, c := range claims {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if r := expect(t, c.want, c.f, c.p, c.opts...); !r.OK {
				t.Log(r)
			}
		})
	}
}

var degree = lowdeg.LowDegree

type (
	celsius float64
	easing  func(float64) float64
	body    struct {
		mass     float64
		velocity [2]float32
	}
)

func TestSignatures(t *testing.T) {
	dim := lowdeg.Dim
	expectAll(t, []claim{
		{"math.FMA", true, math.FMA, degree(2), nil},
		{"math.FMA called linear", false, math.FMA, degree(1), nil},
		{"r3.Cross", true, r3.Cross, degree(2), nil},
		{"quat.Mul", true, quat.Mul, degree(2), nil},
		{"floats.Dot", true, floats.Dot, degree(2), opts{dim(50)}},
		{"method value", true, r3.NewRotation(1, r3.Vec{X: 1, Z: 2}).Rotate, lowdeg.Additive(), nil},
		{"named func", true, easing(smoothstep), degree(3), nil},
		{"named number", true, func(c celsius) celsius { return c*1.8 + 32 }, degree(1), nil},
		{"pointer, unexported fields", true, func(b *body) float64 { b.mass *= float64(b.velocity[1]); return b.mass }, degree(2), nil},
		{"variadic", true, func(k float64, x ...float64) float64 { return k * floats.Sum(x) }, degree(2), opts{dim(4)}},
		{"nested slices", true, func(m [][]float64) float64 { return m[0][2] * m[1][0] }, degree(2), opts{dim(2, 3)}},
		{"small third result", false, func(x float64) (a, b, c float64) { return 1e20 * x, x, 1e-20 * x * x }, degree(1), nil},
		{"slice and error", true, func(x []float64) ([]float64, error) { return floats.CumSum(x, x), nil }, lowdeg.Additive(), opts{dim(9)}},
		{"complex", true, func(z complex128) complex128 { return z * z * cmplx.Conj(z) }, degree(3), nil},
		{"complex modulus", false, cmplx.Abs, degree(6), nil},
		{"complex64", true, func(z, w complex64) complex64 { return z * w }, degree(2), nil},
		{"float32", true, func(x float32) float32 { return ((2*x-3)*x+0.5)*x + 1 }, degree(3), nil},
		{"float32, small quartic term", false, func(x float32) float32 { return x*x*x + 1e-3*x*x*x*x }, degree(3), opts{over(-1, 1)}},
		{"float32 floor", false, func(x float32) float32 { return float32(math.Floor(float64(x))) }, degree(1), opts{over(0, 1000)}},
		{"fft", true, func(x []float64) []complex128 { return fourier.NewFFT(64).Coefficients(nil, x) }, lowdeg.Additive(), opts{dim(64)}},
	})
}

func TestHardRounding(t *testing.T) {
	expanded := func(x float64) float64 { return ((((((x-7)*x+21)*x-35)*x+35)*x-21)*x+7)*x - 1 }
	naiveVariance := func(x []float64) float64 { m := floats.Sum(x) / 8; return floats.Dot(x, x)/8 - m*m }
	expectAll(t, []claim{
		{"close to a root", true, expanded, degree(7), opts{over(0.9, 1.1)}},
		{"nothing but noise", true, expanded, degree(7), opts{over(0.999, 1.001)}},
		{"close to a root, scaled", true, func(x float64) float64 { return 3e-40 * expanded(x) }, degree(7), opts{over(0.9, 1.1)}},
		{"narrow and far", true, func(x float64) float64 { x -= 1e9; return x * x }, degree(2), opts{over(1e9, 1e9+1)}},
		{"leading terms cancel", true, func(x float64) float64 { return (x+1)*(x+1)*(x+1) - x*x*x - 3*x*x }, degree(1), nil},
		{"difference quotient", true, func(x float64) float64 { return (cubic(x+0.1) - cubic(x)) / 0.1 }, degree(2), nil},
		{"absorbed power", true, func(x float64) float64 { return (math.Pow(x/1000, 8) + 1) - 1 }, degree(8), nil},
		{"absorbed, then cancelled", true, func(x float64) float64 { return (x + 1e4) - 1e4 - x }, degree(0), nil},
		{"naive variance", true, naiveVariance, degree(2), opts{lowdeg.Dim(8), over(1e4, 1e4+1)}},
		{"singular determinant", true, func(a, b, c, d float64) float64 {
			return mat.Det(mat.NewDense(3, 3, []float64{a, b, c, d, a, b, a + d, a + b, b + c}))
		}, degree(3), nil},
		{"degree 64", true, func(x float64) float64 { return chebyshevT(64, x) }, degree(64), opts{over(-1, 1)}},
		{"degree 64, everywhere", true, func(x float64) float64 { return chebyshevT(64, x) }, degree(64), nil},
		{"sum in a changing order", true, func(x []float64) (s float64) {
			for _, j := range rand.Perm(len(x)) {
				s += x[j]
			}
			return s
		}, lowdeg.Additive(), opts{lowdeg.Dim(30)}},
		{"degree 64 called 63", false, func(x float64) float64 { return chebyshevT(64, x) }, degree(63), opts{over(-1, 1)}},
		{"tiny floor", false, func(x float64) float64 { return 1e-30 * math.Floor(x) }, degree(1), nil},
		{"tiny and jittery", false, func(x float64) float64 { return 1e-30 * (cubic(x) + 1e-6*hash(x)) }, degree(3), nil},
		{"a hash", false, func(x float64) float64 { return hash(x) }, degree(6), opts{over(0, 1000)}},
		{"small ripple", false, func(x float64) float64 { return cubic(x) + 1e-11*math.Sin(1000*x) }, degree(3), opts{over(-1, 1)}},
		{"small step", false, func(x float64) float64 { return cubic(x) + 1e-11*math.Floor(x+0.7) }, degree(3), opts{over(-1, 1)}},
		{"float32 accumulator", false, func(x []float64) float64 {
			var s float32
			for _, v := range x {
				s += float32(v)
			}
			return float64(s)
		}, degree(1), opts{lowdeg.Dim(200), over(0, 1e5)}},
	})
}

func TestApproximate(t *testing.T) {
	const alpha = 1e-4
	price := func(x float64) float64 { return math.Round(x*119) / 100 }
	claims := []claim{
		{"cents at 0.005", true, price, lowdeg.ApproxLowDegree(1, 0.005), opts{over(0, 1000)}},
		{"cents at 0.003", false, price, lowdeg.ApproxLowDegree(1, 0.003), opts{over(0, 1000)}},
		{"cents, additive", true, price, lowdeg.ApproxAdditive(0.005), nil},
		{"offset of 1.5α", false, func(x float64) float64 { return x + 1.5*alpha }, lowdeg.ApproxAdditive(alpha), nil},
		{"halving integers", true, func(n int) int { return n / 2 }, lowdeg.ApproxLowDegree(1, 0.5), nil},
	}
	for d := 1; d <= 3; d++ {
		add := func(name string, want bool, deviation func(float64) float64) {
			f := func(x float64) float64 { return chebyshevT(d, x) + 0.3 + alpha*deviation(x) }
			claims = append(claims, claim{fmt.Sprint(name, d), want, f, lowdeg.ApproxLowDegree(d, alpha), opts{over(-1, 1)}})
		}
		add("exactly ±α, d=", true, func(x float64) float64 { return math.Copysign(1, hash(x)-0.5) })
		add("1.5α T(d+1), d=", false, func(x float64) float64 { return 1.5 * chebyshevT(d+1, x) })
		add("bump, d=", false, func(x float64) float64 {
			if 0.33 < x && x < 0.43 {
				return 10
			}
			return 0
		})
	}
	expectAll(t, claims)
}

func TestDistributions(t *testing.T) {
	var claims []claim
	for name, d := range map[string]lowdeg.Distribution{
		"Normal":     lowdeg.Normal(10, 1),
		"Box":        lowdeg.Box([]float64{1, 3}, []float64{2, 9}),
		"Points":     lowdeg.Points([][]float64{{1, 2}, {3, 7}, {4, 1}}),
		"Sampler":    lowdeg.Sampler(func(r *rand.Rand, x []float64) { x[0], x[1] = r.ExpFloat64(), r.ExpFloat64() }),
		"Univariate": lowdeg.Univariate(distuv.LogNormal{Sigma: 2}),
		"Multivariate": lowdeg.Multivariate(func(s rand.Source) distmv.Rander {
			return distmv.NewDirichlet([]float64{2, 3}, s)
		}),
	} {
		o := opts{lowdeg.Over(d)}
		claims = append(claims,
			claim{name + ", product", true, func(x, y float64) float64 { r := math.Sqrt(x * y); return r * r }, degree(2), o},
			claim{name + ", additive", true, func(x, y float64) float64 { return 0.1*x - y }, lowdeg.Additive(), o},
			claim{name + ", affine", false, func(x, y float64) float64 { return x + y + 1 }, lowdeg.Additive(), o},
			claim{name + ", root", false, math.Hypot, degree(2), o})
		first := mustCheck(t, math.Hypot, degree(2), o[0], lowdeg.Seed(7))
		if again := mustCheck(t, math.Hypot, degree(2), o[0], lowdeg.Seed(7)); again.String() != first.String() {
			t.Errorf("%s does not replay:\n%v\n%v", name, first, again)
		}
	}
	expectAll(t, claims)
}

func TestExactArithmetic(t *testing.T) {
	tiny, _ := new(big.Rat).SetString("1e-200")
	expectAll(t, []claim{
		{"triangular numbers", true, func(n int) int { return n * (n + 1) / 2 }, lowdeg.ExactDegree(2), nil},
		{"halving", false, func(n int) int { return n / 2 }, degree(1), nil},
		{"through a float, small", true, func(n int64) int64 { return int64(float64(n)) }, degree(1), opts{over(-1e15, 1e15)}},
		{"through a float, near 1e18", false, func(n int64) int64 { return int64(float64(n)) }, degree(1), opts{over(1e18, 2e18)}},
		{"uint8", true, func(n uint8) uint8 { return 3*n*n - 5*n + 1 }, degree(2), nil},
		{"int8", true, func(a, b int8) int8 { return a * b * b }, lowdeg.ExactDegree(3), nil},
		{"uint64, all of it", true, func(n uint64) *big.Int { return new(big.Int).SetUint64(n) }, lowdeg.Additive(), opts{over(0, math.MaxUint64)}},
		{"overflow in the user's range", false, func(n int32) int32 { return n * n }, degree(2), opts{over(0, 1e5)}},
		{"big.Int", true, func(n *big.Int) *big.Int { return n.Mul(n, n) }, lowdeg.Homogeneous(2), nil},
		{"big.Int through int64", false, func(n *big.Int) *big.Int { return big.NewInt(n.Int64()) }, degree(1), nil},
		{"big.Rat", true, ratSquare, lowdeg.Homogeneous(2), nil},
		{"big.Rat through a float", false, func(x *big.Rat) *big.Rat { f, _ := x.Float64(); return x.SetFloat64(f) }, degree(1), nil},
		{"1e-200 at a recorded point", false, func(x *big.Rat) *big.Rat {
			if y := ratSquare(x); x.Cmp(big.NewRat(3, 8)) != 0 {
				return y
			}
			return x.Add(ratSquare(x), tiny)
		}, degree(2), opts{lowdeg.Over(lowdeg.Points([][]float64{{0.1}, {0.375}, {2}, {7}}))}},
		{"int to float", true, func(n int) float64 { return cubic(0.1 * float64(n)) }, degree(3), nil},
		{"int to float, halved first", false, func(n int) float64 { return float64(n / 2) }, degree(1), opts{over(1e6, 2e6)}},
		{"int to NaN", false, func(n int) float64 { return math.Sqrt(float64(n)) }, degree(1), nil},
		{"float and int", true, func(x float64, n int) float64 { return x * x * float64(n) / 3 }, lowdeg.ExactDegree(3), nil},
		{"float to rational", true, func(x float64) *big.Rat { return ratSquare(new(big.Rat).SetFloat64(x)) }, lowdeg.Homogeneous(2), nil},
		{"float to int", false, func(x float64) int { return int(x) }, degree(1), nil},
		{"short ranges", false, func(a, b, c int) int { return a * b * c }, degree(2), opts{over(0, 3)}},
		{"integer box off the origin", false, func(a, b int) int { return a + b + 1 }, lowdeg.Additive(), opts{over(100, 110)}},
		{"integers from a Normal", true, func(a, b int) int { return 2*a - b }, lowdeg.Additive(), opts{lowdeg.Over(lowdeg.Normal(100, 5))}},
	})
}

func TestFurtherClaims(t *testing.T) {
	wave := func(amp, t float64) float64 { return amp * math.Sin(t) }
	expectAll(t, []claim{
		{"exact degree", true, cubic, lowdeg.ExactDegree(3), nil},
		{"degree too high", false, cubic, lowdeg.ExactDegree(4), nil},
		{"homogeneous", true, r3.Norm2, lowdeg.Homogeneous(2), opts{over(1, 2)}},
		{"a lower term", false, func(x, y float64) float64 { return x*y + 1e-6*x }, lowdeg.Homogeneous(2), opts{over(1, 2)}},
		{"homogeneous, but no polynomial", false, r3.Norm, lowdeg.Homogeneous(1), nil},
		{"affine on a far box", false, func(x []float64) float64 { return floats.Sum(x) + 1e-6 }, lowdeg.Additive(), opts{lowdeg.Dim(64), over(5, 6)}},
		{"additive in amp", true, wave, lowdeg.Additive(), opts{lowdeg.InArgs(0)}},
		{"not in t", false, wave, lowdeg.Additive(), opts{lowdeg.InArgs(1)}},
		{"cross product", true, r3.Cross, lowdeg.Multilinear(), nil},
		{"integer product", true, func(a, b, c int32) int32 { return a * b * c }, lowdeg.Multilinear(), nil},
		{"dot that ignores an operand", false, func(p, _ r3.Vec) float64 { return p.X + p.Y + p.Z }, lowdeg.Multilinear(), nil},
		{"another form", true, smoothstep, lowdeg.AgreesWith(func(t float64) float64 { return 3*t*t - 2*t*t*t }), nil},
		{"a coefficient off", false, smoothstep, lowdeg.AgreesWith(func(t float64) float64 { return t * t * (3 + 1e-7 - 2*t) }), opts{over(0, 1)}},
		{"double angle", true, func(x float64) float64 { return math.Sin(x / 1.5) },
			lowdeg.AgreesWith(func(x float64) float64 { s, c := math.Sincos(x * (1.0 / 3)); return 2 * s * c }), nil},
		{"a float32 reference", false, func(x float64) float64 { return 1 / x },
			lowdeg.AgreesWith(func(x float64) float64 { return float64(1 / float32(x)) }), opts{over(1, 10)}},
		{"a midpoint that overflows", false, func(a, b uint8) uint8 { return (a + b) / 2 },
			lowdeg.AgreesWith(func(a, b uint8) uint8 { return uint8((int(a) + int(b)) / 2) }), nil},
		{"a midpoint that does not", true, func(a, b uint8) uint8 { return a&b + (a^b)>>1 },
			lowdeg.AgreesWith(func(a, b uint8) uint8 { return uint8((int(a) + int(b)) / 2) }), nil},
		{"fixed point without widening", false, func(a, b int32) int32 { return a * b >> 16 },
			lowdeg.AgreesWith(func(a, b int32) int32 { return int32(int64(a) * int64(b) >> 16) }), nil},
		{"integers agree", true, func(n int) int { return n * (n + 1) / 2 }, lowdeg.AgreesWith(func(n int) int { return (n*n + n) >> 1 }), nil},
	})
}

func TestTolerate(t *testing.T) {
	spoiled := func(wrong func(float64) bool) func(float64) float64 {
		return func(x float64) float64 {
			if wrong(x) {
				return cubic(x) + 1
			}
			return cubic(x)
		}
	}
	o := opts{over(0, 1), lowdeg.Tolerate(0.03)}
	expectAll(t, []claim{
		{"scattered, at the share", true, spoiled(func(x float64) bool { return hash(x) < 0.03 }), degree(3), o},
		{"scattered, three times", false, spoiled(func(x float64) bool { return hash(x) < 0.09 }), degree(3), o},
		{"interval, at the share", true, spoiled(func(x float64) bool { return math.Abs(x-0.5) < 0.015 }), degree(3), o},
		{"interval, three times", false, spoiled(func(x float64) bool { return x < 0.09 }), degree(3), o},
		{"an edge", true, spoiled(func(x float64) bool { return x == 0 }), degree(3), o},
		{"affine", false, func(x float64) float64 { return x + 1 }, lowdeg.Additive(), o},
		// No sum of two samples lies in this box, so only the vote on rays can tell these three apart.
		{"affine, on a far box", false, func(x float64) float64 { return x + 1 }, lowdeg.Additive(), opts{over(5, 6), lowdeg.Tolerate(0.03)}},
		{"additive, on a far box", true, func(x float64) float64 { return 3*x + max(0, math.Ceil(0.03-hash(x))) }, lowdeg.Additive(), opts{over(5, 6), lowdeg.Tolerate(0.03)}},
		{"a lower term", false, func(x, y float64) float64 { return x*y + x }, lowdeg.Homogeneous(2), o},
		{"integers", true, func(n int64) int64 { return n*n + max(0, 1-n%50) }, degree(2), opts{over(0, 1e6), lowdeg.Tolerate(0.03)}},
	})
}

func TestPolynomialsComputedTheLongWay(t *testing.T) {
	dim := lowdeg.Dim
	expectAll(t, []claim{
		{"sum of eigenvalues", true, func(x []float64) float64 {
			var e mat.EigenSym
			e.Factorize(mat.NewSymDense(3, x), false)
			return floats.Sum(e.Values(nil))
		}, lowdeg.Additive(), opts{dim(9)}},
		{"squared singular values", true, func(x []float64) float64 {
			var s mat.SVD
			s.Factorize(mat.NewDense(2, 3, x), mat.SVDNone)
			return floats.Dot(s.Values(nil), s.Values(nil))
		}, lowdeg.Homogeneous(2), opts{dim(6)}},
		{"determinant in one row", true, func(a, b, c [3]float64) float64 {
			return mat.Det(mat.NewDense(3, 3, append(append(a[:], b[:]...), c[:]...)))
		}, lowdeg.Multilinear(), nil},
		{"cmplx.Pow", true, func(z complex128) complex128 { return cmplx.Pow(z, 3) }, lowdeg.Homogeneous(3), nil},
		{"log of exp", true, func(x float64) float64 { return math.Log(math.Exp(x)) }, lowdeg.Additive(), opts{over(-50, 50)}},
		{"squared hypot", true, func(x, y float64) float64 { return math.Hypot(x, y) * math.Hypot(x, y) }, degree(2), opts{lowdeg.InArgs(1)}},
		{"polarisation", true, func(x, y float64) float64 { return (x+y)*(x+y) - x*x - y*y }, lowdeg.Multilinear(), nil},
		{"float32 polarisation", true, func(x, y float32) float32 { return (x+y)*(x+y) - x*x - y*y }, degree(2), nil},
		{"float32 determinant", true, func(a, b, c, d float32) float32 { return a*d - b*c }, lowdeg.Homogeneous(2), nil},
		{"compound interest", true, func(r float64) float64 { return 1000 * (math.Pow(1+r/1200, 12) - 1) }, degree(12), opts{over(0, 20)}},
		{"kelvin and back", true, func(c float64) float64 { return (c + 273.15) - 273.15 }, lowdeg.AgreesWith(func(c float64) float64 { return c }), nil},
		{"triple product with itself", true, func(p, q r3.Vec) float64 { return r3.Dot(p, r3.Cross(p, q)) }, degree(0), nil},
		{"the same on a box", true, func(p, q r3.Vec) float64 { return r3.Dot(p, r3.Cross(p, q)) }, degree(3), opts{over(-1000, 1000)}},
		{"one output cancels", true, func(p r3.Vec) r3.Vec { return r3.Cross(p, r3.Scale(0.3, p)) }, lowdeg.Homogeneous(2), opts{lowdeg.Over(lowdeg.Normal(10, 100))}},
	})
}
