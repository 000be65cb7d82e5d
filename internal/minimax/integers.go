package minimax

import (
	"math"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// fractions is a vector of rationals over one positive denominator. Sums of them need no costly reduction.
type fractions struct {
	numerators  []big.Int
	denominator *big.Int
}

func newFractions(length int) fractions { return fractions{make([]big.Int, length), big.NewInt(1)} }

// set brings the elements over their least common denominator, and returns f.
func (f fractions) set(elements []*big.Rat) fractions {
	f.denominator.SetInt64(1)
	for _, v := range elements {
		if !v.IsInt() {
			shared := new(big.Int).GCD(nil, nil, f.denominator, v.Denom())
			f.denominator.Mul(f.denominator, shared.Quo(v.Denom(), shared))
		}
	}
	for i, v := range elements {
		f.numerators[i].Mul(v.Num(), f.denominator)
		if !v.IsInt() {
			f.numerators[i].Quo(&f.numerators[i], v.Denom())
		}
	}
	return f
}

// dot sets sum to Σ aᵢbᵢ.
func dot(sum *big.Int, a, b []big.Int) *big.Int {
	var product big.Int
	sum.SetInt64(0)
	for i := range a {
		sum.Add(sum, product.Mul(&a[i], &b[i]))
	}
	return sum
}

// quotient is a/b as a float64 that is 0 only if a is.
func quotient(a, b *big.Int) float64 {
	if a.Sign() == 0 {
		return 0
	}
	var top, bottom big.Float
	q, _ := new(big.Float).SetPrec(53).Quo(top.SetPrec(128).SetInt(a), bottom.SetPrec(128).SetInt(b)).Float64()
	return math.Copysign(max(math.Abs(q), math.SmallestNonzeroFloat64), q)
}

// monomials evaluates the terms exactly, as plain products of powers. It holds scratch space, so it serves one goroutine.
type monomials[N number.Number] struct {
	field       number.Field[N]
	basis       *basis
	coordinates []*big.Rat
	point       fractions
	powers      [][]big.Int // of the point's numerators, and last of its denominator
	product     big.Int
}

func newMonomials[N number.Number](field number.Field[N], b *basis) *monomials[N] {
	axes := len(b.inputs)
	m := &monomials[N]{field: field, basis: b, coordinates: make([]*big.Rat, axes), point: newFractions(axes)}
	for range axes + 1 {
		powers := make([]big.Int, b.degree+1)
		powers[0].SetInt64(1)
		m.powers = append(m.powers, powers)
	}
	return m
}

// fill sets row to the terms at x, and returns it.
func (m *monomials[N]) fill(row fractions, x []N) fractions {
	for axis, input := range m.basis.inputs {
		m.coordinates[axis] = m.field.Rat(x[input])
	}
	m.point.set(m.coordinates)
	for axis, powers := range m.powers {
		base := m.point.denominator
		if axis < len(m.coordinates) {
			base = &m.point.numerators[axis]
		}
		for p := 1; p < len(powers); p++ {
			powers[p].Mul(&powers[p-1], base)
		}
	}
	denominators := m.powers[len(m.coordinates)]
	for t, term := range m.basis.terms {
		entry := row.numerators[t].Set(&denominators[m.basis.degree-degreeOf(term)])
		for _, f := range term {
			entry.Set(m.product.Mul(entry, &m.powers[f.axis][f.power]))
		}
	}
	row.denominator.Set(&denominators[m.basis.degree])
	return row
}

// residual is y − g(x), where g has the coefficients. It uses row as scratch space.
func (m *monomials[N]) residual(coefficients, row fractions, x []N, y N) float64 {
	m.fill(row, x)
	var fitted, denominator, difference big.Int
	dot(&fitted, coefficients.numerators, row.numerators)
	denominator.Mul(coefficients.denominator, row.denominator)
	value := m.field.Rat(y)
	difference.Mul(value.Num(), &denominator)
	if !value.IsInt() {
		fitted.Mul(&fitted, value.Denom())
		denominator.Mul(&denominator, value.Denom())
	}
	return quotient(difference.Sub(&difference, &fitted), &denominator)
}

// exactRows evaluates the terms at the points.
func (c *Cloud[N]) exactRows(points []int) []fractions {
	m, rows := newMonomials(c.field, c.basis), make([]fractions, len(points))
	for i, point := range points {
		rows[i] = m.fill(newFractions(len(c.basis.terms)), c.x[point])
	}
	return rows
}

// exactValues gives one output at the points.
func (c *Cloud[N]) exactValues(points []int, output int) fractions {
	values := make([]*big.Rat, len(points))
	for i, point := range points {
		values[i] = c.field.Rat(c.y[point][output])
	}
	return newFractions(len(points)).set(values)
}

// residuals gives what the polynomial with the coefficients leaves of one output at every point.
func (c *Cloud[N]) residuals(coefficients fractions, output int) []float64 {
	m, row := newMonomials(c.field, c.basis), newFractions(len(c.basis.terms))
	residuals := make([]float64, c.Len())
	for i, x := range c.x {
		residuals[i] = m.residual(coefficients, row, x, c.y[i][output])
	}
	return residuals
}

func (c *Cloud[N]) residualFunc(coefficients fractions) residualFunc[N] {
	field, b := c.field, c.basis
	return func(x []N, y N) float64 {
		return newMonomials(field, b).residual(coefficients, newFractions(len(b.terms)), x, y)
	}
}
