package number

import (
	"math/big"
	"math/bits"
)

// int128 is an integer in two's complement. It holds any product of two int64s, with room to add a third to it.
type int128 struct {
	high int64
	low  uint64
}

func widen(n int64) int128 { return int128{n >> 63, uint64(n)} }

func wideProduct(a, b int64) int128 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	// Read as unsigned, a negative factor is 2⁶⁴ too great, which adds the other factor to the high word.
	return int128{int64(high) - a>>63&b - b>>63&a, low}
}

// add wraps around if it overflows.
func (a int128) add(b int128) (sum int128, overflows bool) {
	low, carry := bits.Add64(a.low, b.low, 0)
	high := a.high + b.high + int64(carry)
	return int128{high, low}, (a.high^high)&(b.high^high) < 0
}

func (a int128) exact() Exact {
	if a.high == int64(a.low)>>63 {
		return Exact{small: int64(a.low)}
	}
	return a.largeExact()
}

// largeExact is apart from exact so that the common case is cheap.
func (a int128) largeExact() Exact {
	n := big.NewInt(a.high)
	return FromBigInt(n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(a.low)))
}
