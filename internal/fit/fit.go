// Package fit recovers a polynomial from a function's values. It solves least squares by QR in a Chebyshev basis, at
// points with the Chebyshev density, which keeps the problem well conditioned with a few points for each coefficient
// (Cohen, Davenport and Leviatan, "On the Stability and Accuracy of Least Squares Approximations", 2013).
package fit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

const (
	// mostCoefficients bounds the time of the QR factorisation, which grows as its cube.
	mostCoefficients = 1500
	// mostValues bounds the coefficients of all outputs together, and so the memory.
	mostValues = 1 << 20
)

// Powers lists the exponents of the terms that the domain can tell apart, lowest degree first.
func Powers(d *domain.Domain, degree int) ([][]int, error) {
	n := len(d.Kinds)
	tooMany := remedy.Errorf("a polynomial of degree %d in %d inputs has more than the limit of %d coefficients: "+
		"lower the degree, or fix some inputs with %v", degree, n, mostCoefficients, remedy.Box)
	highest := func(j int) int {
		if lo, hi := d.Near(j); d.Kinds[j].IsInteger() || lo == hi {
			return int(min(hi-lo, float64(degree)))
		}
		return degree
	}
	// Raising only the last input that a term has, or a later one, reaches every term once.
	powers, last, total := [][]int{make([]int, n)}, []int{0}, []int{0}
	for i := 0; i < len(powers); i++ {
		for j := last[i]; j < n && total[i] < degree; j++ {
			if powers[i][j] == highest(j) {
				continue
			}
			if len(powers) == mostCoefficients || len(powers)*n > 8*mostValues {
				return nil, tooMany
			}
			raised := slices.Clone(powers[i])
			raised[j]++
			powers, last, total = append(powers, raised), append(last, j), append(total, total[i]+1)
		}
	}
	return powers, nil
}

// Fitted has a polynomial for each output, and their largest error on fresh samples.
type Fitted struct {
	Polynomials []polynomial.Polynomial
	MaxError    float64
}

// Fit fits every output of f. In the default domain it keeps to inputs of ordinary size: over all scales, the error
// would say only how large f gets.
func Fit[N number.Number](t *engine.Tester[N], s *settings.Settings, powers [][]int) (Fitted, error) {
	outputs := len(t.Evaluator.Func.Outputs)
	if len(powers)*outputs > mostValues {
		return Fitted{}, fmt.Errorf("%d outputs of %d coefficients each pass the limit of %d in all: fit fewer at a time", outputs, len(powers), mostValues)
	}
	// The largest error of so many fresh samples is exceeded on a share ε or more with probability (1−ε)^fresh at most.
	fresh := math.Ceil(math.Log1p(-s.Confidence) / math.Log1p(-s.Epsilon))
	if err := engine.Afford(1+float64(rowsFor(powers))+fresh, s.MaxCalls); err != nil {
		return Fitted{}, err
	}
	r := newReader(t, 0, outputs)
	polynomials, err := r.solve(powers)
	if err != nil {
		return Fitted{}, err
	}
	maxError, err := r.largestError(polynomials, int(fresh))
	if err != nil {
		return Fitted{}, err
	}
	return Fitted{polynomials, maxError}, nil
}

// Difference fits one output of f less its reference.
func Difference[N number.Number](t *engine.Tester[N], powers [][]int, output int) (polynomial.Polynomial, error) {
	polynomials, err := newReader(t, output, 1).solve(powers)
	if err != nil {
		return polynomial.Polynomial{}, err
	}
	return polynomials[0], nil
}

// rowsFor gives three points for each coefficient, and more where that is cheap.
func rowsFor(powers [][]int) int { return 3*len(powers) + min(3*len(powers), 900) + 60 }

func (r *reader[N]) solve(powers [][]int) (fitted []polynomial.Polynomial, err error) {
	b, rows := newBasis(r.Space.Domain(), powers), rowsFor(powers)
	design, values := mat.NewDense(rows, len(powers), nil), mat.NewDense(rows, r.outputs, nil)
	var points [][]float64
	err = r.read(rows, r.drawChebyshev, func(x, y []float64) {
		b.row(design.RawRowView(len(points)), x)
		values.SetRow(len(points), y)
		points = append(points, x)
	})
	if err != nil {
		return nil, err
	}
	solution, residuals, ok := leastSquares(design, values)
	if !ok {
		return nil, remedy.Errorf("the inputs do not fix one polynomial of that degree, since they take too few values or "+
			"depend on each other: lower the degree, or give each input a range with %v", remedy.Box)
	}
	for o := range r.outputs {
		fitted = append(fitted, b.readable(mat.Col(nil, o, solution), points, mat.Col(nil, o, values), mat.Col(nil, o, residuals)))
	}
	return fitted, nil
}

func (r *reader[N]) largestError(fitted []polynomial.Polynomial, samples int) (largest float64, err error) {
	draw := r.drawSample
	if r.Space.Domain().Shape == domain.Everywhere {
		draw = r.drawOrdinary
	}
	var evals []func(x []float64) float64
	for _, p := range fitted {
		evals = append(evals, p.Sparse())
	}
	err = r.read(samples, draw, func(x, y []float64) {
		for o, eval := range evals {
			largest = max(largest, math.Abs(eval(x)-y[o]))
		}
	})
	return largest, err
}
