package accuracy_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/accuracy"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

// measure gives the meter of ten digits of f, and its relation at the last of the inputs.
func measure(t *testing.T, f func(float64) float64, inputs ...float64) (*accuracy.Meter[float64], *relation.Relation[float64]) {
	if !redirect.Available() {
		t.Skip("rounding cannot be redirected here")
	}
	tester, _ := harness.Tester[float64](t, f, claim.Accurate{Digits: 10}, harness.Over(0, 2))
	meter, rel := accuracy.New(tester.Rounding.Prober, 10), new(relation.Relation[float64])
	for _, x := range inputs {
		rel.SetDifference(relation.Redirected, []float64{x})
		tester.Evaluator.Evaluate(rel)
		meter.Measure(rel)
	}
	return meter, rel
}

func TestTheMoveIsTheUlpThatWasLost(t *testing.T) {
	_, rel := measure(t, func(x float64) float64 { return (x + 0x1p52) - 0x1p52 }, 0.75)
	NewWithT(t).Expect(rel.Values).To(Equal([][]float64{{1}, {0}}))
}

func TestATermThatIsAbsorbedWholeMovesInTheEnd(t *testing.T) {
	_, rel := measure(t, func(x float64) float64 { return (x + 0x1p60) - 0x1p60 }, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)
	NewWithT(t).Expect(rel.Values).To(Equal([][]float64{{0}, {256}}))
}

func TestDigitsAtARootAreCountedFromTheTypicalSize(t *testing.T) {
	meter, rel := measure(t, func(x float64) float64 { return x*x - 2 }, math.Sqrt2)
	NewWithT(t).Expect(meter.Allowed(rel, 0, 1e-16)).To(BeNumerically("~", 1.5e-10, 0.6e-10))
}

func TestRoundingThatNeverMovesIsAnError(t *testing.T) {
	g := NewWithT(t)
	meter, _ := measure(t, math.Abs, 0.1, 0.3)
	g.Expect(meter.Conclude()).To(BeTrue())
	meter, _ = measure(t, func(x float64) float64 { return harness.Hash(x) }, 0.1, 0.3, 0.7)
	g.Expect(meter.Conclude()).Error().To(MatchError(ContainSubstring("look rounded")))
}
