// Package fit recovers a polynomial from a function's values. It solves least squares by QR in a Chebyshev basis, at
// points with the Chebyshev density, which keeps the problem well conditioned with a few points for each coefficient
// (Cohen, Davenport and Leviatan, "On the Stability and Accuracy of Least Squares Approximations", 2013).
package fit

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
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
	tooMany := fmt.Errorf("a polynomial of degree %d in %d inputs has more than the limit of %d coefficients: "+
		"lower the degree, or fix some inputs with Box", degree, n, mostCoefficients)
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

// Fit gives a polynomial for each output, and their largest error on fresh samples. In the default domain it keeps
// to inputs of ordinary size: over all scales, the error would say only how large f gets.
func Fit[N number.Number](g *engine.Rig[N], s *settings.Settings, powers [][]int) ([]polynomial.Polynomial, float64) {
	outputs := len(g.Oracle.Func.Outputs)
	if len(powers)*outputs > mostValues {
		halt.With(fmt.Errorf("%d outputs of %d coefficients each pass the limit of %d in all: fit fewer at a time", outputs, len(powers), mostValues))
	}
	// The largest error of so many fresh samples is exceeded on a share ε or more with probability (1−ε)^fresh at most.
	fresh := math.Ceil(math.Log1p(-s.Confidence) / math.Log1p(-s.Epsilon))
	engine.Refuse(1+float64(rowsFor(powers))+fresh, s.MaxCalls)
	sampler := newSampler(g, 0, outputs)
	fitted := sampler.solve(powers)
	maxError, y, d := 0.0, make([]float64, outputs), g.Space.Domain()
	for range int(fresh) {
		if d.Shape == domain.Everywhere {
			g.Space.Draw(sampler.a, sampler.b, func(x, _ []float64) { d.Ordinary(g.Rand, x) })
		} else {
			g.Space.Pair(g.Rand, sampler.a, sampler.b, false)
		}
		x := sampler.evaluate(y)
		for o, p := range fitted {
			maxError = max(maxError, math.Abs(p.Eval(x)-y[o]))
		}
	}
	return fitted, maxError
}

// Difference fits one output of f less its reference.
func Difference[N number.Number](g *engine.Rig[N], powers [][]int, output int) (p polynomial.Polynomial, err error) {
	err = halt.Catch(func() { p = newSampler(g, output, 1).solve(powers)[0] })
	return p, err
}

// rowsFor gives three points for each coefficient, and more where that is cheap.
func rowsFor(powers [][]int) int { return 3*len(powers) + min(3*len(powers), 900) + 60 }

// sampler reads some of the outputs of f, less those of its reference if it has one.
type sampler[N number.Number] struct {
	*engine.Rig[N]
	first, outputs int
	a, b           []N
	rel            relation.Relation[N]
}

func newSampler[N number.Number](g *engine.Rig[N], first, outputs int) *sampler[N] {
	return &sampler[N]{Rig: g, first: first, outputs: outputs, a: g.Vector(), b: g.Vector()}
}

func (s *sampler[N]) solve(powers [][]int) []polynomial.Polynomial {
	b, rows := newBasis(s.Space.Domain(), powers), rowsFor(powers)
	design, values, points := mat.NewDense(rows, len(powers), nil), mat.NewDense(rows, s.outputs, nil), make([][]float64, rows)
	for i := range rows {
		s.Space.Draw(s.a, s.b, s.chebyshevPoint)
		points[i] = s.evaluate(values.RawRowView(i))
		b.row(design.RawRowView(i), points[i])
	}
	var qr mat.QR
	var solution, residuals mat.Dense
	if qr.Factorize(design); qr.Cond() > worstCondition || qr.SolveTo(&solution, false, values) != nil {
		halt.With(errors.New("the inputs do not fix one polynomial of that degree, since they take too few values or " +
			"depend on each other: lower the degree, or fit over a Box"))
	}
	residuals.Mul(design, &solution)
	residuals.Sub(&residuals, values)
	fitted := make([]polynomial.Polynomial, s.outputs)
	for o := range fitted {
		fitted[o] = b.readable(mat.Col(nil, o, &solution), points, mat.Col(nil, o, values), mat.Col(nil, o, &residuals))
	}
	return fitted
}

func (s *sampler[N]) chebyshevPoint(x, _ []float64) {
	d := s.Space.Domain()
	d.Ordinary(s.Rand, x)
	for j, kind := range d.Kinds {
		if lo, hi := d.Near(j); d.Movable(j) {
			x[j] = min(max(kind.Nearest(d.Centre(j)+math.Cos(math.Pi*s.Rand.Float64())*(hi-lo)/2), lo), hi)
		}
	}
}

// evaluate calls f at a, and gives the input and the outputs as floats.
func (s *sampler[N]) evaluate(y []float64) (x []float64) {
	one := s.Space.FromFloat(1)
	if s.Oracle.Reference == nil {
		s.rel.Set(relation.Value, []N{one}, s.a)
	} else {
		s.Relate(&s.rel, s.a, s.a)
	}
	s.Oracle.Evaluate(&s.rel)
	for o := range y {
		y[o] = -s.Space.Float(s.Space.Solve(s.rel.Weights, s.rel.Values, s.first+o, one))
		if math.IsNaN(y[o]) || math.IsInf(y[o], 0) {
			halt.With(fmt.Errorf("%s is %v, which no polynomial fits: keep the inputs in its domain with Over",
				s.Oracle.Func.ShortCall(func(j int) string { return number.Text(s.Space, s.Oracle.Func.Inputs[j], s.a[j]) }), s.Space.Float(s.rel.Values[0][s.first+o])))
		}
	}
	return number.ToFloats(s.Space, s.a)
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
		if radius = number.Shortest(radius*(1-1e-12), radius*(1+1e-4)); radius == 0 {
			radius = 1
		}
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
