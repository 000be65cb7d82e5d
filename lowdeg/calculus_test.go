package lowdeg_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/functions"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func lagrange[T float32 | float64](xs, ys []T, x T) (sum T) {
	for i, y := range ys {
		for k, other := range xs {
			if k != i {
				y *= (x - other) / (xs[i] - other)
			}
		}
		sum += y
	}
	return sum
}

func simpson[T float32 | float64](f func(T) T, a, b T) T {
	return (b - a) / 6 * (f(a) + 4*f((a+b)/2) + f(b))
}

// evenSimpson forgets that its points may be uneven.
func evenSimpson(xs, ys []float64) float64 { return (xs[2] - xs[0]) / 6 * (ys[0] + 4*ys[1] + ys[2]) }

func gauss(points int) opts { return opts{fix(3, points), fix(4, nil), fix(5, 0)} }

func TestExactRules(t *testing.T) { expectTexts(t, exactRuleCases()) }

func exactRuleCases() []claim {
	integrates, interpolates, differentiates := lowdeg.IntegratesExactly, lowdeg.InterpolatesExactly, lowdeg.DifferentiatesExactly
	slope := func(xs, ys []float64, _ float64) float64 { return (ys[1] - ys[0]) / (xs[1] - xs[0]) }
	return []claim{
		{"over the default mix of scales.", true, quad.Fixed, integrates(11), gauss(6)},
		{"exact up to degree 11", false, quad.Fixed, integrates(12), gauss(6)},
		{"exact up to degree 11", false, quad.Fixed, integrates(20), append(gauss(6), over(1000, 1001))},
		{"is exact", true, quad.Fixed, integrates(31), append(gauss(16), over(0, 1e-3))},
		{"exact up to degree 31", false, quad.Fixed, integrates(32), append(gauss(16), over(0, 1e-3))},
		{"is exact", true, quad.Fixed, integrates(3), append(gauss(2), fix(1, 0), fix(2, 1))},
		{"is exact", true, integrate.Simpsons, integrates(2), opts{dim(7)}},
		{"is exact", true, integrate.Simpsons, integrates(2), opts{lowdeg.EachDim(3, 4, 12), over(100, 200)}},
		{"exact up to degree 2", false, integrate.Simpsons, integrates(3), opts{dim(7)}},
		{"is exact", true, integrate.Simpsons, integrates(3), opts{fix(0, []float64{0, 0.5, 1, 1.5, 2})}},
		{"exact up to degree 0", false, evenSimpson, integrates(2), opts{dim(3)}},
		{"is exact", true, simpson[float32], integrates(3), nil},
		{"exact up to degree 3", false, simpson[float32], integrates(4), nil},
		{"even for a constant", false, func(f func(float64) float64, a, b float64) float64 { return b * f((a+b)/2) }, integrates(1), nil},
		{"is exact", true, lagrange[float64], interpolates(9), opts{dim(10)}},
		{"exact up to degree 9", false, lagrange[float64], interpolates(10), opts{dim(10)}},
		{"is exact", true, lagrange[float32], interpolates(3), opts{dim(4)}},
		{"exact up to degree 3", false, lagrange[float32], interpolates(4), opts{dim(4)}},
		{"is exact", true, lagrange[float64], interpolates(2), opts{fix(0, []float64{1990, 2000, 2020})}},
		{"is exact", true, slope, differentiates(1), opts{dim(2)}},
		{"exact up to degree 1", false, slope, differentiates(2), opts{dim(2)}},
	}
}

// The rounding of x plus a fixed step is the same across any short window.
func TestDifferenceFormulas(t *testing.T) {
	needsRedirection(t)
	expectTexts(t, differenceFormulaCases())
}

func differenceFormulaCases() []claim {
	differentiates, central := lowdeg.DifferentiatesExactly, fix(2, &fd.Settings{Formula: fd.Central})
	return []claim{
		{"is exact", true, fd.Derivative, differentiates(2), opts{central}},
		{"exact up to degree 2", false, fd.Derivative, differentiates(3), opts{central}},
		{"is exact", true, fd.Derivative, differentiates(1), opts{fix(2, nil)}},
		{"exact up to degree 1", false, fd.Derivative, differentiates(2), opts{fix(2, nil)}},
	}
}

