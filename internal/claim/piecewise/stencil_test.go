package piecewise

import (
	"math"
	"math/big"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// The pieces are x³ and x³ + 5(x−2)ᵏ, whose k-th derivatives differ by 5·k! and whose others agree at the knot.
func TestAStencilGivesTheJumpExactly(t *testing.T) {
	for power, factorial := range []int64{1, 1, 2, 6} {
		for derivative := range 4 {
			j := joint{pieces: &pieces{Claim: Claim{Degree: 3}, kind: number.Int64}, knot: knot{at: 2, shown: 2, reach: 30}, derivative: derivative, sides: bothSides}
			s, sum := j.stencil(), new(big.Rat)
			for i, x := range s.places {
				v := x * x * x
				if x > 2 {
					v += 5 * math.Pow(x-2, float64(power))
				}
				sum.Add(sum, new(big.Rat).Mul(s.weights[i], big.NewRat(int64(v), 1)))
			}
			want := map[bool]int64{true: 5 * factorial}[derivative == power]
			NewWithT(t).Expect(sum.Cmp(big.NewRat(want, 1))).To(BeZero(), "power %d, derivative %d: %v", power, derivative, sum)
		}
	}
}
