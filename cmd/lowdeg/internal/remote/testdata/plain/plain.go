package plain

import "math"

func Sqrt(x float64) float64 { return math.Sqrt(x) }

// Series sums x + x/3 + x/9 + … until the terms vanish.
func Series(x float64) (sum float64) {
	for term := x; term != 0; term /= 3 {
		sum += term
	}
	return sum
}
