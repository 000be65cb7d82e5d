package lowdeg_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

type float interface{ float32 | float64 }

// centralDifference is right if it divides by 2 steps.
func centralDifference[T float](h, steps T) func(f func(T) T, x T) T {
	return func(f func(T) T, x T) T { return (f(x+h) - f(x-h)) / (steps * h) }
}

func fivePoints[T float](h, sign T) func(f func(T) T, x T) T {
	return func(f func(T) T, x T) T { return sign * (f(x-2*h) - 8*f(x-h) + 8*f(x+h) - f(x+2*h)) / (12 * h) }
}

func times[T float](factor T) func(T) T { return func(x T) T { return factor * x } }

func squarePlus[T float](level T) func(T) T { return func(x T) T { return level + x*x } }

func constant(v float64) func(float64) float64 { return func(float64) float64 { return v } }

func hashOf(x float64) float64 { return harness.Hash(x) }

// crowded is a cubic spline with knots at 50 and 54, plus a jump at the first.
func crowded(jump int) func(int) int {
	return func(n int) int {
		a, b := max(n-50, 0), max(n-54, 0)
		return n*n + a*a*a - 2*b*b*b + jump*min(a, 1)
	}
}

func TestBlindTestsMakeNoPass(t *testing.T) {
	of, differentiates, pieces := lowdeg.DerivativeOf, lowdeg.DifferentiatesExactly, lowdeg.Piecewise
	expectTexts(t, []claim{
		{"It is +Inf at", false, constant(math.Inf(1)), of(math.Sin), nil},
		{"is not the derivative", false, hashOf, of(squarePlus(0.0)), opts{over(1, 2)}},
		{"It is erratic", false, func(x float32) float32 { return x * float32(1+2*hashOf(float64(x))) }, of(squarePlus[float32](1e4)), opts{over(0, 4)}},
		{"is not the derivative", false, times[float32](-2), of(squarePlus[float32](1e5)), opts{over(-1, 1)}},
		{"rounding hides its derivatives", true, func(x float64) float64 { return 1 + x }, pieces(2, 1, 1e-15), opts{over(0, 1)}},
		{"is the derivative", true, times[float32](2), of(squarePlus[float32](1e5)), opts{over(-1, 1)}},
		{"is not exact", false, centralDifference[float32](1e-2, 1), differentiates(2), nil},
		{"is not exact", false, centralDifference[float32](1e-3, 1), differentiates(2), opts{over(1, 10)}},
		{"is not exact", false, fivePoints(0.1, -1), differentiates(4), opts{over(1, 10)}},
		{"It jumps by 7 at n = 50", false, crowded(7), pieces(3, 2, 50, 54), opts{over(0, 100)}},
		{"is piecewise", true, crowded(0), pieces(3, 2, 50, 54), opts{over(0, 100)}},
		{"calls show", true, reports.Tax(false), pieces(1, 0, reports.Bands...), opts{over(0, 3e7), lowdeg.MaxCalls(600)}},
		{"is exact", true, simpson[float64], lowdeg.IntegratesExactly(3), opts{fix(1, 0.999), over(0, 1), lowdeg.Epsilon(0.1)}},
		{"order 3", false, crowded(0), pieces(3, 3, 50, 54), nil},
		{"though some pieces have so few values", true, func(n int) int { return max(n, 1) }, pieces(1, 0, 1), opts{over(0, 100)}},
		{"It jumps by", false, func(n int) int { return n + 5*min(n/2, 1) }, pieces(1, 0, 1), opts{over(0, 100)}},
		{"is piecewise", true, func(x float64) float64 { return min(x, 0.3) }, pieces(1, 0, 0.3), opts{over(0, math.Nextafter(0.3, 1))}},
	})
	step := func(x float64) float64 { return x + math.Floor(x/50) }
	expectErrors(t, []claim{
		{name: "too little room for a call of the rule", f: func(func(float64) float64, float64, float64) float64 { return 42 },
			p: lowdeg.IntegratesExactly(3), opts: opts{fix(2, 0.0), over(0, 1)}},
		{name: "too close together", f: step, p: pieces(1, 0, 50, math.Nextafter(50, 51)), opts: opts{over(0, 99)}},
		{name: "the knot at 50 has too few values", f: crowded(7), p: pieces(3, 2, 50, 54), opts: opts{over(48, 100)}},
		{name: "not finite at any sample", f: constant(7), p: of(math.Log), opts: opts{over(-2, -1), lowdeg.Tolerate(0.01)}},
		{name: "Take a large constant term out of it", f: times[float32](-2), p: of(squarePlus[float32](1e7)), opts: opts{over(-1, 1)}},
	})
}

