package explain_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func explained[N number.Number](t *testing.T, f any, c claim.Claim, passes bool, options ...settings.Option) explain.Explanation {
	t.Helper()
	tester, _ := harness.Tester[N](t, f, c, options...)
	out, err := tester.Test()
	if err != nil || out.Failure == nil {
		t.Fatalf("got %+v, %v", out, err)
	}
	return explain.Explain(tester, out.Failure, (*explain.Investigation[N]).Diagnose, func(alpha float64) *explain.Advice {
		if !passes {
			return nil
		}
		return &explain.Advice{Claim: claim.LowDegree{Degree: 1, Alpha: alpha}}
	})
}

var linear = claim.LowDegree{Degree: 1}

func TestAPlantedPlaceIsFound(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(20) {
		place, input, jumps := float64(1+r.IntN(998))/10, r.IntN(4), seed%2 == 0
		f := func(x [4]float64) float64 {
			switch sum := x[0] + x[1] + x[2] + x[3]; {
			case x[input] < place:
				return sum
			case jumps:
				return sum + 3
			default:
				return sum + x[input] - place
			}
		}
		x := explained[float64](t, f, linear, false, harness.Over(0, 100), settings.Seed(seed))
		at := number.Value{Float: place}
		if want := (explain.Break{Jumps: jumps, Place: []explain.Coordinate{{Input: input, From: at, To: at}}, Alone: true}); !reflect.DeepEqual(x.Cause, want) {
			t.Errorf("got %+v, want %+v", x.Cause, want)
		}
	}
}

func TestPlantedCausesAreFound(t *testing.T) {
	for _, c := range []struct {
		f     func(float64) float64
		claim claim.Claim
		want  explain.Cause
	}{
		{func(x float64) float64 { return x * x * x * x }, linear, explain.HigherDegree{Degree: 4}},
		{func(x float64) float64 { return math.Round(20*x) / 20 }, linear, explain.Quantised{Step: 0.05}},
		{func(x float64) float64 { return harness.Hash(x) }, linear, explain.Erratic{}},
		{func(x float64) float64 { return x*x + x }, claim.Homogeneous{Degree: 2}, explain.LowerTerms{}},
		{func(x float64) float64 { return 2*x + 0.125 }, claim.Additive{}, explain.Affine{Point: -1, Constant: 0.125}},
		{func(x float64) float64 { return -math.Sin(x) }, agreement.Claim{Reference: math.Sin}, explain.Multiple{Factor: -1}},
	} {
		if x := explained[float64](t, c.f, c.claim, false, harness.Over(1, 9)); !reflect.DeepEqual(x.Cause, c.want) {
			t.Errorf("got %#v, want %#v", x.Cause, c.want)
		}
	}
	if x := explained[number.Exact](t, func(n int16) int16 { return n * n }, claim.LowDegree{Degree: 2}, false, harness.Over(0, 1000)); x.Cause != (explain.Overflow{Bits: 16}) {
		t.Errorf("got %#v", x.Cause)
	}
}

func TestAdviceIsOfferedOnlyIfItPassesAndTells(t *testing.T) {
	for _, c := range []struct {
		hi     float64
		passes bool
		want   *explain.Advice
	}{{100, true, &explain.Advice{Claim: claim.LowDegree{Degree: 1, Alpha: 0.5}}}, {100, false, nil}, {3, true, nil}} {
		if x := explained[float64](t, math.Floor, linear, c.passes, harness.Over(0, c.hi)); !reflect.DeepEqual(x.Advice, c.want) {
			t.Errorf("%+v: got %+v", c, x.Advice)
		}
	}
}

func TestShrinkingEndsAtTheSimplestWitness(t *testing.T) {
	f := func(x []float64) float64 { return floats.Sum(x) + x[17]*x[17] }
	for seed := range uint64(10) {
		w := explained[float64](t, f, linear, false, settings.Dim(40), settings.Seed(seed)).Witness
		for i, x := range w.Points {
			if floats.Norm(x, 1) != math.Abs(x[17]) || math.Abs(x[17]) > 2 || x[17] != math.Trunc(x[17]) || w.Values[i] != f(x) {
				t.Fatalf("seed %d: point %d is %v", seed, i, x)
			}
		}
	}
}
