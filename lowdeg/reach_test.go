package lowdeg_test

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

var anyFloat = lowdeg.Over(lowdeg.AnyFloat())

func logUniform(lo, hi float64) lowdeg.Option { return lowdeg.Over(lowdeg.LogUniform(lo, hi)) }

func TestTheCallsAreBounded(t *testing.T) {
	for _, distribution := range []lowdeg.Distribution{lowdeg.Uniform(-1e30, 1e30), lowdeg.Uniform(0, 1000), lowdeg.LogUniform(1e-50, 1e50), lowdeg.Normal(0, 1)} {
		if r := expect(t, true, cubic, degree(3), lowdeg.Over(distribution)); r.Calls > 10_000 {
			t.Errorf("the cubic is too costly:\n%v", r)
		}
	}
	for _, length := range []int{2, 4, 12, 1000} {
		if r := mustCheck(t, floats.Max, lowdeg.AgreesWith(slices.Max[[]float64]), dim(length), over(-1e30, 1e30), lowdeg.Seed(1)); !r.OK || r.Calls > 8000 {
			t.Errorf("a comparison is too costly at length %d:\n%v", length, r)
		}
	}
}

func TestRightCodeMayGoEitherWayAtRelatedFloats(t *testing.T) {
	needsRedirection(t)
	equals := lowdeg.AgreesWith
	guarded := func(f func(a, b float64) float64) func(a, b float64) float64 {
		return func(a, b float64) float64 { return map[bool]float64{true: 2 * a, false: f(a, b)}[a == b] }
	}
	secant := guarded(func(a, b float64) float64 { return (a*a - b*b) / (a - b) })
	isLess := func(by float64) func(a, b float64) float64 {
		return func(a, b float64) float64 { return float64(count(a/by < b/by)) }
	}
	expectTexts(t, []claim{
		{"is equal", true, secant, equals(func(a, b float64) float64 { return a + b }), opts{over(1, 100)}},
		{"is equal", true, func(a, b float64) float64 { return a - b*math.Floor(a/b) }, equals(math.Mod), opts{over(1, 100)}},
		{"is equal", true, isLess(3), equals(isLess(1)), opts{over(1, 100)}},
		{"is equal", true, func(a, b float64) float64 { return float64(float32(a) * float32(b)) }, equals(func(a, b float64) float64 { return a * b }),
			opts{lowdeg.Over(lowdeg.Normal(0, 1)), lowdeg.WithinRelative(1e-6)}},
		{"is the derivative", true, func(a, b float64) (float64, float64) { return isLess(1)(b, a), 1 - isLess(1)(b, a) }, lowdeg.DerivativeOf(math.Max), opts{over(0, 1)}},
		{"is the derivative", true, func(a, b r2.Vec) (r2.Vec, r2.Vec) { return r2.Unit(r2.Sub(a, b)), r2.Unit(r2.Sub(b, a)) },
			lowdeg.DerivativeOf(func(a, b r2.Vec) float64 { return r2.Norm(r2.Sub(a, b)) }), opts{over(-100, 100), lowdeg.Epsilon(0.1)}},
	})
}

func TestLogUniform(t *testing.T) {
	needsRedirection(t)
	equals, wide := lowdeg.AgreesWith, logUniform(1e-9, 1e9)
	bent := func(x float64) float64 { return x + 1e-3*min(x, 1e-6) }
	expectTexts(t, []claim{
		{"over LogUniform(1e-9, 1e9)", true, cubic, degree(3), opts{wide}},
		{"is not a polynomial", false, bent, degree(1), opts{wide}},
		{"is additive", true, floats.Sum, lowdeg.Additive(), opts{dim(3), logUniform(-1e9, -1e-9)}},
		{"is multilinear", true, floats.Dot, lowdeg.Multilinear(), opts{dim(3), wide}},
		{"is a homogeneous", true, func(x, y float64) float64 { return x * y }, lowdeg.Homogeneous(2), opts{wide}},
		{"is the derivative", true, func(x float64) float64 { return 1 / x }, lowdeg.DerivativeOf(math.Log), opts{wide}},
		{"is not the derivative", false, func(x float64) float64 { return float64(1+count(x > 1e30)) / x }, lowdeg.DerivativeOf(math.Log), opts{logUniform(1e-100, 1e100)}},
		{"is the inverse", true, math.Exp, lowdeg.InverseOf(math.Log), opts{wide}},
		{"is piecewise", true, bent, lowdeg.Piecewise(1, 0, 1e-6), opts{wide}},
		{"is additive", true, func(n int64) int64 { return -n }, lowdeg.Additive(), opts{logUniform(1, 9e18)}},
		{"is not equal", false, func(n int64) int64 { return int64(float64(n)) }, equals(func(n int64) int64 { return n }), opts{logUniform(1, 1e17)}},
		{"It has lost them", false, logOfSum, equals(math.Log1p), opts{logUniform(1e-15, 1)}},
		{"is equal", true, logOfSum, equals(math.Log1p), opts{logUniform(1e-6, 1e6)}},
		{"is not equal", false, func(x float64) float64 { return x * (1 + 1e-6*float64(min(int(1e-20/x), 1))) }, equals(math.Abs), opts{logUniform(1e-30, 1)}},
		{"is not accurate", false, logOfSum, lowdeg.Accurate(10), opts{logUniform(1e-15, 1)}},
	})
}

