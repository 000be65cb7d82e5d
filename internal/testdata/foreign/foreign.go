// Package foreign has types whose fields are private to it, as those of a user's dependencies are.
package foreign

import (
	"math"
	"math/big"
)

// Decimal is a whole number times a power of ten.
type Decimal struct {
	value *big.Int
	exp   int32
}

// Cents makes a Decimal with two places.
func Cents(n int64) Decimal { return Decimal{big.NewInt(n), -2} }

// Mul is exact.
func (d Decimal) Mul(e Decimal) Decimal {
	return Decimal{new(big.Int).Mul(d.value, e.value), d.exp + e.exp}
}

// Rat is exact.
func (d Decimal) Rat() *big.Rat {
	return new(big.Rat).SetFrac(d.value, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(-d.exp)), nil))
}

// Scaled keeps its exponent in a field of the same type as its digits.
type Scaled struct{ digits64, scale int64 }

// Float is the value.
func (s Scaled) Float() float64 { return float64(s.digits64) * math.Pow10(-int(s.scale)) }

// Grid keeps its size beside its numbers.
type Grid struct {
	cells []float64
	w     int
}

// Width is that of a row.
func (g Grid) Width() int { return g.w + 0*len(g.cells) }

// Charge is a plain struct of numbers.
type Charge struct {
	units    int
	strength float64
}

// Total is bilinear in the fields.
func (c Charge) Total() float64 { return float64(c.units) * c.strength }
