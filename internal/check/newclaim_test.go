package check_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
	"github.com/lowdeg/go-lowdeg/internal/text"
)

// unchanged is a claim that no other package knows: f stays the same when each of its inputs is changed in one way.
type unchanged struct {
	claim.Plain
	by     string
	change func(float64) float64
}

func (c unchanged) String() string { return "unchanged by " + c.by }

func (c unchanged) Plan(s *claim.Subject) (claim.Plan, error) {
	return claim.FormPlan(&relation.Form{
		Name: "a point both before and after " + c.by, Floats: layChange[float64](c.change), Exact: layChange[number.Exact](c.change),
		Why: "The second input is the first after " + c.by + ", so the weighted values should sum to 0.",
	}, s), nil
}

func layChange[N number.Number](change func(float64) float64) func(*relation.Sketch[N]) bool {
	return func(s *relation.Sketch[N]) bool {
		s.Relation.SetPair(s.A, s.A)
		s.Relation.Inexact = true
		for j, v := range s.A {
			changed := s.Space.Domain().Kinds[j].Nearest(change(s.Space.Float(v)))
			if !s.Space.Domain().Admits(j, changed) {
				return false
			}
			s.Relation.Points[1][j] = s.Space.FromFloat(changed)
		}
		return true
	}
}

var (
	even     = unchanged{by: "a change of sign", change: func(x float64) float64 { return -x }}
	periodic = unchanged{by: "a whole turn", change: func(x float64) float64 { return x + 2*math.Pi }}
)

func pronic(n int) int { return n*n + n }

func TestANewClaimNeedsOnlyItsOwnFile(t *testing.T) {
	g := NewWithT(t)
	g.Expect(result(t, math.Cos, even).OK).To(BeTrue())
	g.Expect(result(t, math.Cos, even, harness.Over(-1, 2)).OK).To(BeTrue())
	g.Expect(result(t, math.Sin, periodic, harness.Over(-100, 100)).OK).To(BeTrue())
	g.Expect(result(t, math.Sin, even, harness.Over(-1, 2)).OK).To(BeFalse())
	g.Expect(text.Go.Report(result(t, pronic, even), "")).To(Equal(`pronic is not unchanged by a change of sign over the default mix of scales.

    pronic(1)  = 2   weight 1
    pronic(-1) = 0   weight -1

The second input is the first after a change of sign, so the weighted values should sum to 0.
Gap (that sum for each unit of weight) = 1, against a tolerance of 0 (exact arithmetic).
In Go: fmt.Println(pronic(1))`))
	g.Expect(check.Check(math.Sin, claim.Seal(even), []settings.Option{harness.Over(1, 2)})).Error().
		To(MatchError("Uniform(1, 2) has too little room for a point both before and after a change of sign: widen it"))
}
