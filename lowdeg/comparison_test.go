package lowdeg_test

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/functions"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func onePassVariance(x []float64) float64 {
	n := float64(len(x))
	return (floats.Dot(x, x) - floats.Sum(x)*floats.Sum(x)/n) / (n - 1)
}

func twoPassVariance(x []float64) float64 { return stat.Variance(x, nil) }

func textbookRoot(b float64) float64 { return (-b + math.Sqrt(b*b-4)) / 2 }
func stableRoot(b float64) float64   { return -2 / (b + math.Sqrt(b*b-4)) }

func upperTail(x float64) float64    { return 1 - distuv.UnitNormal.CDF(x) }
func mirroredTail(x float64) float64 { return distuv.UnitNormal.CDF(-x) }

func TestThreeDigitsAreTheCeilingOnRounding(t *testing.T) {
	needsRedirection(t)
	equals, timestamps := lowdeg.AgreesWith, opts{dim(8), over(1.7e9, 1.7e9+60)}
	factored := func(x float64) float64 { return (x - 100) * (x - 100) * (x - 100) }
	expectTexts(t, []claim{
		{"It has lost them, and the reference is far steadier. AnyRounding() accepts that.", false, onePassVariance, equals(twoPassVariance), timestamps},
		{"The reference has lost them", false, twoPassVariance, equals(onePassVariance), timestamps},
		{"is equal", true, onePassVariance, equals(twoPassVariance), append(timestamps, lowdeg.AnyRounding())},
		{"It has lost them", false, textbookRoot, equals(stableRoot), opts{over(1e7, 1e9)}},
		{"It has lost them", false, textbookRoot, equals(stableRoot), opts{over(1e9, 1e10)}},
		{"loses too many digits", false, expandedCubic, equals(factored), opts{over(99.9999, 100.0001)}},
		{"is equal", true, func(x float64) float64 { return (math.Exp(x) - 1) / x }, equals(func(x float64) float64 { return math.Expm1(x) / x }), opts{over(1e-9, 1)}},
		{"The reference keeps only 7 digits: it has a float32 inside", false, math.Abs, equals(func(x float64) float64 { return float64(float32(x)) }), opts{over(1, 2)}},
		{"too few digits to tell", true, func(x float32) float32 { return float32((x+0.7)*(x+0.7)) - float32(x*x) - float32(1.4*x) }, equals(func(float32) float32 { return 0.49 }), nil},
	})
}

func TestOrdinaryRearrangementsAreEqual(t *testing.T) {
	needsRedirection(t)
	equals, rosenbrock := lowdeg.AgreesWith, functions.ExtendedRosenbrock{}
	backwards := func(x []float64) float64 { slices.Reverse(x); return floats.SumCompensated(x) }
	differences := func(grad, x []float64) { fd.Gradient(grad, rosenbrock.Func, x, &fd.Settings{Formula: fd.Central}) }
	expectTexts(t, []claim{
		{"is equal", true, floats.Sum, equals(backwards), opts{dim(100)}},
		{"is equal", true, cubic, equals(func(x float64) float64 { return 2*math.Pow(x, 3) - 3*math.Pow(x, 2) + x/2 + 1 }), nil},
		{"is equal", true, math.FMA, equals(func(x, y, z float64) float64 { return float64(x*y) + z }), nil},
		{"is equal", true, expandedCubic, equals(func(x float64) float64 { return math.Pow(x-100, 3) }), opts{over(99, 101)}},
		{"is equal", true, onePassVariance, equals(twoPassVariance), opts{dim(8)}},
		{"is the inverse", true, func(k float64) float64 { return k - 273.15 }, lowdeg.InverseOf(func(c float64) float64 { return c + 273.15 }), nil},
		{"is equal", true, differences, equals(rosenbrock.Grad), opts{dim(4), writes(0), over(-2, 2)}},
	})
}

