package number

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
)

// Number is a value in one of the two arithmetics. A *big.Rat is never changed once made, so it may be shared.
type Number interface{ float64 | Exact }

// Exact is a number of the exact arithmetic.
type Exact = *big.Rat

// Field is what code that serves both arithmetics needs from either.
type Field[N Number] interface {
	FromFloat(v float64) N
	FromRat(v *big.Rat) N
	// Float is the nearest float64.
	Float(v N) float64
	// Rat is the exact value of a finite v.
	Rat(v N) *big.Rat
	Finite(v N) bool
	Equal(a, b N) bool
	// Gap gives |Σ wᵢvᵢ| / Σ|wᵢ| and max |vᵢ| for one column of values.
	// The gap is +Inf if a value is not finite, and 0 only if the sum is 0.
	Gap(weights []N, values [][]N, column int) (gap, size float64)
	// Solve gives the v for which Σ wᵢvᵢ + weight·v = 0. It is not finite if a value is not.
	Solve(weights []N, values [][]N, column int, weight N) N
	// Compare orders finite numbers.
	Compare(a, b N) int
}

// Floats is float64 arithmetic.
type Floats struct{}

func (Floats) FromFloat(v float64) float64 { return v }
func (Floats) FromRat(v *big.Rat) float64  { return Rationals{}.Float(v) }
func (Floats) Float(v float64) float64     { return v }
func (Floats) Rat(v float64) *big.Rat      { return Rationals{}.FromFloat(v) }
func (Floats) Finite(v float64) bool       { return math.Abs(v) <= math.MaxFloat64 }
func (Floats) Equal(a, b float64) bool     { return a == b }

func (Floats) Gap(weights []float64, values [][]float64, column int) (gap, size float64) {
	var sum, total float64
	for i, w := range weights {
		v := values[i][column]
		sum += w * v
		total += math.Abs(w)
		if v = math.Abs(v); v > size {
			size = v
		}
	}
	if math.Abs(sum) <= math.MaxFloat64 {
		return math.Abs(sum) / total, size
	}
	// Either a value is not finite, or only the sum overflowed and scaling first will do.
	sum = 0
	for i, w := range weights {
		sum += w / total * values[i][column]
	}
	if math.IsNaN(sum) {
		return math.Inf(1), size
	}
	return math.Abs(sum), size
}

func (Floats) Compare(a, b float64) int { return cmp.Compare(a, b) }

func (Floats) Solve(weights []float64, values [][]float64, column int, weight float64) (v float64) {
	for i, w := range weights {
		v -= w / weight * values[i][column]
	}
	return v
}

// Float outputs beside exact inputs may be NaN or infinite. These stand for them, and are told apart by address.
var nan, plusInf, minusInf = new(big.Rat), new(big.Rat), new(big.Rat)

// Rationals is exact arithmetic.
type Rationals struct{}

func (Rationals) FromRat(v *big.Rat) *big.Rat { return v }
func (Rationals) Rat(v *big.Rat) *big.Rat     { return v }
func (Rationals) Finite(v *big.Rat) bool      { return v != nan && v != plusInf && v != minusInf }

func (Rationals) Equal(a, b *big.Rat) bool {
	if a.IsInt() || b.IsInt() {
		return a.IsInt() && b.IsInt() && a.Num().Cmp(b.Num()) == 0
	}
	return a.Num().Cmp(b.Num()) == 0 && a.Denom().Cmp(b.Denom()) == 0
}

func (Rationals) FromFloat(v float64) *big.Rat {
	switch {
	case math.IsNaN(v):
		return nan
	case math.IsInf(v, 1):
		return plusInf
	case math.IsInf(v, -1):
		return minusInf
	case v == math.Trunc(v) && math.Abs(v) < 1<<63:
		return FromInt64(int64(v))
	}
	fraction, exponent := math.Frexp(v)
	return Dyadic(big.NewInt(int64(fraction*(1<<53))), exponent-53)
}

func (Rationals) Float(v *big.Rat) float64 {
	switch {
	case v == nan:
		return math.NaN()
	case v == plusInf:
		return math.Inf(1)
	case v == minusInf:
		return math.Inf(-1)
	case v.IsInt() && v.Num().IsInt64():
		return float64(v.Num().Int64())
	case v.Num().BitLen() <= 53 && v.Denom().BitLen() <= 53:
		return float64(v.Num().Int64()) / float64(v.Denom().Int64())
	}
	f, _ := v.Float64()
	return f
}