type kelvin float32

func TestAnyFloat(t *testing.T) {
	needsRedirection(t)
	equals, exact := lowdeg.AgreesWith, lowdeg.WithinULPs(0)
	branchingAbs := func(x float64) float64 { return map[bool]float64{true: -x, false: x}[x < 0] }
	larger := func(a, b kelvin) kelvin { return map[bool]kelvin{true: a, false: b}[a > b] }
	recorded := lowdeg.Over(lowdeg.Points([][]float64{{1, 2}, {math.Inf(1), 2}, {math.NaN(), 3}, {math.MaxFloat32, 0}}))
	sampled := lowdeg.Over(lowdeg.Sampler(func(r *rand.Rand, x []float64) { x[0], x[1] = math.Sqrt(r.Float64()-0.001), r.Float64() }))
	builtin := func(a, b kelvin) kelvin { return max(a, b) }
	overflowsToNaN := func(x, y float64) float64 { return math.Sqrt(x*x+y*y) + 0*max(x*x, 1) }
	norm, wide := func(x, y float64) float64 { return math.Sqrt(x*x + y*y) }, lowdeg.OverArg(0, lowdeg.LogUniform(1, 1e300))
	// The seed decides which of the simple inputs just past the overflow is shown.
	if r := mustCheck(t, overflowsToNaN, equals(norm), wide, lowdeg.Seed(3)); !strings.Contains(r.String(), "(1e155, 0)") {
		t.Error(r)
	}
	expectTexts(t, []claim{
		{"(math.Copysign(0, -1))", false, branchingAbs, equals(math.Abs), opts{anyFloat, exact}},
		{"is equal", true, branchingAbs, equals(math.Abs), opts{anyFloat}},
		{"(kelvin(math.NaN()), 0)", false, larger, equals(builtin), opts{anyFloat}},
		{"(kelvin(math.NaN()), 3)", false, larger, equals(builtin), opts{recorded}},
		{"(kelvin(math.NaN()), 0.", false, larger, equals(builtin), opts{sampled}},
		{"is equal", true, builtin, equals(func(a, b kelvin) kelvin { return -min(-a, -b) }), opts{recorded}},
		{"and y = 0, where the reference is +Inf", false, overflowsToNaN, equals(norm), opts{wide}},
		{"(math.Copysign(0, -1))", false, func(x float64) uint64 { return math.Float64bits(x + 0) }, equals(math.Float64bits), opts{anyFloat}},
		{"is the inverse", true, math.Float32frombits, lowdeg.InverseOf(math.Float32bits), opts{anyFloat, exact}},
		{"is the inverse", true, math.Ldexp, lowdeg.InverseOf(math.Frexp), opts{anyFloat}},
		{"is equal", true, math.Ldexp, equals(func(x float64, n int) float64 { return -math.Ldexp(-x, n) }), opts{anyFloat}},
		{"is equal", true, func(x float64) float64 { return x / 3 }, equals(func(x float64) float64 { return x * (1.0 / 3) }), opts{anyFloat}},
		{"is equal", true, math.Cbrt, equals(func(x float64) float64 { return 2 * math.Copysign(math.Cbrt(math.Abs(x)), x) / 2 }), opts{anyFloat}},
		{"is equal", true, math.Tan, equals(func(x float64) float64 { return math.Sin(x) / math.Cos(x) }), opts{anyFloat}},
		{"It has lost them", false, logOfSum, equals(math.Log1p), opts{anyFloat}},
	})
}

