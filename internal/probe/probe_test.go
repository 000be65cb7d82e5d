package probe_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func proberOf(t *testing.T, f any, lo, hi float64) *probe.Prober[float64] {
	tester, _ := harness.Tester[float64](t, f, claim.LowDegree{Degree: 1}, harness.Over(lo, hi))
	return tester.Rounding.Prober
}

func TestPointsStayInTheBox(t *testing.T) {
	for _, box := range [][2]float64{{0, 1}, {-3, -2.5}, {1.7e9, 1.7e9 + 1}} {
		p := proberOf(t, func(x, y float64) float64 {
			if min(x, y) < box[0] || max(x, y) > box[1] {
				t.Fatalf("(%v, %v) is outside %v", x, y, box)
			}
			return x
		}, box[0], box[1])
		for range 200 {
			for _, x := range [][]float64{p.Sample(), box[:]} {
				p.ValuesAt(probe.Func, p.OfSameSize(x), p.CloseBy(x), p.Nudged(x, probe.Alike), p.NearOrigin())
				p.WindowBeside(probe.Func, x, p.Coarsest.WindowShare, probe.Apart)
			}
			p.TakeBack(0)
		}
	}
}

// Noise that is uniform in [0, 1) has a deviation of 1/√12.
func TestAWindowMeasuresNoiseAndNotTheCurve(t *testing.T) {
	const level, windows = 1e-9, 2000
	p, squares := proberOf(t, func(x float64) float64 { return math.Exp(x) + level*harness.Hash(x) }, 1, 2), 0.0
	for range windows {
		squares += math.Pow(p.WindowBeside(probe.Func, p.Sample(), 0x1p-20, probe.Apart).Noise(0), 2)
	}
	NewWithT(t).Expect(math.Sqrt(squares/windows) / level).To(BeNumerically("~", 1/math.Sqrt(12), 0.1))
}

func TestJumpBetweenSeesAJumpAnywhereAndNoPolynomial(t *testing.T) {
	g := NewWithT(t)
	for _, at := range []float64{1e-9, 0.01, 0.5, 0.77, 1, 2} {
		p := proberOf(t, func(x float64) float64 {
			if x >= at {
				return x*x*x + 1
			}
			return x * x * x
		}, 0, 1)
		jump := p.JumpBetween(probe.Func, []float64{0}, []float64{1}, 5, 0)
		if at <= 1 {
			g.Expect(jump).To(BeNumerically("~", 1, 0.8), "at %v", at)
		} else {
			g.Expect(jump).To(BeNumerically("<", 1e-14))
		}
	}
}

func TestAPoleDoesNotSwayTheTypicalSize(t *testing.T) {
	size := proberOf(t, func(x float64) float64 { return 1 / x }, -1, 1).Sizes(1)[0]
	NewWithT(t).Expect(size.Typical).To(And(BeNumerically(">", 1), BeNumerically("<", 20)))
}

func TestGrid(t *testing.T) {
	p := proberOf(t, math.Abs, 0, 1)
	NewWithT(t).Expect(probe.Grid(p.Space, [][]float64{{6}, {0}, {-0.75}}, 0)).To(Equal(0.25))
}

func TestTheUnavoidableErrorIsThatOfRoundingTheInputAndTheResult(t *testing.T) {
	p := proberOf(t, math.Sin, 1, 4)
	for _, x := range []float64{1.25, math.Pi / 2, math.Pi} {
		want := 0x1p-53 * (math.Abs(math.Sin(x)) + math.Abs(x*math.Cos(x)))
		NewWithT(t).Expect(p.Unavoidable(probe.Func, []float64{x}, []float64{math.Sin(x)})).To(ConsistOf(BeNumerically("~", want, want/20)))
	}
}
