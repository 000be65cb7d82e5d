package rounding_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

// example is a claim whose truth is known from algebra.
type example struct {
	f       any
	claim   claim.Claim
	options []settings.Option
}

func polynomial(degree int, f any, options ...settings.Option) example {
	return example{f, claim.LowDegree{Degree: degree}, options}
}

func equal(f, reference any, options ...settings.Option) example {
	return example{f, agreement.Claim{Reference: reference}, options}
}

// ceilings replace those of the credits that they name.
type ceilings map[string]float64

// passes makes a whole run.
func (e example) passes(t *testing.T, changed ceilings) (passed, redirected bool) {
	if _, counts := e.f.(func(int) float64); counts {
		return passesIn[number.Exact](t, e, changed)
	}
	return passesIn[float64](t, e, changed)
}

func passesIn[N number.Number](t *testing.T, e example, changed ceilings) (passed, redirected bool) {
	tester, _ := harness.Tester[N](t, e.f, e.claim, e.options...)
	for name, ceiling := range changed {
		tester.Rounding.SetCeiling(name, ceiling)
	}
	out, err := tester.Test()
	if err != nil && !errors.Is(err, engine.ErrTestedNothing) { // a credit without its ceiling may swamp everything
		t.Fatal(err)
	}
	return out.Failure == nil, tester.Evaluator.HasRedirected
}

var (
	over, normalRounding = harness.Over, settings.NormalRounding()
	samples              = settings.Over(domain.Sampler(func(r *rand.Rand, x []float64) { x[0] = r.Float64() }))
)

func identity(x float64) float64 { return x }

// absorbing loses the low bits of a constant to x⁴, and all of it where x is large.
func absorbing(constant float64) func(float64) float64 {
	return func(x float64) float64 { large := float64(x * x * x * x); return (constant + large) - large }
}

// summed is rounded down at most of its steps, which then do not move.
func summed(n int) (sum float64) {
	for range n {
		sum += 1.0 / 129
	}
	return sum
}

// Without its credit, each needy claim fails, or has f redirected. Without its ceiling, each greedy one passes.
// Moves are bounded by the rule for flips and by package loss instead.
var creditCases = map[string]struct{ needy, greedy example }{
	"grid": {
		polynomial(1, func(x float64) float64 { return (x + 1e9) - 1e9 }, over(1e3, 2e3)),
		polynomial(1, func(x float64) float64 { return math.Round(x*(1<<20)) / (1 << 20) }, over(1, 2)),
	},
	"noise": {
		polynomial(1, func(x float64) float64 { return (float64(33333.3*x) - float64(33332.3*x)) / 3 }, over(-1e9, 1e9)),
		polynomial(1, func(x float64) float64 { return x + 1e-8*harness.Hash(x) }, over(1, 2)),
	},
	"assumed noise": {
		equal(func(x float64) float64 { return (x + 500 - 499) / 3 }, func(x float64) float64 { return (x + 1) / 3 }, samples),
		equal(func(x float64) float64 { return x + 1e-10 }, identity, samples),
	},
	"cancellation": {
		polynomial(3, func(x float64) float64 { return (((x-3e3)*x+3e6)*x - 1e9) / 3 }, over(999, 1001)),
		polynomial(1, func(x float64) float64 { return math.Floor(4 * harness.Hash(x)) }, over(1, 2)),
	},
	"fine stairs": {
		polynomial(1, func(x float64) float64 { return ((x + 2451545) - 2451545) * 360.9856 }, over(0, 1)),
		polynomial(1, func(x float64) float64 { return math.Round(x*1e9) / 1e9 }, over(1, 2)),
	},
	"last digit of the inputs": {
		equal(func(x float64) float64 { return (x - 1000.1 - 0.2) / 3 }, func(x float64) float64 { return (x - 1000.3) / 3 }, over(1000.299999, 1000.300001)),
		polynomial(1, func(x float64) float64 { return x - 1e9 + 1e-7*math.Abs(x-1e9) }, over(1e9-1, 1e9+1)),
	},
	"moves": {needy: polynomial(1, func(x float64) float64 { return (x + 1e12) - 1e12 }, over(0, 1))},
	"drift": {
		equal(summed, func(n int) float64 { return float64(n) / 129 }, over(15e3, 16e3), settings.Epsilon(0.5)),
		equal(func(n int) float64 { return (float64(n)/3 + 1e9) - 1e9 }, func(n int) float64 { return float64(n)/3 + 3e-6 }, over(300, 400)),
	},
	"rare moves": {needy: polynomial(9, func(r float64) float64 { return 100 * (math.Pow(1+r, 10) - 1) / r }, over(1e-5, 0.2))},
	"last stair": {needy: polynomial(4, absorbing(1))},
	"one stair":  {needy: equal(func(x float64) float64 { return ((x + 1e9) - 1e9) * x }, func(x float64) float64 { return x * x }, over(0.5+2e-8, 0.5+4e-8))},
	"unseen stairs": {
		polynomial(1, func(x float64) float64 { return x + ((x/1000+1e6)-1e6)/3 }, over(0, 1), normalRounding),
		polynomial(1, func(x float64) float64 { return math.Mod(x, 60) / 7 }, over(1e12, 2e12), normalRounding),
	},
	"unseen jumps": {
		polynomial(4, func(x float64) float64 { return absorbing(0.3)(x) + x }, over(0, 1000), normalRounding),
		polynomial(1, func(x float64) float64 { return x + 1e-9*math.Floor(x/50) }, over(0, 99), normalRounding),
	},
}

