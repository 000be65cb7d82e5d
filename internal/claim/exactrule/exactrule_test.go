package exactrule_test

import (
	"fmt"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"

	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/integrate"

	"github.com/lowdeg/go-lowdeg/internal/claim/exactrule"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// The orders of these rules are known from algebra.
func TestEachRuleIsExactUpToItsOrder(t *testing.T) {
	for _, c := range []struct {
		rule      any
		operation exactrule.Operation
		order     int
		options   []settings.Option
	}{
		{func(f func(float64) float64, a, b float64) float64 { return (b - a) * f((a+b)/2) }, exactrule.Integration, 1, nil},
		{integrate.Simpsons, exactrule.Integration, 2, []settings.Option{settings.Dim(5)}},
		{func(f func(float64) float64, x float64) float64 { return (f(x-0.5) + f(x+0.5)) / 2 }, exactrule.Interpolation, 1, []settings.Option{harness.Over(-1, 1)}},
		{func(xs, ys []float64, _ float64) float64 { return (ys[1] - ys[0]) / (xs[1] - xs[0]) }, exactrule.Differentiation, 1, []settings.Option{settings.Dim(2)}},
	} {
		g := NewWithT(t)
		_, holds, err := harness.Search[float64](t, c.rule, exactrule.Claim{Operation: c.operation, Degree: c.order}, c.options...).Decide()
		g.Expect([]any{holds, err}).To(Equal([]any{true, nil}))
		g.Expect(harness.Cause[float64](t, c.rule, exactrule.Claim{Operation: c.operation, Degree: c.order + 3}, c.options...)).
			To(HavePrefix(fmt.Sprintf("It is exact up to degree %d,", c.order)))
	}
}

func TestTheRuleIsNeverCalledWithItsLimitsOutOfOrder(t *testing.T) {
	rule := func(f func(float64) float64, a, b float64) float64 {
		if a >= b {
			panic("out of order")
		}
		return (b - a) * f(a)
	}
	trial, holds, err := harness.Search[float64](t, rule, exactrule.Claim{Operation: exactrule.Integration}, settings.Fix(2, 0.9), harness.Over(0, 1)).Decide()
	NewWithT(t).Expect([]any{holds, err, trial.Count.Untested[relation.NoRoom] > 0}).To(Equal([]any{true, nil, true}))
}
