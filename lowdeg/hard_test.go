package lowdeg_test

import (
	"math"
	"math/cmplx"
	"regexp"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

var abscissae = []float64{0, 1, 2, 3, 4, 5, 6, 7}

func solveHilbert(n int) func([]float64) []float64 {
	h := mat.NewDense(n, n, nil)
	h.Apply(func(i, j int, _ float64) float64 { return 1 / float64(i+j+1) }, h)
	return func(b []float64) []float64 {
		var x mat.VecDense
		_ = x.SolveVec(h, mat.NewVecDense(n, b)) // the error would be about the condition number
		return x.RawVector().Data
	}
}

// wilkinson is (x−1)(x−2)…(x−20), expanded.
func wilkinson() func(float64) float64 {
	coefficients := []float64{1}
	for root := 1; root <= 20; root++ {
		coefficients = append(coefficients, 0)
		for k := root; k > 0; k-- {
			coefficients[k] -= float64(root) * coefficients[k-1]
		}
	}
	return func(x float64) (s float64) {
		for _, c := range coefficients {
			s = s*x + c
		}
		return s
	}
}

func shoelace(p []float64) (s float64) {
	for i := 0; i < len(p); i += 2 {
		j := (i + 2) % len(p)
		s += p[i]*p[j+1] - p[j]*p[i+1]
	}
	return s / 2
}

// hardTruths are polynomials whose rounding is large, sparse or absorbed.
func hardTruths() []claim {
	return []claim{
		{"solving with a Hilbert matrix", true, solveHilbert(8), lowdeg.Additive(), opts{lowdeg.Dim(8)}},
		{"Wilkinson's polynomial among its roots", true, wilkinson(), degree(20), opts{over(10, 16)}},
		{"a small polygon in map coordinates", true, shoelace, degree(2), opts{lowdeg.Dim(8), over(5e6, 5e6+1)}},
		{"least-squares coefficients", true, func(y []float64) (float64, float64) { return stat.LinearRegression(abscissae, y, nil, false) }, lowdeg.Additive(), opts{lowdeg.Dim(8)}},
		{"a first central moment", true, func(y []float64) float64 { return stat.Moment(1, y, nil) }, lowdeg.Additive(), opts{lowdeg.Dim(8)}},
		{"a central difference", true, func(x float64) float64 { return fd.Derivative(cubic, x, &fd.Settings{Formula: fd.Central}) }, degree(2), opts{over(-5, 5)}},
		{"a power spectrum", true, func(x []float64) (p []float64) {
			for _, c := range fourier.NewFFT(len(x)).Coefficients(nil, x) {
				a := cmplx.Abs(c)
				p = append(p, a*a)
			}
			return
		}, lowdeg.Homogeneous(2), opts{lowdeg.Dim(16)}},
		{"an incomplete beta function", true, func(x float64) float64 { return mathext.RegIncBeta(3, 4, x) }, degree(6), opts{over(0, 1)}},
		{"a binomial distribution function", true, func(p float64) float64 { return distuv.Binomial{N: 30, P: p}.CDF(12) }, degree(30), opts{over(0.01, 0.99)}},
		{"the quantile of a probability", true, func(x float64) float64 { return distuv.UnitNormal.Quantile(distuv.UnitNormal.CDF(x)) }, lowdeg.Additive(), opts{over(-4, 4)}},
		{"a binomial coefficient by log gamma", true, func(x float64) float64 { return combin.GeneralizedBinomial(x, 3) }, degree(3), opts{over(4, 1000)}},
		{"an annuity at tiny rates", true, func(r float64) float64 { return 100 * (math.Pow(1+r, 10) - 1) / r }, degree(9), opts{over(1e-5, 0.2)}},
		{"a ratio of sines", true, func(x float64) float64 { t := math.Acos(x); return math.Sin(8*t) / math.Sin(t) }, degree(7), opts{over(-0.999, 0.999)}},
		{"a Bernstein basis that sums to 1", true, func(t float64) (s float64) {
			for k := 0; k <= 5; k++ {
				s += float64(combin.Binomial(5, k)) * math.Pow(t, float64(k)) * math.Pow(1-t, float64(5-k))
			}
			return
		}, degree(0), nil},
		{"interpolation between equal values", true, func(t float64) float64 { return (1-t)*0.3 + t*0.3 }, degree(0), nil},
		{"Heron's formula, squared", true, func(a, b, c r2.Vec) float64 {
			x, y, z := r2.Norm(r2.Sub(a, b)), r2.Norm(r2.Sub(b, c)), r2.Norm(r2.Sub(a, c))
			s := (x + y + z) / 2
			return s * (s - x) * (s - y) * (s - z)
		}, lowdeg.Homogeneous(4), nil},
		{"the Cayley-Hamilton identity", true, func(a, b, c, d float64) float64 { return a*a + b*c - (a+d)*a + (a*d - b*c) }, degree(0), nil},
		{"the exponential of a nilpotent matrix", true, func(a, b, c float64) []float64 {
			var m mat.Dense
			m.Exp(mat.NewDense(3, 3, []float64{0, a, b, 0, 0, c, 0, 0, 0}))
			return m.RawMatrix().Data
		}, degree(2), opts{over(-10, 10)}},
		{"a determinant on a far box", true, func(x []float64) float64 { return mat.Det(mat.NewDense(6, 6, x)) }, degree(6), opts{lowdeg.Dim(36), over(100, 101)}},
		{"a product of eigenvalues", true, func(x []float64) complex128 {
			var e mat.Eigen
			e.Factorize(mat.NewDense(3, 3, x), mat.EigenNone)
			p := 1 + 0i
			for _, v := range e.Values(nil) {
				p *= v
			}
			return p
		}, degree(3), opts{lowdeg.Dim(9), over(-1, 1)}},
		{"a softmax that sums to 1", true, func(x []float64) (s float64) {
			l := floats.LogSumExp(x)
			for _, v := range x {
				s += math.Exp(v - l)
			}
			return
		}, degree(0), opts{lowdeg.Dim(5), over(-100, 100)}},
		{"a resonant filter", true, func(x []float64) []float64 {
			var a, b float64
			for i, v := range x {
				y := v + 1.99*a - 0.9901*b
				b, a = a, y
				x[i] = y
			}
			return x
		}, lowdeg.Additive(), opts{lowdeg.Dim(300)}},
		{"a thousand additions in float32", true, func(x float32) (s float32) {
			for range 1000 {
				s += x
			}
			return
		}, lowdeg.Additive(), nil},
		{"a naive variance in float32", true, func(x []float32) float32 {
			var s, q float32
			for _, v := range x {
				s += v
				q += v * v
			}
			return q/8 - s*s/64
		}, degree(2), opts{lowdeg.Dim(8), over(100, 110)}},
		{"a Julian date and back", true, func(d float64) float64 { jd := d + 2451545; return (jd - 2451545) * 360.9856 }, degree(1), opts{over(0, 1)}},
		{"a height above the Earth's radius", true, func(h float64) float64 { const R = 6371000; return float64((R+h)*(R+h)) - R*R }, degree(2), nil},
		{"unsigned subtraction", true, func(a, b uint32) uint32 { return a - b }, lowdeg.Additive(), nil},
		{"a sum of fifth powers", true, func(n int) int { return n * n * (n + 1) * (n + 1) * (2*n*n + 2*n - 1) / 12 }, lowdeg.ExactDegree(6), nil},
		{"printing to fifteen digits", true, func(x float64) float64 { v, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64); return v }, lowdeg.Additive(), nil},
		{"a tangent as a ratio", true, math.Tan, lowdeg.AgreesWith(func(a float64) float64 { return math.Sin(a) / math.Cos(a) }), nil},
		{"a reciprocal over nine decades", true, func(x float64) float64 { return 1 / x / 3 }, lowdeg.AgreesWith(func(a float64) float64 { return 1 / (3 * a) }), opts{over(1e-9, 1)}},
		{"two variances on a far box", true, func(x []float64) float64 { return stat.PopVariance(x, nil) }, lowdeg.AgreesWith(func(x []float64) float64 { m := floats.Sum(x) / 8; return floats.Dot(x, x)/8 - m*m }), opts{lowdeg.Dim(8), over(1000, 1001)}},
	}
}

