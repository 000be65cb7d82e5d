package lowdeg_test

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// jacobi solves a diagonally dominant tridiagonal system, and stops at a relative change of 1e-8.
func jacobi(b []float64) []float64 {
	x := make([]float64, len(b)+2)
	for {
		next, change, size := make([]float64, len(x)), 0.0, 0.0
		for i, v := range b {
			next[i+1] = (v + x[i] + x[i+2]) / 40
			change, size = max(change, math.Abs(next[i+1]-x[i+1])), max(size, math.Abs(next[i+1]))
		}
		if x = next; change <= 1e-8*size {
			return x[1 : len(b)+1]
		}
	}
}

func TestWithin(t *testing.T) {
	absolute, relative := lowdeg.Within, lowdeg.WithinRelative
	sign := func(x ...float64) float64 { return math.Copysign(1, hash(x...)-0.5) }
	offBy := func(x float64) float64 { return math.Sin(x) + 1e-3*sign(x) }
	jittery := func(x float64) float64 { return math.Sin(x) + 1e-3*float64(2*rand.IntN(2)-1) }
	offByShare := func(x float64) float64 { return cubic(x) * (1 + 1e-3*sign(x)) }
	product := func(x, y float64) float64 { return x*y + 0.01*sign(x, y) }
	twoScales := func(x float64) (float64, float64) { return 1e9 * x, x * (1 + 0.1*sign(x)) }
	expectTexts(t, []claim{
		{"equal to math.Sin to within 0.001", true, offBy, lowdeg.AgreesWith(math.Sin), opts{absolute(1e-3)}},
		{"They differ by 0.001, where the claim allows 0.0009", false, offBy, lowdeg.AgreesWith(math.Sin), opts{absolute(9e-4)}},
		{"to within", true, jittery, lowdeg.AgreesWith(math.Sin), opts{absolute(1e-3)}},
		{"to within 1 ", true, func(n int) int { return n | 1 }, lowdeg.AgreesWith(func(n int) int { return n }), opts{absolute(1)}},
		{"is not", false, func(n int) int { return n | 2 }, lowdeg.AgreesWith(func(n int) int { return n }), opts{absolute(1)}},
		{"a relative error of 0.001", true, offByShare, lowdeg.AgreesWith(cubic), opts{relative(1e-3)}},
		{"They differ by", false, offByShare, lowdeg.AgreesWith(cubic), opts{relative(9e-4)}},
		{"as far as lines show", true, offByShare, degree(3), opts{relative(1e-3)}},
		{"for values of this size", false, offByShare, degree(3), opts{relative(8e-4)}},
		{"is not", false, offByShare, degree(2), opts{relative(1e-3)}},
		{"0.001 plus a relative error of 0.001", true, func(x float64) float64 { return offByShare(x) + 1e-3*sign(-x) }, lowdeg.AgreesWith(cubic), opts{relative(1e-3), absolute(1e-3)}},
		{"is multilinear to within 0.01", true, product, lowdeg.Multilinear(), opts{absolute(0.01)}},
		{"is not multilinear", false, product, lowdeg.Multilinear(), opts{absolute(0.008)}},
		{"to within", true, product, lowdeg.Homogeneous(2), opts{absolute(0.01)}},
		{"to within", true, product, lowdeg.ExactDegree(2), opts{absolute(0.01), over(-1, 1)}},
		{"is lower", false, product, lowdeg.ExactDegree(2), opts{absolute(2), over(-1, 1)}},
		{"lowdeg.Within(0.0055) would pass", false, withTax, degree(1), opts{absolute(0.001), over(0, 1000)}},
		{"is not additive", false, jacobi, lowdeg.Additive(), opts{dim(12)}},
		{"is additive to within", true, jacobi, lowdeg.Additive(), opts{dim(12), relative(1e-8)}},
		{"(result 1)", false, twoScales, lowdeg.Additive(), opts{relative(1e-3)}},
	})
	as := mustCheck(t, withTax, degree(1), absolute(0.005), lowdeg.Seed(1))
	if approx := mustCheck(t, withTax, lowdeg.ApproxLowDegree(1, 0.005), lowdeg.Seed(1)); as.String() != approx.String() {
		t.Errorf("%v\ndiffers from\n%v", as, approx)
	}
	if d, ok, err := lowdeg.Degree(offByShare, relative(1e-3)); d != 3 || !ok || err != nil {
		t.Error(d, ok, err)
	}
}

func TestAReferenceNeedOnlyFlattenAlike(t *testing.T) {
	norm := func(x, y, z float64) float64 { return x*x + y*y + z*z }
	expectTexts(t, []claim{
		{"is equal", true, r3.Norm2, lowdeg.AgreesWith(norm), nil},
		{"ref(", false, r3.Norm, lowdeg.AgreesWith(norm), nil},
		{"is equal", true, func(c celsius) celsius { return 2 * c }, lowdeg.AgreesWith(func(x float64) (float64, error) { return x + x, nil }), nil},
		{"is equal", true, within(-1, 1, cubic), lowdeg.AgreesWith(cubic), opts{over(-1, 1)}},
		{"is equal", true, math.Pow, lowdeg.AgreesWith(func(x float64) float64 { return x * x * x }), opts{fix(1, 3)}},
		{"is equal", true, func(x []float64) float64 { return norm(x[0], x[1], x[2]) }, lowdeg.AgreesWith(r3.Norm2), opts{dim(3)}},
	})
}

