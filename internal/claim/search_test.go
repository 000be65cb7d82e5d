package claim_test

import (
	"math"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// outline is a method that records what it is asked for.
type outline struct {
	claim.Usual[float64]
	degrees *[]int
}

func (o outline) Arbiter(t *engine.Tester[float64]) engine.Arbiter[float64] {
	*o.degrees = append(*o.degrees, t.Rule.Degree)
	return o.Usual.Arbiter(t)
}

func cube(x float64) float64 { return x * x * x }

func TestASearchStopsAtTheFirstRunThatGoesWrong(t *testing.T) {
	for _, c := range []struct {
		degrees  []int
		mustFail int
		holds    bool
		made     []int
	}{
		{[]int{3, 4}, -1, true, []int{3, 4}},
		{[]int{4, 2, 3}, -1, false, []int{4, 2}},
		{[]int{3, 2}, 1, true, []int{3, 2}},
		{[]int{4, 3, 5}, 1, false, []int{4, 3}},
	} {
		g, search := NewWithT(t), harness.Search[float64](t, cube, claim.LowDegree{Degree: 5})
		var made []int
		search.Plan.Runs, search.Method = nil, outline{degrees: &made}
		for i, degree := range c.degrees {
			search.Plan.Runs = append(search.Plan.Runs, claim.Run{Rule: engine.OnLines(degree, 0), MustFail: i == c.mustFail})
		}
		trial, holds, err := search.Decide()
		g.Expect([]any{made, holds, err}).To(Equal([]any{c.made, c.holds, nil}))
		if holds { // a run that had to fail covers nothing
			g.Expect(trial.Samples).To(Equal(1382 * (len(c.degrees) - max(c.mustFail, 0))))
		}
	}
}

func TestLostDigitsCountOnlyIfNothingElseFails(t *testing.T) {
	g := NewWithT(t)
	narrowed := func(x float64) float64 { return float64(float32(x)) }
	trial, holds, _ := harness.Search[float64](t, narrowed, claim.LowDegree{Degree: 1}, harness.Over(1, 2)).Decide()
	g.Expect([]bool{holds, trial.Loss != nil, trial.Failure != nil}).To(Equal([]bool{false, true, false}))
}

func TestARunThatTestsNothingNamesItsPart(t *testing.T) {
	_, _, err := harness.Search[float64](t, math.FMA, claim.Multilinear{}, settings.MaxCalls(5)).Decide()
	NewWithT(t).Expect(err).To(SatisfyAll(MatchError(HavePrefix("in testing whether it is additive: ")), MatchError(engine.ErrTooFewCalls)))
}