func TestAStatedToleranceBinds(t *testing.T) {
	equals, relative, ulps := lowdeg.AgreesWith, lowdeg.WithinRelative, lowdeg.WithinULPs
	above := func(count int) func(float64) float64 {
		return func(x float64) float64 { return math.Float64frombits(math.Float64bits(math.Exp(x)) + uint64(count)) }
	}
	nearPi := lowdeg.Over(lowdeg.Points([][]float64{{3}, {math.Pi}, {3.25}}))
	shifted := func(x float64) float64 { return math.Cos(x - math.Pi/2) }
	expectTexts(t, []claim{
		{"where the claim allows", false, onePassVariance, equals(twoPassVariance), opts{dim(8), over(1.7e9, 1.7e9+60), relative(1e-6)}},
		{"where the claim allows", false, upperTail, equals(mirroredTail), opts{over(7, 8), relative(1e-9)}},
		{"where the claim allows", false, upperTail, equals(mirroredTail), opts{over(0, 8), relative(1e-9)}},
		{"to within", true, upperTail, equals(mirroredTail), opts{over(0, 8), lowdeg.Within(1e-15)}},
		{"to within", true, shifted, equals(math.Sin), opts{over(1, math.Pi), relative(1e-12)}},
		{"to within", true, shifted, equals(math.Sin), opts{nearPi, relative(1e-12)}},
		{"to within", true, squarePlus(-2.0), equals(func(x float64) float64 { return (x - math.Sqrt2) * (x + math.Sqrt2) }), opts{over(1, math.Sqrt2), relative(1e-12)}},
		{"to within", true, math.FMA, equals(func(x, y, z float64) float64 { return float64(x*y) + z }), opts{relative(1e-15)}},
		{"to within 3 ulps", true, above(3), equals(math.Exp), opts{over(-9, 9), ulps(3)}},
		{"They are 3 ulps apart, where the claim allows 2.", false, above(3), equals(math.Exp), opts{over(-9, 9), ulps(2)}},
		{"bit for bit", true, math.Exp, equals(math.Exp), opts{ulps(0)}},
		{"They are 1 ulp apart", false, func(x float32) float32 { return x * 0.1 }, equals(func(x float32) float32 { return x / 10 }), opts{ulps(0)}},
		{"zeros of opposite sign", false, func(x float64) float64 { return -x }, equals(func(x float64) float64 { return 0 - x }), opts{ulps(0)}},
		{"to within 1 ulp", true, func(x float64) float64 { return -x }, equals(func(x float64) float64 { return 0 - x }), opts{ulps(1)}},
		{"is not the inverse", false, math.Log, lowdeg.InverseOf(math.Exp), opts{over(1, 2), ulps(0)}},
	})
	expectErrors(t, []claim{
		{name: "it is for AgreesWith and InverseOf", f: cubic, opts: opts{ulps(1)}},
		{name: "allows nothing else", f: cubic, p: equals(cubic), opts: opts{ulps(1), relative(0.1)}},
		{name: "WithinULPs(-1): give", f: cubic, p: equals(cubic), opts: opts{ulps(-1)}},
	})
}

func plainDFT(x []complex128) []complex128 {
	y := make([]complex128, len(x))
	for k := range y {
		for j, v := range x {
			y[k] += v * cmplx.Rect(1, -2*math.Pi*float64(j*k)/float64(len(x)))
		}
	}
	return y
}

func fromSVD(a *mat.Dense) *mat.Dense {
	var svd mat.SVD
	var u, v, product mat.Dense
	svd.Factorize(a, mat.SVDThin)
	svd.UTo(&u)
	svd.VTo(&v)
	values := svd.Values(nil)
	product.Product(&u, mat.NewDiagDense(len(values), values), v.T())
	return &product
}

func fromEigenvectors(a *mat.SymDense) *mat.Dense {
	var eigen mat.EigenSym
	var q, product mat.Dense
	eigen.Factorize(a, true)
	eigen.VectorsTo(&q)
	product.Product(&q, mat.NewDiagDense(a.SymmetricDim(), eigen.Values(nil)), q.T())
	return &product
}

// leastSquares fits a parabola through six values.
func leastSquares(b *mat.VecDense) *mat.VecDense {
	var x mat.VecDense
	_ = x.SolveVec(mat.NewDense(6, 3, []float64{1, 0, 0, 1, 1, 1, 1, 2, 4, 1, 3, 9, 1, 4, 16, 1, 5, 25}), b)
	return &x
}

type moments struct{ Mean, Variance float64 }

