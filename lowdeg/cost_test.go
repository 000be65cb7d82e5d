package lowdeg_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize/functions"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func fftOf(n int) func([]complex128) []complex128 {
	plan := fourier.NewCmplxFFT(n)
	return func(x []complex128) []complex128 { return plan.Coefficients(nil, x) }
}

func TestLargeClaimsTakeFewCalls(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	radix2, trigonometric := lowdeg.AgreesWith(fourier.CoefficientsRadix2), functions.Trigonometric{}
	for most, c := range map[int]claim{
		8000:    {f: fftOf(256), p: radix2, opts: opts{dim(256)}},
		7999:    {f: fftOf(64), p: lowdeg.AgreesWith(plainDFT), opts: opts{dim(64)}},
		3000:    {f: fftOf(4096), p: radix2, opts: opts{dim(4096), lowdeg.MaxCalls(3000)}},
		100_000: {f: trigonometric.Grad, p: lowdeg.DerivativeOf(trigonometric.Func), opts: opts{dim(6), writes(0)}},
		60_000:  {f: trigonometric.Grad, p: lowdeg.DerivativeOf(trigonometric.Func), opts: opts{dim(6), writes(0), over(-3, 3)}},
	} {
		if r := mustCheck(t, c.f, c.p, append(c.opts, lowdeg.Seed(1))...); !r.OK || r.Calls > most {
			t.Errorf("want a pass in %d calls:\n%v", most, r)
		}
	}
}

func eachEntry(f func(float64) float64) func([]float64) []float64 {
	return func(x []float64) []float64 {
		for i := range x {
			x[i] = f(x[i])
		}
		return x
	}
}

// A call for each output would make the time quadratic.
func TestCallsDoNotGrowWithTheOutputs(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	runningSum := func(x []float64) []float64 { return floats.CumSum(x, x) }
	absorbed := func(x []float64) []float64 { floats.AddConst(1e9, x); floats.AddConst(-1e9, x); return x }
	expanded := eachEntry(func(x float64) float64 { return ((x-3e3)*x+3e6)*x - 1e9 })
	for _, c := range []claim{
		{f: expanded, p: degree(3), opts: opts{over(999, 1001)}},
		{f: runningSum, p: lowdeg.Accurate(8)},
		{f: runningSum, p: lowdeg.Stable()},
		{f: absorbed, p: degree(1), opts: opts{over(-1, 1)}},
	} {
		calls := func(n int) int { return mustCheck(t, c.f, c.p, append(c.opts, dim(n), lowdeg.Seed(1))...).Calls }
		if few, many := calls(150), calls(600); 4*many > 5*few {
			t.Errorf("%v takes %d calls for 150 outputs, and %d for 600", c.p, few, many)
		}
	}
}

// Such a search takes about 200 calls, and every entry needs one on a quarter of the lines.
func TestAListSharesTheSearchForALastStair(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	f := eachEntry(func(x float64) float64 { return absorbed(1, x) })
	if r := mustCheck(t, f, degree(0), dim(300), lowdeg.Seed(1)); !r.OK || r.Calls > 150_000 {
		t.Error(r)
	}
}

func TestAFaultIsFoundBehindManyOutputsThatWaitForRedirection(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	for _, bend := range []float64{0, 1e-3} {
		f := func(x []float64) []float64 {
			last := &x[len(x)-1]
			fault := bend * math.Abs(*last)
			floats.AddConst(1e9, x)
			floats.AddConst(-1e9, x)
			*last += fault
			return x
		}
		expect(t, bend == 0, f, degree(1), dim(40), over(-1, 1), lowdeg.AnyRounding())
	}
}

func TestOneBadEntryIsFoundAmongManyThatLoseDigits(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	absorbing := func(x float64) float64 { return absorbed(1, x) + x }
	for name, last := range map[string]func(float64) float64{
		"is not a polynomial": func(x float64) float64 { return min(x, 1e5) },
		"loses too many":      func(x float64) float64 { return float64(float32(x)) },
	} {
		f := func(x []float64) []float64 { return append(eachEntry(absorbing)(x[1:]), last(x[0])) }
		if r := expect(t, false, f, degree(1), dim(30)); !strings.Contains(r.String(), name) {
			t.Error(r)
		}
	}
}

func TestTooFewCallsComeWithEnough(t *testing.T) {
	for _, c := range []claim{
		{f: cubic, p: degree(3)},
		{f: math.Abs, p: lowdeg.Piecewise(1, 0), opts: opts{over(-1, 2)}},
		{f: math.Abs, p: lowdeg.Piecewise(1, 0, 0)},
		{f: math.Cos, p: lowdeg.DerivativeOf(math.Sin)},
		{f: sum32, p: lowdeg.Additive(), opts: opts{lowdeg.EachDim(2, 3)}},
	} {
		_, err := lowdeg.Check(c.f, c.p, append(c.opts, lowdeg.MaxCalls(3))...)
		advice := regexp.MustCompile(`^lowdeg: MaxCalls\(3\) is too few to reach a verdict: raise it to about (\d+)`).FindStringSubmatch(err.Error())
		if advice == nil {
			t.Fatal(err)
		}
		enough, _ := strconv.Atoi(advice[1])
		expect(t, true, c.f, c.p, append(c.opts, lowdeg.MaxCalls(enough))...)
	}
}

func TestAPassAtEachLengthKeepsItsKnots(t *testing.T) {
	bent := func(x float64, weights []float64) float64 { return math.Abs(x - float64(len(weights))) }
	r := mustCheck(t, bent, lowdeg.Piecewise(1, 0), inArgs(0), lowdeg.EachDim(1, 2), over(0, 3), lowdeg.Seed(1))
	if !strings.Contains(r.String(), "with knots at 1, with knots at 2") {
		t.Error(r)
	}
}