func TestEveryCreditIsNeededAndBounded(t *testing.T) {
	for _, name := range rounding.CreditNames() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := creditCases[name]
			passed, redirected := c.needy.passes(t, nil)
			if !passed && !redirect.Available() {
				t.Skip("rounding cannot be redirected here")
			}
			stillPassed, thenRedirected := c.needy.passes(t, ceilings{name: 0})
			if !passed || stillPassed && redirected == thenRedirected && redirect.Available() {
				t.Errorf("passed: %v and redirected: %v, and without the credit %v and %v", passed, redirected, stillPassed, thenRedirected)
			}
			if c.greedy.f == nil || !redirect.Available() {
				return
			}
			passed, _ = c.greedy.passes(t, nil)
			if lifted, _ := c.greedy.passes(t, ceilings{name: math.Inf(1)}); passed || !lifted {
				t.Errorf("the false claim passed: %v, and without the ceiling %v", passed, lifted)
			}
		})
	}
}

func TestValuesConvictWithoutRedirection(t *testing.T) {
	area := func(r float64) float64 { return math.Pi * r * r }
	for name, c := range map[string]example{
		"a faint curve":             polynomial(1, func(x float64) float64 { return x + 1e-9*x*x }, over(0, 1)),
		"a bend":                    polynomial(3, math.Abs),
		"a large clamp":             polynomial(1, func(x float64) float64 { return min(x, 1e4) }),
		"a step":                    polynomial(1, func(x float64) float64 { return x + math.Floor(x) }, over(0.5, 1.5)),
		"cents":                     polynomial(1, func(x float64) float64 { return math.Round(119*x) / 100 }, over(0, 1000)),
		"a wrong curve":             equal(math.Sin, math.Atan, over(0, 1)),
		"a slightly wrong constant": equal(func(r float64) float64 { return 3.1416 * r * r }, area, over(0, 10)),
		"the same at samples":       equal(func(r float64) float64 { return 3.1416 * r * r }, area, samples),
		"a small fee":               {func(x float64) float64 { return 1.029*x + 0.3 }, claim.Additive{}, []settings.Option{over(0, 1000)}},
		"at samples":                equal(math.Sin, math.Atan, samples),
	} {
		if passed, redirected := c.passes(t, nil); passed || redirected {
			t.Errorf("%s: passed: %v, and redirected: %v", name, passed, redirected)
		}
	}
}