func TestModulo(t *testing.T) {
	const p61 = 1<<61 - 1
	p255 := new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 255), big.NewInt(19))
	small := func(m int64) lowdeg.Option { return lowdeg.Modulo(big.NewInt(m)) }
	fifth := func(x *big.Int) *big.Int { return x.Exp(x, big.NewInt(5), p255) }
	wrongAtTheEnd := func(x *big.Int) *big.Int {
		if new(big.Int).Sub(p255, x).Cmp(big.NewInt(1)) == 0 {
			return x.SetInt64(0)
		}
		return fifth(x)
	}
	wrongInTheTopHalf := func(x *big.Int) *big.Int { return fifth(x.SetBit(x, 254, 0)) }
	narrow := func(a, b uint64) uint64 { return a * b % p61 }
	wide := func(a, b uint64) uint64 { hi, lo := bits.Mul64(a, b); return bits.Rem64(hi, lo, p61) }
	cube := func(m int) func(int) int { return func(n int) int { return (n*n*n + 2*n) % m } }
	expectTexts(t, []claim{
		{"over all residues.", true, fifth, lowdeg.ExactDegree(5), opts{lowdeg.Modulo(p255)}},
		{"of degree 5", false, fifth, degree(4), opts{lowdeg.Modulo(p255)}},
		{"degree 5", true, fifth, lowdeg.Homogeneous(5), opts{lowdeg.Modulo(p255)}},
		{"is not", false, wrongAtTheEnd, degree(5), opts{lowdeg.Modulo(p255)}},
		{"is not", false, wrongInTheTopHalf, degree(5), opts{lowdeg.Modulo(p255)}},
		{"scattered", true, wrongAtTheEnd, degree(5), opts{lowdeg.Modulo(p255), lowdeg.Tolerate(0.05)}},
		{"a multiple of the modulus", false, narrow, lowdeg.Multilinear(), opts{small(p61)}},
		{"is multilinear", true, narrow, lowdeg.Multilinear(), opts{small(p61), over(0, 1<<30)}},
		{"is multilinear modulo", true, wide, lowdeg.Multilinear(), opts{small(p61)}},
		{"is not equal", false, narrow, lowdeg.AgreesWith(wide), opts{small(p61)}},
		{"is equal", true, func(n int) int { return n + 700 }, lowdeg.AgreesWith(func(n int) int { return n - 7 }), opts{small(7)}},
		{"is not", false, cube(7), lowdeg.Homogeneous(3), opts{small(7)}},
		{"modulo 5 over all residues.", true, cube(5), degree(3), opts{small(5)}},
		{"differences of order 4 vanish: the modulus is not prime", true, cube(100), degree(3), opts{small(100)}},
		{"additive modulo 2 over all residues.", true, func(x [5]uint8) uint8 { return x[0] ^ x[2] ^ x[4] }, lowdeg.Additive(), opts{small(2)}},
		{"is not", false, func(x [5]uint8) uint8 { return x[0] ^ x[2]&x[4] }, lowdeg.Additive(), opts{small(2)}},
		{"the residues that its types hold", true, func(n uint8) int { return 1000 * int(n) % 1009 }, lowdeg.Additive(), opts{small(1009)}},
		{"mixed differences", true, func(x, y int) int { return x * y * 50 % 101 }, degree(2), opts{small(101), over(0, 5)}},
	})
	if d, ok, err := lowdeg.Degree(fifth, lowdeg.Modulo(p255)); d != 5 || !ok || err != nil {
		t.Error(d, ok, err)
	}
}

// Over a small field every function is a polynomial, whose degree is known from its coefficients.
func TestDegreesOverSmallFieldsAreThoseOfAlgebra(t *testing.T) {
	for seed := range 40 * *seeds {
		r := rand.New(rand.NewPCG(seed, 1))
		p := []int{3, 5, 7, 11, 13}[r.IntN(5)]
		terms, want := map[[2]int]int{}, 0
		for range 1 + r.IntN(3) {
			i := r.IntN(p)
			j := r.IntN(p - i)
			terms[[2]int{i, j}], want = 1+r.IntN(p-1), max(want, i+j)
		}
		f := func(x, y int64) (sum int64) {
			for powers, c := range terms {
				sum += int64(c) * int64(math.Pow(float64(x), float64(powers[0]))*math.Pow(float64(y), float64(powers[1])))
			}
			return sum % int64(p)
		}
		d, ok, err := lowdeg.Degree(f, lowdeg.Modulo(big.NewInt(int64(p))), lowdeg.Epsilon(0.1), lowdeg.Seed(seed))
		if err != nil || ok != (want < p-1) || ok && d != want {
			t.Errorf("%v modulo %d: degree %d, %v, %v", terms, p, d, ok, err)
		}
	}
}