func TestWhatOnlyRedirectionKeepsFromBeingBlind(t *testing.T) {
	needsRedirection(t)
	differentiates := lowdeg.DifferentiatesExactly
	expectTexts(t, []claim{
		{"It is erratic", false, func(x float64) float64 { return 2*x + (hashOf(x)-0.5)/1000 }, lowdeg.DerivativeOf(squarePlus(0.0)), opts{over(1, 2)}},
		{"is exact", true, centralDifference[float32](1e-2, 2), differentiates(2), nil},
		{"is exact", true, centralDifference[float32](1e-3, 2), differentiates(2), opts{over(1, 10)}},
		{"is exact", true, fivePoints(0.1, 1), differentiates(4), opts{over(1, 10)}},
		{"is exact", true, fivePoints[float32](3600, 1), differentiates(4), opts{over(0, 1e5)}},
		{"exact up to degree 4", false, fivePoints(0.1, 1), differentiates(5), opts{over(1, 10)}},
		{"exact up to degree 4", false, fivePoints(1e-5, 1), differentiates(5), opts{over(1, 10)}},
	})
	expectErrors(t, []claim{
		{name: "the rule's step may be too short", f: centralDifference[float32](1e-9, 2), p: differentiates(2), opts: opts{over(1, 10)}},
		{name: "or far too long", f: fivePoints[float32](3600, -1), p: differentiates(4), opts: opts{over(0, 1e5)}},
	})
}

// expandedCubic is (x-100)³.
func expandedCubic(x float64) float64 { return ((x-300)*x+3e4)*x - 1e6 }

func TestABlindPolynomialSaysSo(t *testing.T) {
	residual := func(x, y float64) float64 { return (x+y)*(x+y) - x*x - 2*x*y - y*y }
	expectTexts(t, []claim{
		{"but shown to no digit", true, expandedCubic, degree(3), opts{over(99.9999, 100.0001)}},
		{"apart from errors of about 0.0005 that were taken for rounding", true, func(ns int64) float64 { return float64(ns/1e6) / 1e3 }, lowdeg.ApproxLowDegree(1, 1e-5), opts{over(1.7e18, 1.8e18)}},
		{"but shown to only", true, expandedCubic, degree(3), opts{over(99.995, 100.005)}},
		{"Uniform(99, 101).", true, expandedCubic, degree(3), opts{over(99, 101)}},
		{"but shown to no digit", true, residual, lowdeg.AgreesWith(func(_, _ float64) float64 { return 0 }), opts{over(1, 2)}},
	})
}

func TestTwoResidualsAgreeButTwoFormulasThatLoseEverythingDoNot(t *testing.T) {
	needsRedirection(t)
	residual := func(x, y float64) float64 { return (x+y)*(x+y) - x*x - 2*x*y - y*y }
	other := func(x, y float64) float64 { return float64((x+y)*(x-y)) - (x*x - y*y) }
	variance := func(x, y float64) float64 { mean := (x + y) / 2; return (x*x+y*y)/2 - mean*mean }
	expanded := func(x, y float64) float64 { return (x*x - 2*x*y + y*y) / 4 }
	expectTexts(t, []claim{
		{"rounding", true, residual, lowdeg.AgreesWith(other), nil},
		{"shown to no digit", true, residual, lowdeg.AgreesWith(other), opts{over(1000, 2000)}},
		{"is equal", true, func(x, _ float64) float64 { return (x + 273.15) - 273.15 - x }, lowdeg.AgreesWith(other), opts{over(0, 1e6)}},
		{"is equal", true, func(x, _ float64) float64 { return (x + 0.1) - x - 0.1 }, lowdeg.AgreesWith(other), opts{over(100, 110)}},
		{"loses too many digits", false, func(x, _ float64) float64 { return (x + 1) - x }, lowdeg.AgreesWith(func(_, _ float64) float64 { return 1 }), opts{over(0, 1e17)}},
		{"is not", false, func(x, y float64) float64 { return residual(x, y) + 1e-12 }, lowdeg.AgreesWith(other), opts{over(1, 2)}},
		{"loses too many digits", false, variance, lowdeg.AgreesWith(expanded), opts{over(1e9, 1e9+1)}},
	})
}

