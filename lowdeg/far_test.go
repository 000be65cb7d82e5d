package lowdeg_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func fallen(t0, t1 float64) float64 { return 4.9 * (t1 - t0) * (t1 - t0) }

// sampled is a range that is known only by its samples.
func sampled(lo, hi float64) lowdeg.Option {
	return lowdeg.Over(lowdeg.Sampler(func(r *rand.Rand, x []float64) {
		for j := range x {
			x[j] = lo + r.Float64()*(hi-lo)
		}
	}))
}

func TestClaimsFarFromZero(t *testing.T) {
	minute := over(1.7e9, 1.7e9+100)
	expectAll(t, []claim{
		{"a fall between two timestamps", true, fallen, degree(2), opts{minute}},
		{"the same, sampled", true, fallen, degree(2), opts{sampled(1.7e9, 1.7e9+100)}},
		{"the same, across a power of two", true, fallen, degree(2), opts{over(1<<31-50, 1<<31+50)}},
		{"the same, beside an integer", true, func(t0, t1 float64, _ int) float64 { return fallen(t0, t1) }, degree(2), opts{minute}},
		{"a duration", true, func(t0, t1 float64) float64 { return 0.3 * (t1 - t0) }, lowdeg.Additive(), opts{minute}},
		{"a duration from milliseconds", true, func(t0, t1 float64) float64 { return (t1*0.001 - t0*0.001) * math.Pi }, degree(1), opts{over(1.7e12, 1.7e12+1000)}},
		{"interpolation", true, func(a, b, t float64) float64 { return a + t*(b-a) }, degree(2), opts{over(1.7e9, 1.7e9+3600)}},
		{"a squared distance in float32", true, func(a, b, c, d float32) float32 { return (a-b)*(a-b) + (c-d)*(c-d) }, degree(2), opts{over(5e4, 5e4+100)}},
		{"an area from differences", true, func(p [6]float64) float64 { return ((p[2]-p[0])*(p[5]-p[1]) - (p[4]-p[0])*(p[3]-p[1])) / 2 }, degree(2), opts{over(5e6, 5e6+100)}},
		{"a fall from a height is homogeneous", false, func(t0, t1 float64) float64 { return 100 + fallen(t0, t1) }, lowdeg.Homogeneous(2), opts{minute}},
		{"a fall is homogeneous", true, fallen, lowdeg.Homogeneous(2), opts{minute}},
		{"a tiny fee on a duration", false, func(t0, t1 float64) float64 { return (t1-t0)/3600 + 1e-6 }, lowdeg.Additive(), opts{minute}},
	})
	if redirect.Available() {
		expect(t, false, func(t0, t1 float64) float64 { return fallen(t0, t1) + 1e-8*math.Abs(t1-t0) }, degree(2), minute)
		expect(t, false, func(t float64) float64 { return fallen(1.7e9, t) + math.Mod((t-1.7e9)*48000, 1) }, degree(2), minute)
	}
}

// The weights must cancel each power of each input exactly, and so any rounding of the points is ruled out as the cause.
func TestShrunkWitnessesAreExact(t *testing.T) {
	for _, c := range []claim{
		{f: math.Exp, p: degree(2), opts: opts{over(0.1, 0.3)}},
		{f: math.Hypot, p: degree(2), opts: opts{over(0.1, 0.7)}},
		{f: math.Hypot, p: degree(2), opts: opts{sampled(0.1, 0.7)}},
		{f: func(t0, t1 float64) float64 { return fallen(t0, t1) * (t1 - t0) }, p: degree(2), opts: opts{over(1.7e9+0.1, 1.7e9+0.7)}},
	} {
		w := expect(t, false, c.f, c.p, c.opts...).Witness
		for j := range w.Points[0] {
			var linear, square big.Rat
			for i, x := range w.Points {
				weight, v := new(big.Rat).SetFloat64(w.Weights[i]), new(big.Rat).SetFloat64(x[j])
				linear.Add(&linear, weight.Mul(weight, v))
				square.Add(&square, weight.Mul(weight, v))
			}
			if linear.Sign() != 0 || square.Sign() != 0 {
				t.Errorf("input %d of %v is off its line under the weights %v", j, w.Points, w.Weights)
			}
		}
	}
}

