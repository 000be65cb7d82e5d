package explain

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// residualSteps fit across a terminal, beside their labels.
const residualSteps = 49

// residuals gives nothing for integer inputs, or where they would show only the rounding of float64.
func (e *Investigation[N]) residuals() []float64 {
	rel := e.Best.Relation
	a, b := rel.Ends()
	if rel.Kind != relation.Line || math.IsInf(e.Best.Gap, 0) || e.Rule.Degree > evenDegree || slices.ContainsFunc(e.moving(a, b), e.isInteger) {
		return nil
	}
	t, residuals := make([]float64, residualSteps), make([]float64, residualSteps)
	for i := range t {
		t[i] = float64(i) / (residualSteps - 1)
		residuals[i] = e.Space.Float(e.at(e.between(a, b, t[i])))
	}
	size := floats.Norm(residuals, math.Inf(1))
	nearest, err := polynomial.FitSeries(t, residuals, e.Rule.Degree)
	if err != nil {
		return nil
	}
	for i := range t {
		residuals[i] -= nearest.At(t[i])
	}
	if slices.Max(residuals)-slices.Min(residuals) < max(e.Best.Gap/2, 0x1p-46*size) {
		return nil
	}
	return residuals
}
