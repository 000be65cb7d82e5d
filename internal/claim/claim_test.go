package claim_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

// failingForms lays each of a claim's forms many times, and counts those that f ever fails.
func failingForms(t *testing.T, c claim.Claim, f func(x, y int) int) (failing, all int) {
	tester, _ := harness.Tester[number.Exact](t, f, c, harness.Over(-40, 40))
	rule := tester.Rule
	sketch := relation.Sketch[number.Exact]{Space: tester.Space, Degree: rule.Degree, A: tester.Vector(), B: tester.Vector(), Rand: tester.Rand}
	forms := slices.DeleteFunc(slices.Concat(rule.Samples, rule.Extras, []*relation.Form{rule.Fixed}), func(f *relation.Form) bool { return f == nil })
	for _, form := range forms {
		for range 50 {
			var rel relation.Relation[number.Exact]
			tester.Space.Pair(tester.Rand, sketch.A, sketch.B, true)
			if !sketch.Lay(&rel, form) {
				continue
			}
			tester.Evaluator.Evaluate(&rel)
			if gap, _ := tester.Space.Gap(rel.Weights, rel.Values, 0); gap > rule.Alpha {
				failing++
				break
			}
		}
	}
	return failing, len(forms)
}

// The members and the strangers are known from algebra, and the arithmetic is exact.
func TestRelationsHoldForMembersAlone(t *testing.T) {
	calls := 0
	product, affine := func(x, y int) int { return x * y }, func(x, y int) int { return 2*x - y + 1 }
	for _, c := range []struct {
		claim            claim.Claim
		member, stranger func(x, y int) int
	}{
		{claim.LowDegree{Degree: 1}, affine, product},
		{claim.LowDegree{Degree: 1, Alpha: 0.5}, func(x, y int) int { return (x + y) >> 1 }, func(x, y int) int { return (x + y) / 4 * 4 }},
		{claim.ExactDegree{Degree: 2}, product, func(x, y int) int { return x * x * y }},
		{claim.Homogeneous{Degree: 2}, product, func(x, y int) int { return x*y + x }},
		{claim.Additive{}, func(x, y int) int { return 2*x - y }, affine},
		{agreement.Claim{Reference: product}, func(x, y int) int { return y * x }, affine},
		{claim.Repeatable{}, product, func(int, int) int { calls++; return calls }},
		{claim.ZeroAtOrigin{}, product, affine},
	} {
		if failing, all := failingForms(t, c.claim, c.member); failing > 0 {
			t.Errorf("%v: a member fails %d of %d forms", c.claim, failing, all)
		}
		if failing, _ := failingForms(t, c.claim, c.stranger); failing == 0 {
			t.Errorf("%v: no form tells the stranger", c.claim)
		}
	}
}

func TestTheRunsThatAClaimNeeds(t *testing.T) {
	planOf := func(c claim.Claim, arguments []int) (claim.Plan, error) {
		s, err := c.Subject(claim.Given{F: func(a float64, _ struct{}, b, c float64) float64 { return a * b * c }, Arguments: arguments})
		if err != nil {
			return claim.Plan{}, err
		}
		return c.Plan(s)
	}
	for _, c := range []struct {
		claim     claim.Claim
		arguments []int
		want      string
	}{
		{claim.LowDegree{Degree: 3}, []int{0, 2}, "3[0 2] "},
		{claim.ExactDegree{Degree: 3}, nil, "3[] not 2[] "},
		{claim.ExactDegree{}, nil, "0[] "},
		{claim.Multilinear{}, nil, "1[0] 1[2] 1[3] "},
		{claim.Multilinear{}, []int{2}, "1[2] "},
	} {
		plan, err := planOf(c.claim, c.arguments)
		got := ""
		for _, run := range plan.Runs {
			got += fmt.Sprint(map[bool]string{true: "not "}[run.MustFail], run.Degree) + fmt.Sprint(run.Arguments, " ")
		}
		if err != nil || got != c.want {
			t.Errorf("%v in %v: got %q, %v", c.claim, c.arguments, got, err)
		}
	}
	for _, c := range []claim.Claim{
		claim.LowDegree{Degree: -1}, claim.ExactDegree{Degree: 65}, claim.Homogeneous{Degree: 65}, claim.Finite{Degree: -1},
		claim.Additive{Alpha: math.Inf(1)}, agreement.Claim{Reference: math.Abs},
	} {
		if _, err := planOf(c, nil); err == nil {
			t.Errorf("%#v has a plan", c)
		}
	}
}
