package minimax

import (
	"math"
	"math/big"
	"slices"
)

const (
	// Float weights are scaled to whole numbers if the least is then at most mostLeastWhole, and all are at most
	// mostWhole. Longer ones are no easier to read than fractions.
	mostLeastWhole, mostWhole = 1000, 1e6
	// wholeTolerance is a few roundings of mostWhole. Any scale is sound, so being nearly whole is enough.
	wholeTolerance = 1e-9
	// leastExponent keeps a weight clear of the subnormal numbers, which have fewer digits.
	leastExponent = -1000
)

// weightsOf gives the relation's weights in the cloud's arithmetic, with the first one positive.
func (c *Cloud[N]) weightsOf(r *relation) []N {
	multiple, divisor := big.NewInt(1), big.NewInt(1)
	if !c.exact {
		multiple, divisor = readableScale(r.weights)
	}
	if r.weights[0].Sign() < 0 {
		multiple.Neg(multiple)
	}
	weights := make([]N, len(r.weights))
	for i := range weights {
		weights[i] = c.field.FromRat(new(big.Rat).SetFrac(new(big.Int).Mul(&r.weights[i], multiple), divisor))
	}
	return weights
}

// readableScale gives the factor that makes the weights small whole numbers. Failing that it makes the greatest 1,
// or the power of two that keeps the least from underflowing.
func readableScale(weights []big.Int) (multiple, divisor *big.Int) {
	least, greatest := extremes(weights)
	ratios := make([]float64, len(weights))
	for i := range weights {
		ratios[i] = quotient(&weights[i], least)
	}
	for m, most := 1.0, min(mostLeastWhole, mostWhole/largest(ratios)); m <= most; m++ {
		if !slices.ContainsFunc(ratios, func(r float64) bool { return math.Abs(m*r-math.Round(m*r)) > wholeTolerance }) {
			return big.NewInt(int64(m)), least
		}
	}
	lift := max(0, greatest.BitLen()-least.BitLen()+leastExponent)
	return new(big.Int).Lsh(big.NewInt(1), uint(lift)), greatest
}
