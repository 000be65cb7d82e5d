package lowdeg_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/functions"

	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/testdata/cases"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// needsRedirection skips what the stand-in is documented not to tell.
func needsRedirection(t *testing.T) {
	t.Helper()
	if !redirect.Available() {
		t.Skip("rounding cannot be redirected here")
	}
}

// These are as small as rounding, or as erratic, but stay put when it is redirected.
func TestFaultsThatDoNotMove(t *testing.T) {
	needsRedirection(t)
	expectAll(t, []claim{
		{"cents on ten million", false, withTax, degree(1), opts{over(1e7, 2e7)}},
		{"cents up to a billion", false, withTax, degree(1), opts{over(0, 1e9)}},
		{"cents for large inputs only", false, func(x float64) float64 {
			if x > 1e4 {
				return math.Round(x*100) / 100
			}
			return x
		}, degree(1), nil},
		{"a floor for large inputs only", false, func(x float64) float64 {
			if x > 1e4 {
				return math.Floor(x)
			}
			return x
		}, degree(1), nil},
		{"nine decimals", false, func(x float64) float64 { return math.Trunc(x*1e9) / 1e9 }, degree(1), opts{over(0, 100)}},
		{"1e-7 at 0 in a wide box", false, func(x float64) float64 {
			if x == 0 {
				return 1e-7
			}
			return x * x * x
		}, degree(3), opts{over(-1e6, 1e6)}},
		{"a hash on a far box", false, scrambled, degree(8), opts{over(1000, 1001)}},
		{"a table of a million cells", false, func(x float64) float64 {
			const n = 1 << 20
			i := math.Floor(x * n)
			t := x*n - i
			return i*i/n/n*(1-t) + (i+1)*(i+1)/n/n*t
		}, degree(2), opts{over(0, 1)}},
	})
}

func throughHuge(x float64) float64 { return (x + 1e8) - 1e8 }

func TestLostDigitsAreReportedAsThat(t *testing.T) {
	needsRedirection(t)
	for _, c := range []claim{
		{"only 8 digits: it throws away the low bits", false, throughHuge, degree(1), opts{over(-1, 1)}},
		{"it has a float32 inside", false, viaFloat32, degree(3), nil},
		{"it has a float32 inside", false, func(x, y float64) float64 { return float64(float32(x * y)) }, lowdeg.Multilinear(), nil},
		{"it has a float32 inside", false, func(x float64) float64 { return float64(float32(x - 1000)) }, degree(3), opts{over(999, 1001)}},
		{"throws away the low bits", false, func(x, y float64) float64 { return float64(float32(x*y)) + y }, degree(2), opts{over(0, 100)}},
	} {
		r := expect(t, false, c.f, c.p, c.opts...)
		if text := r.String(); !strings.Contains(text, c.name) || !strings.Contains(text, "AnyRounding() accepts") || strings.Contains(text, "is not") {
			t.Errorf("want %q in:\n%v", c.name, r)
		}
		expect(t, true, c.f, c.p, append(c.opts, lowdeg.AnyRounding())...)
	}
	fixedPoint := func(x float64) float64 { return math.Round(x*(1<<26)) / (1 << 26) }
	expect(t, false, fixedPoint, degree(1), over(-1, 1), lowdeg.AnyRounding())
	// A worse fault is not hidden behind the lost digits.
	if r := expect(t, false, func(x float64) float64 { return min(throughHuge(x), 0.999) }, degree(1), over(-1, 1)); !strings.Contains(r.String(), "is not a polynomial") {
		t.Error(r)
	}
}

// A tiny pivot loses some digits at one input and all of them at another, and the seed decides which is reported.
func TestATinyPivotIsNamed(t *testing.T) {
	needsRedirection(t)
	faults := cases.Faults()
	det := faults[slices.IndexFunc(faults, func(f cases.Fault) bool { return f.Buggy.Name == "det-tiny-pivot" })].Buggy.F
	const runs, seedOfALoss = 10, 3
	asLoss := 0
	for seed := range uint64(runs) {
		switch text := mustCheck(t, det, degree(3), dim(9), lowdeg.Seed(seed+1)).String(); {
		case strings.Contains(text, "beside a tiny input") && strings.Contains(text, "AnyRounding() accepts") && !strings.Contains(text, "is not"):
			asLoss++
		case seed+1 == seedOfALoss || !strings.Contains(text, "It goes wrong when m[0] is tiny"):
			t.Error(text)
		}
	}
	if 2*asLoss < runs {
		t.Errorf("only %d of %d runs report lost digits", asLoss, runs)
	}
	expect(t, true, det, degree(3), dim(9), lowdeg.AnyRounding())
}

// seriesExp sums until its terms no longer count, which under rounding up they always would.
func seriesExp(x float64) float64 {
	sum := 0.0
	for term, k := 1.0, 1.0; sum+term != sum; k++ {
		sum, term = sum+term, term*x/k
	}
	return sum
}

// newtonRoot runs until it stops moving.
func newtonRoot(a float64) float64 {
	for x := max(a, 1); ; {
		next := (x + a/x) / 2
		if next == x {
			return x
		}
		x = next
	}
}

func elsewhere(f func([]float64) float64) func([]float64) float64 {
	return func(x []float64) float64 {
		result := make(chan float64)
		go func() { result <- f(x) }()
		return <-result
	}
}