func TestAlias(t *testing.T) {
	alias, equals := lowdeg.Alias, lowdeg.AgreesWith
	reversed := func(dst, src []float64) {
		for i := range src {
			dst[i] = src[len(src)-1-i]
		}
	}
	expectTexts(t, []claim{
		{"with dst the same as s over", true, floats.ScaleTo, equals(floats.ScaleTo), opts{dim(4), writes(0), alias(0, 2)}},
		{"; f(src, src); fmt.Println(src)", false, reversed, equals(reversed), opts{dim(3), writes(0), alias(0, 1)}},
		{"fmt.Println(*y)", false, reports.SignedSub(true), equals(reports.SignedSub(true)), opts{writes(0), alias(0, 2)}},
		{"is equal", true, reports.SignedSub(true), equals(reports.SignedSub(true)), opts{writes(0), alias(0, 1)}},
		{"is equal", true, (*big.Int).Mul, equals((*big.Int).Mul), opts{alias(0, 1), alias(0, 2)}},
		{"is equal", true, (*mat.Dense).Mul, equals((*mat.Dense).Mul), opts{dim(3), writes(0), alias(0, 1)}},
		{"is a homogeneous", true, floats.Dot, lowdeg.Homogeneous(2), opts{dim(3), alias(0, 1)}},
		{"is not equal", false, reversed, equals(func(x []float64) []float64 { slices.Reverse(x); return x }), opts{dim(3), writes(0), alias(0, 1)}},
	})
}

func TestInputsThatCannotBeServedAreRefused(t *testing.T) {
	swap := func(a, b *float64) (*float64, *float64) { return b, a }
	withNaN := lowdeg.Over(lowdeg.Points([][]float64{{1}, {2}, {math.NaN()}}))
	for want, c := range map[string]claim{
		"AnyFloat is for claims about single points": {f: cubic, p: degree(3), opts: opts{anyFloat}},
		"give a finite range":                        {f: math.Cos, p: lowdeg.DerivativeOf(math.Sin), opts: opts{lowdeg.OverArg(0, lowdeg.AnyFloat())}},
		"has no float":                               {f: absolute, p: lowdeg.AgreesWith(absolute), opts: opts{anyFloat}},
		"only claims about single points":            {f: cubic, p: degree(3), opts: opts{withNaN}},
		"reaches 0":                                  {f: cubic, p: degree(3), opts: opts{logUniform(0, 1)}},
		"reversed":                                   {f: cubic, p: degree(3), opts: opts{logUniform(2, 1)}},
		"a float64 and a float64 cannot share":       {f: math.Max, p: degree(1), opts: opts{lowdeg.Alias(0, 1)}},
		"cannot share storage":                       {f: floats.ScaleTo, p: degree(2), opts: opts{dim(2), lowdeg.Alias(1, 2)}},
		"Alias names argument 3":                     {f: floats.Dot, p: degree(2), opts: opts{dim(2), lowdeg.Alias(3, 1)}},
		"two different argument positions":           {f: floats.Dot, p: degree(2), opts: opts{dim(2), lowdeg.Alias(1, 1)}},
		"Fix holds one of them":                      {f: floats.ScaleTo, p: degree(2), opts: opts{dim(2), lowdeg.Alias(0, 2), fix(0, nil)}},
		"name that one":                              {f: floats.Dot, p: degree(2), opts: opts{dim(2), lowdeg.Alias(0, 1), inArgs(0)}},
		"does not take Alias":                        {f: swap, p: lowdeg.InverseOf(swap), opts: opts{lowdeg.Alias(0, 1)}},
	} {
		if _, err := lowdeg.Check(c.f, c.p, c.opts...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestAPauseOfTheMachineDoesNotEndTheClimb(t *testing.T) {
	t.Parallel()
	var paused [65]atomic.Bool
	clamped := func(n int64) int64 {
		if length := bits.Len64(uint64(max(n, -n))); 24 < length && length < 34 && !paused[length].Swap(true) {
			time.Sleep(15 * time.Millisecond)
		}
		return min(n, 1<<40)
	}
	if r := mustCheck(t, clamped, degree(1), lowdeg.Seed(1)); r.OK {
		t.Error(r)
	}
}
