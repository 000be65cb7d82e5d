package number

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// The expected values in this file come from math/big alone.

// integerNearLimit crowds around the sizes at which a sum, a product or a conversion stops fitting.
func integerNearLimit(r *rand.Rand) *big.Int {
	exponents := []uint{0, 1, 31, 32, 53, 62, 63, 63, 63, 64, 127}
	n := new(big.Int).Lsh(big.NewInt(1), exponents[r.IntN(len(exponents))])
	if r.IntN(4) == 0 {
		n.SetUint64(r.Uint64() >> r.IntN(64))
	}
	n.Add(n, big.NewInt(r.Int64N(5)-2))
	if r.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

// ratNearLimit is usually whole.
func ratNearLimit(r *rand.Rand) *big.Rat {
	if denominator := integerNearLimit(r); r.IntN(5) == 0 && denominator.Sign() != 0 {
		return new(big.Rat).SetFrac(integerNearLimit(r), denominator)
	}
	return new(big.Rat).SetInt(integerNearLimit(r))
}

// isCanonically reports whether got is want, in the one form that an Exact may have for it.
func isCanonically(got Exact, want *big.Rat) bool {
	if want.IsInt() && want.Num().IsInt64() {
		return got == Exact{small: want.Num().Int64()}
	}
	return got.small == 0 && got.large != nil && got.large.String() == want.String()
}

func floorOf(v *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(v.Num(), v.Denom())) }

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	r, half := rand.New(rand.NewPCG(1, 2)), big.NewRat(1, 2)
	for range 30_000 {
		x, y, z := ratNearLimit(r), ratNearLimit(r), ratNearLimit(r)
		a, b, c := FromRat(new(big.Rat).Set(x)), FromRat(new(big.Rat).Set(y)), FromRat(new(big.Rat).Set(z))
		check := func(operation string, got Exact, want *big.Rat) {
			if !isCanonically(got, want) {
				t.Fatalf("%s of %v, %v and %v is %#v, that is %v; want %v", operation, x, y, z, got, got, want)
			}
		}
		check("Neg", a.Neg(), new(big.Rat).Neg(x))
		check("Abs", a.Abs(), new(big.Rat).Abs(x))
		check("Add", a.Add(b), new(big.Rat).Add(x, y))
		check("Sub", a.Sub(b), new(big.Rat).Sub(x, y))
		check("Mul", a.Mul(b), new(big.Rat).Mul(x, y))
		check("AddProduct", a.AddProduct(b, c), new(big.Rat).Add(x, new(big.Rat).Mul(y, z)))
		check("Round", a.Round(), floorOf(new(big.Rat).Add(x, half)))
		power := big.NewInt(r.Int64N(6))
		check("Pow", a.Pow(int(power.Int64())), new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), power, nil), new(big.Int).Exp(x.Denom(), power, nil)))
		if y.Sign() != 0 {
			quotient := new(big.Rat).Quo(x, y)
			check("Quo", a.Quo(b), quotient)
			check("TruncatedQuo", a.TruncatedQuo(b), new(big.Rat).SetInt(new(big.Int).Quo(quotient.Num(), quotient.Denom())))
			check("RoundedQuo", a.RoundedQuo(b), floorOf(new(big.Rat).Add(quotient, half)))
		}
		if x.IsInt() && y.IsInt() {
			check("GCD", a.GCD(b), new(big.Rat).SetInt(new(big.Int).GCD(nil, nil, x.Num(), y.Num())))
		}
		if a.Cmp(b) != x.Cmp(y) || a.Equal(b) != (x.Cmp(y) == 0) || !a.Equal(FromRat(x)) || a.Sign() != x.Sign() || a.BitLen() != x.Num().BitLen() {
			t.Fatalf("%v and %v are compared or measured wrongly", x, y)
		}
		check("the first operand, afterwards,", a, x)
		check("the second operand, afterwards,", b, y)
		check("the third operand, afterwards,", c, z)
	}
}

func TestConversionsAreExact(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x := ratNearLimit(r)
		nearest, _ := x.Float64()
		if v := FromRat(x); v.Rat().Cmp(x) != 0 || v.Float() != nearest || v.String() != x.RatString() || v.IsInt() != x.IsInt() {
			t.Fatalf("%v became %v, or %v as a float", x, v, v.Float())
		}
		n := integerNearLimit(r)
		v, want := FromBigInt(new(big.Int).Set(n)), new(big.Rat).SetInt(n)
		if !isCanonically(v, want) || v.IsInt64() != n.IsInt64() || n.IsInt64() && v.Int64() != n.Int64() {
			t.Fatalf("%v became %v", n, v)
		}
		if n.IsUint64() && (v.Uint64() != n.Uint64() || !isCanonically(FromUint64(n.Uint64()), want)) {
			t.Fatalf("%v does not survive as a uint64", n)
		}
		for _, f := range []float64{nearest, math.Ldexp(r.NormFloat64(), r.IntN(2080)-1070)} {
			if got := FromFloat(f); !isCanonically(got, new(big.Rat).SetFloat64(f)) || got.Float() != f {
				t.Fatalf("%v became %v", f, got)
			}
		}
	}
}

func TestNumbersThatAreNotFiniteStayApart(t *testing.T) {
	floats := []float64{0, math.NaN(), math.Inf(1), math.Inf(-1)}
	for i, f := range floats {
		v := FromFloat(f)
		if v.IsFinite() != (f == 0) || FloatText(v.Float()) != FloatText(f) || v.String() != FloatText(f) || !FromRat(v.Rat()).Equal(v) {
			t.Errorf("%v became %v", f, v)
		}
		for k, other := range floats {
			if v.Equal(FromFloat(other)) != (i == k) {
				t.Errorf("Equal is wrong about %v and %v", f, other)
			}
		}
	}
}

func TestExactGapAgreesWithMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		var weights []Exact
		var values [][]Exact
		sum, total := new(big.Rat), new(big.Rat)
		w, v := ratNearLimit(r), ratNearLimit(r)
		for range 1 + r.IntN(5) {
			weights, values = append(weights, FromRat(w)), append(values, []Exact{FromRat(v)})
			sum.Add(sum, new(big.Rat).Mul(w, v))
			total.Add(total, new(big.Rat).Abs(w))
			// A term that is repeated overflows 128 bits, and one that is negated cancels.
			switch r.IntN(3) {
			case 0:
				w, v = ratNearLimit(r), ratNearLimit(r)
			case 1:
				w = new(big.Rat).Neg(w)
			}
		}
		want := 0.0
		if sum.Sign() != 0 {
			want, _ = new(big.Rat).Quo(sum, total).Float64()
		}
		gap, _ := Rationals{}.Gap(weights, values, 0)
		solution := Rationals{}.Solve(weights, values, 0, FromInt64(-1))
		if gap != math.Abs(want) || !isCanonically(solution, sum) {
			t.Fatalf("%v·%v has the gap %v and the sum %v, want %v and %v", weights, values, gap, solution, math.Abs(want), sum)
		}
	}
}

func TestGapOfInt64sDoesNotAllocate(t *testing.T) {
	field, gap := FieldOf[Exact](), 0.0
	weights := []Exact{FromInt64(1), FromInt64(-2), FromInt64(1)}
	values := [][]Exact{{FromInt64(math.MaxInt64)}, {FromInt64(math.MaxInt64)}, {FromInt64(math.MaxInt64 - 1)}}
	allocations := testing.AllocsPerRun(10, func() { gap, _ = field.Gap(weights, values, 0) })
	if allocations > 0 || gap != 0.25 {
		t.Errorf("the gap is %v, after %v allocations", gap, allocations)
	}
}
