package lowdeg_test

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func annuity(rate float64) float64 { return rate / (1 - math.Pow(1+rate, -360)) }

func logMean(a, b float64) float64 { return (a - b) / (math.Log(a) - math.Log(b)) }

func quadraticRoot(a, b, c float64) float64 { return (-b + math.Sqrt(b*b-4*a*c)) / (2 * a) }

func sum32(x []float32) (sum float32) {
	for _, v := range x {
		sum += v
	}
	return sum
}

func TestUnstableCodeIsToldWhere(t *testing.T) {
	needsRedirection(t)
	stable := lowdeg.Stable()
	positive := lowdeg.Over(lowdeg.Sampler(func(r *rand.Rand, x []float64) { x[0] = math.Pow(1e-12, r.Float64()) }))
	expectTexts(t, []claim{
		{"for x below", false, logOfSum, stable, opts{over(0, 1)}},
		{" in size", false, func(x float64) float64 { return math.Exp(x) - 1 }, stable, nil},
		{"for x above", false, func(x float64) float64 { return math.Sqrt(x+1) - math.Sqrt(x) }, stable, nil},
		{"where a stable version would keep 15", false, quadraticRoot, stable, nil},
		{"where its inputs are close to each other", false, onePassVariance, stable, opts{dim(8)}},
		{"at most of the inputs", false, onePassVariance, stable, opts{dim(100), over(1e9, 1e9+1)}},
		{"for x above", false, upperTail, stable, nil},
		{"for x above", false, distuv.UnitNormal.Survival, stable, nil},
		{"for rate below", false, annuity, stable, opts{over(0, 0.02)}},
		{"is not numerically stable", false, cmplx.Asin, stable, nil},
		{"where a is close to b", false, logMean, stable, opts{over(1, 100)}},
		{"near x = 100", false, expandedCubic, stable, opts{over(0, 1000)}},
		{"To confirm it", false, func(x float32) float32 { return float32(1+x) - 1 }, stable, nil},
		{"is not numerically stable", false, logOfSum, stable, opts{positive}},
		{"is not numerically stable", false, func(x float64) float64 { return (x + 1e20) - 1e20 }, stable, opts{over(0, 1)}},
		{"is not numerically stable", false, func(a, b int64) float64 { return float64(a)/3 - float64(b)/3 }, stable, opts{over(0, 1e12)}},
		{"rounding alone made the NaN", false, func(x float64) float64 { return math.Acos(math.Sin(x)*math.Sin(x)+math.Cos(x)*math.Cos(x))*0 + 1 }, stable, nil},
		{"is not numerically stable", false, reports.SphereDistance(true), stable, opts{over(-80, 80)}},
	})
}

func TestStableCodePasses(t *testing.T) {
	needsRedirection(t)
	stable := lowdeg.Stable()
	refusing := func(x float64) (float64, error) {
		if x < -1 {
			panic("too low")
		} else if x < 0 {
			return 0, errors.New("negative")
		}
		return math.Sqrt(x), nil
	}
	claims := []claim{
		{"tries at which it panicked or returned an error", true, refusing, stable, nil},
		{"tries at which it is not finite", true, math.Log, stable, nil},
		{"over AnyFloat", true, math.Hypot, stable, opts{anyFloat}},
		{"to within 1e-15", true, logOfSum, stable, opts{over(0, 1), lowdeg.Within(1e-15)}},
	}
	for _, c := range []claim{
		{f: math.Sin}, {f: math.Tan}, {f: math.Exp}, {f: math.Gamma}, {f: math.Pow}, {f: math.Mod}, {f: math.Log1p}, {f: r3.Cross}, {f: cmplx.Exp},
		{f: func(a, b float64) float64 { return a - b }}, {f: func(x float64) float64 { return x*x - 2 }},
		{f: func(x float64) float64 { return math.Floor(119*x) / 100 }}, {f: func(x float64) float64 { return math.Floor(math.Log10(x)) }},
		{f: func(x float64) float64 { return math.Cos(1e12 * x) }}, {f: func(x, y float64) float64 { return math.Sqrt(1 - x*x - y*y) }},
		{f: func(rate float64) float64 { return -rate / math.Expm1(-360*math.Log1p(rate)) }, opts: opts{over(0, 0.02)}},
		{f: mirroredTail}, {f: seriesExp, opts: opts{over(0, 20)}}, {f: twoPassVariance, opts: opts{dim(8)}}, {f: twoPassVariance, opts: opts{dim(8), over(1e9, 1e9+1)}},
		{f: floats.Sum, opts: opts{dim(1000)}}, {f: floats.Dot, opts: opts{dim(200)}}, {f: sum32, opts: opts{dim(500), over(-1, 1), lowdeg.Epsilon(0.1)}},
		{f: (*mat.Dense).Mul, opts: opts{dim(3), fix(0, new(mat.Dense)), writes(0)}}, {f: math.Ldexp}, {f: reports.DFT, opts: opts{dim(8)}},
	} {
		claims = append(claims, claim{"is numerically stable", true, c.f, stable, c.opts})
	}
	expectTexts(t, claims)
}

func TestIntegersTiesAndDoubleRootsOnEverySeed(t *testing.T) {
	needsRedirection(t)
	harmonic := func(n int) (sum float32) {
		for i := range n {
			sum += 1 / float32(i+1)
		}
		return sum
	}
	stable := lowdeg.Stable()
	expectTexts(t, []claim{
		{"is numerically stable", true, harmonic, stable, opts{over(1, 6000)}},
		{"is numerically stable", true, func(degrees int) float64 { return math.Sin(float64(degrees) * math.Pi / 180) }, stable, opts{over(0, 360)}},
		{"is numerically stable", true, func(net float64) float64 { return math.Round(math.Round(net*100)/100*0.15*100) / 100 }, stable, opts{over(0.01, 100)}},
		{"near x = 1.57", false, func(x float64) float64 { return 1 - math.Sin(x) }, stable, opts{over(0, 3)}},
		{"near x = 3.14", false, func(x float64) float64 { return 1 + math.Cos(x) }, stable, opts{over(0, 6)}},
	})
}

func TestTheCallsOfStableDoNotGrowWithTheDimension(t *testing.T) {
	needsRedirection(t)
	for _, length := range []int{30, 1000} {
		if r := mustCheck(t, floats.Sum, lowdeg.Stable(), dim(length), lowdeg.Seed(1)); r.Calls > 60_000 {
			t.Error(r)
		}
	}
}

func TestStabilityThatCannotBeJudgedIsAnError(t *testing.T) {
	needsRedirection(t)
	for want, c := range map[string]claim{
		"returns no float":         {f: absolute},
		"not finite at any sample": {f: math.Sqrt, opts: opts{over(-2, -1)}},
		"rejected all":             {f: func(float64) float64 { panic("never") }},
		"is 0 at every input":      {f: func(x float64) float64 { return 1 - math.Erf(x) }, opts: opts{over(6, 8)}},
		"turned off":               {f: math.Sin, opts: opts{lowdeg.NormalRounding()}},
	} {
		if _, err := lowdeg.Check(c.f, lowdeg.Stable(), c.opts...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
