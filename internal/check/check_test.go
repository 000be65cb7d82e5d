package check_test

import (
	"math"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/settings"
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
