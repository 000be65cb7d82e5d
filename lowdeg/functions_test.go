package lowdeg_test

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func cubic(x float64) float64 { return ((2*x-3)*x+0.5)*x + 1 }

func smoothstep(t float64) float64 { return t * t * (3 - 2*t) }

func chebyshevT(d int, x float64) float64 {
	a, b := 1.0, x
	for range d {
		a, b = b, 2*x*b-a
	}
	return a
}

// hash is repeatable, and uniform in [0, 1).
func hash(xs ...float64) float64 {
	h := uint64(1)
	for _, x := range xs {
		h = rand.NewPCG(h, math.Float64bits(x)).Uint64()
	}
	return float64(h>>11) / (1 << 53)
}

func over(lo, hi float64) lowdeg.Option { return lowdeg.Over(lowdeg.Uniform(lo, hi)) }

type opts = []lowdeg.Option

func ratSquare(x *big.Rat) *big.Rat { return new(big.Rat).Mul(x, x) }

// claim is a verdict that is known from algebra.
type claim struct {
	name string
	want bool
	f    any
	p    lowdeg.Property
	opts opts
}
