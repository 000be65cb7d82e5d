package acceptance_test

import (
	"math"
	"math/rand/v2"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/optimize/functions"
	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
	. "github.com/lowdeg/go-lowdeg/matchers"
	"github.com/lowdeg/go-lowdeg/suites"
)

func fitted[S interp.Fitter](spline S) S {
	if err := spline.Fit(knots, []float64{1, -2, 0.5, 3, 2.5}); err != nil {
		panic(err)
	}
	return spline
}

func predictor(spline interp.FittablePredictor) func(xs, ys []float64, x float64) (float64, error) {
	return func(xs, ys []float64, x float64) (float64, error) {
		err := spline.Fit(xs, ys)
		return spline.Predict(x), err
	}
}

var _ = Describe("gonum's interpolators", func() {
	natural := fitted(new(interp.NaturalCubic))
	suites.DescribeSpline("the natural cubic", natural.Predict, 3, 2, knots, over(0, 2))
	suites.DescribeSpline("the broken line, with its knots sought", fitted(new(interp.PiecewiseLinear)).Predict, 1, 0, nil, over(-1, 3))
	It("are as smooth as they say, and no smoother", func() {
		Expect(natural.Predict).To(BePiecewise(3, 2, knots, over(0, 2)))
		Expect(natural.Predict).To(BePiecewise(3, 2, nil, over(0, 2)))
		Expect(fitted(new(interp.NotAKnotCubic)).Predict).To(BePiecewise(3, 2, knots, over(0, 2)))
		Expect(fitted(new(interp.PiecewiseConstant)).Predict).To(BePiecewise(0, -1, knots))
		for _, spline := range []interp.FittablePredictor{new(interp.AkimaSpline), new(interp.FritschButland)} {
			Expect(fitted(spline).Predict).To(BePiecewise(3, 1, knots, over(0, 2)))
			Expect(spline.Predict).NotTo(BePiecewise(3, 2, knots, over(0, 2)))
		}
	})
	It("have the derivatives that they report", func() {
		Expect(natural.PredictDerivative).To(BeDerivativeOf(natural.Predict, over(0, 2)))
		Expect(natural.PredictDerivative).NotTo(BeDerivativeOf(fitted(new(interp.AkimaSpline)).Predict, over(0, 2)))
	})
	It("reproduce polynomials up to their order", func() {
		Expect(predictor(new(interp.PiecewiseLinear))).To(InterpolateExactly(1, lowdeg.Dim(4)))
		Expect(predictor(new(interp.NaturalCubic))).To(InterpolateExactly(1, lowdeg.Dim(6)))
		Expect(predictor(new(interp.NaturalCubic))).NotTo(InterpolateExactly(2, lowdeg.Dim(6)))
		Expect(predictor(new(interp.NotAKnotCubic))).To(InterpolateExactly(3, lowdeg.Dim(6), over(-10, 10)))
		Expect(predictor(new(interp.NotAKnotCubic))).NotTo(InterpolateExactly(4, lowdeg.Dim(6), over(-10, 10)))
	})
})

var _ = Describe("gonum's rules", func() {
	It("integrate up to their order", func() {
		Expect(integrate.Simpsons).To(IntegrateExactly(2, lowdeg.Dim(7)))
		Expect(quad.Fixed).To(IntegrateExactly(11, lowdeg.Fix(3, 6), lowdeg.Fix(4, nil), lowdeg.Fix(5, 0)))
		Expect(quad.Fixed).NotTo(IntegrateExactly(12, lowdeg.Fix(3, 6), lowdeg.Fix(4, nil), lowdeg.Fix(5, 0)))
		Expect(integrate.Trapezoidal).To(IntegrateExactly(1, lowdeg.EachDim(2, 5)))
		Expect(integrate.Trapezoidal).NotTo(IntegrateExactly(2, lowdeg.Dim(5)))
	})
	It("differentiate up to their order", func() {
		Expect(fd.Derivative).To(DifferentiateExactly(2, lowdeg.Fix(2, &fd.Settings{Formula: fd.Central})))
		Expect(fd.Derivative).NotTo(DifferentiateExactly(2, lowdeg.Fix(2, &fd.Settings{Formula: fd.Forward})))
	})
})

type objective interface {
	Func(x []float64) float64
	Grad(grad, x []float64)
}

var _ = DescribeTable("gonum's test functions have their gradients",
	func(f objective, inputs int, lo, hi float64) {
		Expect(f.Grad).To(BeDerivativeOf(f.Func, lowdeg.Dim(inputs), lowdeg.Writes(0), over(lo, hi)))
	},
	Entry("Beale", functions.Beale{}, 2, -4.0, 4.0),
	Entry("BiggsEXP2", functions.BiggsEXP2{}, 2, 0.0, 12.0),
	Entry("BiggsEXP6", functions.BiggsEXP6{}, 6, 0.0, 12.0),
	Entry("Box3D", functions.Box3D{}, 3, 0.0, 20.0),
	Entry("BrownBadlyScaled", functions.BrownBadlyScaled{}, 2, -2e6, 2e6),
	Entry("BrownAndDennis", functions.BrownAndDennis{}, 4, -20.0, 20.0),
	Entry("ExtendedPowellSingular", functions.ExtendedPowellSingular{}, 8, -3.0, 3.0),
	Entry("ExtendedRosenbrock", functions.ExtendedRosenbrock{}, 20, -3.0, 3.0),
	Entry("Gaussian", functions.Gaussian{}, 3, 0.0, 2.0),
	Entry("HelicalValley", functions.HelicalValley{}, 3, 0.1, 3.0),
	Entry("PenaltyI", functions.PenaltyI{}, 5, -5.0, 5.0),
	Entry("PenaltyII", functions.PenaltyII{}, 5, -1.0, 1.0),
	Entry("PowellBadlyScaled", functions.PowellBadlyScaled{}, 2, 0.0, 10.0),
	Entry("Trigonometric", functions.Trigonometric{}, 6, -3.0, 3.0),
	Entry("VariablyDimensioned", functions.VariablyDimensioned{}, 6, 0.0, 2.0),
	Entry("Watson", functions.Watson{}, 6, -1.0, 1.0),
	Entry("Wood", functions.Wood{}, 4, -3.0, 3.0),
)