func TestHardTruths(t *testing.T) { expectAll(t, hardTruths()) }

// Each of these failed on that seed when rounding was looked for less widely.
func TestPastFalseAlarms(t *testing.T) {
	seeds := map[string]uint64{
		"a Bernstein basis that sums to 1": 8, "interpolation between equal values": 64, "a Julian date and back": 123,
		"the Cayley-Hamilton identity": 137, "a product of eigenvalues": 143, "a softmax that sums to 1": 144,
	}
	for _, c := range hardTruths() {
		if seed, ok := seeds[c.name]; ok {
			expectPass(t, c, seed)
		}
	}
	needsRedirection(t)
	for _, seed := range []uint64{172, 272, 449, 576, 919, 962, 980, 1072, 1084, 1336, 1477, 1605, 2140, 2911, 5051, 6852, 10963, 26807, 28066, 95038} {
		expectPass(t, newCircuit(seed).claim(), seed)
	}
}

func TestEqualEntriesRoundAlike(t *testing.T) {
	sum := func(x []float32) (s float32) {
		for _, v := range x {
			s += v
		}
		return s
	}
	expectPass(t, claim{"a long float32 sum", true, sum, lowdeg.Additive(), opts{lowdeg.Dim(10_000), over(0, 1), lowdeg.Epsilon(0.2)}}, 107)
}

