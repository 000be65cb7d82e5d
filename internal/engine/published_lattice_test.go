package engine

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestDiscreteGaussianHasItsMassFunction(t *testing.T) {
	// So narrow that a rounded continuous Gaussian would fail.
	const draws, s, reach = 200_000, 2.0, 2
	r, counts, total := rand.New(rand.NewPCG(1, 2)), map[int64]float64{}, 0.0
	mass := func(k int64) float64 { return math.Exp(-math.Pi * float64(k*k) / (s * s)) }
	for range draws {
		counts[discreteGaussian(r, big.NewInt(1), s).Int64()]++
	}
	for k := int64(-20); k <= 20; k++ {
		total += mass(k)
	}
	chi2 := 0.0
	for k := int64(-reach); k <= reach; k++ {
		want := draws * mass(k) / total
		chi2 += (counts[k] - want) * (counts[k] - want) / want
	}
	if limit := (distuv.ChiSquared{K: 2*reach + 1}).Quantile(0.999); chi2 > limit {
		t.Errorf("χ² = %v, above %v: %v", chi2, limit, counts)
	}
}

func TestDiscreteGaussianOnAVeryFineLattice(t *testing.T) {
	const draws = 20_000
	r, scale := rand.New(rand.NewPCG(1, 2)), new(big.Int).Lsh(big.NewInt(100), 130)
	var odd, variance float64
	for range draws {
		k := discreteGaussian(r, scale, 1)
		x, _ := new(big.Rat).SetFrac(k, scale).Float64()
		odd, variance = odd+float64(k.Bit(0))/draws, variance+x*x/draws
	}
	if math.Abs(odd-0.5) > 0.02 || math.Abs(2*math.Pi*variance-1) > 0.05 {
		t.Errorf("%v are odd, and the variance is %v", odd, variance)
	}
}
