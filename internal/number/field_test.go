package number

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// The short cuts are compared with math/big's own conversions.
func TestConversionsAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int64{0, 1, -1, math.MaxInt64, math.MinInt64, r.Int64(), -r.Int64()} {
		if got := FromInt64(n); got.Cmp(big.NewRat(n, 1)) != 0 {
			t.Errorf("%d became %v", n, got)
		}
	}
	for range 1000 {
		v := math.Ldexp(r.NormFloat64(), r.IntN(2080)-1070)
		got := Rationals{}.FromFloat(v)
		if got.String() != new(big.Rat).SetFloat64(v).String() || (Rationals{}).Float(got) != v {
			t.Errorf("%v became %v", v, got)
		}
	}
}
