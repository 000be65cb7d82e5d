package lowdeg_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// A sum of truncated powers has the knots and the continuity that it was made with.
func TestGeneratedSplines(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+8**seeds; seed++ {
		r := rand.New(rand.NewPCG(seed, 3))
		d, width := r.IntN(6), math.Pow10(r.IntN(7)-2)
		continuity, lo := r.IntN(d+1)-1, width*float64(r.IntN(5)-2)
		var knots, sizes []float64
		var listed []string
		for _, cell := range slices.Sorted(slices.Values(r.Perm(9)[:1+r.IntN(5)])) {
			at := lo + width*(float64(cell)+0.75+0.5*r.Float64())/10
			if seed%2 == 0 {
				at = number.Shortest(at-width/500, at+width/500)
			}
			knots, sizes, listed = append(knots, at), append(sizes, math.Copysign(0.5+r.Float64(), r.Float64()-0.5)), append(listed, number.FloatText(at))
		}
		f := func(x float64) float64 {
			sum := math.Pow((x-lo)/width-0.3, float64(d))
			for i, at := range knots {
				if x >= at {
					sum += sizes[i] * math.Pow((x-at)/width, float64(continuity+1))
				}
			}
			return sum
		}
		check := func(continuity int, knots ...float64) lowdeg.Result {
			return mustCheck(t, f, lowdeg.Piecewise(d, continuity, knots...), over(lo, lo+width), lowdeg.Seed(seed), lowdeg.Epsilon(0.05))
		}
		what := fmt.Sprintf("seed %d, degree %d, continuity %d, knots %v", seed, d, continuity, knots)
		given, found := check(continuity, knots...), check(continuity)
		if !given.OK || !found.OK || seed%2 == 0 && !strings.Contains(found.String(), "with knots at "+strings.Join(listed, ", ")+".\n") {
			t.Errorf("%s:\n%v\n%v", what, given, found)
		}
		if check(continuity+1, knots...).OK || check(continuity+1).OK || len(knots) > 1 && check(continuity, knots[1:]...).OK {
			t.Errorf("%s: a false claim passes", what)
		}
	}
}