func TestTheNumbersOfOneResultShareTheirRounding(t *testing.T) {
	equals := lowdeg.AgreesWith
	fft := func(x []complex128) []complex128 { return fourier.NewCmplxFFT(len(x)).Coefficients(nil, x) }
	expectTexts(t, []claim{
		{"is equal", true, fft, equals(plainDFT), opts{lowdeg.EachDim(5, 8, 12)}},
		{"is equal", true, fromSVD, equals(func(a *mat.Dense) *mat.Dense { return a }), opts{dim(3)}},
		{"is equal", true, fromEigenvectors, equals(func(a *mat.SymDense) *mat.Dense { return mat.DenseCopyOf(a) }), opts{dim(4)}},
		{"is additive", true, leastSquares, lowdeg.Additive(), opts{dim(6)}},
		{"is equal", true, func(x float64) complex128 { return complex(x, 1e-16*x) }, equals(func(x float64) complex128 { return complex(x, 0) }), nil},
		{"is not equal", false, func(x float64) []float64 { return []float64{x, 1e-12 * x} }, equals(func(x float64) []float64 { return []float64{x, 0} }), nil},
		{".Variance", false, func(x float64) moments { return moments{1e20 * x, x} }, equals(func(x float64) moments { return moments{1e20 * x, 2 * x} }), nil},
	})
}

func TestNaNAgreesWithNaN(t *testing.T) {
	equals := lowdeg.AgreesWith
	both := func(by float64) func(float64) (float64, float64) {
		return func(x float64) (float64, float64) { return math.Sqrt(-x * x * x * x), by * x }
	}
	expectTexts(t, []claim{
		{"with the same NaN or infinity on both sides at", true, math.Exp, equals(math.Exp), nil},
		{"with the same NaN or infinity on both sides at", true, math.Log, equals(math.Log), nil},
		{"is equal", true, reports.Expm1(false), equals(math.Expm1), nil},
		{"where the reference is -1.\n", false, reports.Expm1(true), equals(math.Expm1), nil},
		{"where the function under test is -1. If it is not meant to take that input, say with Over", false, math.Expm1, equals(reports.Expm1(true)), nil},
		{"It is NaN at x = 0, where the reference is -Inf", false, func(x float64) float64 { return math.Log(x) * (x / x) }, equals(math.Log), opts{over(0, 1)}},
		{"is equal", true, both(1), equals(both(1)), opts{over(1, 2)}},
		{"is 2 times the reference", false, both(2), equals(both(1)), opts{over(1, 2)}},
		{"is 2 times the reference", false, func(x float64) float64 { return 2 * math.Sqrt(x) }, equals(math.Sqrt), nil},
	})
	expectErrors(t, []claim{{name: "not finite at any sample", f: math.Log, p: equals(math.Sqrt), opts: opts{over(-2, -1)}}})
}

func printed(digits int) func(float64) string {
	return func(x float64) string { return strconv.FormatFloat(x, 'g', digits, 64) }
}

func parsed(s string) (float64, error) { return strconv.ParseFloat(s, 64) }

func TestOverflowIsExcusedOnlyOnBothSides(t *testing.T) {
	equals, undoes := lowdeg.AgreesWith, lowdeg.InverseOf
	same := func(n uint32) uint32 { return n }
	expectTexts(t, []claim{
		{"is not equal", false, func(a, b int32) int32 { return (a + b) / 2 }, equals(func(a, b int32) int32 { return int32((int64(a) + int64(b)) / 2) }), nil},
		{"is not equal", false, func(a, b uint32) uint32 { return uint32((uint64(a) + uint64(b)) / 2) }, equals(func(a, b uint32) uint32 { return (a + b) / 2 }), nil},
		{"is not equal", false, triangular[uint64], equals(func(n uint64) uint64 { hi, lo := bits.Mul64(n, n+1); return hi<<63 | lo>>1 }), nil},
		{"apart from overflow", true, func(a int64) int64 { return a * a / 4 }, equals(func(a int64) int64 { return a * a >> 2 }), nil},
		{"is not the inverse", false, func(n uint32) uint32 { return n & 0xffffff }, undoes(same), nil},
		{"is not the inverse", false, func(n int64) int64 { return n / 2 }, undoes(func(n int64) int64 { return 2 * n }), nil},
		{"The round trip returned an error on the way back: strconv.ParseInt", false, strconv.ParseInt, undoes(strconv.FormatInt), opts{fix(1, 10), fix(2, 32)}},
		{"on the way back", false, within(0, 1, func(x float64) float64 { return x * x * x }), undoes(math.Cbrt), opts{lowdeg.SkipErrors()}},
	})
}

