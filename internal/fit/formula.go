package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

// Formulas recovers the polynomials that f is, closely enough that they can stand as its reference. It gives nil if one
// has more than so many terms. The caller should check them, since a term that is lost in rounding at inputs of
// ordinary size is missed.
func Formulas[N number.Number](t *engine.Tester[N], powers [][]int, mostTerms int) ([]polynomial.Polynomial, error) {
	const samples = 1024 // some twenty at each scale of the default domain
	kinds := t.Evaluator.Func.Outputs
	r := newReader(t, 0, len(kinds))
	formulas, err := r.solve(powers)
	if err != nil || slices.ContainsFunc(formulas, func(p polynomial.Polynomial) bool { return len(p.Terms) > mostTerms || p.Radius != nil }) {
		return nil, err
	}
	var points, values [][]float64
	err = r.read(samples, r.drawSample, func(x, y []float64) { points, values = append(points, x), append(values, slices.Clone(y)) })
	for o := 0; o < len(kinds) && err == nil; o++ {
		if kinds[o].IsFloat() && len(formulas[o].Terms) > 0 {
			newMisfit(formulas[o], points, values, o).sharpen(formulas[o].Terms, kinds[o])
		}
	}
	return formulas, err
}

// misfit is the error of a polynomial, and the value of each of its terms, at some points. Both are shares of the sum of the
// terms' sizes there, which is the scale of rounding. A small coefficient is thus measured where its term is the largest.
type misfit struct{ terms, errors *mat.Dense }

func newMisfit(p polynomial.Polynomial, points, values [][]float64, output int) misfit {
	m := misfit{mat.NewDense(len(points), len(p.Terms), nil), mat.NewDense(len(points), 1, nil)}
	for i, x := range points {
		row, single := m.terms.RawRowView(i), p
		for k := range row {
			single.Terms = p.Terms[k : k+1]
			row[k] = single.Eval(x)
		}
		if size := floats.Norm(row, 1); size > 0 {
			signs := append(slices.Repeat([]float64{-1}, len(row)), 1)
			m.errors.Set(i, 0, number.Dot(signs, append(slices.Clone(row), values[i][output]))/size)
			floats.Scale(1/size, row)
		}
	}
	return m
}

// correction has the share by which to change each of the free coefficients, and the error that is then left.
func (m misfit) correction(free []int) (shares []float64, left float64) {
	rows, _ := m.terms.Dims()
	design := mat.NewDense(rows, len(free), nil)
	for i, k := range free {
		design.SetCol(i, mat.Col(nil, k, m.terms))
	}
	solution, residuals, ok := leastSquares(design, m.errors)
	if !ok {
		return nil, math.Inf(1)
	}
	return mat.Col(nil, 0, solution), residuals.Norm(2)
}

// sharpen gives more digits to as few coefficients as bring the error down to rounding, so that 0.5 stays 0.5 beside π.
// This is forward selection: each step frees the one that helps most.
func (m misfit) sharpen(terms []polynomial.Term, kind number.Kind) {
	rows, _ := m.terms.Dims()
	all := make([]int, len(terms))
	for k := range all {
		all[k] = k
	}
	unit := domain.Ulp(kind, 1) / 2
	_, least := m.correction(all)
	var free []int
	var shares []float64
	for left := m.errors.Norm(2); left > 1.5*least+unit*math.Sqrt(float64(rows)) && len(free) < len(terms); {
		taken := free
		for _, k := range all {
			tried := append(slices.Clip(taken), k)
			if found, after := m.correction(tried); after < left {
				free, shares, left = tried, found, after
			}
		}
		if len(free) == len(taken) {
			break
		}
	}
	for i, k := range free {
		c := terms[k].Coefficient + terms[k].Coefficient*shares[i]
		terms[k].Coefficient = number.Shortest(c-unit*math.Abs(c), c+unit*math.Abs(c))
	}
}
