package explain

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// The plot fits in a terminal beside its labels.
const plotColumns, plotRows = 49, 5

// plot draws what is left of f along the witness when the nearest polynomial is taken away. It draws nothing for
// integer inputs, or where a plot would show the rounding of float64.
func (e *explainer[N]) plot() string {
	rel := e.best.Relation
	if rel.Kind != relation.Line || math.IsInf(e.best.Gap, 0) || e.Claim.Degree > evenDegree {
		return ""
	}
	a, b := rel.Ends()
	if slices.ContainsFunc(e.moving(a, b), func(j int) bool { return e.Space.Domain().Kinds[j].IsInteger() }) {
		return ""
	}
	t, residuals, size := make([]float64, plotColumns), make([]float64, plotColumns), 0.0
	for i := range t {
		t[i] = float64(i) / (plotColumns - 1)
		residuals[i] = e.Space.Float(e.at(e.between(a, b, t[i]), 0))
		size = max(size, math.Abs(residuals[i]))
	}
	nearest, err := polynomial.FitSeries(t, residuals, e.Claim.Degree)
	if err != nil {
		return ""
	}
	for i := range t {
		residuals[i] -= nearest.At(t[i])
	}
	lo, hi := slices.Min(residuals), slices.Max(residuals)
	if hi-lo < max(e.best.Gap/2, 0x1p-46*size) {
		return ""
	}
	text := fmt.Sprintf("f less the nearest polynomial of degree %d, from the first call to the last:", e.Claim.Degree)
	for row := range plotRows {
		marks := []byte(strings.Repeat(" ", plotColumns))
		for i, r := range residuals {
			if int(math.Round((hi-r)/(hi-lo)*(plotRows-1))) == row {
				marks[i] = '*'
			}
		}
		label := map[int]string{0: number.Rough(hi), plotRows - 1: number.Rough(lo)}[row]
		text += strings.TrimRight(fmt.Sprintf("\n%10s |%s", label, marks), " ")
	}
	return text
}