// Each stair of these constants is exact or rounded down, but for the last before they are absorbed whole. A real step at the same place stays a fault.
func TestAConstantThatIsAbsorbedWholeAtLargeInputs(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	for _, constant := range []float64{1, 0.501, 0.51} {
		for _, d := range []int{4, 6} {
			large := func(x float64) float64 { return 7 * math.Pow(x, float64(d)) }
			expect(t, true, func(x float64) float64 { return large(x) + constant - large(x) }, degree(d))
			expect(t, false, func(x float64) float64 { return constant * math.Floor(min(large(x)/0x1p53, 5)) }, degree(d))
		}
	}
}

func absorbed(constant, x float64) float64 {
	large := float64(x * x * x * x)
	return large + constant - large
}

// Two stairs between the points of a short line are no proof of a fault, where large terms may have cancelled.
func TestAConstantThatIsAbsorbedIsStillAConstant(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	for _, constant := range []float64{1, 0.1, 0.001, 19.99, 1000} {
		expect(t, true, func(x float64) float64 { return absorbed(constant, x) }, degree(0))
		expect(t, false, func(x float64) float64 { return constant * math.Floor(min(math.Abs(x)/1e4, 1)) }, degree(0))
	}
	expect(t, false, func(x float64) float64 { return absorbed(1, x) + math.Floor(math.Abs(x)/1e5) }, degree(4))
	expect(t, true, func(x, y float64) float64 { return absorbed(1, x) * y }, degree(5))
}

// An integer cannot be shifted off the edge of a floor, and may make a tie that is rounded the same way every time.
func TestAConstantMayBeAbsorbedBesideAnInteger(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	asFloat := func(n int) float64 { return float64(n) }
	square := func(n int) float64 { return float64(float64(n) * float64(n)) }
	triangular := func(x float64) float64 { return float64(x * (x + 1) / 2) }
	pyramidal := func(x float64) float64 { return triangular(x) * (2*x + 1) / 3 }
	lastTerm := func(sum func(float64) float64) func(int) float64 {
		return func(n int) float64 { return sum(float64(n)) - sum(float64(n)-1) }
	}
	truncatedCents := func(n int) float64 { return math.Floor(float64(n) / 100 * 100) }
	expectAll(t, []claim{
		{"in part", true, func(n int) float64 { return square(n) + 0.3 - square(n) }, degree(1), opts{over(0, 2e8)}},
		{"past the default range", true, func(n int) float64 { return square(n) + 7 - square(n) }, degree(1), nil},
		{"whole, by a term of the claim's degree", true, func(n int64) float64 { return absorbed(1, float64(n)) }, degree(4), nil},
		{"a difference of squares", true, func(n int) float64 { return square(n+1) - square(n) }, degree(1), opts{over(0, 1e8)}},
		{"a difference of squares of timestamps", true, func(n int) float64 { return square(n+1) - square(n) }, degree(1), opts{over(1.7e9, 1.8e9)}},
		{"a quarter", true, func(n int) float64 { return square(n) + 0.25 - square(n) }, degree(2), nil},
		{"a quarter beside whole numbers", true, func(n int) float64 { x := float64(n) + 0.5; return float64(x*x) - square(n) }, degree(1), nil},
		{"in a constant", true, func(n int) float64 { return float64((float64(n)+1)*(float64(n)-1)) - square(n) }, degree(0), nil},
		{"first at the end of a rung", true, lastTerm(triangular), degree(1), nil},
		{"first at the end of a rung, in a comparison", true, func(n int) float64 { return triangular(float64(n)) - triangular(-float64(n)) }, lowdeg.AgreesWith(asFloat), nil},
		{"by halves and ones alone", true, lastTerm(pyramidal), degree(2), opts{over(0, 3e5)}},
		{"cents that are truncated", false, truncatedCents, lowdeg.AgreesWith(asFloat), opts{over(0, 1e4)}},
		{"cents that are truncated, on a wide range", false, truncatedCents, degree(1), opts{over(0, 1e9)}},
		{"a threshold", false, func(n int) float64 { return 1 - math.Floor(min(square(n)/1e8, 1)) }, degree(4), nil},
		{"a floor that tips over at half of them", false, func(n int) float64 { return math.Floor(float64(n) * 0.1 * 5) }, degree(1), opts{over(1e6, 2e6)}},
	})
}

