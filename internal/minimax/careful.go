package minimax

import (
	"math"
	"math/big"
	"slices"
)

// mostCarefulRounds is empirical: about twice what the hardest clouds take.
const mostCarefulRounds = 24

// refineCarefully yields fits of a growing set of points. High precision is too slow for the whole cloud, so each
// round fits the set, measures the error exactly everywhere, and adds some of the offenders.
func (c *Cloud[N]) refineCarefully(points []int, output int, goal goal, yield func(attempt[N]) bool) {
	for range mostCarefulRounds {
		coefficients, reference := c.fitCarefully(points, output, goal)
		residuals := c.residuals(coefficients, output)
		bound := goal.aim
		for _, point := range points {
			bound = max(bound, magnitude(residuals[point]))
		}
		missed := offenders(residuals, convergence*bound, 2*len(c.basis.terms)+8)
		if largest(residuals) > goal.sharpness*bound {
			reference = nil // its gap cannot be close to the error
		}
		if !yield(attempt[N]{c.residualFunc(coefficients), largest(residuals), reference}) || len(missed) == 0 {
			return
		}
		points = union(points, missed)
	}
}

// fitCarefully is minimise for some of the points, in a frame that is made in high precision from all the terms that
// are truly independent there. It gives the zero polynomial if no affordable precision will do.
func (c *Cloud[N]) fitCarefully(points []int, output int, goal goal) (coefficients fractions, reference []int) {
	terms := len(c.basis.terms)
	rows, values := c.exactRows(points), c.exactValues(points, output)
	independent := newSpan(terms)
	for _, row := range rows {
		independent.add(row.numerators)
	}
	f := eliminatePrecisely(rows, independent.columns, guardBits+bitsAbove(values, goal.aim))
	if f == nil {
		return newFractions(terms), nil
	}
	residuals := f.zeros(len(points))
	for i := range residuals {
		setQuotient(&residuals[i], &values.numerators[i], values.denominator)
	}
	members := f.takeInterpolant(residuals)
	correction, positions := f.rounded().minimise(toFloats(residuals), goal.aim)
	for j, v := range correction {
		members[j].Add(&members[j], big.NewFloat(v))
	}
	return toFractions(f.inTerms(members, terms)), pick(points, positions)
}

// bitsAbove is about how many bits the largest of the values has above the resolution.
func bitsAbove(values fractions, resolution float64) (count int) {
	_, exponent := math.Frexp(resolution)
	for i := range values.numerators {
		count = max(count, values.numerators[i].BitLen()-values.denominator.BitLen()-exponent)
	}
	return count
}

// union is sorted.
func union(sets ...[]int) []int {
	all := slices.Concat(sets...)
	slices.Sort(all)
	return slices.Compact(all)
}

func pick(points, positions []int) (picked []int) {
	for _, position := range positions {
		picked = append(picked, points[position])
	}
	return picked
}
