package methods_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/claim/methods"
)

func TestAnOptionLeavesAClaimItsMethod(t *testing.T) {
	g, equal := NewWithT(t), agreement.Claim{Reference: math.Cos}
	s, err := equal.Subject(claim.Given{F: math.Cos})
	g.Expect(err).NotTo(HaveOccurred())
	for _, c := range []claim.Claim{equal, claim.Within{Claim: equal}, claim.WithinULPs{Claim: equal}, claim.Modulo{Claim: equal}} {
		g.Expect(methods.Of[float64](c, s)).To(Equal(agreement.NewMethod[float64](s)), "%T", c)
	}
	g.Expect(methods.Of[float64](claim.Within{Claim: claim.Additive{}}, s)).To(Equal(claim.Usual[float64]{}))
}
