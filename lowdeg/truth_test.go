package lowdeg_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// squaresAndABend loses its bend in the rounding that a higher degree is allowed.
func squaresAndABend(x []float32) (s float32) {
	for _, v := range x {
		s += v * v
	}
	return s + max(x[7], -x[7])
}

func absolute(n int) int { return max(n, -n) }

// Each of these functions passes a test for some cause that it does not have.
func TestDiagnosesSayOnlyWhatWasChecked(t *testing.T) {
	for _, c := range []struct {
		name          string
		f             any
		p             lowdeg.Property
		opts          opts
		says, mustNot string
	}{
		{"a bend among float32 squares", squaresAndABend, degree(2), opts{lowdeg.Dim(1000), over(-1, 1), lowdeg.Epsilon(0.1)}, "", "smooth"},
		{"cancellation noise", func(x float64) float64 { return (x*x + 1e9) - 1e9 }, degree(2), opts{over(0, 1)}, "", "smooth"},
		{"one step of a wrap", func(x float64) float64 { return math.Mod(x, 360) }, degree(1), opts{over(0, 360)}, "first of a new piece", "isolated"},
		{"one step of a floor", math.Floor, degree(1), opts{over(0, 1)}, "first of a new piece", "isolated"},
		{"one step of a division", func(n int) int { return n / 100 }, degree(1), opts{over(0, 100)}, "first of a new piece", "isolated"},
		{"the one right value", reports.Tax(true), degree(1), opts{over(2e7, 1e8)}, "first of a new piece", "is wrong"},
		{"an integer bend, at a high degree", absolute, degree(8), nil, "", "quantised"},
		{"an integer bend", absolute, degree(2), nil, "bends at n = 0", "quantised"},
		{"one integer step", func(n int) int { return n + min(max(n-500, 0), 1) }, degree(1), opts{over(0, 1000)}, "jumps at n = 500 to 501", "quantised"},
		{"a division of round numbers", func(n int64) int64 { return n / 1000 }, degree(8), opts{over(1, 1e18)}, "integer division", "overflow"},
		{"a sum of integers through a float", func(a, b int64) int64 { return int64(float64(a) + float64(b)) }, lowdeg.Additive(), opts{over(0, 1e16)}, "", "tiny"},
		{"a remainder", func(x int64) int64 { return x * x % 65537 }, degree(2), nil, "", "would pass"},
		{"a missing top term", reports.Quad9(true), lowdeg.ExactDegree(4), opts{over(-1, 1)}, "degree is lower", "bound"},
		{"the last bit of a long integer", func(x uint64) uint64 { return x | 1 }, lowdeg.AgreesWith(func(x uint64) uint64 { return x }),
			opts{over(0, math.MaxUint64)}, "by up to 1.", "up to 0"},
		{"half of a long integer", func(x uint64) uint64 { return x / 2 }, lowdeg.AgreesWith(func(x uint64) uint64 { return x }),
			opts{over(1e18, 1e19)}, "", "times the reference"},
		{"a sawtooth is no single jump", func(n int64) float64 { x := float64(float64(n) * 0.3); return math.Round(2*x)/2 - x }, degree(1),
			opts{over(1e8, 1e9)}, "", "either side"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			for seed := range *seeds {
				r := mustCheck(t, c.f, c.p, append(c.opts, lowdeg.Seed(seed))...)
				if r.OK || !strings.Contains(r.Diagnosis, c.says) || strings.Contains(r.Diagnosis, c.mustNot) {
					t.Errorf("want %q and not %q in:\n%v", c.says, c.mustNot, r)
				}
			}
		})
	}
}

func TestABendNearTheEndOfANarrowTypeIsAlone(t *testing.T) {
	for seed := range uint64(20) {
		if r := mustCheck(t, limited, degree(1), lowdeg.Seed(seed)); strings.Contains(r.String(), "other places") {
			t.Fatal(r)
		}
	}
}

func TestAdvicePassesAsPrinted(t *testing.T) {
	total := func(p, q float64) float64 { return math.Round(p*q*100) / 100 }
	r := expect(t, false, total, lowdeg.Multilinear(), over(0, 100))
	if !strings.HasSuffix(r.Diagnosis, " BeApproxAdditive(0.005, lowdeg.InArgs(0)) would pass. Allow that only if the error is intended.") {
		t.Fatal(r)
	}
	expect(t, true, total, lowdeg.ApproxAdditive(0.005), over(0, 100), lowdeg.InArgs(0))

	// Allowing for the cents must not also let the constant term through.
	if r := expect(t, false, func(x float64) float64 { return withTax(x) + 5 }, lowdeg.Additive(), over(0, 100)); strings.Contains(r.Diagnosis, "would pass") {
		t.Error(r)
	}
}

func TestTheCommonerDifferenceIsShown(t *testing.T) {
	// The first output is wrong at the bounds, which a run often meets first, and the second nearly everywhere.
	ref := func(x float64) [2]float64 { return [2]float64{x, x} }
	f := func(x float64) [2]float64 {
		if x == 0 || x == 1 {
			return [2]float64{7, 2 * x}
		}
		return [2]float64{x, 2 * x}
	}
	for seed := range 10 * *seeds {
		r := mustCheck(t, f, lowdeg.AgreesWith(ref), over(0, 1), lowdeg.Seed(seed))
		if r.Witness.Output != 1 || !strings.HasPrefix(r.Diagnosis, "f(…)[1] is 2 times the reference") {
			t.Fatal(r)
		}
	}
}

func TestTheDiagnosisNamesAnInputThatTheWitnessVaries(t *testing.T) {
	f := func(x []float64) float64 { return math.Abs(x[7]) + math.Abs(x[8]) + math.Abs(x[3]) }
	named := regexp.MustCompile(`bends at x\[(\d)\]`)
	for seed := range 10 * *seeds {
		r := mustCheck(t, f, lowdeg.Additive(), lowdeg.Dim(10), lowdeg.Seed(seed))
		match := named.FindStringSubmatch(r.Diagnosis)
		if match == nil {
			t.Fatal(r)
		}
		if j, points := match[1][0]-'0', r.Witness.Points; points[0][j] == points[len(points)-1][j] {
			t.Fatal(r)
		}
	}
}

// turnsBad gives infinities once bad is set.
func turnsBad(bad *bool) lowdeg.Option {
	return lowdeg.Over(lowdeg.Sampler(func(r *rand.Rand, x []float64) {
		x[0] = r.Float64()
		if *bad {
			x[0] = math.Inf(1)
		}
	}))
}

func TestACorrectedFunctionReportsABadSampler(t *testing.T) {
	bad := false
	withError, err1 := lowdeg.SelfCorrect(func(x float64) (float64, error) { return x, nil }, 1, turnsBad(&bad))
	without, err2 := lowdeg.SelfCorrect(cubic, 3, turnsBad(&bad))
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	bad = true
	const want = "the Sampler gave +Inf for input 0"
	if _, err := withError(0.5); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("the error is %v", err)
	}
	defer func() {
		p := recover()
		if err, ok := p.(error); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("the panic is %#v", p)
		}
	}()
	without(0.5)
}