func TestFlipsAreNoRounding(t *testing.T) {
	needsRedirection(t)
	floored, rounded := func(n int) float64 { return math.Floor(float64(n) * 1.2) }, func(n int) float64 { return math.Round(float64(n) * 1.2) }
	prices := lowdeg.Over(lowdeg.Sampler(func(r *rand.Rand, x []float64) { x[0] = float64(r.IntN(1e5)) / 100 }))
	discounted := func(isDue func(total float64) bool) func(price, count float64) float64 {
		return func(price, count float64) float64 {
			if isDue(price * count) {
				return 0.873 * price * count
			}
			return price * count
		}
	}
	orders := lowdeg.Over(lowdeg.Points([][]float64{{19.99, 3}, {33.333333333333336, 2}, {9.090909090909092, 11}, {0.1, 1000}, {45.5, 4}}))
	sawtooth := func(period float64) func(float64) float64 {
		return func(x float64) float64 { return math.Mod(x, period) }
	}
	variances := lowdeg.AgreesWith(func(x []float64) float64 { return stat.PopVariance(x, nil) })
	expectAll(t, []claim{
		{"a floor is linear", false, floored, degree(1), opts{over(100, 1e4)}},
		{"a floor is additive", false, floored, lowdeg.Additive(), opts{over(100, 1e4)}},
		{"a floor equals rounding", false, floored, lowdeg.AgreesWith(rounded), opts{over(100, 1e4)}},
		{"a floor of billions is cubic", false, floored, degree(3), opts{over(1e10, 2e10)}},
		{"a scaled floor is linear", false, func(n int) float64 { return floored(n) * math.Pi }, degree(1), opts{over(100, 1e4)}},
		{"taxed cents are truncated", false, func(c int) float64 { return math.Floor(float64(c)/100*100) / 100 * 1.19 }, degree(1), opts{over(0, 1e4)}},
		{"cents are truncated", false, func(p float64) float64 { return math.Floor(p*100) / 100 }, lowdeg.AgreesWith(math.Abs), opts{prices}},
		{">= for >", false, discounted(func(v float64) bool { return v >= 100 }), lowdeg.AgreesWith(discounted(func(v float64) bool { return v > 100 })), opts{orders}},
		{"two sawtooths", false, sawtooth(61), lowdeg.AgreesWith(sawtooth(60)), opts{over(1.7e12, 3.4e12)}},
		{"a sawtooth is quadratic", false, sawtooth(60), degree(2), opts{over(1.7e12, 3.4e12)}},
		{"seconds from a timestamp", false, math.Floor, degree(1), opts{over(1e9, 2e9)}},
		{"millimetres on 5e7", false, func(x float64) float64 { return math.Round(x*1000) / 1000 }, degree(1), opts{over(5e7, 1e8)}},

		{"an inverse that is NaN when redirected", true, math.Acosh, lowdeg.InverseOf(math.Cosh), opts{over(0, 3)}},
		{"a variance of samples", true, reports.Variance(true), variances, opts{lowdeg.Dim(8), sampled(1e6, 1e6+60)}},
		{"a variance of integers", true, func(a, b, c int) float64 {
			return reports.Variance(true)([]float64{float64(a), float64(b), float64(c)})
		}, degree(2), opts{over(1e8, 1e8+1000)}},
		{"a difference quotient at samples", true, func(x float64) float64 { return (math.Sin(x+1e-8) - math.Sin(x-1e-8)) / 2e-8 }, lowdeg.AgreesWith(math.Cos), opts{sampled(0, 3)}},
	})
}