func TestARoundTripThroughTextIsExact(t *testing.T) {
	undoes := lowdeg.InverseOf
	expectTexts(t, []claim{
		{"must be exact", false, parsed, undoes(printed(14)), nil},
		{"must be exact", false, parsed, undoes(printed(16)), nil},
		{"is the inverse", true, parsed, undoes(printed(17)), nil},
		{"to within", true, parsed, undoes(printed(14)), opts{lowdeg.WithinRelative(1e-13)}},
		{"to within 5 ulps", true, parsed, undoes(printed(16)), opts{lowdeg.WithinULPs(5)}},
		{"must be exact", false, func(b [8]byte) float64 { return math.Float64frombits(binary.BigEndian.Uint64(b[:]) &^ 1) },
			undoes(func(x float64) (b [8]byte) { binary.BigEndian.PutUint64(b[:], math.Float64bits(x)); return b }), nil},
	})
	needsRedirection(t)
	fromPercent := func(s string) (float64, error) { x, err := parsed(s); return x / 100, err }
	expect(t, true, fromPercent, undoes(func(x float64) string { return printed(-1)(100 * x) }))
}

func differencesInto(dst, sums []float64) {
	for i, v := range sums {
		if dst[i] = v; i > 0 {
			dst[i] -= sums[i-1]
		}
	}
}

func TestTheSecondFunctionTakesWhatItNeeds(t *testing.T) {
	undoes := lowdeg.InverseOf
	running := func(x []float64) []float64 { return floats.CumSum(x, x) }
	scaled := func(dst, x []float64, by float64, _ bool) { floats.ScaleTo(dst, by, x) }
	positive := func(f func(float64) float64) func(float64) (float64, error) { return within(1e-3, 1e9, f) }
	expectTexts(t, []claim{
		{"strconv.ParseInt is the inverse of strconv.FormatInt", true, strconv.ParseInt, undoes(strconv.FormatInt), opts{fix(1, 10), fix(2, 64)}},
		{"is the inverse", true, strconv.ParseInt, undoes(strconv.FormatInt), opts{inArgs(0), lowdeg.OverArg(1, lowdeg.Uniform(2, 36)), fix(2, 64)}},
		{"is the inverse", true, strconv.ParseFloat, undoes(strconv.FormatFloat), opts{fix(1, 'g'), fix(2, -1), fix(3, 64)}},
		{"is the inverse", true, differencesInto, undoes(floats.CumSum), opts{dim(4), writes(0)}},
		{"is the inverse", true, differencesInto, undoes(running), opts{dim(4), writes(0)}},
		{"is not the inverse", false, func(_, _ []float64) {}, undoes(floats.CumSum), opts{dim(4), writes(0)}},
		{"is not the inverse", false, floats.CumSum, undoes(floats.CumSum), opts{dim(4, 4), writes(0)}},
		{"is the inverse", true, slices.Reverse[[]int], undoes(slices.Reverse[[]int]), opts{dim(3), writes(0)}},
		{"is not the inverse", false, slices.Sort[[]int], undoes(slices.Reverse[[]int]), opts{dim(3), writes(0)}},
		{"is equal", true, scaled, lowdeg.AgreesWith(func(x []float64, by float64) []float64 { floats.Scale(by, x); return x }), opts{dim(3), writes(0), fix(2, 3), fix(3, true)}},
		{"is not equal", false, differencesInto, lowdeg.AgreesWith(running), opts{dim(3), writes(0)}},
		{"rejected", true, func(x float64) float64 { return 1 / x }, lowdeg.DerivativeOf(positive(math.Log)), opts{over(-10, 1), lowdeg.SkipErrors()}},
		{"is not the derivative", false, math.Sqrt, lowdeg.DerivativeOf(positive(math.Log)), opts{over(-10, 1), lowdeg.SkipErrors()}},
	})
	expectErrors(t, []claim{
		{name: "the inverse is a func(string, int, int) (int64, error), and the forward function a func(int64, int) string: nothing is known of argument 2 of the inverse: give it with Fix(2, value)",
			f: strconv.ParseInt, p: undoes(strconv.FormatInt), opts: opts{fix(1, 10)}},
		{name: "Fix names argument 3", f: strconv.ParseInt, p: undoes(strconv.FormatInt), opts: opts{fix(1, 10), fix(2, 64), fix(3, 0)}},
		{name: "name the argument that it writes with Writes", f: differencesInto, p: undoes(differencesInto), opts: opts{dim(2)}},
		{name: "or add SkipErrors()", f: cubic, p: lowdeg.DerivativeOf(positive(math.Log)), opts: opts{over(-2, -1)}},
	})
}

