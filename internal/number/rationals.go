package number

import (
	"math"
	"math/big"
	"slices"
)

// Rationals is exact arithmetic.
type Rationals struct{}

func (Rationals) FromFloat(v float64) Exact { return FromFloat(v) }
func (Rationals) FromRat(v *big.Rat) Exact  { return FromRat(v) }
func (Rationals) Float(v Exact) float64     { return v.Float() }
func (Rationals) Rat(v Exact) *big.Rat      { return v.Rat() }
func (Rationals) Finite(v Exact) bool       { return v.IsFinite() }
func (Rationals) Equal(a, b Exact) bool     { return a.Equal(b) }
func (Rationals) Compare(a, b Exact) int    { return a.Cmp(b) }

func (Rationals) Gap(weights []Exact, values [][]Exact, column int) (gap, size float64) {
	for _, row := range values[:len(weights)] {
		if !row[column].IsFinite() {
			return math.Inf(1), 0
		}
		if magnitude := roughMagnitude(row[column]); magnitude > size {
			size = magnitude
		}
	}
	sum := weightedSum(weights, values, column)
	if sum.Sign() == 0 {
		return 0, size
	}
	var total Exact
	for _, w := range weights {
		total = total.Add(w.Abs())
	}
	gap = math.Abs(floatQuo(sum, total))
	return min(max(gap, math.SmallestNonzeroFloat64), math.MaxFloat64), size
}

func (Rationals) Solve(weights []Exact, values [][]Exact, column int, weight Exact) Exact {
	if slices.ContainsFunc(values[:len(weights)], func(row []Exact) bool { return !row[column].IsFinite() }) {
		return FromFloat(math.NaN())
	}
	return weightedSum(weights, values, column).Quo(weight).Neg()
}

// roughMagnitude is |v| to within a factor of two, without the long division that the nearest float64 takes.
func roughMagnitude(v Exact) float64 {
	if v.IsInt() || v.isRatioOfFloats() {
		return math.Abs(v.Float())
	}
	return math.Ldexp(1, v.BitLen()-v.denominator().BitLen())
}

// floatQuo is the float64 nearest to a/b.
func floatQuo(a, b Exact) float64 {
	if bothSmall(a, b) && max(a.BitLen(), b.BitLen()) <= significandBits {
		return a.Float() / b.Float()
	}
	return a.Quo(b).Float()
}

// weightedSum is the exact Σ wᵢvᵢ of one column. Its terms may pass an int64 and yet cancel, so it adds in 128 bits.
func weightedSum(weights []Exact, values [][]Exact, column int) Exact {
	var sum int128
	for i, w := range weights {
		v := values[i][column]
		next, overflows := sum.add(wideProduct(w.small, v.small))
		if overflows || !bothSmall(w, v) {
			return largeWeightedSum(weights, values, column)
		}
		sum = next
	}
	return sum.exact()
}

// largeWeightedSum reduces the fraction once, at the end, since that is the costly step.
func largeWeightedSum(weights []Exact, values [][]Exact, column int) Exact {
	var numerator, term, scratch big.Int
	denominator := big.NewInt(1)
	for i, w := range weights {
		v := values[i][column]
		term.Mul(w.numerator(), v.numerator())
		switch divisor := productDenominator(w, v); {
		case divisor.Cmp(denominator) == 0:
			numerator.Add(&numerator, &term)
		case w.IsInt() && v.IsInt():
			numerator.Add(&numerator, scratch.Mul(&term, denominator))
		default:
			scratch.Mul(&numerator, divisor)
			numerator.Mul(&term, denominator).Add(&numerator, &scratch)
			denominator.Set(scratch.Mul(denominator, divisor))
		}
	}
	if numerator.Sign() == 0 {
		return Exact{}
	}
	return FromRat(new(big.Rat).SetFrac(&numerator, denominator))
}
