package domain

import (
	"math/big"
	"math/rand/v2"
)

// Residues is the default of a claim modulo m: every integer from 0 to m−1, or as many of those as its type holds.
func Residues(m *big.Int) Distribution {
	return binder(func(d *Domain, _ *rand.Rand) error {
		last := new(big.Int).Sub(m, big.NewInt(1))
		near, _ := new(big.Float).SetMode(big.ToZero).SetPrec(53).SetInt(last).Float64()
		d.Name, d.Modulus = "all residues", m
		lo, hi := make([]float64, len(d.Kinds)), make([]float64, len(d.Kinds))
		for j, kind := range d.Kinds {
			hi[j] = near
			if kind.Wrap(last).Cmp(last) != 0 {
				d.Name, d.Modulus = "the residues that its types hold", nil
			}
		}
		return d.declareBox(lo, hi)
	})
}
