package user_test

import (
	"math"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/lowdeg"
	. "github.com/lowdeg/go-lowdeg/matchers"
)

func clamped(speed float64) float64 { return min(speed, 99.5) }

func TestClamped(t *testing.T) { NewWithT(t).Expect(clamped).To(BeLowDegree(1)) }

func logOfSum(x float64) float64 { return math.Log(1 + x) }

func TestLogOfSum(t *testing.T) {
	NewWithT(t).Expect(logOfSum).To(BeStable(lowdeg.Over(lowdeg.Uniform(0, 1))))
}