// toHalf keeps the 11 leading bits of a float32, as a float16 does, and fromHalf puts them back.
func toHalf(x float32) uint32   { return (math.Float32bits(x) + 1<<12) >> 13 }
func fromHalf(h uint32) float32 { return math.Float32frombits(h << 13) }

func TestDiagnosesOfComparisonsAreTrue(t *testing.T) {
	needsRedirection(t)
	spoiltFFT := func(x []complex128) []complex128 {
		y := fourier.NewCmplxFFT(len(x)).Coefficients(nil, x)
		y[1] += complex(1e-9*cmplx.Abs(x[0]), 0)
		return y
	}
	for _, c := range []claim{
		{`differs at (19\d|200) of 200`, false, fromHalf, lowdeg.InverseOf(toHalf), nil},
		{`differs at (19\d|200) of 200`, false, fromHalf, lowdeg.InverseOf(toHalf), opts{over(1, 2)}},
		{`differs at (19\d|200) of 200`, false, fromHalf, lowdeg.InverseOf(toHalf), opts{over(1000, 1001)}},
		{`differs at (19\d|200) of 200`, false, parsed, lowdeg.InverseOf(printed(12)), opts{over(1, 2)}},
		{`differs at (19\d|200) of 200`, false, func(h uint32) float64 { return float64(fromHalf(h)) }, lowdeg.InverseOf(func(x float64) uint32 { return toHalf(float32(x)) }), opts{over(1, 2)}},
		{`differs at \d+ of 200`, false, spoiltFFT, lowdeg.AgreesWith(plainDFT), opts{dim(4)}},
		{`^It only writes dst, .* lowdeg.InArgs\(1, 2\) would pass`, false, floats.MulTo, lowdeg.Multilinear(), opts{dim(3), writes(0)}},
	} {
		for seed := range 3 * *seeds {
			if r := mustCheck(t, c.f, c.p, append(c.opts, lowdeg.Seed(seed))...); r.OK || !regexp.MustCompile(c.name).MatchString(r.Diagnosis) {
				t.Errorf("want %q in:\n%v", c.name, r)
				break
			}
		}
	}
}

func TestLostDigitsAreToldAsSuchOnWideStairs(t *testing.T) {
	needsRedirection(t)
	equals := lowdeg.AgreesWith
	lessOne := func(x float64) float64 { return math.Exp(x) - 1 }
	root := func(v float64) float64 { return math.Sqrt(1 - (v/3e8)*(v/3e8)) }
	expectTexts(t, []claim{
		{"It has lost them", false, lessOne, equals(math.Expm1), opts{over(0, 1e-14)}},
		{"math.Expm1 is compared with a function that loses too many digits", false, math.Expm1, equals(lessOne), opts{over(0, 1e-14)}},
		{"It has lost them", false, upperTail, equals(mirroredTail), opts{over(7.5, 9)}},
		{"The rest are lost on the way", false, func(y float64) float64 { return y - 1e15 }, lowdeg.InverseOf(func(x float64) float64 { return x + 1e15 }), opts{over(0, 10)}},
		// The Lorentz factor less 1 is absorbed whole at a walking pace, and keeps seven digits of its typical size.
		{"is equal", true, func(v float64) float64 { return 1/root(v) - 1 }, equals(func(v float64) float64 { return (v / 3e8) * (v / 3e8) / (root(v) * (1 + root(v))) }), opts{over(0, 3e4)}},
		{"is not equal", false, func(x float64) float64 { return x * x * min(math.Floor(x), 1) }, equals(func(x float64) float64 { return x * x }), opts{over(0, 3e4)}},
	})
}

func TestAToleranceBindsInFloat32(t *testing.T) {
	identity := func(x float32) float32 { return x }
	expectTexts(t, []claim{
		{"is not equal", false, func(x float32) float32 { return x + 0.04 }, lowdeg.AgreesWith(identity), opts{lowdeg.Within(0.005), over(5000, 10000)}},
		{"is not equal", false, func(x float32) float32 { return x * 1.000005 }, lowdeg.AgreesWith(identity), opts{lowdeg.WithinRelative(1e-6)}},
		{"is equal", true, func(x float32) float32 { return x / 3 * 7 * 3 / 7 }, lowdeg.AgreesWith(identity), opts{lowdeg.WithinRelative(1e-9)}},
	})
}

