package relation

import "github.com/lowdeg/go-lowdeg/internal/number"

// An exact line is cut into equal parts, each a whole step in every integer input, and its points are some of the cuts.

// exactPattern says at which cuts the points of a line lie, and what they weigh.
type exactPattern struct {
	cuts      []number.Exact
	positions []float64
	weights   []number.Exact // coprime integers
}

type patternKey struct {
	degree  int
	parts   int64
	spacing Spacing
}

// partsFor is the fewest parts that give the spacing. Cuts near the Chebyshev points need the square of the degree.
func partsFor(degree int, spacing Spacing) int64 {
	steps := int64(degree + 1)
	switch {
	case spacing == Uneven:
		return 4*steps*steps + 1
	case spacing == Even || degree < 2:
		return steps
	}
	return 2 * steps * steps
}

// pattern remembers those with few parts. The others belong to one line each.
func (s *exactSpace) pattern(degree int, parts number.Exact, spacing Spacing) *exactPattern {
	if !parts.IsInt64() || parts.Int64() > partsFor(degree, Uneven) {
		return newExactPattern(degree, parts, spacing)
	}
	key := patternKey{degree, parts.Int64(), spacing}
	p := s.patterns[key]
	if p == nil {
		p = newExactPattern(degree, parts, spacing)
		s.patterns[key] = p
	}
	return p
}

func newExactPattern(degree int, parts number.Exact, spacing Spacing) *exactPattern {
	cuts := chooseCuts(degree+2, parts, spacing)
	p := &exactPattern{cuts: cuts, weights: dividedDifference(cuts)}
	for _, cut := range cuts {
		p.positions = append(p.positions, cut.Quo(parts).Float())
	}
	return p
}

// chooseCuts gives the count cuts that are nearest to the positions of the spacing.
func chooseCuts(count int, parts number.Exact, spacing Spacing) []number.Exact {
	cuts := make([]number.Exact, count)
	for i := range cuts {
		var cut number.Exact
		if spacing == Even {
			cut = parts.Mul(integer(i)).RoundedQuo(integer(count - 1))
		} else {
			cut = parts.Mul(number.FromFloat(spacing.position(i, count))).Round()
		}
		// Keep the cuts distinct where there are few parts.
		cut = lesser(cut, parts.Sub(integer(count-1-i)))
		if i > 0 && cut.Cmp(cuts[i-1]) <= 0 {
			cut = cuts[i-1].Add(integer(1))
		}
		cuts[i] = cut
	}
	return cuts
}

// dividedDifference weighs point i by 1 / ∏(cutₖ − cutᵢ), times the least common multiple of those products, which
// clears the fractions.
func dividedDifference(cuts []number.Exact) (weights []number.Exact) {
	products, multiple := make([]number.Exact, len(cuts)), integer(1)
	for i := range products {
		product := integer(1)
		for k, cut := range cuts {
			if k != i {
				product = product.Mul(cut.Sub(cuts[i]))
			}
		}
		products[i] = product
		multiple = multiple.Mul(product.Abs().TruncatedQuo(multiple.GCD(product)))
	}
	for _, product := range products {
		weights = append(weights, multiple.TruncatedQuo(product))
	}
	return weights
}
