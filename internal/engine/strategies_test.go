package engine_test

import (
	"math"
	"math/big"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func runExact(t *testing.T, f any, c claim.Claim, options ...settings.Option) engine.Outcome[number.Exact] {
	t.Helper()
	tester, _ := harness.Tester[number.Exact](t, f, c, options...)
	out, err := tester.Test()
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestIntegersClimbUntilTheyOverflow(t *testing.T) {
	g, quadratic := NewWithT(t), claim.LowDegree{Degree: 2}
	g.Expect(runExact(t, func(n int64) int64 { return n }, linear).Ascent).To(SatisfyAll(HaveField("Bits", 63), HaveField("Stop", engine.AtTop)))
	g.Expect(runExact(t, func(n int64) int64 { return min(n, 1<<50) }, linear).Failure).NotTo(BeNil())
	triangle := runExact(t, func(n int32) int32 { return n * (n + 1) / 2 }, quadratic)
	g.Expect(triangle.Failure).To(BeNil())
	g.Expect(triangle.Ascent).To(SatisfyAll(HaveField("Bits", 15), HaveField("Stop", engine.AtOverflow)))
	g.Expect(runExact(t, func(n uint8) int { return 3 * int(n) }, linear).Ascent.Bits).To(Equal(8))
}

// The nearest line to x² on [-1, 1] is ½, and the nearest plane to xy on the unit square is off by ¼.
func TestOnePolynomialDecidesWhatLinesCannot(t *testing.T) {
	g := NewWithT(t)
	square := func(x float64) float64 { return x * x }
	g.Expect(run(t, square, claim.LowDegree{Degree: 1, Alpha: 0.501}, harness.Over(-1, 1)).Comparison.Error).To(BeNumerically("~", 0.5, 0.01))
	corners := runExact(t, func(x, y int) int { return x * y }, linear, harness.Over(0, 1))
	g.Expect(corners.Failure).To(SatisfyAll(HaveField("Gap", 0.25), HaveField("Relation.Kind", relation.Combination)))
	g.Expect(runExact(t, func(x, y int) int { return x - y }, linear, harness.Over(0, 1)).Comparison.Whole).To(BeTrue())
}

func TestMixedDifferencesServeAGridWithTooManyTerms(t *testing.T) {
	g, options := NewWithT(t), []settings.Option{harness.Over(0, 1), settings.Dim(40)}
	f := func(x []int) int { return x[3] * x[17] * x[30] }
	g.Expect(runExact(t, f, claim.LowDegree{Degree: 2}, options...).Failure).To(HaveField("Relation.Kind", relation.Mixed))
	g.Expect(runExact(t, f, claim.LowDegree{Degree: 3}, options...).Comparison.Mixed).To(BeNumerically(">", 1000))
}

func TestEachPublishedTesterTellsMembersFromStrangers(t *testing.T) {
	g := NewWithT(t)
	quick := []settings.Option{harness.Over(-2, 2), settings.Proven(), settings.Confidence(0.5), settings.Epsilon(0.3)}
	double := func(x float64) float64 { return 2 * x }
	for name, c := range map[string]struct {
		claim   claim.Claim
		options []settings.Option
	}{
		"Algorithms 3 and 4": {linear, quick}, "Algorithm 9": {claim.Additive{}, quick}, "Algorithms 7 and 8": {claim.Additive{}, append(quick[:4:4], settings.Radius(2))},
	} {
		g.Expect(run(t, double, c.claim, c.options...)).To(SatisfyAll(HaveField("Failure", BeNil()), HaveField("Publication.Name", ContainSubstring(name))))
		g.Expect(run(t, math.Abs, c.claim, c.options...).Failure).NotTo(BeNil())
	}
	lattice := append(quick[1:4:4], settings.Lattice(10))
	g.Expect(runExact(t, func(x *big.Rat) *big.Rat { return x }, linear, lattice...)).To(SatisfyAll(HaveField("Failure", BeNil()), HaveField("Publication.Fine", Not(BeNil()))))
	g.Expect(runExact(t, func(x *big.Rat) *big.Rat { return x.Abs(x) }, linear, lattice...).Failure).NotTo(BeNil())
}

func TestGivenChordsAreTheOnlyOnesTested(t *testing.T) {
	g := NewWithT(t)
	along := func(from, to float64) engine.Outcome[float64] {
		return run(t, math.Abs, linear, settings.Driven(settings.Drawn{Chords: [][2][]float64{{{from}, {to}}}}))
	}
	g.Expect(along(1, 2).Failure).To(BeNil())
	g.Expect(along(-1, 2).Failure).NotTo(BeNil())
}
