package lowdeg_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func logOfSum(x float64) float64 { return math.Log(1 + x) }

func TestAccurate(t *testing.T) {
	needsRedirection(t)
	far, small := opts{lowdeg.Dim(8), over(1e9, 1e9+1)}, opts{over(1e-11, 2e-11)}
	expectAll(t, []claim{
		{"a variance from the mean square", false, reports.Variance(true), lowdeg.Accurate(4), far},
		{"a running variance", true, reports.Variance(false), lowdeg.Accurate(4), far},
		{"log(1+x)", false, logOfSum, lowdeg.Accurate(12), small},
		{"Log1p", true, math.Log1p, lowdeg.Accurate(12), small},
		{"a root is no loss", true, cubic, lowdeg.Accurate(13), nil},
		{"nor is one in a box", true, func(x float64) float64 { return math.Exp(x) - 1 }, lowdeg.Accurate(13), opts{over(-1, 1)}},
		{"but small scales count in the default", false, func(x float64) float64 { return 1 - math.Cos(x) }, lowdeg.Accurate(8), nil},
		{"a term that is absorbed whole", false, func(x float64) float64 { return (x + 1e20) - 1e20 }, lowdeg.Accurate(1), opts{over(0, 1)}},
		{"a float32", true, func(x float32) float32 { return x*x + 1 }, lowdeg.Accurate(6), nil},
		{"a float32, asked too much", false, func(x float32) float32 { return x*x + 1 }, lowdeg.Accurate(9), nil},
		{"no rounding at all", true, math.Abs, lowdeg.Accurate(15), nil},
		{"a series", true, seriesExp, lowdeg.Accurate(12), opts{over(0, 20)}},
		{"a series that cancels", false, seriesExp, lowdeg.Accurate(6), opts{over(-20, -15)}},
	})
}

