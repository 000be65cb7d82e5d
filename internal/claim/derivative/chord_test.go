package derivative_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim/derivative"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func TestTheRuleIsExactUpToItsDegreeAndNoFurther(t *testing.T) {
	g := NewWithT(t)
	nodes, weights := derivative.Radau(6, derivative.FirstNode)
	g.Expect(nodes[0]).To(BeNumerically("~", derivative.FirstNode, 1e-15))
	for degree := range 12 {
		off := -1 / float64(degree+1)
		for i, x := range nodes {
			off += weights[i] * math.Pow(x, float64(degree))
		}
		g.Expect(math.Abs(off) < 4e-16).To(Equal(degree <= 10), "degree %d is off by %v", degree, off)
	}
}

func TestWhatOneChordShows(t *testing.T) {
	sign := func(x float64) float64 { return x / math.Abs(x) }
	level := func(x float64) float64 { return 1e17 + x }
	for name, c := range map[string]struct {
		f, primitive func(float64) float64
		from, to     float64
		outcome      rounding.Outcome
		reason       relation.Reason
	}{
		"a right one, once it is shorter": {math.Cos, math.Sin, 0, 50, rounding.Held, 0},
		"a wrong one":                     {math.Sin, math.Cos, 1, 2, rounding.Failed, 0},
		"across a bend":                   {sign, math.Abs, -1, 2, rounding.Held, 0},
		"from a bend":                     {sign, math.Abs, 0, 2, rounding.Held, 0},
		"from a hole":                     {func(x float64) float64 { return x / x }, func(x float64) float64 { return x }, 0, 2, rounding.Failed, 0},
		"from where there is no function": {math.Exp, math.Log, -1, 2, rounding.TestedNothing, relation.NotFinite},
		"beside a huge constant":          {sign, level, 1, 2, rounding.TestedNothing, relation.Swamped},
	} {
		tester, _ := harness.Tester[float64](t, c.f, derivative.Claim{Primitive: c.primitive}, harness.Over(-50, 50))
		v := tester.Judge(derivative.LayChord(tester, derivative.Chords, []float64{c.from}, []float64{c.to}), rounding.Thorough)
		NewWithT(t).Expect([]any{v.Outcome, v.Reason}).To(Equal([]any{c.outcome, c.reason}), name)
	}
}

func TestTheDiagnosisNamesTheEntry(t *testing.T) {
	gradient := func(x, y, z float64) (float64, float64, float64) { return y * z, 2 * x * z, x * y }
	NewWithT(t).Expect(harness.Cause[float64](t, gradient, derivative.Claim{Primitive: func(x, y, z float64) float64 { return x * y * z }})).To(HavePrefix("It is wrong in y: "))
}
