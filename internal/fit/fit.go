// Package fit recovers a polynomial from a function's values. It solves least squares by QR in a Chebyshev basis, at
// points with the Chebyshev density, which keeps the problem well conditioned with a few points for each coefficient
// (Cohen, Davenport and Leviatan, "On the Stability and Accuracy of Least Squares Approximations", 2013).
package fit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

const (
	// mostCoefficients bounds the time of the QR factorisation, which grows as its cube.
	mostCoefficients = 1500
	// mostValues bounds the coefficients of all outputs together, and so the memory.
	mostValues = 1 << 20
	// worstCondition is where half of the digits are lost: the points then do not fix the polynomial.
	worstCondition = 1e8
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

// reader reads some of the outputs of f at the point a, less those of its reference if it has one.
type reader[N number.Number] struct {
	*engine.Tester[N]
	first, outputs int
	a, b           []N
	rel            relation.Relation[N]
}

func newReader[N number.Number](t *engine.Tester[N], first, outputs int) *reader[N] {
	return &reader[N]{Tester: t, first: first, outputs: outputs, a: t.Vector(), b: t.Vector()}
}

func (r *reader[N]) solve(powers [][]int) (fitted []polynomial.Polynomial, err error) {
	b, rows := newBasis(r.Space.Domain(), powers), rowsFor(powers)
	design, values, points := mat.NewDense(rows, len(powers), nil), mat.NewDense(rows, r.outputs, nil), make([][]float64, rows)
	for i := range rows {
		points[i], err = r.read(values.RawRowView(i), func() {
			r.Space.Draw(r.a, r.b, func(x, _ []float64) { r.Space.Domain().Chebyshev(r.Rand, x) })
		})
		if err != nil {
			return nil, err
		}
		b.row(design.RawRowView(i), points[i])
	}
	var qr mat.QR
	var solution, residuals mat.Dense
	qr.Factorize(design)
	if qr.Cond() > worstCondition || qr.SolveTo(&solution, false, values) != nil {
		return nil, remedy.Errorf("the inputs do not fix one polynomial of that degree, since they take too few values or "+
			"depend on each other: lower the degree, or give each input a range with %v", remedy.Box)
	}
	residuals.Mul(design, &solution)
	residuals.Sub(&residuals, values)
	for o := range r.outputs {
		fitted = append(fitted, b.readable(mat.Col(nil, o, &solution), points, mat.Col(nil, o, values), mat.Col(nil, o, &residuals)))
	}
	return fitted, nil
}

func (r *reader[N]) largestError(fitted []polynomial.Polynomial, samples int) (largest float64, err error) {
	d, y := r.Space.Domain(), make([]float64, r.outputs)
	draw := func() { r.Space.Pair(r.Rand, r.a, r.b, false) }
	if d.Shape == domain.Everywhere {
		draw = func() { r.Space.Draw(r.a, r.b, func(x, _ []float64) { d.Ordinary(r.Rand, x) }) }
	}
	for range samples {
		x, err := r.read(y, draw)
		if err != nil {
			return 0, err
		}
		for o, p := range fitted {
			largest = max(largest, math.Abs(p.Eval(x)-y[o]))
		}
	}
	return largest, nil
}

// read draws a until f accepts it, and gives the input and the outputs as floats.
func (r *reader[N]) read(y []float64, draw func()) (x []float64, err error) {
	const mostRejected = 1 << 12 // a function that accepts one input in a hundred never gets so far by chance
	for rejected := 0; ; rejected++ {
		draw()
		if r.Evaluator.Reference == nil {
			r.rel.SetValue(r.a)
		} else {
			r.rel.SetDifference(relation.Agreement, r.a)
		}
		if r.Evaluator.Accepts(&r.rel) {
			break
		}
		if rejected == mostRejected {
			return nil, remedy.Errorf("the function rejected %d inputs in a row, so too few are left for a fit: give the inputs that it accepts with %v",
				rejected, remedy.Over)
		}
	}
	f := r.Evaluator.Func
	for o := range y {
		y[o] = -r.Space.Float(r.Space.Solve(r.rel.Weights, r.rel.Values, r.first+o, r.rel.Weights[0]))
		if math.IsNaN(y[o]) || math.IsInf(y[o], 0) {
			call := f.ShortCall(func(j int) string { return number.Text(r.Space, f.Inputs[j], r.a[j]) })
			return nil, remedy.Errorf("%s is %v, which no polynomial fits: keep the inputs in its domain with %v",
				call, r.Space.Float(r.rel.Values[0][r.first+o]), remedy.Over)
		}
	}
	return number.ToFloats(r.Space, r.a), nil
}

// basis is the products of Chebyshev polynomials on the domain's box.
type basis struct {
	powers         [][]int
	centre, radius []float64
}

func newBasis(d *domain.Domain, powers [][]int) *basis {
	b := &basis{powers: powers}
	for j := range d.Kinds {
		// Short numbers print well, and a box that is larger by so little conditions the fit no worse.
		lo, hi := d.Near(j)
		half := (hi - lo) / 2
		centre := number.Shortest(d.Centre(j)-half*1e-4, d.Centre(j)+half*1e-4)
		radius := max(hi-centre, centre-lo)
		radius = cmp.Or(number.Shortest(radius*(1-1e-12), radius*(1+1e-4)), 1)
		b.centre, b.radius = append(b.centre, centre), append(b.radius, radius)
	}
	return b
}

func (b *basis) row(row, x []float64) {
	for i := range row {
		row[i] = 1
	}
	values := make([]float64, polynomial.Term{Powers: b.powers[len(b.powers)-1]}.Degree()+1)
	for j, v := range x {
		polynomial.Chebyshev(values, (v-b.centre[j])/b.radius[j])
		for i, powers := range b.powers {
			row[i] *= values[powers[j]]
		}
	}
}