var _ = Describe("pairs of functions", func() {
	It("has a gradient for one function only", func() {
		rosenbrock := functions.ExtendedRosenbrock{}
		Expect(rosenbrock.Grad).To(BeDerivativeOf(rosenbrock.Func, lowdeg.Dim(4), lowdeg.Writes(0)))
		Expect(functions.Wood{}.Grad).NotTo(BeDerivativeOf(rosenbrock.Func, lowdeg.Dim(4), lowdeg.Writes(0)))
	})
	It("has a density and a quantile for a distribution function", func() {
		Expect(distuv.UnitNormal.Prob).To(BeDerivativeOf(distuv.UnitNormal.CDF))
		Expect(distuv.UnitNormal.Quantile).To(BeInverseOf(distuv.UnitNormal.CDF, over(-8, 5)))
	})
	It("has a backward FFT that is the adjoint of the forward one, and not its inverse", func() {
		fft := fourier.NewCmplxFFT(6)
		Expect(fft.Sequence).To(BeAdjointOf(fft.Coefficients, lowdeg.Fix(0, nil), lowdeg.Dim(6)))
		Expect(fft.Sequence).NotTo(BeInverseOf(fft.Coefficients, lowdeg.Fix(0, nil), lowdeg.Dim(6)))
	})
})

// Each claim is one that the author could have written without knowing the fault.
var _ = DescribeTable("reported faults",
	func(check func(faulty bool) (lowdeg.Result, error)) {
		for _, faulty := range []bool{false, true} {
			r, err := check(faulty)
			Expect(err).To(Succeed())
			Expect(r.OK).To(Equal(!faulty), r.String())
		}
	},
	Entry("a tax is continuous, and linear in each band", func(faulty bool) (lowdeg.Result, error) {
		return lowdeg.Check(reports.Tax(faulty), lowdeg.Piecewise(1, 0, reports.Bands...))
	}),
	Entry("the slope of a cubic spline is a quadratic one", func(faulty bool) (lowdeg.Result, error) {
		return lowdeg.Check(reports.SplineSlope(faulty), lowdeg.Piecewise(2, 1, reports.Knots...), lowdeg.InArgs(1), over(0, 6))
	}),
	Entry("shape functions sum to 1", func(faulty bool) (lowdeg.Result, error) {
		total := func(u, v float64) float64 { weights := reports.Quad9(faulty)(u, v); return floats.Sum(weights[:]) }
		return lowdeg.Check(total, lowdeg.AgreesWith(func(_, _ float64) float64 { return 1 }), over(-1, 1))
	}),
	Entry("a rotation matrix turns the axes as its quaternion does", func(faulty bool) (lowdeg.Result, error) {
		turned := func(q quat.Number) (m [3][3]float64) {
			for j, axis := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
				v := r3.Rotation(q).Rotate(axis)
				m[0][j], m[1][j], m[2][j] = v.X, v.Y, v.Z
			}
			return m
		}
		unit := lowdeg.Sampler(func(r *rand.Rand, q []float64) {
			for i := range q {
				q[i] = r.NormFloat64()
			}
			floats.Scale(1/math.Sqrt(floats.Dot(q, q)), q)
		})
		return lowdeg.Check(reports.RotationMatrix(faulty), lowdeg.AgreesWith(turned), lowdeg.Over(unit))
	}),
	Entry("an inverse transform undoes the forward one", func(faulty bool) (lowdeg.Result, error) {
		return lowdeg.Check(reports.InverseDFT(faulty), lowdeg.InverseOf(reports.DFT), lowdeg.EachDim(1, 2, 3, 4, 5))
	}),
	Entry("a blur keeps a constant", func(faulty bool) (lowdeg.Result, error) {
		flat := func(level float32) []float32 { return []float32{level, level, level, level, level, level} }
		blur := reports.GaussianBlur(faulty)
		return lowdeg.Check(func(level float32) []float32 { return blur(flat(level)) }, lowdeg.AgreesWith(flat), over(0, 1))
	}),
	Entry("a variance keeps its digits far from 0", func(faulty bool) (lowdeg.Result, error) {
		return lowdeg.Check(reports.Variance(faulty), lowdeg.Accurate(4), lowdeg.Dim(8), over(1e9, 1e9+1))
	}),
	Entry("a variance ignores a shift", func(faulty bool) (lowdeg.Result, error) {
		variance := reports.Variance(faulty)
		shifted := func(x []float64) float64 { floats.AddConst(1e9, x); return variance(x) }
		return lowdeg.Check(shifted, lowdeg.AgreesWith(variance), lowdeg.Dim(8), over(0, 1), lowdeg.Within(1e-4))
	}),
	Entry("a very negative exponent does not overflow", func(faulty bool) (lowdeg.Result, error) {
		return lowdeg.Check(reports.Expm1(faulty), lowdeg.AgreesWith(math.Expm1))
	}),
	Entry("an adjoint is the transpose", func(faulty bool) (lowdeg.Result, error) {
		return lowdeg.Check(reports.TrapezoidAdjoint(faulty), lowdeg.AdjointOf(reports.RunningTrapezoid), lowdeg.Dim(6))
	}),
)
