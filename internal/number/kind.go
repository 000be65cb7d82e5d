// Package number describes the numbers that functions take and return, and the two arithmetics that hold them:
// float64, and exact rationals.
package number

import (
	"math"
	"math/big"
)

// Kind is the type of one flattened input or output. Each half of a complex number is a float.
type Kind uint8

// The kinds. int, uint and uintptr map to the kind of their size.
const (
	Float64 Kind = iota
	Float32
	Rational
	BigInt
	Int8
	Int16
	Int32
	Int64
	Uint8
	Uint16
	Uint32
	Uint64
)

func (k Kind) String() string {
	return [...]string{
		"float64", "float32", "*big.Rat", "*big.Int",
		"int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64",
	}[k]
}

// IsFloat reports whether values of the kind are rounded.
func (k Kind) IsFloat() bool { return k <= Float32 }

// IsInteger reports whether the kind holds whole numbers only.
func (k Kind) IsInteger() bool { return k >= BigInt }

// Bits is the width of a machine integer, and 0 for every other kind.
func (k Kind) Bits() int {
	if k < Int8 {
		return 0
	}
	return 8 << ((k - Int8) % 4)
}

// Range gives the least and the greatest float64 that the kind can hold.
func (k Kind) Range() (lo, hi float64) { return ranges[k].lo, ranges[k].hi }

// ranges are worked out once, since every sample of an integer needs its own.
var ranges = func() (all [Uint64 + 1]struct{ lo, hi float64 }) {
	for k := range all {
		all[k].lo, all[k].hi = Kind(k).workOutRange()
	}
	return all
}()

func (k Kind) workOutRange() (lo, hi float64) {
	below := func(exponent int) float64 { return math.Floor(math.Nextafter(math.Ldexp(1, exponent), 0)) }
	switch {
	case k >= Uint8:
		return 0, below(k.Bits())
	case k >= Int8:
		return -math.Ldexp(1, k.Bits()-1), below(k.Bits() - 1)
	case k == Float32:
		return -math.MaxFloat32, math.MaxFloat32
	}
	return -math.MaxFloat64, math.MaxFloat64
}

// Nearest returns the value of the kind that is closest to v.
func (k Kind) Nearest(v float64) float64 {
	if k == Float64 || k == Rational {
		return v
	}
	return k.round(v)
}

// round is apart from Nearest so that the common case is inlined.
func (k Kind) round(v float64) float64 {
	lo, hi := k.Range()
	if v < lo || v > hi { // min and max are several times slower
		v = min(max(v, lo), hi)
	}
	if k == Float32 {
		return float64(float32(v))
	}
	return math.Round(v) + 0 // adding 0 turns -0 into 0
}

// Step is the next value of the kind in the direction of the sign, and v itself if that is 0. Numbers that are no floats step by 1.
func (k Kind) Step(v float64, sign int) float64 {
	switch {
	case sign == 0 || !k.IsFloat():
		return v + float64(sign)
	case k == Float32:
		return float64(math.Nextafter32(float32(v), float32(math.Inf(sign))))
	}
	return math.Nextafter(v, math.Inf(sign))
}

// Inward narrows [lo, hi] to values of the kind. The result is reversed if the interval holds none.
func (k Kind) Inward(lo, hi float64) (float64, float64) {
	least, greatest := k.Range()
	lo, hi = max(lo, least), min(hi, greatest)
	switch {
	case k.IsInteger():
		return math.Ceil(lo) + 0, math.Floor(hi)
	case k == Float32 && lo <= hi:
		l, h := float32(lo), float32(hi)
		if float64(l) < lo {
			l = math.Nextafter32(l, math.MaxFloat32)
		}
		if float64(h) > hi {
			h = math.Nextafter32(h, -math.MaxFloat32)
		}
		return float64(l), float64(h)
	}
	return lo, hi
}

// Wrap reduces v to the range of a machine integer, as Go's arithmetic would. Other kinds leave it alone.
func (k Kind) Wrap(v *big.Int) *big.Int {
	if k.Bits() == 0 {
		return v
	}
	modulus := new(big.Int).Lsh(big.NewInt(1), uint(k.Bits()))
	wrapped := new(big.Int).Mod(v, modulus)
	if k < Uint8 && wrapped.BitLen() == k.Bits() {
		wrapped.Sub(wrapped, modulus)
	}
	return wrapped
}
