// Package acceptance_test tries lowdeg on real code from gonum and the standard library, as a user would.
package acceptance_test

import (
	"image/color"
	"testing"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"
	"gonum.org/v1/gonum/blas/gonum"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/optimize/functions"
	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/gonum/stat"

	"github.com/lowdeg/go-lowdeg/lowdeg"
	. "github.com/lowdeg/go-lowdeg/matchers"
	"github.com/lowdeg/go-lowdeg/suites"
)

func TestAcceptance(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "acceptance")
}

func over(lo, hi float64) lowdeg.Option { return lowdeg.Over(lowdeg.Uniform(lo, hi)) }

var knots = []float64{0, 0.3, 1, 1.2, 2}

var _ = Describe("vector algebra", func() {
	suites.DescribeMultilinear("quat.Mul", quat.Mul)
	suites.DescribeLinearMap("a rotation", r3.NewRotation(1, r3.Vec{X: 1, Y: 2}).Rotate)
	It("has a quadratic squared norm, and a norm that is no polynomial", func() {
		Expect(r3.Norm2).To(BeHomogeneous(2))
		Expect(r3.Norm).NotTo(BeLowDegree(8))
	})
})

var _ = Describe("BLAS", func() {
	suites.DescribeMultilinear("sdot", func(x, y []float32) float32 {
		return blas32.Dot(blas32.Vector{N: len(x), Inc: 1, Data: x}, blas32.Vector{N: len(y), Inc: 1, Data: y})
	}, lowdeg.Dim(40))
	It("multiplies matrices linearly in each, but not in both", func() {
		product := []lowdeg.Option{lowdeg.Dim(2, 4, 2, 3, 3, 4), lowdeg.Writes(0)}
		Expect((*mat.Dense).Mul).To(BeMultilinear(append(product, lowdeg.InArgs(1, 2))...))
		Expect((*mat.Dense).Mul).NotTo(BeAdditive(product...))
	})
	It("has a cubic Dgemv, which is linear in x and y together", func() {
		gemv := []lowdeg.Option{
			lowdeg.Fix(0, blas.NoTrans), lowdeg.Fix(1, 2), lowdeg.Fix(2, 3), // a 2×3 matrix,
			lowdeg.Fix(5, 3), lowdeg.Fix(7, 1), lowdeg.Fix(10, 1), // and its strides
			lowdeg.Dim(6, 3, 2), lowdeg.Writes(9),
		}
		Expect(gonum.Implementation{}.Dgemv).To(HaveDegree(3, gemv...))
		Expect(gonum.Implementation{}.Dgemv).To(BeAdditive(append(gemv, lowdeg.InArgs(6, 9))...))
	})
	suites.DescribePolynomial("AddScaled", floats.AddScaled, 2, lowdeg.EachDim(1, 7, 16), lowdeg.Writes(0))
	suites.DescribeMultilinear("mat.Inner", mat.Inner, lowdeg.Dim(2, 2, 3, 3))
	suites.DescribeLinearMap("mat.Trace", mat.Trace, lowdeg.Dim(4))
	suites.DescribeLinearMap("a method of an FFT", (*fourier.FFT).Coefficients, lowdeg.Fix(0, fourier.NewFFT(12)), lowdeg.Fix(1, nil), lowdeg.Dim(12))
})

var _ = Describe("determinants", func() {
	It("has the degree of its size", func() {
		Expect(mat.Det).To(BeHomogeneous(4, lowdeg.Dim(4)))
		Expect(mat.Det).NotTo(BeLowDegree(3, lowdeg.EachDim(1, 2, 3, 4)))
	})
	It("finds the triple product in an LU factorisation", func() {
		det := func(a, b, c r3.Vec) float64 {
			return mat.Det(mat.NewDense(3, 3, []float64{a.X, a.Y, a.Z, b.X, b.Y, b.Z, c.X, c.Y, c.Z}))
		}
		Expect(det).To(HaveDegree(3))
		Expect(det).To(AgreeWith(func(a, b, c r3.Vec) float64 { return r3.Dot(a, r3.Cross(b, c)) }))
	})
})

var _ = Describe("statistics", func() {
	suites.DescribeLinearMap("the mean", stat.Mean, lowdeg.Dim(20), lowdeg.Fix(1, nil))
	It("has a bilinear covariance, but no polynomial deviation", func() {
		Expect(stat.Covariance).To(BeMultilinear(lowdeg.Dim(8), lowdeg.Fix(2, nil)))
		Expect(stat.StdDev).NotTo(BeLowDegree(4, lowdeg.Dim(8), lowdeg.Fix(1, nil)))
	})
})

var _ = Describe("splines", func() {
	at := func(spline interp.FittablePredictor) func(ys []float64, x float64) (float64, error) {
		return func(ys []float64, x float64) (float64, error) {
			err := spline.Fit(knots, ys)
			return spline.Predict(x), err
		}
	}
	It("is cubic between knots, and not across them", func() {
		Expect(at(new(interp.NaturalCubic))).To(BeLowDegree(3, lowdeg.Dim(5), lowdeg.InArgs(1), over(0.3, 1)))
		Expect(at(new(interp.NaturalCubic))).NotTo(BeLowDegree(3, lowdeg.Dim(5), lowdeg.InArgs(1), over(0, 2)))
	})
	It("is linear in the data, unless it is Akima's", func() {
		Expect(at(new(interp.NaturalCubic))).To(BeAdditive(lowdeg.Dim(5), lowdeg.InArgs(0), over(0, 2)))
		Expect(at(new(interp.AkimaSpline))).NotTo(BeAdditive(lowdeg.Dim(5), lowdeg.InArgs(0), over(0, 2)))
	})
})

var _ = Describe("quadrature", func() {
	suites.DescribeLinearMap("Simpson's rule", func(y []float64) float64 { return integrate.Simpsons(knots, y) }, lowdeg.Dim(5))
})

var _ = Describe("the FFT", func() {
	suites.DescribeLinearMap("of complex input", func(x []complex128) []complex128 {
		return fourier.NewCmplxFFT(len(x)).Coefficients(nil, x)
	}, lowdeg.Dim(12))
	It("comes back to its input", func() {
		fft := fourier.NewFFT(16)
		roundTrip := func(x []float64) []float64 { return fft.Sequence(nil, fft.Coefficients(nil, x)) }
		Expect(roundTrip).To(AgreeWith(func(x []float64) []float64 { return floats.ScaleTo(x, 16, x) }, lowdeg.Dim(16)))
	})
})

var _ = Describe("optimisation test functions", func() {
	suites.DescribePolynomial("Wood", functions.Wood{}.Func, 4, lowdeg.Dim(4))
	It("has a helical valley that is no polynomial", func() {
		Expect(functions.HelicalValley{}.Func).NotTo(BeLowDegree(6, lowdeg.Dim(3), over(1, 2)))
	})
})

var _ = Describe("colour conversion", func() {
	luma := func(r, g, b uint8) uint8 { y, _, _ := color.RGBToYCbCr(r, g, b); return y }
	It("is linear but for rounding to whole numbers", func() {
		Expect(luma).To(BeApproxAdditive(0.5, over(0, 255)))
		Expect(luma).NotTo(BeAdditive(over(0, 255)))
	})
	It("clips on the way back", func() {
		Expect(color.YCbCrToRGB).To(BeApproxLowDegree(1, 1, over(100, 150)))
		Expect(color.YCbCrToRGB).NotTo(BeApproxLowDegree(1, 1, over(0, 255)))
	})
})
