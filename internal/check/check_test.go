package check_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func result(t *testing.T, f any, c claim.Claim, options ...settings.Option) *check.Result {
	t.Helper()
	r, err := check.Check(f, claim.Seal(c), append(options, settings.Seed(1)))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTheRunThatDecidesIsReported(t *testing.T) {
	r := result(t, func(a, b, c float64) float64 { return a * b * b * c }, claim.Multilinear{})
	if r.OK || !slices.Equal(r.Run.Arguments, []int{1}) {
		t.Errorf("got %v in %v", r.OK, r.Run.Arguments)
	}
	r = result(t, math.FMA, claim.ExactDegree{Degree: 3})
	if r.OK || r.Witness != nil || r.Cause != (explain.LowerDegree{Degree: 2}) {
		t.Errorf("got %v with %+v", r.OK, r.Explanation)
	}
}

func TestRunsShareTheCallsAndAddTheirCoverage(t *testing.T) {
	calls := 0
	product := func(a, b, c float64) float64 { calls++; return a * b * c }
	whole, one := result(t, product, claim.Multilinear{}), result(t, product, claim.Multilinear{}, settings.InArgs(0))
	if !whole.OK || whole.Coverage.Samples != 3*one.Coverage.Samples || calls != whole.Calls+one.Calls {
		t.Errorf("%+v in %d calls, %+v in %d, and f counted %d", whole.Coverage, whole.Calls, one.Coverage, one.Calls, calls)
	}
	if cut := result(t, product, claim.Multilinear{}, settings.MaxCalls(900)); !cut.OK || cut.Calls > 900 || cut.Epsilon() < 0.1 {
		t.Errorf("%+v in %d calls", cut.Coverage, cut.Calls)
	}
}

func TestDegreeOfEachPower(t *testing.T) {
	for want := range 20 {
		power := func(x float64) float64 { return math.Pow(x, float64(want)) }
		if got, ok, err := check.Degree(power, []settings.Option{settings.Seed(1), settings.Epsilon(0.2)}); got != want || !ok || err != nil {
			t.Errorf("got %d, %v; want %d", got, err, want)
		}
	}
}

func TestEachLengthIsTriedAndTheLeastThatFailsIsNamed(t *testing.T) {
	g := NewWithT(t)
	g.Expect(result(t, floats.Max, claim.Additive{}, settings.EachDim(5, 1, 2)).Settings.EachDim).To(Equal([]int{2}))
	one, all := result(t, floats.Sum, claim.Additive{}, settings.Dim(2)), result(t, floats.Sum, claim.Additive{}, settings.EachDim(2, 3, 4))
	g.Expect(all.Coverage.Samples).To(Equal(3 * one.Coverage.Samples))
	g.Expect(check.Discover(floats.Prod, options{settings.EachDim(1, 3), settings.Epsilon(0.2)})).To(HaveField("Degree", 3))
}

func TestTheFirstCallIsSoughtAmongThoseThatAreAccepted(t *testing.T) {
	g := NewWithT(t)
	above := func(least float64) func(float64) (float64, error) {
		return func(x float64) (float64, error) { return x, map[bool]error{true: errors.New("too small")}[x < least] }
	}
	skipping := options{settings.SkipErrors(), harness.Over(0, 1)}
	g.Expect(result(t, above(0.9), claim.LowDegree{Degree: 1}, skipping...)).To(SatisfyAll(HaveField("OK", true), HaveField("Rejected", BeNumerically(">", 0))))
	g.Expect(check.Check(above(2), claim.Seal(claim.LowDegree{}), skipping)).Error().To(MatchError(ContainSubstring("rejected all 1024 inputs")))
}

func TestAdviceIsACheckThatPassed(t *testing.T) {
	total := func(price, count float64) float64 { return math.Round(price * count) }
	advice := result(t, total, claim.Multilinear{}, harness.Over(0, 1000)).Advice
	NewWithT(t).Expect(advice).To(Equal(&explain.Advice{Claim: claim.Additive{Alpha: 0.5}, Arguments: []int{0}}))
}

func TestTheOtherTasksOfAJob(t *testing.T) {
	g, parabola := NewWithT(t), func(x float64) float64 { return 3*x*x - 1 }
	fitted, err := job(t, parabola, 2).Fit()
	g.Expect([]any{fitted.Polynomials[0].Eval([]float64{2}), err}).To(Equal([]any{11.0, nil}))
	g.Expect(job(t, parabola, 2).Formulas(8)).To(Equal(fitted.Polynomials))
	g.Expect(job(t, parabola, 2, harness.Over(0, 1)).IsFaint()).To(BeFalse())
	g.Expect(job(t, math.Exp, 11, harness.Over(0, 1)).IsFaint()).To(BeTrue())
	g.Expect(job(t, floats.Add, 1, settings.Dim(2), settings.Writes(0, 1)).Changed()).To(Equal([]int{0}))
	spoilt := func(n int) int { return n*n + max(1-n%100, 0) }
	mended, err := check.SelfCorrect(spoilt, claim.Seal(claim.LowDegree{Degree: 2}), options{harness.Over(0, 1000)})
	g.Expect([]any{mended.Interface().(func(int) int)(300), err}).To(Equal([]any{90000, nil}))
}