// The measure from the values alone must pass what redirection would have.
func TestTrueCasesOnAnotherGoroutine(t *testing.T) {
	for _, c := range cases.True() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			expect(t, true, elsewhere(c.F), degree(c.Degree), append(caseOptions(c, 0), lowdeg.Epsilon(0.05))...)
		})
	}
}

func memoised(f func(float64) float64, cache map[float64]float64) func(float64) float64 {
	return func(x float64) float64 {
		if _, known := cache[x]; !known {
			cache[x] = f(x)
		}
		return cache[x]
	}
}

func TestFunctionsThatRedirectionCouldUpset(t *testing.T) {
	det := func(x []float64) float64 { return mat.Det(mat.NewDense(4, 4, x)) }
	inMapOrder := func(x []float64) (sum float64) {
		terms := map[int]float64{}
		for j, v := range x {
			terms[j] = v
		}
		for _, v := range terms {
			sum += v
		}
		return sum
	}
	expanded := func(x float64) float64 { return ((((((x-7)*x+21)*x-35)*x+35)*x-21)*x+7)*x - 1 }
	fresh := func(f func(float64) float64) func(float64) float64 { return memoised(f, map[float64]float64{}) }
	expectAll(t, []claim{
		{"a series", true, seriesExp, lowdeg.AgreesWith(math.Exp), opts{over(-5, 5)}},
		{"a series, called cubic", false, seriesExp, degree(3), opts{over(-5, 5)}},
		{"a series of negative terms", true, func(x float64) float64 { return math.Log(-(-seriesExp(x))) }, lowdeg.Additive(), opts{over(-3, 3)}},
		{"Newton's method", true, func(a float64) float64 { return newtonRoot(a) * newtonRoot(a) }, degree(1), opts{over(0.5, 100)}},
		{"Newton's method, called linear", false, newtonRoot, degree(1), opts{over(0.5, 100)}},
		{"a determinant on another goroutine", true, elsewhere(det), degree(4), opts{lowdeg.Dim(16)}},
		{"the same, called cubic", false, elsewhere(det), degree(3), opts{lowdeg.Dim(16)}},
		{"a sum in map order", true, inMapOrder, lowdeg.Additive(), opts{lowdeg.Dim(30)}},
		{"remembered absorption", true, fresh(func(x float64) float64 { return (x + 1e4) - 1e4 }), degree(1), nil},
		{"remembered cancellation", true, fresh(expanded), degree(7), opts{over(0.999, 1.001)}},
		{"remembered cents", false, fresh(withTax), degree(1), opts{over(0, 1000)}},
	})
	cache := map[float64]float64{}
	expect(t, true, memoised(expanded, cache), degree(7), over(0.5, 1.5))
	for x, v := range cache {
		if v != expanded(x) {
			t.Fatalf("the cache holds %v at %v, and not %v", v, x, expanded(x))
		}
	}
}

func TestMeasuringTakesAtMostTwentyTimesThePlannedCalls(t *testing.T) {
	needsRedirection(t)
	const planned = 1382 * 5 / 4 // the samples and the first stage, without the edge cases
	rosenbrock := functions.ExtendedRosenbrock{}
	gradient := func(x []float64) []float64 { g := make([]float64, len(x)); rosenbrock.Grad(g, x); return g }
	differences := func(x []float64) []float64 {
		return fd.Gradient(nil, rosenbrock.Func, x, &fd.Settings{Formula: fd.Central})
	}
	r := expect(t, true, gradient, lowdeg.AgreesWith(differences), lowdeg.Dim(2))
	t.Log(r.Calls, "calls for a gradient")
	if r.Calls > 20*planned {
		t.Errorf("%d calls", r.Calls)
	}
	edgeCases := regexp.MustCompile(`Covered (\d+) samples and (\d+) edge cases`)
	for _, c := range hardTruths() {
		r := mustCheck(t, c.f, c.p, append(c.opts, lowdeg.Seed(1))...)
		counts := edgeCases.FindStringSubmatch(r.String())
		samples, _ := strconv.Atoi(counts[1])
		edges, _ := strconv.Atoi(counts[2])
		// A line of degree d has d+2 points and two samples; the first stage adds a quarter.
		planned := samples*5/4 + edges
		if d := regexp.MustCompile(`\d+$|additive`).FindString(fmt.Sprint(c.p)); d != "" {
			degree, err := strconv.Atoi(d)
			if err != nil {
				degree = 1
			}
			planned = (samples*5/8 + edges) * (degree + 2)
		}
		t.Logf("%s: %.1f times", c.name, float64(r.Calls)/float64(planned))
		if r.Calls > 20*planned {
			t.Errorf("%s: %d calls, of which %d were planned", c.name, r.Calls, planned)
		}
	}
}

// A degree that is claimed too high allows large terms to have cancelled. That must not hide a clamp.
func TestAClampShowsOnAnotherGoroutine(t *testing.T) {
	for _, d := range []int{1, 5, 12} {
		for _, limit := range []float64{99.5, 1000, 3e5} {
			expect(t, false, elsewhere(func(x []float64) float64 { return 0.3 * min(x[0], limit) }), degree(d), lowdeg.Dim(1))
		}
	}
}
