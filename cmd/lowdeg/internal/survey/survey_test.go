package survey

import (
	"errors"
	"fmt"
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func examined(g *WithT, f any) (found Finding) {
	g.Expect(found.Examine(f, []lowdeg.Option{lowdeg.Seed(1), lowdeg.Epsilon(0.2)})).To(Succeed())
	return found
}

func TestPolynomials(t *testing.T) {
	for _, c := range []struct {
		f        any
		degree   int
		additive bool
	}{
		{func(x float64) float64 { return 3 * x }, 1, true},
		{func(x float64) float64 { return 3*x + 1 }, 1, false},
		{math.FMA, 2, false},
	} {
		g := NewWithT(t)
		g.Expect(examined(g, c.f)).To(Equal(Finding{Status: Polynomial, Degree: &c.degree, Additive: &c.additive}))
	}
}

func TestIntegersComeWithTheirRange(t *testing.T) {
	g := NewWithT(t)
	g.Expect(examined(g, func(n int32) int32 { return n * n }).Reason).To(HavePrefix("Tried on -"))
}

func TestNotPolynomial(t *testing.T) {
	g := NewWithT(t)
	g.Expect(examined(g, math.Abs)).To(And(HaveField("Status", NotPolynomial), HaveField("Refuted", 8), HaveField("Degree", BeNil())))
}

func TestFailReplacesTheFinding(t *testing.T) {
	for err, want := range map[error]Finding{
		errors.New("first\nsecond"): {Status: Error, Reason: "first"},
		fmt.Errorf("lowdeg: %w", &remote.Fault{Kind: remote.Exit, Cause: "left", Remedy: "stay"}): {Status: remote.Exit, Reason: "left"},
	} {
		found := Finding{Status: Polynomial, Degree: new(int), Additive: new(bool)}
		found.Fail(err)
		NewWithT(t).Expect(found).To(Equal(want))
	}
}
