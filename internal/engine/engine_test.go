package engine_test

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func run(t *testing.T, f any, c claim.Claim, options ...settings.Option) engine.Outcome[float64] {
	t.Helper()
	tester, _ := harness.Tester[float64](t, f, c, options...)
	out, err := tester.Test()
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// spoiled is x, but off by 1 on a scattered share of its inputs.
func spoiled(share float64) func(float64) float64 {
	return func(x float64) float64 { return x + max(0, math.Ceil(share-harness.Hash(x))) }
}

var linear = claim.LowDegree{Degree: 1}

// The fault is on recorded points alone, so only the samples can meet it, and the binomial law says how often they do.
func TestSamplesMeetAShareEpsilonWithTheConfidence(t *testing.T) {
	const runs, epsilon, confidence = 400, 0.05, 0.5
	var record [][]float64
	for i := range 2000 {
		record = append(record, []float64{harness.Hash(float64(i)), float64(i)})
	}
	f := func(x, i float64) float64 {
		if i == math.Trunc(i) && x == harness.Hash(i) && int(i)%int(1/epsilon) == 0 {
			return 1
		}
		return 0
	}
	found, over := 0.0, settings.Over(domain.Points(record))
	for seed := range uint64(runs) {
		if run(t, f, linear, over, settings.Epsilon(epsilon), settings.Confidence(confidence), settings.Seed(seed)).Failure != nil {
			found++
		}
	}
	if least := runs*confidence - 3*math.Sqrt(runs*confidence*(1-confidence)); found < least || found == runs {
		t.Errorf("the fault was found in %v of %d runs", found, runs)
	}
}

func TestACutRunStatesTheShareItReached(t *testing.T) {
	out := run(t, math.Abs, linear, harness.Over(1, 2), settings.MaxCalls(600))
	// A chord meets a share ε with probability 2ε(1−ε), and there were half as many chords as samples.
	missed := math.Pow(1-2*out.Epsilon*(1-out.Epsilon), float64(out.Samples/2))
	if out.Failure != nil || !out.Cut || math.Abs(missed/1e-6-1) > 1e-6 {
		t.Errorf("%+v would miss its ε with probability %v", out, missed)
	}
}

func TestTheTallyIsTheWrongShare(t *testing.T) {
	out := run(t, spoiled(0.02), linear, harness.Over(0, 1), settings.Tolerate(0.02))
	expected := 0.02 * float64(out.Tally.Planned)
	if out.Failure != nil || math.Abs(float64(out.Tally.Wrong)-expected) > 4*math.Sqrt(expected) {
		t.Errorf("got %+v, and expected about %v wrong", out.Tally, expected)
	}
	if run(t, spoiled(0.06), linear, harness.Over(0, 1), settings.Tolerate(0.02)).Failure == nil {
		t.Error("three times the share was tolerated")
	}
}

func TestRaysVoteWhereLinesCannotTell(t *testing.T) {
	options := []settings.Option{harness.Over(5, 6), settings.Tolerate(0.05)}
	out := run(t, func(x float64) float64 { return x + 1 }, claim.Additive{}, options...)
	if out.Tally.Wrong > 0 || out.Failure == nil || out.Failure.Relation.Kind != relation.Ray {
		t.Errorf("an affine function gave %+v and %+v", out.Tally, out.Failure)
	}
	if out := run(t, spoiled(0.05), claim.Additive{}, options...); out.Failure != nil {
		t.Errorf("a spoiled linear function gave %+v", out.Failure)
	}
}

func TestPublishedCallsAreThoseOfThePaper(t *testing.T) {
	tester, _ := harness.Tester[number.Exact](t, func(x *big.Rat) *big.Rat { return x }, linear,
		harness.Over(1, 2), settings.Proven(), settings.Confidence(1-1/math.E), settings.Epsilon(0.3))
	out, err := tester.Test()
	// At d = 1 and a doubt of 1: 900 rounds of 2·7 lines of 3 points, and ⌈7/(5·0.3)⌉ samples of 1+2² points. The first
	// call and its repeat make 2 more, and the doubt may round up to one more round.
	const want = 900*14*3 + 5*5 + 2
	if calls := tester.Evaluator.Calls; err != nil || out.Failure != nil || calls != want && calls != want+14*3 {
		t.Errorf("%d calls, want %d: %+v, %v", calls, want, out, err)
	}
}

func TestRefusalsAreErrorsAndMakeNoCall(t *testing.T) {
	for want, c := range map[string]struct {
		claim   claim.Claim
		options []settings.Option
	}{
		"too small to hold a line":       {claim.LowDegree{Degree: 6}, []settings.Option{harness.Over(0, 3)}},
		"two points on a ray":            {claim.Additive{}, []settings.Option{settings.Over(domain.Box([]float64{1000, 7000}, []float64{1002, 7002}))}},
		"past the limit of 1e9":          {linear, []settings.Option{settings.Epsilon(1e-12)}},
		"Tolerate(0.25) is too much":     {claim.LowDegree{Degree: 5}, []settings.Option{settings.Tolerate(0.25)}},
		"but MaxCalls is 100: raise it,": {linear, []settings.Option{settings.Tolerate(0.01), settings.MaxCalls(100)}},
	} {
		tester, _ := harness.Tester[number.Exact](t, func(n, m int) int { return n + m }, c.claim, c.options...)
		if _, err := tester.Test(); err == nil || !strings.Contains(err.Error(), want) || tester.Evaluator.Calls > 1 {
			t.Errorf("want %q, got %v after %d calls", want, err, tester.Evaluator.Calls)
		}
	}
}

func TestTheCorrectorAnswersWithThePolynomial(t *testing.T) {
	tester, s := harness.Tester[float64](t, spoiled(0.1), linear, harness.Over(0, 1))
	corrector, y := engine.NewCorrector(tester, s.Seed, s.Confidence), []float64{0}
	for x := 0.0; x <= 1; x += 0.01 {
		if ok, err := corrector.Answer([]float64{x}, y); !ok || err != nil || math.Abs(y[0]-x) > 1e-14 {
			t.Fatalf("at %v: got %v, %v, %v", x, y, ok, err)
		}
	}
	if ok, _ := corrector.Answer([]float64{2}, y); ok {
		t.Error("it answered outside the box")
	}
}
