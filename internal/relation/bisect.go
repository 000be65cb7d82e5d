package relation

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Bisect halves the way from a point at which something holds to one at which it does not. It stops after so many
// halvings, or when no point is left between the two.
func Bisect[N number.Number](space Space[N], good, bad []N, halvings int, holds func(x []N) bool) (lastGood, firstBad []N) {
	for range halvings {
		middle := make([]N, len(good))
		space.Between(middle, good, bad, 0.5)
		switch {
		case slices.EqualFunc(middle, good, space.Equal) || slices.EqualFunc(middle, bad, space.Equal):
			return good, bad
		case holds(middle):
			good = middle
		default:
			bad = middle
		}
	}
	return good, bad
}