func TestADerivativeMayBeUndefinedOnlyWhereThereIsNone(t *testing.T) {
	of := lowdeg.DerivativeOf
	sign := func(x float64) float64 { return x / math.Abs(x) }
	scattered := func(share, wrong float64) func(float64) float64 {
		return func(x float64) float64 { return map[bool]float64{true: wrong, false: math.Cos(x)}[hashOf(x) < share] }
	}
	sinc := func(x float64) float64 {
		if x == 0 {
			return 1
		}
		return math.Sin(x) / x
	}
	expectTexts(t, []claim{
		{"It is NaN at x = 0", false, func(x float64) float64 { return 2 * x * x / x }, of(squarePlus(0.0)), nil},
		{"It is NaN at x = 0.", false, func(x float32) float32 { return 2 * x * x / x }, of(squarePlus[float32](0)), opts{over(0, 1)}},
		{"It is NaN at x = 0", false, func(x float64) float64 { return (x*math.Cos(x) - math.Sin(x)) / (x * x) }, of(sinc), opts{over(-3, 3)}},
		{"It is NaN at x = 1", false, func(x float64) float64 { return (x*x - 1) / (x - 1) }, of(func(x float64) float64 { return x*x/2 + x }), nil},
		{"It is NaN", false, func(v r3.Vec) r3.Vec { return r3.Scale(2*r3.Norm(v), r3.Unit(v)) }, of(r3.Norm2), nil},
		{"It is NaN at", false, in32(func(x float64) float64 { return math.Cos(x) + 0*math.Sqrt(math.Abs(x-6250)-250) }), of(in32(math.Sin)), opts{over(0, 1e4)}},
		{"wrong at one isolated input", false, scattered(0.02, 9), of(math.Sin), opts{over(0, 6)}},
		{"It is NaN", false, scattered(0.05, math.NaN()), of(math.Sin), opts{over(0, 6)}},
		{"is not the derivative", false, scattered(0.2, 9), of(math.Sin), opts{over(0, 6), lowdeg.Tolerate(0.02)}},
		{"but for scattered faults", true, scattered(0.01, 9), of(math.Sin), opts{over(0, 6), lowdeg.Tolerate(0.02)}},
		{"is the derivative", true, sign, of(math.Abs), nil},
		{"is the derivative", true, func(x float64) float64 { return x / x }, of(func(x float64) float64 { return x + math.Copysign(1e-6, x) }), opts{over(-1, 1)}},
		{"is the derivative", true, func(x float32) float32 { return 2*(x-3) + 1e-3*x/max(x, -x) }, of(func(x float32) float32 { return (x-3)*(x-3) + 1e-3*max(x, -x) }), nil},
		{"is the derivative", true, func(x, y float64) (dx, dy float64) { g := 2 * math.Sqrt(x*y); return y / g, x / g },
			of(func(x, y float64) float64 { return math.Sqrt(x * y) }), opts{over(0, 1)}},
		{"is the derivative", true, in32(func(x float64) float64 { return sigmoid(x) * (1 + x*sigmoid(-x)) }), of(in32(func(x float64) float64 { return x * sigmoid(x) })), opts{over(-8, 8)}},
		{"is the derivative", true, func(x float64) float64 { return 2*x + 1e-7*sign(x) }, of(func(x float64) float64 { return x*x + 1e-7*math.Abs(x) }), nil},
		{"is the derivative", true, r3.Unit, of(r3.Norm), opts{over(0, 1)}},
		{"is the derivative", true, func(x float64) float64 { return 0.5 / math.Sqrt(x) }, of(math.Sqrt), opts{over(0, 1)}},
		{"is the derivative", true, func(x float64) float64 { return math.Cbrt(x) / (3 * x) }, of(math.Cbrt), nil},
		{"is the derivative", true, func(x float64) float64 { return 1 / math.Sqrt(1-x*x) }, of(math.Asin), opts{over(-1, 1)}},
		{"is the derivative", true, func(x float64) float64 { return 0 / (x - math.Floor(x)) }, of(math.Floor), opts{over(-2.5, 2.5)}},
		{"is the derivative", true, func(x, y float64) (dx, dy float64) { return 0.5 / math.Sqrt(x), 1 }, of(func(x, y float64) float64 { return math.Sqrt(x) + y }), opts{over(0, 1)}},
	})
}

func TestCallsAreThoseThatWereMade(t *testing.T) {
	calls := 0
	counted := func(f func(float64) float64) func(float64) float64 {
		return func(x float64) float64 { calls++; return f(x) }
	}
	rule := func(f func(float64) float64, a, b float64) float64 { calls++; return simpson(f, a, b) }
	for _, c := range []claim{
		{f: counted(cubic), p: degree(3)},
		{f: counted(throughHuge), p: degree(1), opts: opts{lowdeg.AnyRounding()}},
		{f: counted(math.Abs), p: degree(3)},
		{f: counted(math.Cos), p: lowdeg.DerivativeOf(math.Sin)},
		{f: counted(math.Abs), p: lowdeg.Piecewise(1, 0), opts: opts{over(-1, 1)}},
		{f: rule, p: lowdeg.IntegratesExactly(3), opts: opts{fix(2, 0.1), over(0, 1)}},
		{f: rule, p: lowdeg.IntegratesExactly(4)},
		{f: counted(squarePlus(0.0)), p: lowdeg.InverseOf(within(0, 1e9, math.Sqrt)), opts: opts{lowdeg.SkipErrors()}},
	} {
		calls = 0
		if r := mustCheck(t, c.f, c.p, append(c.opts, lowdeg.Seed(1))...); r.Calls != calls {
			t.Errorf("%d calls are reported, and %d were made: %s", r.Calls, calls, strings.SplitN(r.String(), "\n", 2)[0])
		}
	}
}
