package claim_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"

	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

func TestNarrowLeavesOutWhatIsOnlyWritten(t *testing.T) {
	g := NewWithT(t)
	s, err := claim.Given{F: floats.CumSum, Usage: function.Usage{Dims: []int{2}, Writes: []int{0}}}.Subject()
	g.Expect(err).To(Succeed())
	arguments, inputs := s.Narrow()
	g.Expect([][]int{arguments, inputs, s.Arguments}).To(Equal([][]int{{1}, {2, 3}, {1}}))
	s, _ = claim.Given{F: math.Pow}.Subject()
	s.Narrow()
	g.Expect(s.Arguments).To(BeNil())
}

func TestASubjectThatCannotBeBuiltIsAnError(t *testing.T) {
	g := NewWithT(t)
	g.Expect(claim.Given{F: 3}.Subject()).Error().To(MatchError(ContainSubstring("expected a function")))
	g.Expect(claim.Given{F: math.Pow, Arguments: []int{2}}.Subject()).Error().To(MatchError(ContainSubstring("InArgs names argument 2")))
	g.Expect(claim.Open(nil)).Error().To(MatchError(ContainSubstring("the property is nil")))
}

func TestOptionsQualifyEachRunAndTheName(t *testing.T) {
	g, modulus := NewWithT(t), big.NewInt(6)
	product := func(x, y int) int { return x * y }
	plan := harness.Search[number.Exact](t, product, claim.Within{Claim: claim.Multilinear{}, Alpha: 0.5, Share: 0.1}).Plan
	g.Expect(plan.Runs).To(HaveEach(SatisfyAll(HaveField("Alpha", 0.5), HaveField("Relative", 0.1))))
	g.Expect(plan.Runs[1].Loosen(2).String()).To(Equal("multilinear to within 2 plus a relative error of 0.1"))
	plan = harness.Search[number.Exact](t, product, claim.Modulo{Claim: claim.ExactDegree{Degree: 2}, Modulus: modulus}).Plan
	g.Expect(plan.Pass.Reservation).To(ContainSubstring("differences of order 3 vanish"))
	g.Expect(plan.Runs[1].Part.String()).To(Equal("a polynomial of degree at most 1 modulo 6"))
	for want, c := range map[string]claim.Claim{
		"within 0.5 of a polynomial of degree at most 2":                         claim.Within{Claim: claim.LowDegree{Degree: 2}, Alpha: 0.5},
		"within 0.5 of an additive function":                                     claim.Within{Claim: claim.Additive{}, Alpha: 0.5},
		"equal to math.Sin to within 0.5":                                        claim.Within{Claim: agreement.Claim{Reference: math.Sin}, Alpha: 0.5},
		"a homogeneous polynomial of degree 2 to within a relative error of 0.1": claim.Within{Claim: claim.Homogeneous{Degree: 2}, Share: 0.1},
	} {
		g.Expect(fmt.Sprint(claim.Seal(c))).To(Equal(want))
	}
}