func TestAReferenceWithoutTheDestinationStandsForTheResultToo(t *testing.T) {
	sum := func(a, b []float64) []float64 { return floats.AddTo(make([]float64, len(a)), a, b) }
	expectTexts(t, []claim{
		{"is equal", true, floats.AddTo, lowdeg.AgreesWith(sum), opts{dim(3), writes(0)}},
		{"is equal", true, floats.AddTo, lowdeg.AgreesWith(sum), opts{dim(3), writes(0), fix(0, make([]float64, 3))}},
		{"is not equal", false, func(_, a, b []float64) []float64 { return sum(a, b) }, lowdeg.AgreesWith(sum), opts{dim(3), writes(0)}},
	})
}

func TestAnInverseThatDoesNotAnswerFails(t *testing.T) {
	record := func(digits int) lowdeg.Property {
		return lowdeg.InverseOf(func(x float64) []string { return []string{strconv.FormatFloat(x, 'g', digits, 64)} })
	}
	parse := func(fields []string) (float64, error) { return strconv.ParseFloat(fields[0], 64) }
	mustFit := func(s string) int64 {
		n, err := strconv.ParseInt(s, 10, 32)
		if err != nil {
			panic(err)
		}
		return n
	}
	decimal := func(s string) *big.Int {
		n, _ := new(big.Int).SetString(strings.Replace(s, "-", "−", 1), 10)
		return n
	}
	noZeros := func(x []float64) []float64 { return slices.DeleteFunc(x, func(v float64) bool { return v == 0 }) }
	expectTexts(t, []claim{
		{"is the inverse", true, parse, record(17), nil},
		{"must be exact", false, parse, record(15), nil},
		{"The round trip panicked on the way back", false, mustFit, lowdeg.InverseOf(func(n int64) string { return strconv.FormatInt(n, 10) }), nil},
		{"a slice of length 4 for one of length 3", false, func(x []int) []int { return append(x, make([]int, min(x[0]*x[0]/1e6, 1))...) }, lowdeg.InverseOf(slices.Clone[[]int]), opts{dim(3)}},
		{"a slice of length 2 for one of length 3", false, func(x []int) []int { return x[:3-min(x[0]*x[0]/1e6, 1)] }, lowdeg.InverseOf(slices.Clone[[]int]), opts{dim(3)}},
		{"is the inverse", true, func(x []int) []int { return append(x, 0) }, lowdeg.InverseOf(slices.Clone[[]int]), opts{dim(3), lowdeg.Outputs(0, 1, 2)}},
		{"The round trip returned nil on the way back", false, decimal, lowdeg.InverseOf((*big.Int).String), nil},
		{"for one of length 3", false, slices.Clone[[]float64], lowdeg.InverseOf(noZeros), opts{dim(3)}},
	})
}

func TestARangeOnOneStairIsRoundedUpToo(t *testing.T) {
	needsRedirection(t)
	equals, naive := lowdeg.AgreesWith, func(x float64) float64 { return math.Exp(x) - 1 }
	expectTexts(t, []claim{
		{"is equal", true, naive, equals(math.Expm1), opts{over(0, 1e-17), lowdeg.AnyRounding()}},
		{"is equal", true, func(x float64) float64 { return 1e6 * naive(x) }, equals(func(x float64) float64 { return 1e6 * math.Expm1(x) }), opts{over(0, 1e-3)}},
		{"is not equal", false, func(x float64) float64 { return x + 1 }, equals(math.Abs), opts{over(1.7e9, 1.7e9+60)}},
		{"is not equal", false, func(x float64) float64 { return 0 }, equals(math.Expm1), opts{over(0, 1e-17), lowdeg.AnyRounding()}},
	})
}

func TestALargeEntryHidesNoFaultInASmallOne(t *testing.T) {
	beside := func(marker, factor float64) func(float64) []float64 {
		return func(x float64) []float64 { return []float64{marker, factor * x} }
	}
	scaled := func(factor float32) func(float32) []float32 {
		return func(x float32) []float32 { return []float32{1e4 * x, factor * x} }
	}
	claims := []claim{{"is not equal", false, scaled(1.05), lowdeg.AgreesWith(scaled(1)), opts{over(1, 2)}}}
	for _, marker := range []float64{math.MaxFloat64, math.MaxInt64, 1e18, -9e99} {
		claims = append(claims, claim{"is not equal", false, beside(marker, 1.05), lowdeg.AgreesWith(beside(marker, 1)), opts{over(1, 2)}})
	}
	expectTexts(t, claims)
}
