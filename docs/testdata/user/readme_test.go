package user_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/lowdeg"
	. "github.com/lowdeg/go-lowdeg/matchers"
)

// Dot skips the zeros of a, which is mostly empty.
func Dot(a, b []float64) (sum float64) {
	for i := range a {
		if a[i] > 0 {
			sum += a[i] * b[i]
		}
	}
	return sum
}

func TestDot(t *testing.T) {
	NewWithT(t).Expect(Dot).To(BeLowDegree(2, lowdeg.Dim(2)))
}

func clamped(speed float64) float64 { return min(speed, 99.5) }

func TestClamped(t *testing.T) { NewWithT(t).Expect(clamped).To(BeLowDegree(1)) }

func logOfSum(x float64) float64 { return math.Log(1 + x) }

func TestLogOfSum(t *testing.T) {
	NewWithT(t).Expect(logOfSum).To(BeStable(lowdeg.Over(lowdeg.Uniform(0, 1))))
}
