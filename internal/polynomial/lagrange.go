package polynomial

import "math/big"

// DerivativeWeights gives the exact wᵢ for which Σ wᵢp(xᵢ) is a derivative of p at a place, for every polynomial p of a
// degree below the number of points. The points must differ. Order 0 is the value.
func DerivativeWeights(points []float64, at float64, order int) []*big.Rat {
	offsets := make([]*big.Rat, len(points))
	for i, x := range points {
		offsets[i] = new(big.Rat).SetFloat64(x)
		offsets[i].Sub(offsets[i], new(big.Rat).SetFloat64(at))
	}
	weights := make([]*big.Rat, len(points))
	for i, own := range offsets {
		// These are the first Taylor coefficients of the Lagrange polynomial's numerator, the product of (t − offset).
		taylor, denominator := make([]big.Rat, order+1), big.NewRat(1, 1)
		taylor[0].SetInt64(1)
		for k, other := range offsets {
			if k == i {
				continue
			}
			for n := order; n >= 0; n-- {
				taylor[n].Neg(taylor[n].Mul(&taylor[n], other))
				if n > 0 {
					taylor[n].Add(&taylor[n], &taylor[n-1])
				}
			}
			denominator.Mul(denominator, new(big.Rat).Sub(own, other))
		}
		weights[i] = new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(order)))
		weights[i].Mul(weights[i], &taylor[order]).Quo(weights[i], denominator)
	}
	return weights
}
