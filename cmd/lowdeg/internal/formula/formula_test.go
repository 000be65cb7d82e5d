package formula

import (
	"math/big"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

type point struct{ X, y float32 }

func scale(p point, k []float32) point { return point{k[0] * p.X, k[1]*p.y - 0.5} }

func invert(len uint8, n int) (uint8, float64) { return 255 - len, float64(n) / 4 }

func TestSource(t *testing.T) {
	for want, c := range map[string]struct {
		f       any
		options []lowdeg.Option
	}{
		"func(pX, pY, k0, k1 float32) [2]float32 {\nreturn [2]float32{\npX*k0,\npY*k1 - 0.5,\n}\n}": {scale, []lowdeg.Option{lowdeg.Dim(2)}},
		"func(len_ uint8, n int) (uint8, float64) {\nreturn 255 - len_,\n0.25*float64(n)\n}":        {invert, nil},
	} {
		g := NewWithT(t)
		job, err := check.New(c.f, lowdeg.LowDegree(2), append(c.options, lowdeg.Seed(1)))
		g.Expect(err).To(Succeed())
		g.Expect(Suits(job.Func)).To(BeTrue())
		polynomials, err := job.Formulas(MostTermsEach)
		g.Expect(err).To(Succeed())
		g.Expect(Source(job.Func, polynomials, true)).To(Equal(want))
	}
}

func TestBigNumbersHaveNoFormula(t *testing.T) {
	g := NewWithT(t)
	job, err := check.New(big.NewInt, lowdeg.LowDegree(1), []lowdeg.Option{})
	g.Expect(err).To(Succeed())
	g.Expect(Suits(job.Func)).To(BeFalse())
}
