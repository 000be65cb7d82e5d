package minimax

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// interpolator holds exactly as many points as fix a polynomial on a cloud.
type interpolator struct {
	// order is lexicographic, with small numbers first. On a grid the nodes then fill a corner, and the first point
	// that does not fit makes a short difference with its neighbours.
	order []int
	nodes []int
	rows  []fractions // of the nodes
	span  *span
}

func newInterpolator[N number.Number](c *Cloud[N]) *interpolator {
	terms := len(c.basis.terms)
	in := &interpolator{order: make([]int, c.Len()), span: newSpan(terms)}
	keys := table[float64](c.Len(), len(c.basis.inputs))
	for i, x := range c.x {
		in.order[i] = i
		for axis, input := range c.basis.inputs {
			keys[i][axis] = c.field.Float(x[input])
		}
	}
	smallFirst := func(a, b float64) int { return cmp.Or(cmp.Compare(math.Abs(a), math.Abs(b)), cmp.Compare(b, a)) }
	slices.SortFunc(in.order, func(i, j int) int { return cmp.Or(slices.CompareFunc(keys[i], keys[j], smallFirst), i-j) })

	m, row := newMonomials(c.field, c.basis), newFractions(terms)
	for _, point := range in.order {
		if len(in.nodes) == terms {
			break
		}
		if in.span.add(m.fill(row, c.x[point]).numerators) {
			in.nodes, in.rows, row = append(in.nodes, point), append(in.rows, row), newFractions(terms)
		}
	}
	return in
}

// interpolate passes a polynomial through the nodes exactly. Any point that it misses makes a relation with them.
func (c *Cloud[N]) interpolate(output int) *Fit[N] {
	if c.interpolator == nil {
		c.interpolator = newInterpolator(c)
	}
	in := c.interpolator
	coefficients := in.through(c.exactValues(in.nodes, output), len(c.basis.terms))
	residuals := c.residuals(coefficients, output)
	fit := &Fit[N]{Error: largest(residuals), residual: c.residualFunc(coefficients)}
	for _, point := range in.order {
		if residuals[point] == 0 {
			continue
		}
		relation := c.relationAmong(append(slices.Clone(in.nodes), point))
		if relation != nil && c.gap(relation, output) > 0 {
			fit.Support, fit.Weights = relation.support, c.weightsOf(relation)
		}
		break
	}
	return fit
}

// through gives the coefficients of a polynomial that takes the values at the nodes.
func (in *interpolator) through(values fractions, terms int) fractions {
	target := make([]big.Int, len(in.rows))
	for i, row := range in.rows {
		target[i].Mul(&values.numerators[i], row.denominator)
	}
	solution := in.span.system(in.rows).solve(target)
	coefficients := newFractions(terms)
	coefficients.denominator.Mul(solution.denominator, values.denominator)
	for j, column := range in.span.columns {
		coefficients.numerators[column].Set(&solution.numerators[j])
	}
	return coefficients
}
