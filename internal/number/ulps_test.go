package number

import (
	"math"
	"testing"
)

func TestFloatsApartCountsTheStepsOfNextafter(t *testing.T) {
	for kind, c := range map[Kind]struct {
		tiny float64
		next func(float64) float64
	}{
		Float64: {math.SmallestNonzeroFloat64, func(v float64) float64 { return math.Nextafter(v, 9) }},
		Float32: {math.SmallestNonzeroFloat32, func(v float64) float64 { return float64(math.Nextafter32(float32(v), 9)) }},
	} {
		for _, from := range []float64{-1, -3 * c.tiny, 1 - 0x1p-23, 2} {
			for steps, to := ULPs(0), from; steps < 8; steps, to = steps+1, c.next(to) {
				if up, down := kind.FloatsApart(from, to), kind.FloatsApart(to, from); up != steps || down != steps {
					t.Errorf("%v: %v and %v are %v apart, and not %v or %v", kind, from, to, steps, up, down)
				}
			}
		}
	}
	if got, want := Float64.FloatsApart(-math.MaxFloat64, math.MaxFloat64), ULPs(2*math.Float64bits(math.MaxFloat64)); got != want {
		t.Errorf("the ends are %v apart, and not %v", want, got)
	}
}
