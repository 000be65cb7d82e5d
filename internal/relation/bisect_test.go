package relation_test

import (
	"math"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

func TestBisectEndsAtNeighbours(t *testing.T) {
	g := NewWithT(t)
	floats, _ := harness.Tester[float64](t, math.Abs, claim.LowDegree{})
	good, bad := relation.Bisect(floats.Space, []float64{1}, []float64{2}, math.MaxInt, func(x []float64) bool { return x[0] < math.Sqrt2 })
	g.Expect(append(good, bad...)).To(Equal([]float64{math.Nextafter(math.Sqrt2, 0), math.Sqrt2}))
	good, bad = relation.Bisect(floats.Space, []float64{8}, []float64{0}, 2, func(x []float64) bool { return x[0] > 3 })
	g.Expect(append(good, bad...)).To(Equal([]float64{4, 2}))
}
