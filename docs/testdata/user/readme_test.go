package user_test

import (
	"testing"

	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/lowdeg"
	. "github.com/lowdeg/go-lowdeg/matchers"
)

func smoothstep(t float64) float64  { return t * t * (3 - 2*t) }
func clamped(speed float64) float64 { return min(speed, 99.5) }

func TestReadme(t *testing.T) {
	g := NewWithT(t)
	g.Expect(r3.Cross).To(BeLowDegree(2))
	smoothstep := func(t float64) float64 { return t * t * (3 - 2*t) }
	g.Expect(smoothstep).To(BeLowDegree(3, lowdeg.Over(lowdeg.Uniform(0, 1))))
}

func TestReadmeFailure(t *testing.T) {
	t.Setenv("LOWDEG_SEED", "1")
	var message string
	NewGomega(func(text string, _ ...int) { message = text }).Expect(clamped).To(BeLowDegree(1))
	NewWithT(t).Expect(message).To(ContainSubstring("It bends at speed = 99.5, and fits the claim on either side."))
	t.Log(message)
}
