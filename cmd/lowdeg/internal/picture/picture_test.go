package picture

import (
	"bytes"
	"context"
	"image/png"
	"math"
	"math/big"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
	"gonum.org/v1/plot"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func failure(t *testing.T, f any, p lowdeg.Property, options ...lowdeg.Option) *check.Result {
	r, err := check.Check(f, p, append(options, lowdeg.Seed(1)))
	NewWithT(t).Expect(err).To(Succeed())
	NewWithT(t).Expect(r.Witness).NotTo(BeNil())
	return r
}

func TestTraceGoesOnPastPanics(t *testing.T) {
	g, panics := NewWithT(t), false
	r := failure(t, func(u, v float64) float64 {
		if panics && 100 < v && v <= 110 {
			panic("a gap")
		}
		return u * v
	}, lowdeg.LowDegree(1))
	panics, r.Witness.Points, r.Witness.Values = true, [][]float64{{2, 0}, {2, steps}}, []float64{0, 2 * steps}
	l, err := Trace(context.Background(), r)
	g.Expect(err).To(Succeed())
	g.Expect(l.input).To(Equal("v"))
	g.Expect(l.undefined).To(Equal(10))
	g.Expect(l.curve).To(HaveLen(len(l.marks) + steps + 1 - 10))
	for _, p := range l.curve {
		g.Expect(p.Y).To(BeNumerically("~", 2*p.X, 1e-9))
	}

	image, err := l.Draw("title", "png")
	g.Expect(err).To(Succeed())
	g.Expect(png.DecodeConfig(bytes.NewReader(image))).To(HaveField("Width", BeNumerically(">", steps)))
}

func TestIntegersStayOnTheLine(t *testing.T) {
	g, seen := NewWithT(t), map[[2]int]bool{}
	r := failure(t, func(a, b int) int { seen[[2]int{a, b}] = true; return a * b }, lowdeg.LowDegree(1))
	r.Witness.Points = [][]float64{{1, 0}, {7, 9}}
	r.Witness.ExactPoints = [][]*big.Rat{{big.NewRat(1, 1), new(big.Rat)}, {big.NewRat(7, 1), big.NewRat(9, 1)}}
	clear(seen)
	g.Expect(Trace(context.Background(), r)).NotTo(BeNil())
	g.Expect(seen).To(Equal(map[[2]int]bool{{1, 0}: true, {3, 3}: true, {5, 6}: true, {7, 9}: true}))
}

func TestAnAdditiveClaimIsComparedWithALineThroughTheOrigin(t *testing.T) {
	plane := func(x, y float64) float64 { return 2*x + 3*y + 1 }
	for _, r := range []*check.Result{
		failure(t, func(x float64) float64 { return 2*x + 1 }, lowdeg.Additive()),
		failure(t, func(n int) int { return 2*n + 1 }, lowdeg.Additive()),
		failure(t, plane, lowdeg.Additive(), lowdeg.InArgs(1)),
		failure(t, plane, lowdeg.ApproxAdditive(0.1), lowdeg.Over(lowdeg.Uniform(1, 5))),
	} {
		g := NewWithT(t)
		l, err := Trace(context.Background(), r)
		g.Expect(err).To(Succeed())
		g.Expect(l.nearest(0)).To(BeNumerically("~", 0, 1e-12))
		g.Expect(l.error).To(BeNumerically(">", 0.1))
		g.Expect(l.marks).NotTo(BeEmpty())
		image, err := l.Draw("title", "svg")
		g.Expect(err).To(Succeed())
		g.Expect(string(image)).To(ContainSubstring("through the origin"))
		g.Expect(bytes.Contains(image, []byte("±α = 0.1"))).To(Equal(l.alpha > 0))
	}
}

func TestNoLine(t *testing.T) {
	NewWithT(t).Expect(Trace(context.Background(), failure(t, math.Sin, lowdeg.AgreesWith(math.Cos)))).Error().To(MatchError(ContainSubstring("single point")))
}

func TestTicksAreRound(t *testing.T) {
	for want, marks := range map[string][]plot.Tick{
		"-0.2 0 0.2 0.4 0.6":                  ticks(-0.31, 0.73),
		"1e-300 2e-300 3e-300 4e-300":         ticks(0.7e-300, 4.4e-300),
		"1000.001 1000.002 1000.003 1000.004": ticks(1000.0003, 1000.0042),
	} {
		var labels []string
		for _, mark := range marks {
			labels = append(labels, mark.Label)
		}
		NewWithT(t).Expect(strings.Join(labels, " ")).To(Equal(want))
	}
}