func TestAccuracyThatCannotBeMeasuredIsAnError(t *testing.T) {
	for want, c := range map[string]claim{
		"from 1 to 15":     {f: math.Sin, p: lowdeg.Accurate(16)},
		"returns no float": {f: absolute, p: lowdeg.Accurate(3)},
		"has more digits":  {f: memoised(logOfSum, map[float64]float64{}), p: lowdeg.Accurate(3), opts: opts{over(1e-11, 2e-11)}},
	} {
		if _, err := lowdeg.Check(c.f, c.p, c.opts...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
	t.Setenv("LOWDEG_REDIRECT", "off")
	if _, err := lowdeg.Check(math.Sin, lowdeg.Accurate(3)); err == nil || !strings.Contains(err.Error(), "turned off") {
		t.Errorf("got %v", err)
	}
}

// long is a number of 400 bits, with the few operations that the textbook cases need.
type long struct{ *big.Float }

func of(v float64) long            { return long{big.NewFloat(v).SetPrec(400)} }
func (a long) plus(b long) long    { return long{of(0).Add(a.Float, b.Float)} }
func (a long) minus(b long) long   { return long{of(0).Sub(a.Float, b.Float)} }
func (a long) times(b long) long   { return long{of(0).Mul(a.Float, b.Float)} }
func (a long) divided(b long) long { return long{of(0).Quo(a.Float, b.Float)} }
func (a long) root() long          { return long{of(0).Sqrt(a.Float)} }

// series sums 200 terms, each the last times a ratio.
func series(term long, ratio func(k float64) long) long {
	sum := of(0)
	for k := 1.0; k <= 200; k++ {
		sum, term = sum.plus(term), term.times(ratio(k))
	}
	return sum
}

func (a long) exp() long { return series(of(1), func(k float64) long { return a.divided(of(k)) }) }
func (a long) sin() long {
	return series(a, func(k float64) long { return a.times(a).divided(of(-2 * k * (2*k + 1))) })
}
func (a long) cos() long {
	return series(of(1), func(k float64) long { return a.times(a).divided(of(-2 * k * (2*k - 1))) })
}

// The measure is the most digits at which the claim passes. The truth comes from big.Float, at as many samples.
func TestAccurateAgainstBigFloat(t *testing.T) {
	needsRedirection(t)
	one := of(1)
	for _, c := range []struct {
		name   string
		lo, hi float64
		f      func(float64) float64
		exact  func(long) long
	}{
		{"log(1+x)", 1e-11, 2e-11, logOfSum, func(x long) long {
			return series(x, func(k float64) long { return x.times(of(-k)).divided(of(k + 1)) })
		}},
		{"exp(x)−1", 1e-9, 2e-9, func(x float64) float64 { return math.Exp(x) - 1 }, func(x long) long { return x.exp().minus(one) }},
		{"1−cos x", 1e-5, 2e-5, func(x float64) float64 { return 1 - math.Cos(x) }, func(x long) long { return one.minus(x.cos()) }},
		{"x−sin x", 1e-4, 2e-4, func(x float64) float64 { return x - math.Sin(x) }, func(x long) long { return x.minus(x.sin()) }},
		{"√(x+1)−√x", 1e10, 2e10, func(x float64) float64 { return math.Sqrt(x+1) - math.Sqrt(x) }, func(x long) long { return x.plus(one).root().minus(x.root()) }},
		{"the small root of a quadratic", 1e5, 2e5, func(b float64) float64 { return math.Sqrt(b*b-4) - b }, func(b long) long { return b.times(b).minus(of(4)).root().minus(b) }},
		{"1/x−1/(x+1)", 1e8, 2e8, func(x float64) float64 { return 1/x - 1/(x+1) }, func(x long) long { return one.divided(x).minus(one.divided(x.plus(one))) }},
		{"(x+1)²−x²", 1e9, 2e9, func(x float64) float64 { return float64((x+1)*(x+1)) - float64(x*x) }, func(x long) long { return x.plus(x).plus(one) }},
		{"(x−1)³, expanded", 1.001, 1.002, func(x float64) float64 { return ((x-3)*x+3)*x - 1 }, func(x long) long { d := x.minus(one); return d.times(d).times(d) }},
		{"a difference quotient", 0.5, 1, func(x float64) float64 { return (math.Sin(x+1e-8) - math.Sin(x)) / 1e-8 }, func(x long) long { return x.plus(of(1e-8)).sin().minus(x.sin()).divided(of(1e-8)) }},
		{"the series of exp(−x)", 12, 13, func(x float64) float64 { return seriesExp(-x) }, func(x long) long { return of(0).minus(x).exp() }},
		{"(x+1e8)−1e8", 1, 2, throughHuge, func(x long) long { return x }},
		{"a sum of 10,000 equal terms", 1, 2, func(x float64) (sum float64) {
			for range 10_000 {
				sum += x
			}
			return sum
		}, func(x long) long { return x.times(of(10_000)) }},
	} {
		r, sizes, errors := rand.New(rand.NewPCG(1, 2)), make([]float64, 200), make([]float64, 200)
		for i := range sizes {
			x := c.lo + r.Float64()*(c.hi-c.lo)
			exact := c.exact(of(x))
			size, _ := exact.Float64()
			off, _ := exact.minus(of(c.f(x))).Float64()
			sizes[i], errors[i] = math.Abs(size), math.Abs(off)
		}
		typical, truth := slices.Sorted(slices.Values(sizes))[150], math.Inf(1)
		for i, size := range sizes {
			truth = min(truth, math.Log10(max(size, typical)/errors[i]))
		}
		measured := 15
		for measured > 1 && !mustCheck(t, c.f, lowdeg.Accurate(measured), over(c.lo, c.hi), lowdeg.Seed(1)).OK {
			measured--
		}
		t.Logf("| %s | %v to %v | %.1f | %d |", c.name, c.lo, c.hi, truth, measured)
		if off := float64(measured) - math.Floor(truth); math.Abs(off) > 1 {
			t.Errorf("%s keeps %.1f digits, but passes at %d", c.name, truth, measured)
		}
	}
}