func sigmoid(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// spoiltGradient is Rosenbrock's, with a relative error in one component.
func spoiltGradient(component int, by float64) func(grad, x []float64) {
	return func(grad, x []float64) {
		functions.ExtendedRosenbrock{}.Grad(grad, x)
		grad[component] *= 1 + by
	}
}

func TestDerivativeOf(t *testing.T) {
	expectTexts(t, derivativeCases())
	rosenbrock := lowdeg.DerivativeOf(functions.ExtendedRosenbrock{}.Func)
	few := mustCheck(t, spoiltGradient(0, 0), rosenbrock, dim(20), writes(0), lowdeg.Seed(1))
	if many := mustCheck(t, spoiltGradient(0, 0), rosenbrock, dim(500), writes(0), lowdeg.Seed(1)); many.Calls > 2*few.Calls {
		t.Errorf("%d calls in 20 inputs, and %d in 500", few.Calls, many.Calls)
	}
}

func derivativeCases() []claim {
	of, rosenbrock := lowdeg.DerivativeOf, lowdeg.DerivativeOf(functions.ExtendedRosenbrock{}.Func)
	step := func(x float64) float64 { return max(math.Copysign(1, x), 0) }
	inside := func(x float64) float64 { return step(1 - math.Abs(x)) }
	polar := func(r, t float64) (float64, float64) { return r * math.Cos(t), r * math.Sin(t) }
	polarJacobian := func(sign float64) func(r, t float64) *mat.Dense {
		return func(r, t float64) *mat.Dense {
			return mat.NewDense(2, 2, []float64{math.Cos(t), sign * r * math.Sin(t), math.Sin(t), r * math.Cos(t)})
		}
	}
	sin32 := func(x float32) float32 { return float32(math.Sin(float64(x))) }
	cos32 := func(by float64) func(float32) float32 {
		return func(x float32) float32 { return float32(by * math.Cos(float64(x))) }
	}
	return []claim{
		{"is the derivative of math.Sin", true, math.Cos, of(math.Sin), nil},
		{"It is wrong in x", false, math.Sin, of(math.Cos), nil},
		{"derivative", true, func(x float64) float64 { return 1 / x }, of(math.Log), opts{over(1e-9, 1e9)}},
		{"derivative", true, func(x float64) float64 { return 1 - math.Pow(math.Tanh(x), 2) }, of(math.Tanh), nil},
		{"derivative", true, func(x float64) float64 { return sigmoid(x) * sigmoid(-x) }, of(sigmoid), nil},
		{"derivative", true, func(x float64) float64 { return 2 / math.SqrtPi * math.Exp(-x*x) }, of(math.Erf), nil},
		{"derivative", true, func(x float64) float64 { return 3*x*x + math.Cos(x) }, of(func(x float64) float64 { return x*x*x + math.Sin(x) }), nil},
		{"derivative", true, r3.Unit, of(r3.Norm), nil},
		{"where that is finite", true, math.Exp, of(math.Exp), nil},
		{"where that is finite", true, func(x float64) float64 { return 1 / x }, of(math.Log), nil},
		{"It is NaN", false, func(x float64) float64 { return math.Exp(x) / math.Pow(1+math.Exp(x), 2) }, of(sigmoid), nil},
		{"derivative", true, step, of(func(x float64) float64 { return max(x, 0) }), nil},
		{"derivative", true, inside, of(func(x float64) float64 { return min(max(x, -1), 1) }), nil},
		{"derivative", true, func(float64) float64 { return 1 }, of(func(x float64) float64 { return math.Mod(x, 3) }), nil},
		{"derivative", true, func(float64) float64 { return 1 }, of(throughHuge), nil},
		{"is not", false, step, of(func(x float64) float64 { return max(x, 0.01*x) }), nil},
		{"is not", false, step, of(func(x float64) float64 { return min(max(x, 0), 6) }), nil},
		{"derivative", true, spoiltGradient(0, 0), rosenbrock, opts{dim(10), writes(0)}},
		{"It is wrong in x[7]", false, spoiltGradient(7, 1e-8), rosenbrock, opts{dim(10), writes(0)}},
		{"It is wrong in x[617]", false, spoiltGradient(617, 1e-8), rosenbrock, opts{dim(1000), writes(0)}},
		{"to within", true, spoiltGradient(1, 1e-6), rosenbrock, opts{dim(3), writes(0), lowdeg.WithinRelative(1e-6)}},
		{"is not", false, func(grad, x []float64) { floats.AddScaled(grad, 2, x) }, of(func(x []float64) float64 { return floats.Dot(x, x) }), opts{dim(3), writes(0)}},
		{"derivative", true, polarJacobian(-1), of(polar), nil},
		{"It is wrong in t, for f(…) (result 0)", false, polarJacobian(1), of(polar), nil},
		{"derivative", true, reports.SplineSlope(false), of(reports.Spline), opts{inArgs(1), over(0, 6)}},
		{"It is wrong in x", false, reports.SplineSlope(true), of(reports.Spline), opts{inArgs(1), over(0, 6)}},
		{"derivative", true, func(x, y float64) float64 { return y * math.Pow(x, y-1) }, of(math.Pow), opts{fix(1, 2.5), over(0, 10)}},
		{"derivative", true, cmplx.Cos, of(cmplx.Sin), opts{over(-3, 3)}},
		{"is not", false, func(z complex128) complex128 { return cmplx.Conj(cmplx.Cos(z)) }, of(cmplx.Sin), opts{over(-3, 3)}},
		{"derivative", true, cos32(1), of(sin32), nil},
		{"is not", false, cos32(1.001), of(sin32), nil},
	}
}

func neighbours[T int | float32 | float64](x []T) []T {
	y := make([]T, len(x)-1)
	for i := range y {
		y[i] = x[i+1] - x[i]
	}
	return y
}

// neighboursBack is the transpose of neighbours if last is 1.
func neighboursBack[T int | float32 | float64](last T) func([]T) []T {
	return func(y []T) []T {
		x := make([]T, len(y)+1)
		for i, v := range y {
			x[i], x[i+1] = x[i]-v, x[i+1]+v
		}
		x[len(y)] *= last
		return x
	}
}

func TestAdjointOf(t *testing.T) { expectTexts(t, adjointCases()) }

func adjointCases() []claim {
	of := lowdeg.AdjointOf
	times := func(c complex128) func(complex128) complex128 { return func(z complex128) complex128 { return c * z } }
	apply := func(transposed bool) func(dst *mat.VecDense, a mat.Matrix, x mat.Vector) {
		return func(dst *mat.VecDense, a mat.Matrix, x mat.Vector) {
			if transposed {
				a = a.T()
			}
			dst.MulVec(a, x)
		}
	}
	return []claim{
		{"is the adjoint of reports.RunningTrapezoid", true, reports.TrapezoidAdjoint(false), of(reports.RunningTrapezoid), opts{lowdeg.EachDim(1, 2, 30)}},
		{"not the transpose at entry [0,", false, reports.TrapezoidAdjoint(true), of(reports.RunningTrapezoid), opts{dim(5)}},
		{"is the adjoint", true, neighboursBack(1.0), of(neighbours[float64]), opts{dim(6)}},
		{"at entry [200,199]: it has 1.000000001 there, and the other function has 1 at [199,200]", false, neighboursBack(1 + 1e-9), of(neighbours[float64]), opts{dim(200)}},
		{"is the adjoint", true, neighboursBack[float32](1), of(neighbours[float32]), opts{dim(6)}},
		{"at entry [6,5]", false, neighboursBack[float32](1.01), of(neighbours[float32]), opts{dim(6)}},
		{"is the adjoint", true, neighboursBack(1), of(neighbours[int]), opts{dim(3)}},
		{"at entry [3,2]", false, neighboursBack(2), of(neighbours[int]), opts{dim(3)}},
		{"·y", false, neighboursBack(0.0), of(neighbours[float64]), opts{dim(2), over(2, 3)}},
		{"is the adjoint", true, times(2 - 3i), of(times(2 + 3i)), nil},
		{"not the transpose", false, times(2 + 3i), of(times(2 + 3i)), nil},
		{"is the adjoint", true, apply(true), of(apply(false)), opts{dim(2, 3, 2, 3), writes(0), inArgs(2)}},
		{"is not the adjoint", false, apply(false), of(apply(false)), opts{dim(3), writes(0), inArgs(2)}},
		{"is not the adjoint", false, func(y []float64) []float64 { return make([]float64, len(y)) }, of(slices.Clone[[]float64]), opts{dim(2)}},
		{"to within", true, neighboursBack(1 + 1e-9), of(neighbours[float64]), opts{dim(4), lowdeg.WithinRelative(1e-9)}},
	}
}

func TestInverseOf(t *testing.T) { expectTexts(t, inverseCases()) }

func inverseCases() []claim {
	of := lowdeg.InverseOf
	cartesian := func(r, t float64) (x, y float64) { return r * math.Cos(t), r * math.Sin(t) }
	polar := func(x, y float64) (r, t float64) { return math.Hypot(x, y), math.Atan2(y, x) }
	sector := func(to float64) lowdeg.Option { return lowdeg.Over(lowdeg.Box([]float64{0.1, -3}, []float64{10, to})) }
	scale, unscale := func(x, by float64) float64 { return x * by }, func(y, by float64) float64 { return y / by }
	return []claim{
		{"math.Log is the inverse of math.Exp", true, math.Log, of(math.Exp), opts{over(-700, 700)}},
		{"is the inverse", true, math.Asin, of(math.Sin), opts{over(-math.Pi/2, math.Pi/2)}},
		{"math.Asin(math.Sin(2))", false, math.Asin, of(math.Sin), opts{over(-1, 2)}},
		{"is the inverse", true, func(k float32) float32 { return k - 273.15 }, of(func(c float32) float32 { return c + 273.15 }), nil},
		{"is the inverse", true, polar, of(cartesian), opts{sector(3)}},
		{"is not the inverse", false, polar, of(cartesian), opts{sector(4)}},
		{"is the inverse", true, strconv.Atoi, of(strconv.Itoa), nil},
		{"is the inverse", true, unscale, of(scale), opts{inArgs(0), lowdeg.OverArg(1, lowdeg.Uniform(1, 9))}},
		{"is the inverse", true, unscale, of(scale), opts{fix(1, 3)}},
		{"The round trip is 9 times its input", false, scale, of(scale), opts{fix(1, 3)}},
		{"is the inverse", true, reports.InverseDFT(false), of(reports.DFT), opts{lowdeg.EachDim(1, 2, 3, 8)}},
		{"at length 3", false, reports.InverseDFT(true), of(reports.DFT), opts{lowdeg.EachDim(1, 2, 3, 8)}},
		{"rejected", true, func(y float64) float64 { return y * y }, of(within(0, 1e9, math.Sqrt)), opts{lowdeg.SkipErrors()}},
	}
}

func TestPiecewise(t *testing.T) { expectTexts(t, piecewiseCases()) }

func piecewiseCases() []claim {
	pieces, y := lowdeg.Piecewise, fix(0, [6]float64{1, -2, 0.5, 3, 3, -1})
	incomes := over(0, 3e7)
	hinge := func(at float64, power int) func(float64) float64 {
		return func(x float64) float64 { return 1 + x + math.Pow(max(x-at, 0), float64(power)) }
	}
	spiked := func(x float64) float64 {
		if x == 0 {
			return 3
		}
		return max(math.Copysign(1, x), 0)
	}
	huber := func(x float32) float32 {
		if size := max(x, -x); size > 1.5 {
			return 1.5 * (size - 0.75)
		}
		return x * x / 2
	}
	return []claim{
		{"is piecewise of degree at most 1 without jumps", true, reports.Tax(false), pieces(1, 0, reports.Bands...), opts{incomes}},
		{"is piecewise", true, reports.Tax(false), pieces(1, 0, reports.Bands...), nil},
		{"none of the knots is inside that range", true, reports.Tax(true), pieces(1, 0, reports.Bands...), opts{over(0, 4)}},
		{"It jumps by -7178000 at income = 20000000", false, reports.Tax(true), pieces(1, 0, reports.Bands...), opts{incomes}},
		{"with jumps allowed", true, reports.Tax(true), pieces(1, -1, reports.Bands...), opts{incomes}},
		{"derivative of order 1 jumps by 0.02 at income = 12000", false, reports.Tax(false), pieces(1, 1, reports.Bands...), opts{incomes}},
		{"from 12000 to 100000", false, reports.Tax(false), pieces(1, 0, 12e3, 100e3, 200e3, 600e3, 20e6), opts{incomes}},
		{"with knots at 12000, 50000, 100000, 200000, 600000, 20000000.", true, reports.Tax(false), pieces(1, 0), opts{incomes}},
		{"It jumps by -7178000 at income = 20000000", false, reports.Tax(true), pieces(1, 0), opts{incomes}},
		{"2 continuous derivatives", true, reports.Spline, pieces(3, 2, reports.Knots...), opts{inArgs(1), lowdeg.OverArg(1, lowdeg.Uniform(0, 6))}},
		{"order 3", false, reports.Spline, pieces(3, 3, reports.Knots...), opts{y, over(0, 6)}},
		{"with knots at 1, 2.5, 3, 4.5.", true, reports.Spline, pieces(3, 2), opts{y, over(0, 6)}},
		{"with knots at 1, 2.5, 3, 4.5.", true, reports.SplineSlope(false), pieces(2, 1), opts{inArgs(1), over(0, 6)}},
		{"jumps by", false, reports.SplineSlope(true), pieces(2, 1, reports.Knots...), opts{inArgs(1), over(0, 6)}},
		{"with knots at 0.33333333", true, hinge(1.0/3, 3), pieces(3, 2), opts{over(-1, 1)}},
		{"with knots at 0.7.", true, hinge(0.7, 6), pieces(6, 5), opts{over(-1, 3)}},
		{"order 2 jumps by 2 at x = 0", false, hinge(0, 2), pieces(3, 2, 0), nil},
		{"with knots at 0.28, 0.3, 0.32.", true, func(x float64) float64 { return max(0, 1-50*math.Abs(x-0.3)) }, pieces(1, 0), opts{over(-1, 1)}},
		{"with knots at 0.33333333", true, func(x *big.Rat) *big.Rat { return x.Abs(x.Sub(x, big.NewRat(1, 3))) }, pieces(1, 0), opts{over(-1, 2)}},
		{"with no knot", true, cubic, pieces(3, 2), opts{over(-1, 1)}},
		{"is not piecewise", false, math.Sin, pieces(3, 2), opts{over(0, 6)}},
		{"is not piecewise", false, math.Exp, pieces(8, -1), opts{over(0, 6)}},
		{"is not piecewise", false, scrambled, pieces(1, -1), opts{over(0, 6)}},
		{"is not piecewise", false, holed, pieces(3, -1), opts{over(-1, 1)}},
		{"with knots at 1, 2, 3, 4, 5.", true, math.Floor, pieces(0, -1), opts{over(0, 6)}},
		{"It jumps by 1 at", false, math.Floor, pieces(1, 0), opts{over(0, 1000.5)}},
		{"is piecewise", true, func(x float64) float64 { return math.Ceil(10 * x) }, pieces(0, -1, 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7), opts{over(0, 0.7)}},
		{"equal to either of its pieces at 0", false, spiked, pieces(0, -1, 0), nil},
		{"is piecewise", true, huber, pieces(2, 1, -1.5, 1.5), nil},
		{"with knots at -1.5, 1.5.", true, huber, pieces(2, 1), opts{over(-5, 5)}},
		{"with knots at 200.", true, limited, pieces(1, 0), opts{over(0, 255)}},
		{"with knots at 500.", true, stepped, pieces(1, -1), opts{over(0, 1000)}},
		{"is piecewise", true, limited, pieces(1, 0, 200), nil},
		{"to within", true, func(x float64) float64 { return withTax(max(x, 10)) }, pieces(1, 0, 10), opts{over(0, 100), lowdeg.Within(0.005)}},
	}
}

func TestClaimsThatDoNotFitAreErrors(t *testing.T) {
	expectErrors(t, []claim{
		{"the continuity is 2", false, cubic, lowdeg.Piecewise(1, 2, 0), nil},
		{"a knot is NaN", false, cubic, lowdeg.Piecewise(1, 0, math.NaN()), nil},
		{"but 2 vary: name one argument with InArgs", false, math.Pow, lowdeg.Piecewise(1, 0, 0), nil},
		{"sought only in a range", false, cubic, lowdeg.Piecewise(1, 0), nil},
		{"limit of 64", false, math.Floor, lowdeg.Piecewise(0, -1), opts{over(0, 100.5)}},
		{"has room for a test", false, stepped, lowdeg.Piecewise(3, 0, 0), opts{over(0, 2)}},
		{"no argument for the polynomial", false, cubic, lowdeg.IntegratesExactly(1), nil},
		{"has no float for the point", false, integrate.Simpsons, lowdeg.InterpolatesExactly(1), opts{dim(3)}},
		{"add the option Dim", false, integrate.Simpsons, lowdeg.IntegratesExactly(1), nil},
		{"the degree is -1", false, integrate.Simpsons, lowdeg.IntegratesExactly(-1), opts{dim(3)}},
		{"the function to differentiate is nil", false, cubic, lowdeg.DerivativeOf(nil), nil},
		{"both must take the same arguments", false, cubic, lowdeg.DerivativeOf(math.Pow), nil},
		{"name those with InArgs", false, math.Pow, lowdeg.DerivativeOf(math.Pow), opts{over(1, 2)}},
		{"its derivative in 1 inputs has 2, and not 1", false, cubic, lowdeg.DerivativeOf(math.Sincos), nil},
		{"not finite at any sample", false, math.Log, lowdeg.DerivativeOf(math.Log), opts{over(-2, -1)}},
		{"hold those arguments with Fix", false, math.Ldexp, lowdeg.DerivativeOf(math.Ldexp), nil},
		{"returned 3 numbers, but its adjoint takes 4", false, slices.Clone[[]float64], lowdeg.AdjointOf(neighbours[float64]), opts{dim(4)}},
		{"the operator is a value of type int", false, cubic, lowdeg.AdjointOf(3), nil},
		{"cannot take what", false, strconv.Atoi, lowdeg.InverseOf(cubic), nil},
		{"does not give back", false, math.Sincos, lowdeg.InverseOf(cubic), nil},
	})
}
