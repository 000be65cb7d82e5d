package minimax

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// quickFitter fits a whole cloud in float64.
type quickFitter[N number.Number] struct {
	chart *chart[N]
	rows  [][]float64
	factors
}

func newQuickFitter[N number.Number](c *Cloud[N]) *quickFitter[N] {
	chart := newChart(c)
	rows := chart.rows(c.x...)
	return &quickFitter[N]{chart, rows, eliminate(rows, len(c.basis.terms))}
}

// fit fits the values, which are what valueAt gives at the points of the cloud.
func (q *quickFitter[N]) fit(values []float64, valueAt residualFunc[N], goal goal) attempt[N] {
	// Counting in a power of two near the largest value rounds nothing, and keeps sums from overflowing.
	_, exponent := math.Frexp(largest(values))
	unit := math.Ldexp(1, exponent-1)
	residuals := make([]float64, len(values))
	for i, v := range values {
		residuals[i] = v / unit
	}
	size := largest(residuals)

	members := q.takeInterpolant(residuals)
	correction, reference := q.minimise(residuals, max(goal.aim/unit, goal.doubt*size))
	floats.Add(members, correction)
	chart := q.chart
	coefficients := q.inTerms(members, len(chart.basis.terms))

	residual := func(row []float64, value float64) float64 {
		return (value/unit - floats.Dot(row, coefficients)) * unit
	}
	for i, row := range q.rows {
		residuals[i] = residual(row, values[i])
	}
	return attempt[N]{
		residual:  func(x []N, y N) float64 { return residual(chart.rows(x)[0], valueAt(x, y)) },
		error:     magnitude(largest(residuals) + goal.doubt*(size+floats.Norm(coefficients, 1))*unit),
		reference: reference,
	}
}
