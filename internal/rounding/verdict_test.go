package rounding_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func TestTheZeroVerdictTestedNothing(t *testing.T) {
	g, v := NewWithT(t), rounding.Verdict{}
	g.Expect(v.Holds() || v.Fails()).To(BeFalse())
	g.Expect(rounding.Compare(0, math.NaN(), 1, 0).Fails()).To(BeTrue())
}

func TestTheWeakerOfTwoOutputsCounts(t *testing.T) {
	g := NewWithT(t)
	narrow, wide, failed := rounding.Compare(0, 0, 1, 0), rounding.Compare(1, 0, 2, 0), rounding.Compare(2, 1, 0, 0)
	weakerAndWeaker := []rounding.Verdict{{}, narrow, wide, narrow.Beside(8), rounding.Untested(relation.OutOfCalls), failed}
	for i, stronger := range weakerAndWeaker {
		for _, weaker := range weakerAndWeaker[i:] {
			for _, joined := range []rounding.Verdict{stronger.Join(weaker), weaker.Join(stronger)} {
				joined.Blur = weaker.Blur
				g.Expect(joined).To(Equal(weaker))
			}
		}
	}
}

func TestRoundingAsLargeAsTheValuesTestsNothingButTheClaimsOwnErrorMay(t *testing.T) {
	g := NewWithT(t)
	g.Expect(rounding.Compare(0, 0, 1, 0).Beside(8).Reason).To(Equal(relation.Swamped))
	g.Expect(rounding.Compare(0, 0, 1, 0).Beside(9).Holds()).To(BeTrue())
	g.Expect(rounding.Compare(0, 0, 100, 100).Beside(1).Holds()).To(BeTrue())
}

// The two sides are one function, so the relation needs no credit. A gap is then planted in its values.
func TestAGapAboveWhatIsForeseenFails(t *testing.T) {
	g := NewWithT(t)
	for _, f := range []func(float64) float64{math.Sin, swamped, func(x float64) float64 { return ((x-3e3)*x+3e6)*x - 1e9 }} {
		tester, _ := harness.Tester[float64](t, f, agreement.Claim{Reference: f}, over(999, 1001))
		var rel relation.Relation[float64]
		rel.SetDifference(relation.Agreement, []float64{1000.7})
		tester.Evaluator.Evaluate(&rel)
		needed := tester.Judge(&rel, rounding.Thorough)
		foreseen := tester.Rounding.Foresee(&rel, needed)
		g.Expect(foreseen.Tolerance).To(BeNumerically(">", needed.Tolerance))
		g.Expect(tester.Evaluator.HasRedirected).To(BeFalse())
		rel.Values[0][0] += 2.1 * foreseen.Tolerance
		g.Expect(tester.Judge(&rel, rounding.Thorough).Fails()).To(BeTrue())
	}
}

// swamped is (x−1000)⁷, expanded and scaled. Near 1000 it is nothing but rounding.
func swamped(x float64) (sum float64) {
	for _, c := range [...]float64{1, -7e3, 21e6, -35e9, 35e12, -21e15, 7e18, -1e21} {
		sum = math.FMA(sum, x, c)
	}
	return sum / 3
}
