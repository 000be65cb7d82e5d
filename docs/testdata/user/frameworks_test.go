package user_test

import (
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"pgregory.net/rapid"

	"github.com/lowdeg/go-lowdeg/gen"
	"github.com/lowdeg/go-lowdeg/lowdeg"
	. "github.com/lowdeg/go-lowdeg/matchers"
	"github.com/lowdeg/go-lowdeg/suites"
)

func TestSuite(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "user")
}

var _ = suites.DescribePolynomial("smoothstep", smoothstep, 3)

var _ = It("is not linear", func() { Expect(smoothstep).NotTo(BeAdditive()) })

func TestProperty(t *testing.T) { rapid.Check(t, gen.BeLowDegree(smoothstep, 3)) }

func FuzzSmoothstep(f *testing.F) { gen.Fuzz(f, smoothstep, lowdeg.LowDegree(3)) }

func smoothstep(t float64) float64 { return t * t * (3 - 2*t) }

func TestDiscovery(t *testing.T) {
	g := NewWithT(t)
	d, _, err := lowdeg.Degree(smoothstep)
	g.Expect(d, err).To(Equal(3))
	g.Expect(lowdeg.Fit(smoothstep, d)).To(HaveField("Polynomials", HaveLen(1)))
	g.Expect(lowdeg.SelfCorrect(smoothstep, d)).To(BeAssignableToTypeOf(smoothstep))
}

func TestWithoutGomega(t *testing.T) {
	r, err := lowdeg.Check(smoothstep, lowdeg.LowDegree(3))
	if err != nil || !r.OK {
		t.Error(r, err)
	}
}
