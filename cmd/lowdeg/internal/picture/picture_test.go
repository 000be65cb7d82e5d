package picture

import (
	"bytes"
	"image/png"
	"math/big"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func trace(t *testing.T, f any, w *lowdeg.Witness) (*Line, error) {
	flat, err := function.New(f, function.Usage{})
	NewWithT(t).Expect(err).To(Succeed())
	return Trace(t.Context(), flat, w)
}

func TestTraceGoesOnPastPanics(t *testing.T) {
	g := NewWithT(t)
	l, err := trace(t, func(u, v float64) float64 {
		if 100 < v && v <= 110 {
			panic("a gap")
		}
		return u * v
	}, &lowdeg.Witness{Points: [][]float64{{2, 0}, {2, steps}}, Values: []float64{0, 2 * steps}})
	g.Expect(err).To(Succeed())
	g.Expect(l.input).To(Equal("v"))
	g.Expect(l.undefined).To(Equal(10))
	g.Expect(l.curve).To(HaveLen(len(l.marks) + steps + 1 - 10))
	for _, p := range l.curve {
		g.Expect(p.Y).To(BeNumerically("~", 2*steps*p.X, 1e-9))
	}

	image, err := l.Draw("title", 1, "png")
	g.Expect(err).To(Succeed())
	g.Expect(png.DecodeConfig(bytes.NewReader(image))).To(HaveField("Width", BeNumerically(">", steps)))
}

func TestIntegersStayOnTheLine(t *testing.T) {
	g, seen := NewWithT(t), map[[2]int]bool{}
	_, err := trace(t, func(a, b int) int { seen[[2]int{a, b}] = true; return a * b }, &lowdeg.Witness{
		Points: [][]float64{{1, 0}, {7, 9}}, Values: []float64{0, 63},
		ExactPoints: [][]*big.Rat{{big.NewRat(1, 1), new(big.Rat)}, {big.NewRat(7, 1), big.NewRat(9, 1)}},
	})
	g.Expect(err).To(Succeed())
	g.Expect(seen).To(Equal(map[[2]int]bool{{1, 0}: true, {3, 3}: true, {5, 6}: true, {7, 9}: true}))
}

func TestNoLine(t *testing.T) {
	g, panics := NewWithT(t), func(float64) float64 { panic("no") }
	g.Expect(trace(t, panics, &lowdeg.Witness{Points: [][]float64{{1}, {1}}})).Error().To(MatchError(ContainSubstring("single point")))
	g.Expect(trace(t, panics, &lowdeg.Witness{Points: [][]float64{{1}, {2}}, Values: []float64{0, 0}})).Error().To(MatchError(ContainSubstring("panicked: no")))
}
