package piecewise_test

import (
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim/piecewise"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func TestKnotsAreFoundAndTested(t *testing.T) {
	g, clamp := NewWithT(t), func(x float64) float64 { return min(max(x, -0.25), 3) }
	trial, holds, err := harness.Search[float64](t, clamp, piecewise.Claim{Degree: 1}, harness.Over(-5, 5)).Decide()
	g.Expect([]any{holds, err, trial.Reservations}).To(Equal([]any{true, nil, []string{"with knots at -0.25, 3"}}))
	g.Expect(harness.Cause[float64](t, clamp, piecewise.Claim{Degree: 1, Continuity: 1, Knots: []float64{3, -0.25}})).To(Equal("Its derivative of order 1 jumps by 1 at x = -0.25."))
}

func TestACrowdedKnotIsTestedOrRefused(t *testing.T) {
	g, over := NewWithT(t), harness.Over(0, 20)
	step := func(n int) int { return min(n/2, 1) }
	g.Expect(harness.Cause[number.Exact](t, step, piecewise.Claim{Degree: 1, Knots: []float64{1}}, over)).To(Equal("It jumps by 1 at n = 1."))
	_, _, err := harness.Search[number.Exact](t, func(int) int { return 0 }, piecewise.Claim{Degree: 2, Continuity: 1, Knots: []float64{1}}, over).Decide()
	g.Expect(err).To(MatchError(HavePrefix("the knot at 1 has too few values")))
}