func (q Rationals) Gap(weights []*big.Rat, values [][]*big.Rat, column int) (gap, size float64) {
	for _, row := range values[:len(weights)] {
		if !q.Finite(row[column]) {
			return math.Inf(1), 0
		}
		size = max(size, magnitude(row[column]))
	}
	sum := weightedSum(weights, values, column)
	if sum.Sign() == 0 {
		return 0, size
	}
	total := new(big.Rat)
	for _, w := range weights {
		total.Add(total, new(big.Rat).Abs(w))
	}
	gap = math.Abs(q.Float(sum.Quo(sum, total)))
	return min(max(gap, math.SmallestNonzeroFloat64), math.MaxFloat64), size
}

func (Rationals) Compare(a, b *big.Rat) int { return a.Cmp(b) }

func (q Rationals) Solve(weights []*big.Rat, values [][]*big.Rat, column int, weight *big.Rat) *big.Rat {
	if slices.ContainsFunc(values[:len(weights)], func(row []*big.Rat) bool { return !q.Finite(row[column]) }) {
		return nan
	}
	v := weightedSum(weights, values, column)
	return v.Quo(v, weight).Neg(v)
}

// magnitude is |v| to within a factor of two, without the long division that the nearest float64 takes.
func magnitude(v *big.Rat) float64 {
	if v.IsInt() || v.Num().BitLen() <= 53 && v.Denom().BitLen() <= 53 {
		return math.Abs(Rationals{}.Float(v))
	}
	return math.Ldexp(1, v.Num().BitLen()-v.Denom().BitLen())
}

// weightedSum is the exact Σ wᵢvᵢ of one column. It reduces the fraction once, at the end, since that is the costly step.
func weightedSum(weights []*big.Rat, values [][]*big.Rat, column int) *big.Rat {
	var numerator, term, scratch, divisor big.Int
	denominator := big.NewInt(1)
	for i, w := range weights {
		v := values[i][column]
		term.Mul(w.Num(), v.Num())
		if w.IsInt() && v.IsInt() {
			numerator.Add(&numerator, scratch.Mul(&term, denominator))
			continue
		}
		if w.IsInt() {
			divisor.Set(v.Denom())
		} else {
			divisor.Mul(w.Denom(), v.Denom())
		}
		if divisor.Cmp(denominator) == 0 {
			numerator.Add(&numerator, &term)
			continue
		}
		scratch.Mul(&numerator, &divisor)
		numerator.Mul(&term, denominator).Add(&numerator, &scratch)
		denominator.Set(scratch.Mul(denominator, &divisor))
	}
	if numerator.Sign() == 0 {
		return new(big.Rat)
	}
	return new(big.Rat).SetFrac(&numerator, denominator)
}

// Whole makes a rational of n, and takes n over.
func Whole(n *big.Int) *big.Rat {
	r := new(big.Rat)
	if numerator := r.Num().SetBits(n.Bits()); n.Sign() < 0 {
		numerator.Neg(numerator) // r.Neg would allocate a denominator
	}
	return r
}

// FromInt64 makes a rational and its digits in one allocation.
func FromInt64(n int64) *big.Rat {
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

// Dyadic is n·2^exponent, and takes n over. Shifts reduce it, which is several times faster than a GCD.
func Dyadic(n *big.Int, exponent int) *big.Rat {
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

// ToFloats converts a vector.
func ToFloats[N Number](field Field[N], x []N) []float64 {
	floats := make([]float64, len(x))
	for j, v := range x {
		floats[j] = field.Float(v)
	}
	return floats
}

// Shortest returns the number with the fewest significant decimal digits in [lo, hi].
func Shortest(lo, hi float64) float64 {
	if lo <= 0 && 0 <= hi {
		return 0
	}
	for digits := 1; digits < 17; digits++ {
		if v := Digits(lo+(hi-lo)/2, digits); lo <= v && v <= hi {
			return v
		}
	}
	return lo
}

// Digits rounds v to so many significant decimal digits.
func Digits(v float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	if err != nil { // rounded up past the largest float
		return v
	}
	return rounded
}

// FieldOf gives the arithmetic of N.
func FieldOf[N Number]() Field[N] {
	if field, ok := any(Floats{}).(Field[N]); ok {
		return field
	}
	return any(Rationals{}).(Field[N])
}
