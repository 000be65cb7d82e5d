package user_test

import (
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
