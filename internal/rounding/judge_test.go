package rounding_test

import (
	"math"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

// failing counts the random lines that the judge will not excuse.
func failing(t *testing.T, f func(float64) float64, degree int, lo, hi float64) (count int) {
	tester, _ := harness.Tester[float64](t, f, claim.LowDegree{Degree: degree}, harness.Over(lo, hi))
	a, b := tester.Vector(), tester.Vector()
	var rel relation.Relation[float64]
	for range 100 {
		tester.Space.Pair(tester.Rand, a, b, true)
		tester.Space.Chord(&rel, tester.Rand, a, b, degree)
		tester.Evaluator.Evaluate(&rel)
		if tester.Judge(&rel, rounding.Thorough).Fails() {
			count++
		}
	}
	return count
}

// Each function is a polynomial by algebra, and loses far more than a few ulps. Its fault is a smooth one, a thousand
// times its rounding.
func TestRoundingIsExcusedAndAFaultAboveItIsNot(t *testing.T) {
	for name, c := range map[string]struct {
		f              func(float64) float64
		degree         int
		lo, hi, errors float64
	}{
		"absorbed": {func(x float64) float64 { return (x + 1e4) - 1e4 }, 1, -1, 1, 1e-12},
		"expanded": {func(x float64) float64 { return ((x-300)*x+30_000)*x - 1e6 }, 3, 99, 101, 1e-9},
	} {
		if n := failing(t, c.f, c.degree, c.lo, c.hi); n > 0 {
			t.Errorf("%s: %d lines fail", name, n)
		}
		faulty := func(x float64) float64 { return c.f(x) + 1e3*c.errors*math.Sin(20*x) }
		if n := failing(t, faulty, c.degree, c.lo, c.hi); n < 50 {
			t.Errorf("%s: only %d lines see the fault", name, n)
		}
	}
}