func TestWantOfCallsConvictsNobody(t *testing.T) {
	toKelvin, toCelsius := func(c float64) float64 { return c + 273.15 }, func(k float64) float64 { return k - 273.15 }
	versine := func(x float64) float64 { s := math.Sin(x / 2); return 2 * s * s }
	for _, calls := range []int{300, 1000, 3000} {
		limit := lowdeg.MaxCalls(calls)
		expect(t, true, toCelsius, lowdeg.InverseOf(toKelvin), limit)
		expect(t, true, func(x float64) float64 { return 1 - math.Cos(x) }, lowdeg.AgreesWith(versine), limit)
		expect(t, true, func(x float64) float64 { return ((x-300)*x+30_000)*x - 1e6 }, degree(3), over(99, 101), limit)
		expect(t, false, math.Abs, degree(1), limit)
		expect(t, false, withTax, degree(1), over(0, 1000), limit)
	}
	if r, err := lowdeg.Check(cubic, lowdeg.ExactDegree(4), lowdeg.MaxCalls(100)); err == nil {
		t.Error(r)
	}
	// Nor does it acquit them.
	_, err := lowdeg.Check(func(x float64) float64 { return math.Floor(x) / 3 }, degree(1), over(0, 1e4), lowdeg.MaxCalls(100))
	if err == nil || !strings.Contains(err.Error(), "MaxCalls(100) is too few") {
		t.Error(err)
	}
}

// Tolerate judges a great many gaps, so one of their moves is likely to tip the floor over.
func TestOneFlipExcusesNoOtherGap(t *testing.T) {
	needsRedirection(t)
	dropouts := func(t float64) float64 {
		if int64(t*1000)%5 == 0 {
			return 0
		}
		return fallen(1.7e9, t)
	}
	for seed := range 3 * *seeds {
		if r := mustCheck(t, dropouts, degree(2), lowdeg.Tolerate(0.02), over(1.7e9, 1.7e9+60), lowdeg.Seed(seed)); r.OK {
			t.Fatal(r)
		}
	}
}

func TestRoundingThatIsPartlyOnAnotherGoroutine(t *testing.T) {
	third := func(f func([]float64) float64) func([]float64) float64 {
		return func(x []float64) float64 { return elsewhere(f)(x) / 3 }
	}
	expectAll(t, []claim{
		{"a sum", true, third(floats.Sum), lowdeg.Additive(), opts{lowdeg.Dim(1000), lowdeg.Epsilon(0.1)}},
		{"a Julian date", true, third(func(x []float64) float64 { return (x[0] + 2451545) - 2451545 }), lowdeg.Additive(), opts{lowdeg.Dim(1), over(0, 1)}},
		{"seconds in a Julian date", true, third(func(x []float64) float64 { return (x[0]/86400 + 2440587.5) - 2440587.5 }), degree(1), opts{lowdeg.Dim(1), over(0, 864000)}},
		{"an absorbed term", true, third(func(x []float64) float64 { return (x[0] + x[1]*x[1]) - x[1]*x[1] }), degree(2), opts{lowdeg.Dim(2)}},
		{"a floor", false, third(func(x []float64) float64 { return math.Floor(x[0]) }), degree(1), opts{lowdeg.Dim(1), over(0, 1e6)}},
		{"a variance", true, third(reports.Variance(true)), degree(2), opts{lowdeg.Dim(4), over(1e6, 1e6+10)}},
		{"seconds from milliseconds", true, func(a, b int64) float64 {
			return 9.81 * elsewhere(func([]float64) float64 { return float64(b)/1000 - float64(a)/1000 })(nil)
		}, degree(1), opts{over(1.7e12, 1.7e12+864e5)}},
		{"cents", false, third(func(x []float64) float64 { return withTax(x[0]) }), degree(1), opts{lowdeg.Dim(1), over(0, 1e6)}},
	})
}

func TestOnlyAFloat32IsCalledOne(t *testing.T) {
	needsRedirection(t)
	julian := func(days float64) float64 { return (days + 2451545) - 2451545 }
	for _, hi := range []float64{0.004, 0.006, 0.0078, 0.01, 0.02} {
		for seed := range 3 * *seeds {
			if r := mustCheck(t, julian, degree(1), over(0, hi), lowdeg.Seed(seed)); !strings.Contains(r.Diagnosis, "low bits") {
				t.Fatal(r)
			}
		}
	}
}