// Its one ulp is all that ever moves, as a floor's one step is.
func TestAJulianDateOfWholeSeconds(t *testing.T) {
	needsRedirection(t)
	const epoch, day = 2440587.5, 86400
	expectAll(t, []claim{
		{"and back", true, func(s int64) float64 { return (julianDate(s) - epoch) * day }, degree(1), nil},
		{"on a short range", true, func(s int64) float64 { return julianDate(s) - epoch }, degree(1), opts{over(0, 100)}},
		{"two of them", true, func(from, to int64) float64 { return julianDate(to) - julianDate(from) }, lowdeg.Additive(), nil},
		{"fixed point", false, func(n int) float64 { return math.Floor(float64(n)*0.1*(1<<20)) / (1 << 20) }, degree(1), nil},
		{"whole seconds as days", false, func(ms int) float64 { return math.Floor(float64(ms)*0.001) / day }, degree(1), nil},
	})
}

// Without Over the integers climb to the end of their type, and any such difference is lost on the way.
func TestLargeIntegersMayAbsorbAnyTerm(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	ofInt := func(f func(float64) float64) func(int) float64 { return func(n int) float64 { return f(float64(n)) } }
	equals := func(f func(float64) float64) lowdeg.Property { return lowdeg.AgreesWith(ofInt(f)) }
	cost := func(x float64) float64 { return 0.002*x*x + 3.5*x + 120 }
	marginal, slope := ofInt(func(x float64) float64 { return cost(x+1) - cost(x) }), equals(func(x float64) float64 { return 0.004*x + 3.502 })
	expectTexts(t, []claim{
		{"Past that rounding left no digits.", true, marginal, slope, nil},
		{"is equal", true, ofInt(func(x float64) float64 { return float64((x+1)*(x+1)) - float64(x*x) }), equals(func(x float64) float64 { return 2*x + 1 }), nil},
		{"is a polynomial", true, ofInt(func(x float64) float64 { return float64(x*x*x) + x/4 - float64(x*x*x) }), degree(1), nil},
		{"is a polynomial", true, ofInt(func(x float64) float64 { return absorbed(1000, x) }), degree(0), nil},
		{"is a polynomial", true, ofInt(func(x float64) float64 { return (x+1)/3 - x/3 }), degree(0), nil},
		{"is not equal", false, func(n int) float64 { return marginal(int(int32(n))) }, slope, nil},
		{"is not a polynomial", false, ofInt(func(x float64) float64 { return math.Floor(x / 100 * 100) }), degree(6), nil},
		{"is not a polynomial", false, ofInt(func(x float64) float64 { return math.Floor(x * 0.001) }), degree(3), nil},
	})
}

// A constant such as 4.95 has all the bits of a rounded value, and never moves, as if it had been remembered.
func TestAStepBetweenConstantsIsNoUnseenRounding(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	for _, levels := range [][]float64{{4.95, 0}, {0.2, 0}, {0.19, 0.07}, {4.95, 2.95, 1.95, 0.95}} {
		step := func(x float64) float64 { return levels[min(int(x/1e9*float64(len(levels)-1)), len(levels)-1)] }
		expect(t, false, step, degree(2), over(0, 2e9))
		expect(t, false, func(n int64) float64 { return step(float64(n)) }, degree(3), over(0, 2e9))
	}
}

