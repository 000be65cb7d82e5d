package lowdeg_test

import (
	"math/big"
	"math/bits"
	"testing"
	"time"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func TestAConvertedTypeOverflowsAsTheIntegerThatItHolds(t *testing.T) {
	type currency int64
	type money struct {
		cents    int64
		currency currency
	}
	pay := func(cents int64) money { return money{cents, 978} }
	euros := func(m money) *big.Rat { return big.NewRat(m.cents, 100) }
	inCents, narrowly := lowdeg.Convert(pay, euros), lowdeg.Convert(func(n int32) money { return pay(int64(n)) }, euros)
	inSeconds := lowdeg.Convert(func(n int64) time.Duration { return time.Duration(n) * time.Second },
		func(d time.Duration) *big.Rat { return big.NewRat(int64(d), 1e9) })
	type q16 int32
	fraction := func(q q16) *big.Rat { return big.NewRat(int64(q), 1<<16) }
	raw, whole := lowdeg.Convert(func(n int32) q16 { return q16(n) }, fraction), lowdeg.Convert(func(n int32) q16 { return q16(n << 16) }, fraction)
	wider := lowdeg.Convert(func(n int64) q16 { return q16(n) }, func(q q16) int64 { return int64(q) })
	additive, multilinear := lowdeg.Additive(), lowdeg.Multilinear()
	expectTexts(t, []claim{
		{"overflow", true, func(a, b money) money { return pay(a.cents + b.cents) }, additive, opts{inCents}},
		{"overflow", true, func(a, b money) money { return pay(a.cents * b.cents) }, multilinear, opts{inCents}},
		{"overflow", true, func(a money) money { return pay(a.cents * 119 / 100) }, lowdeg.ApproxAdditive(0.01), opts{inCents}},
		{"overflow", true, func(d time.Duration, n int64) time.Duration { return d * time.Duration(n) }, multilinear, opts{inSeconds}},
		{"overflow", true, func(a q16, n int32) q16 { return a * q16(n) }, multilinear, opts{raw}},
		{"overflow", true, func(a, b q16) q16 { return a + b }, additive, opts{whole}},
		{"overflow", true, func(a, b q16) q16 { return a + b }, additive, opts{wider}},
		{"is not additive", false, func(a, b q16) q16 { return a + b }, additive, opts{raw, over(0, 2e9)}},
		{"is not additive", false, func(a, b money) money { return pay(int64(int32(a.cents)) + b.cents) }, additive, opts{inCents}},
		{"is not additive", false, func(a, b money) money { return pay(min(a.cents+b.cents, 1e15)) }, additive, opts{inCents}},
		{"is not additive", false, func(a, b money) money { return pay((a.cents + b.cents) % 1e7) }, additive, opts{narrowly}},
		{"is not multilinear", false, func(a money, n int64) money { return pay(min(a.cents, 1e10) * n) }, multilinear, opts{inCents}},
		{"is not additive", false, func(a, b int64) *big.Rat { return big.NewRat(a+b, 100) }, additive, nil},
	})
}

func TestConvertedTypesThatAreNoSingleInteger(t *testing.T) {
	type unbounded struct{ n *big.Int }
	asItIs := lowdeg.Convert(func(n *big.Int) unbounded { return unbounded{n} }, func(u unbounded) *big.Int { return u.n })
	type wide struct{ hi, lo uint64 }
	inHalves := lowdeg.Convert(func(n uint64) wide { return wide{0, n} }, func(w wide) *big.Int {
		hi := new(big.Int).SetUint64(w.hi)
		return hi.Lsh(hi, 64).Add(hi, new(big.Int).SetUint64(w.lo))
	})
	cube := func(a wide) wide {
		hi, lo := bits.Mul64(a.lo, a.lo)
		carry, lo := bits.Mul64(lo, a.lo)
		return wide{hi*a.lo + carry, lo}
	}
	expectTexts(t, []claim{
		{"is additive", true, func(a, b unbounded) unbounded { return unbounded{new(big.Int).Add(a.n, b.n)} }, lowdeg.Additive(), opts{asItIs}},
		{"is not additive", false, func(a unbounded) unbounded { return unbounded{big.NewInt(2 * a.n.Int64())} }, lowdeg.Additive(), opts{asItIs}},
		{"overflow", true, cube, degree(3), opts{inHalves}},
	})
}
