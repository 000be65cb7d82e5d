package piecewise

import (
	"math"
	"math/big"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// The pieces are x³ and x³ + 5(x−2)ᵏ, whose k-th derivatives differ by 5·k! and whose others agree at the knot.
func TestAStencilGivesTheJumpExactly(t *testing.T) {
	for power, factorial := range []int64{1, 1, 2, 6} {
		for derivative := range 4 {
			j := joint{pieces: &pieces{Claim: Claim{Degree: 3}, kind: number.Int64}, knot: knot{at: 2, shown: 2, reach: 30}, derivative: derivative, sides: bothSides}
			s, sum := j.stencil(), new(big.Rat)
			for i, x := range s.places {
				v := x * x * x
				if x > 2 {
					v += 5 * math.Pow(x-2, float64(power))
				}
				sum.Add(sum, new(big.Rat).Mul(s.weights[i], big.NewRat(int64(v), 1)))
			}
			want := map[bool]int64{true: 5 * factorial}[derivative == power]
			NewWithT(t).Expect(sum.Cmp(big.NewRat(want, 1))).To(BeZero(), "power %d, derivative %d: %v", power, derivative, sum)
		}
	}
}

func TestKnotsAreFoundAndTested(t *testing.T) {
	g, clamp := NewWithT(t), func(x float64) float64 { return min(max(x, -0.25), 3) }
	trial, holds, err := harness.Search[float64](t, clamp, Claim{Degree: 1}, harness.Over(-5, 5)).Decide()
	g.Expect([]any{holds, err, trial.Reservations}).To(Equal([]any{true, nil, []string{"with knots at -0.25, 3"}}))
	g.Expect(harness.Cause[float64](t, clamp, Claim{Degree: 1, Continuity: 1, Knots: []float64{3, -0.25}})).To(Equal("Its derivative of order 1 jumps by 1 at x = -0.25."))
}

func TestACrowdedKnotIsTestedOrRefused(t *testing.T) {
	g, over := NewWithT(t), harness.Over(0, 20)
	step := func(n int) int { return min(n/2, 1) }
	g.Expect(harness.Cause[number.Exact](t, step, Claim{Degree: 1, Knots: []float64{1}}, over)).To(Equal("It jumps by 1 at n = 1."))
	_, _, err := harness.Search[number.Exact](t, func(int) int { return 0 }, Claim{Degree: 2, Continuity: 1, Knots: []float64{1}}, over).Decide()
	g.Expect(err).To(MatchError(HavePrefix("the knot at 1 has too few values")))
}