func TestAResidualMayLieOnOneStair(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	zero := lowdeg.AgreesWith(func(float64) float64 { return 0 })
	for _, c := range []float64{0.1, 0.3, 0.001, 7.7} {
		for _, from := range []float64{1, 100, 5e4} {
			expect(t, true, func(x float64) float64 { return float64(x+c) - x - c }, zero, over(from, 1.1*from))
		}
	}
	expect(t, false, func(float64) float64 { return 0x1p-44 }, zero, over(100, 110))
}

func TestAConstantMayBeAbsorbedOnADeclaredRange(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	minusOne := func(x float64) float64 { return float64((x+1)*(x-1)) - float64(x*x) }
	expectAll(t, []claim{
		{"whole", true, func(x float64) float64 { return absorbed(1, x) }, degree(0), opts{over(0, 1e5)}},
		{"in part", true, func(x float64) float64 { return absorbed(0.3, x) + x }, degree(1), opts{over(-1e5, 1e5)}},
		{"in part, on much of the range", true, func(x float64) float64 { return absorbed(0.3, x) + x }, degree(1), opts{over(0, 1e4)}},
		{"as a percentage", true, func(x float64) float64 { return absorbed(1, x) / 100 }, degree(0), opts{over(0, 2e4)}},
		{"with nothing but rounding left", true, minusOne, degree(0), opts{over(0, 1e9)}},
		{"on all but the first inputs", true, minusOne, degree(0), opts{over(0, 1e12)}},
		{"scaled and moved", true, func(x float64) float64 { p := float64(x * x * x); return (p+1-p)*0.1 + 0.7 }, degree(0), opts{over(0, 1e6)}},
		{"by a far higher power", true, func(x float64) float64 { return absorbed(1, x*x) }, degree(0), opts{over(0, 200)}},
		{"a threshold", false, func(x float64) float64 { return 1 - math.Floor(min(x*x/1e8, 1)) }, degree(0), opts{over(0, 1e5)}},
		{"a threshold as well", false, func(x float64) float64 { return absorbed(1, x) + 4*math.Floor(x/6e4) }, degree(1), opts{over(0, 1e5)}},
		{"a huge constant", false, func(x float64) float64 { return (x + 1e20) - 1e20 }, degree(1), opts{over(0, 1e5)}},
		{"a huge constant, and a large value at 0", false, func(x float64) float64 { y := (x + 1e12) - 1e12; return y*y*y + 1e6 }, degree(3), opts{over(-100, 100)}},
		{"a huge constant in a factor", false, func(x float64) float64 { return ((x + 1e15) - 1e15) * x }, degree(2), opts{over(0, 1e5)}},
	})
}

// Nearly every sample is exactly 0 here, and shows no rounding of its own.
func TestAPassAllowsForTheStairsThatItExcused(t *testing.T) {
	needsRedirection(t)
	r := mustCheck(t, func(x float64) float64 { return absorbed(1, x) }, degree(1), over(0, 1e7), lowdeg.Seed(1))
	seen := regexp.MustCompile(`an error above (\S+) would`).FindStringSubmatch(r.String())
	if seen == nil {
		t.Fatal(r)
	}
	step, _ := strconv.ParseFloat(seen[1], 64)
	expect(t, false, func(x float64) float64 { return absorbed(1, x) + 1.01*step*math.Floor(x/9e6) }, degree(1), over(0, 1e7))
}

func TestEachOutputMayHaveATermThatIsAbsorbedWhole(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	each := func(last func(float64) float64) func([]float64) []float64 {
		return func(x []float64) (y []float64) {
			for _, v := range x[:len(x)-1] {
				y = append(y, absorbed(1, v))
			}
			return append(y, last(x[len(x)-1]))
		}
	}
	expect(t, true, each(func(x float64) float64 { return absorbed(1, x) }), degree(4), dim(20))
	expect(t, false, each(func(x float64) float64 { return 1 - math.Floor(min(math.Abs(x)/1e4, 1)) }), degree(4), dim(20))
}
