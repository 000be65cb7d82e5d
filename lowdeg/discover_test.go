package lowdeg_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize/functions"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func TestDegree(t *testing.T) {
	const none = -1
	dim := func(n int) opts { return opts{lowdeg.Dim(n)} }
	for i, c := range []struct {
		f    any
		opts opts
		want int
	}{
		{functions.Beale{}.Func, dim(2), 8},
		{functions.BrownBadlyScaled{}.Func, dim(2), 4},
		{functions.ExtendedPowellSingular{}.Func, dim(4), 4},
		{functions.ExtendedRosenbrock{}.Func, dim(6), 4},
		{functions.PenaltyI{}.Func, dim(4), 4},
		{functions.VariablyDimensioned{}.Func, dim(4), 4},
		{functions.Watson{}.Func, dim(6), 4},
		{functions.Wood{}.Func, dim(4), 4},
		{func(float64) float64 { return 2 }, nil, 0},
		{func(n int) int { return n * (n + 1) * (2*n + 1) / 6 }, nil, 3},
		{func(x float32) float32 { y := x * x * x; return y*y*y - x }, nil, 9},
		{func(n int) float64 { return chebyshevT(11, float64(n)/7) }, nil, 11},
		{func(x float64) float64 { return chebyshevT(30, x) }, nil, 30},
		{math.Sin, nil, none},
		{math.Cosh, nil, none},
		{math.Ldexp, nil, none},
		{func(years int) float64 { return math.Pow(1.05, float64(years)) }, nil, none},
		{func(x float64) float64 { return min(x, 1000) }, nil, none},
		{func(n int) int { return min(n, 1000) }, nil, none},
	} {
		if d, ok, err := lowdeg.Degree(c.f, append(c.opts, lowdeg.Seed(1))...); err != nil || ok != (c.want != none) || ok && d != c.want {
			t.Errorf("case %d: got %d, %v, %v; want %d", i, d, ok, err, c.want)
		}
	}
}

func TestFitRecoversCoefficients(t *testing.T) {
	for _, c := range []struct {
		f    any
		d    int
		opts opts
		want string
	}{
		{smoothstep, 5, opts{over(0, 1)}, "3*x*x - 2*x*x*x"},
		{func(n int) int { return n * (n + 1) / 2 }, 2, nil, "0.5*x + 0.5*x*x"},
		{func(x float64) float64 { x -= 1e9; return x * x }, 2, opts{over(1e9-1, 1e9+1)}, "(x-1e9)*(x-1e9)"},
		{functions.ExtendedRosenbrock{}.Func, 4, opts{lowdeg.Dim(2)},
			"1 - 2*x[0] + x[0]*x[0] + 100*x[1]*x[1] - 200*x[0]*x[0]*x[1] + 100*x[0]*x[0]*x[0]*x[0]"},
		{functions.Wood{}.Func, 4, opts{lowdeg.Dim(4)}, "42 - 2*x[0] - 40*x[1] - 2*x[2] - 40*x[3] + x[0]*x[0] + 110.1*x[1]*x[1] + " +
			"19.8*x[1]*x[3] + x[2]*x[2] + 100.1*x[3]*x[3] - 200*x[0]*x[0]*x[1] - 180*x[2]*x[2]*x[3] + " +
			"100*x[0]*x[0]*x[0]*x[0] + 90*x[2]*x[2]*x[2]*x[2]"},
	} {
		for seed := range *seeds {
			fitted, err := lowdeg.Fit(c.f, c.d, append(c.opts, lowdeg.Seed(seed))...)
			if err != nil || fitted.Polynomials[0].String() != c.want || fitted.MaxError > 1e-11 {
				t.Errorf("got %v, %v; want %s", fitted, err, c.want)
			}
		}
	}
	if _, err := lowdeg.Fit(floats.Sum, 5, lowdeg.Dim(1000)); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("error %v", err)
	}
}

func TestFitUnderNoise(t *testing.T) {
	const alpha = 1e-6
	for _, c := range []struct{ n, d int }{{1, 3}, {1, 50}, {2, 23}, {3, 10}, {23, 2}} {
		f := func(x []float64) float64 {
			return chebyshevT(c.d, floats.Sum(x)/float64(c.n)) + math.Copysign(alpha, hash(x...)-0.5)
		}
		fitted, err := lowdeg.Fit(f, c.d, lowdeg.Dim(c.n), lowdeg.Seed(1))
		t.Logf("%d inputs, degree %d: %.2fα", c.n, c.d, fitted.MaxError/alpha)
		if err != nil || fitted.MaxError > 3.35*alpha { // the figure in docs/figures.md
			t.Error("too far, or", err)
		}
	}
}

func TestSelfCorrect(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	broken := func(x float64) float64 {
		if x == 0 || hash(x) < 0.01 {
			return math.NaN()
		} else if 0.4 < x && x < 0.43 {
			return 7
		}
		return cubic(x)
	}
	for _, o := range []opts{{over(0, 1)}, nil} {
		mended, err := lowdeg.SelfCorrect(easing(broken), 3, append(o, lowdeg.Seed(1))...)
		if err != nil {
			t.Fatal(err)
		}
		for i := range 501 {
			if x := float64(i) / 500; !(math.Abs(mended(x)-cubic(x)) < 1e-12) {
				t.Fatalf("at %v: got %v, want %v", x, mended(x), cubic(x))
			}
		}
	}
	exact, err := lowdeg.SelfCorrect(func(a, b int) (int, error) {
		if hash(float64(a), float64(b)) < 0.04 {
			return -1, nil
		}
		return a*b + 3, nil
	}, 2, over(-1000, 1000), lowdeg.Seed(1))
	if err != nil {
		t.Fatal(err)
	}
	for range 300 {
		a, b := r.IntN(2001)-1000, r.IntN(2001)-1000
		if got, err := exact(a, b); got != a*b+3 || err != nil {
			t.Fatalf("at %d, %d: got %d, %v", a, b, got, err)
		}
	}
}

func TestSelfCorrectOutlivesAFailedFirstCall(t *testing.T) {
	first, seen := 0.0, false
	mended, err := lowdeg.SelfCorrect(func(x float64) float64 {
		if !seen || x == first {
			first, seen = x, true
			panic("one bad input")
		}
		return cubic(x)
	}, 3, over(0, 1), lowdeg.Seed(1))
	if err != nil || math.Abs(mended(first)-cubic(first)) > 1e-12 {
		t.Errorf("not mended at %v: %v", first, err)
	}
}
