package minimax

import (
	"math"
	"math/big"
	"slices"
)

const (
	// checkedBits is how far every term must cancel under inexact weights: well beyond what rounding them keeps.
	checkedBits = 64
	// mostWeightBits is about the range of float64, from its least normal number to its greatest.
	mostWeightBits = 2048
)

// relation has weights that annihilate every term at its points: exactly in the exact arithmetic, and otherwise to
// more digits than float64 has.
type relation struct {
	support []int
	weights []big.Int
}

// relationAmong finds a relation on some of the points, from their inputs alone. It gives nil if there is none.
func (c *Cloud[N]) relationAmong(points []int) *relation {
	if len(points) == 0 {
		return nil
	}
	points = union(points)
	rows := c.exactRows(points)
	independent := newSpan(len(c.basis.terms))
	last := slices.IndexFunc(rows, func(row fractions) bool { return !independent.add(row.numerators) })
	if last < 0 {
		return nil
	}
	needed := append(independent.neededBy(rows[last].numerators), last)
	if len(needed) < len(points) {
		return c.relationAmong(pick(points, needed))
	}
	weigh := preciseWeights
	if c.exact {
		weigh = exactWeights
	}
	weights := weigh(rows, independent)
	if weights == nil {
		return nil
	}
	return &relation{points, weights}
}

// exactWeights gives the coprime weights of rows of which all but the last are the nodes of the span.
// It gives nil if some term is not annihilated, which means that the prime has misled.
func exactWeights(rows []fractions, nodes *span) []big.Int {
	target := make([]big.Int, len(nodes.columns))
	for j, column := range nodes.columns {
		target[j].Neg(&rows[len(target)].numerators[column])
	}
	solution := nodes.system(rows).transpose().solve(target)
	weights := append(solution.numerators, *solution.denominator)
	var sum, product, shared big.Int
	for _, term := range nodes.spare { // solve has checked the others
		for i, row := range rows {
			sum.Add(&sum, product.Mul(&weights[i], &row.numerators[term]))
		}
		if sum.Sign() != 0 {
			return nil
		}
	}
	for i, row := range rows {
		shared.GCD(nil, nil, &shared, weights[i].Mul(&weights[i], row.denominator))
	}
	for i := range weights {
		weights[i].Quo(&weights[i], &shared)
	}
	return weights
}

// preciseWeights is exactWeights in high precision, since the exact weights of floats would be far too long.
// Even the least weight is right to checkedBits: beside points that nearly coincide the others weigh next to nothing,
// yet without them there is no relation. It also gives nil if the weights span more than float64 can hold.
func preciseWeights(rows []fractions, nodes *span) []big.Int {
	for accuracy := 2 * checkedBits; accuracy <= mostWeightBits; accuracy *= 4 {
		f := eliminatePrecisely(rows, nodes.columns, accuracy)
		if f == nil {
			break
		}
		weights := f.weights()
		whole := toFractions(weights).numerators
		least, greatest := extremes(whole)
		if least.Sign() != 0 && greatest.BitLen()-least.BitLen()+checkedBits <= accuracy && annihilates(weights, rows) {
			return whole
		}
	}
	return nil
}

// extremes gives the least and the greatest magnitude.
func extremes(weights []big.Int) (least, greatest *big.Int) {
	bySize := func(a, b big.Int) int { return a.CmpAbs(&b) }
	lo, hi := slices.MinFunc(weights, bySize), slices.MaxFunc(weights, bySize)
	return new(big.Int).Abs(&lo), new(big.Int).Abs(&hi)
}

// annihilates reports whether the weighted sum of each term is negligible beside its own parts.
func annihilates(weights []big.Float, rows []fractions) bool {
	var part, sum, size big.Float
	part.SetPrec(2 * checkedBits)
	for term := range rows[0].numerators {
		sum.SetPrec(part.Prec()).SetInt64(0)
		size.SetPrec(part.Prec()).SetInt64(0)
		for i, row := range rows {
			part.Mul(setQuotient(&part, &row.numerators[term], row.denominator), &weights[i])
			sum.Add(&sum, &part)
			size.Add(&size, part.Abs(&part))
		}
		if sum.SetMantExp(sum.Abs(&sum), checkedBits).Cmp(&size) > 0 {
			return false
		}
	}
	return true
}

// gap is |Σ wᵢyᵢ| / Σ|wᵢ| for one output.
func (c *Cloud[N]) gap(r *relation, output int) float64 {
	values := c.exactValues(r.support, output)
	var sum, total, size big.Int
	for i := range r.weights {
		total.Add(&total, size.Abs(&r.weights[i]))
	}
	return math.Abs(quotient(dot(&sum, r.weights, values.numerators), total.Mul(&total, values.denominator)))
}
