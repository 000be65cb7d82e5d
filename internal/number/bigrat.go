package number

import (
	"math/big"
	"math/bits"
)

// Whole makes a rational of n, and takes n over.
func Whole(n *big.Int) *big.Rat {
	r := new(big.Rat)
	if numerator := r.Num().SetBits(n.Bits()); n.Sign() < 0 {
		numerator.Neg(numerator) // r.Neg would allocate a denominator
	}
	return r
}

// ratOfInt64 makes a rational and its digits in one allocation.
func ratOfInt64(n int64) *big.Rat {
	if bits.UintSize < 64 {
		return Whole(big.NewInt(n))
	}
	block := &struct {
		big.Rat
		digits [1]big.Word
	}{digits: [1]big.Word{big.Word(max(n, -n))}}
	if numerator := block.Num().SetBits(block.digits[:]); n < 0 {
		numerator.Neg(numerator)
	}
	return &block.Rat
}

// dyadic is n·2^exponent, and takes n over. Shifts reduce it, which is several times faster than a GCD.
func dyadic(n *big.Int, exponent int) *big.Rat {
	if n.Sign() == 0 || exponent >= 0 {
		return Whole(n.Lsh(n, uint(max(exponent, 0))))
	}
	shared := min(int(n.TrailingZeroBits()), -exponent)
	r := new(big.Rat).SetInt(n.Rsh(n, uint(shared)))
	r.Denom().Lsh(r.Denom(), uint(-exponent-shared))
	return r
}

// Round is the integer nearest to v.
func Round(v *big.Rat) *big.Int {
	n := new(big.Int).Lsh(v.Num(), 1)
	return n.Add(n, v.Denom()).Div(n, new(big.Int).Lsh(v.Denom(), 1))
}
