package lowdeg_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/gonum/stat"

	"github.com/lowdeg/go-lowdeg/internal/testdata/foreign"
	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

var (
	dim, fix, writes = lowdeg.Dim, lowdeg.Fix, lowdeg.Writes
	inArgs           = lowdeg.InArgs
)

// expectTexts checks each verdict, and that the report of the last seed has the claim's name in it.
func expectTexts(t *testing.T, claims []claim) {
	t.Helper()
	for _, c := range claims {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if r := expect(t, c.want, c.f, c.p, c.opts...); !strings.Contains(r.String(), c.name) {
				t.Errorf("want %q in:\n%v", c.name, r)
			}
		})
	}
}

func ramp(x float64, clamp bool, gain float32, shape func(float64) float64) float64 {
	if clamp {
		x = max(x, 0)
	}
	return float64(gain) * shape(x)
}

func TestFix(t *testing.T) {
	spoils := func(x float64, c []float64, m *mat.Dense, n *big.Int) float64 {
		c[0], n = c[0]+1, n.Add(n, n)
		m.Scale(2, m)
		return x * c[0] * m.At(0, 0) * float64(n.Int64())
	}
	identity := func(x float64) float64 { return x }
	expectTexts(t, []claim{
		{"is additive", true, stat.Mean, lowdeg.Additive(), opts{dim(5), fix(1, nil)}},
		{"is additive", true, stat.Mean, lowdeg.Additive(), opts{dim(3), fix(1, []float64{1, 2, 3})}},
		{"stat.Mean([]float64{", false, stat.Mean, degree(0), opts{dim(2), fix(1, []float64{1, 2})}},
		{"}, []float64{1, 2}))", false, stat.Mean, degree(0), opts{dim(2), fix(1, []float64{1, 2})}},
		{"is additive", true, ramp, lowdeg.Additive(), opts{fix(1, false), fix(2, 3), fix(3, identity)}},
		{", true, 0.5, math.Abs))", false, ramp, degree(1), opts{fix(1, true), fix(2, 0.5), fix(3, math.Abs)}},
		{", true, 2, shape) = ", false, ramp, degree(1), opts{fix(1, true), fix(2, 2), fix(3, identity)}},
		{"is additive", true, spoils, lowdeg.Additive(), opts{fix(1, []float64{1}), fix(2, mat.NewDense(1, 1, []float64{3})), fix(3, big.NewInt(5))}},
		{"at most 4", true, quad.Fixed, degree(4), opts{fix(0, cubic), fix(3, 2), fix(4, quad.Legendre{}), fix(5, 0), lowdeg.OverArg(1, lowdeg.Uniform(-1, 0)), over(1, 2)}},
		{", 2, quad.Legendre{}, 0)", false, quad.Fixed, degree(3), opts{fix(0, cubic), fix(3, 2), fix(4, quad.Legendre{}), fix(5, 0), lowdeg.OverArg(1, lowdeg.Uniform(-1, 0)), over(1, 2)}},
		{"is multilinear", true, func(a float64, n int, b float64) float64 { return a * b * float64(n) }, lowdeg.Multilinear(), opts{fix(1, 7)}},
	})
	if d, ok, err := lowdeg.Degree(math.Pow, fix(1, 5)); d != 5 || !ok || err != nil {
		t.Error(d, ok, err)
	}
	if fitted, err := lowdeg.Fit(math.FMA, 1, fix(1, 3), fix(2, -2)); err != nil || fitted.Polynomials[0].Eval([]float64{4}) != 10 {
		t.Error(fitted, err)
	}
}

func TestOverArg(t *testing.T) {
	circle := lowdeg.Sampler(func(r *rand.Rand, x []float64) { x[0], x[1] = math.Sincos(2 * math.Pi * r.Float64()) })
	// Each of these panics outside what it was promised.
	lerp := func(a, b, t float64) float64 {
		if t < 0.25 || t > 0.75 {
			panic(t)
		}
		return a + t*(b-a)
	}
	project := func(v, axis [2]float64) float64 {
		if math.Abs(math.Hypot(axis[0], axis[1])-1) > 1e-15 {
			panic(axis)
		}
		return math.Pow(v[0]*axis[0]+v[1]*axis[1], 2) + math.Pow(v[0]*axis[1]-v[1]*axis[0], 2)
	}
	shift := func(n int16, by uint8) int {
		if by < 2 || by > 5 {
			panic(by)
		}
		return int(n) << by
	}
	half := lowdeg.OverArg(2, lowdeg.Uniform(0.25, 0.75))
	places := lowdeg.OverArg(1, lowdeg.Uniform(2, 5))
	expectTexts(t, []claim{
		{"over Uniform(0.25, 0.75) for t and the default mix of scales for the rest", true, lerp, degree(2), opts{half}},
		{"of degree 2", false, lerp, degree(1), opts{half}},
		{"is additive in a, b", true, lerp, lowdeg.Additive(), opts{half, inArgs(0, 1)}},
		{"is not additive", false, lerp, lowdeg.Additive(), opts{half}},
		{"within 0.1", true, lerp, lowdeg.ApproxLowDegree(2, 0.1), opts{half}},
		{"scattered", true, lerp, degree(2), opts{half, lowdeg.Tolerate(0.05)}},
		{"the Box for the rest", true, lerp, degree(2), opts{half, lowdeg.Over(lowdeg.Box([]float64{0, 1}, []float64{1, 2}))}},
		{"the Box for the rest", true, lerp, degree(2), opts{half, lowdeg.Over(lowdeg.Box([]float64{0, 1, 8}, []float64{1, 2, 9}))}},
		{"It bends at a = 5000", false, func(a, b, t float64) float64 { return lerp(min(a, 5000), b, t) }, degree(2), opts{half}},
		{"is equal", true, project, lowdeg.AgreesWith(func(v, _ [2]float64) float64 { return v[0]*v[0] + v[1]*v[1] }), opts{lowdeg.OverArg(1, circle)}},
		{"at most 2 in v", true, project, degree(2), opts{lowdeg.OverArg(1, circle), inArgs(0)}},
		{"is additive in n", true, shift, lowdeg.Additive(), opts{places, inArgs(0)}},
		{"bends at n = 30000", false, func(n int16, by uint8) int { return shift(min(n, 30000), by) }, degree(1), opts{places, inArgs(0)}},
	})
	if d, ok, err := lowdeg.Degree(func(a, b, t float64) float64 { return math.Pow(lerp(a, b, t), 5) }, half); d != 10 || !ok || err != nil {
		t.Error(d, ok, err)
	}
}

func scaleInto(dst []float64, by float64, src []float64) {
	for i, v := range src {
		dst[i] += by * v
	}
}

func TestWritesAndOutputs(t *testing.T) {
	scaled := func(_ []float64, by float64, src []float64) []float64 {
		return floats.ScaleTo(make([]float64, len(src)), by, src)
	}
	split := func(x float64) (float64, bool, int, float64) { return 2 * x, x > 0, int(x), math.Sin(x) }
	expectTexts(t, []claim{
		{"at most 2", true, floats.AddScaled, degree(2), opts{dim(3), writes(0)}},
		{"is multilinear", true, floats.ScaleTo, lowdeg.Multilinear(), opts{dim(3), writes(0), inArgs(1, 2)}},
		{"dst[0] after scaleInto([]float64{", false, scaleInto, lowdeg.Multilinear(), opts{dim(1), writes(0), inArgs(1, 2)}},
		{"; scaleInto(dst, 0, []float64{0}); fmt.Println(dst)", false, scaleInto, lowdeg.AgreesWith(scaled), opts{dim(1), writes(0)}},
		{"is equal", true, scaleInto, lowdeg.AgreesWith(scaled), opts{dim(2), writes(0), fix(0, make([]float64, 2))}},
		{"is multilinear", true, (*big.Int).Mul, lowdeg.Multilinear(), opts{fix(0, new(big.Int)), writes(0)}},
		{"is additive in output 0", true, split, lowdeg.Additive(), opts{lowdeg.Outputs(0)}},
		{"(result 3)", false, split, lowdeg.Additive(), opts{lowdeg.Outputs(0, 2)}},
		{"is equal", true, split, lowdeg.AgreesWith(math.Sin), opts{lowdeg.Outputs(2)}},
		{"is equal", true, math.Sincos, lowdeg.AgreesWith(func(x float64) (float64, float64) { return 0, math.Cos(x) }), opts{lowdeg.Outputs(1)}},
		{"in outputs 0, 2", true, func(x []float64) []float64 { x[1] *= x[1]; return x }, lowdeg.Additive(), opts{dim(3), lowdeg.Outputs(0, 2)}},
	})
	if w := expect(t, false, split, degree(1), lowdeg.Outputs(0, 2)).Witness; w.Output != 2 || w.Values[0] != math.Sin(w.Points[0][0]) {
		t.Errorf("%+v", w)
	}
	if fitted, err := lowdeg.Fit(split, 1, lowdeg.Outputs(0)); err != nil || len(fitted.Polynomials) != 1 || fitted.MaxError > 1e-15 {
		t.Error(fitted, err)
	}
}

func TestMatrices(t *testing.T) {
	gram := func(a mat.Matrix) mat.Symmetric {
		var s mat.SymDense
		s.SymOuterK(1, a)
		return &s
	}
	wrongIf := func(special func(a *mat.Dense) bool) func(*mat.Dense) float64 {
		return func(a *mat.Dense) float64 {
			if special(a) && a.At(0, 0) != a.At(0, 1) && a.At(1, 1)*a.At(0, 0) != 0 {
				return 1e3
			}
			return mat.Sum(a)
		}
	}
	zeroColumn := wrongIf(func(a *mat.Dense) bool { return mat.Norm(a.ColView(4), 1) == 0 && a.At(2, 3)*a.At(6, 2) != 0 })
	equalRows := wrongIf(func(a *mat.Dense) bool { return mat.Equal(a.RowView(0), a.RowView(1)) && a.At(2, 0) != a.At(0, 0) })
	expectTexts(t, []claim{
		{"degree 2", true, gram, lowdeg.Homogeneous(2), opts{dim(2, 3)}},
		{"(mat.NewDense(2, 1, []float64{", false, gram, degree(1), opts{dim(2, 1)}},
		{"is additive", true, (*mat.Dense).T, lowdeg.Additive(), opts{dim(2, 5)}},
		{"is multilinear", true, mat.Dot, lowdeg.Multilinear(), opts{dim(4)}},
		{"is multilinear", true, (*mat.VecDense).MulVec, lowdeg.Multilinear(), opts{dim(2, 3, 3), fix(0, new(mat.VecDense)), writes(0)}},
		{"v := &mat.VecDense{}; (*mat.VecDense).MulVec(v, mat.NewDense(1, 1, ", false, (*mat.VecDense).MulVec, degree(1), opts{dim(1), fix(0, new(mat.VecDense)), writes(0)}},
		{"It bends at s[1,2] = 0", false, func(s *mat.SymDense) float64 { return math.Abs(s.At(2, 1)) }, degree(1), opts{dim(3)}},
		{"It bends at a[1,2] = 0", false, func(a mat.Matrix) float64 { return math.Abs(a.At(1, 2)) }, degree(1), opts{dim(2, 4)}},
		{"is not", false, zeroColumn, degree(1), opts{dim(7, 5)}},
		{"is not", false, equalRows, degree(1), opts{dim(7, 5)}},
	})
}

func TestConvert(t *testing.T) {
	cents := lowdeg.Convert(foreign.Cents, foreign.Decimal.Rat)
	total := func(prices []foreign.Decimal) (sum *big.Rat) {
		return new(big.Rat).Add(prices[0].Rat(), prices[1].Rat())
	}
	fromAngles := func(a [3]float64) quat.Number { return quat.Exp(quat.Number{Imag: a[0], Jmag: a[1], Kmag: a[2]}) }
	unit := lowdeg.Convert(fromAngles, func(q quat.Number) quat.Number { return q })
	rotate := func(q quat.Number, v r3.Vec) r3.Vec { return r3.Rotation(q).Rotate(v) }
	type floater interface {
		Float64() (float64, big.Accuracy)
	}
	long := lowdeg.Convert(func(x float64) floater { return big.NewFloat(x) }, func(f floater) float64 { x, _ := f.Float64(); return x })
	expectTexts(t, []claim{
		{"is multilinear", true, foreign.Decimal.Mul, lowdeg.Multilinear(), opts{cents}},
		{"foreign.Decimal.Mul(foreign.Cents(", false, foreign.Decimal.Mul, degree(1), opts{cents}},
		{"is additive", true, total, lowdeg.Additive(), opts{cents, dim(2)}},
		{"is additive in v", true, rotate, lowdeg.Additive(), opts{unit, inArgs(1)}},
		{"is equal", true, quat.Inv, lowdeg.AgreesWith(quat.Conj), opts{unit, over(-3, 3)}},
		{"f(build(", false, func(f floater) floater { return f }, degree(0), opts{long}},
		{"is multilinear", true, (*big.Float).Mul, lowdeg.Multilinear(), opts{fix(0, new(big.Float)), inArgs(1, 2),
			lowdeg.Convert(big.NewFloat, func(f *big.Float) float64 { x, _ := f.Float64(); return x })}},
		{"at most 2", true, foreign.Charge.Total, degree(2), nil},
	})
}

func TestEachDim(t *testing.T) {
	roundTrip := func(faulty bool) func([]float64) []float64 {
		return func(x []float64) []float64 { return reports.InverseDFT(faulty)(reports.DFT(x)) }
	}
	same, lengths := lowdeg.AgreesWith(slices.Clone[[]float64]), lowdeg.EachDim(8, 4, 6, 1, 2, 5)
	expectTexts(t, []claim{
		{"at lengths 1, 2, 4, 5, 6, 8 over", true, roundTrip(false), same, opts{lengths}},
		{"at length 5 over", false, roundTrip(true), same, opts{lengths}},
	})
	if d, ok, err := lowdeg.Degree(mat.Det, lowdeg.EachDim(1, 3, 2)); d != 3 || !ok || err != nil {
		t.Error(d, ok, err)
	}
}

var errOutside = errors.New("outside the domain")

func within(lo, hi float64, f func(float64) float64) func(float64) (float64, error) {
	return func(x float64) (float64, error) {
		if x < lo || x > hi {
			return math.NaN(), errOutside
		}
		return f(x), nil
	}
}

func TestSkipErrors(t *testing.T) {
	skip := lowdeg.SkipErrors()
	totalWeight := func(w []float64) (float64, error) {
		if floats.Min(w) < 0 {
			return 0, errOutside
		}
		return floats.Sum(w), nil
	}
	tenthOfCube := func(n int64) (int64, error) {
		if n%10 != 0 {
			return 0, errOutside
		}
		return n * n * n / 10, nil
	}
	divide := func(a, b int) (int, error) {
		if b == 0 {
			return 0, errOutside
		}
		return a * b * b / b, nil
	}
	expectTexts(t, []claim{
		{"inputs that it rejected with an error.", true, within(0, 1, cubic), degree(3), opts{skip}},
		{"ε = 0.01 ", true, within(0, 1, cubic), degree(3), opts{skip, over(-1, 1), lowdeg.Workers(2)}},
		{"rejected", true, within(100, math.Inf(1), cubic), degree(3), opts{skip}},
		{"of degree 3", false, within(0, 100, cubic), degree(2), opts{skip}},
		{"bends at x = 99.5", false, within(0, 1000, clamped), degree(1), opts{skip}},
		{"is equal", true, within(0, 1e9, math.Sqrt), lowdeg.AgreesWith(func(x float64) float64 { return math.Exp(math.Log(x) / 2) }), opts{skip}},
		{"2 times", false, within(0, 1e9, func(x float64) float64 { return 2 * math.Sqrt(x) }), lowdeg.AgreesWith(math.Sqrt), opts{skip}},
		{"One polynomial is within", true, within(0, 500, withTax), lowdeg.ApproxLowDegree(1, 0.005), opts{skip, over(0, 1000)}},
		{"scattered", true, within(0, 1, cubic), degree(3), opts{skip, over(-1, 1), lowdeg.Tolerate(0.02)}},
		{"ε = 0.01 ", true, totalWeight, lowdeg.Additive(), opts{skip, dim(6)}},
		{"at most 3", true, tenthOfCube, degree(3), opts{skip}},
		{"at most 2", true, divide, degree(2), opts{skip, over(-5, 5)}},
		{"is not", false, divide, degree(1), opts{skip, over(-5, 5)}},
	})
	if d, ok, err := lowdeg.Degree(within(0, 10, cubic), skip); d != 3 || !ok || err != nil {
		t.Error(d, ok, err)
	}
	if fitted, err := lowdeg.Fit(within(0, 10, cubic), 3, skip); err != nil || fitted.MaxError > 1e-13 {
		t.Error(fitted, err)
	}
}

func TestOptionsThatDoNotFitAreErrors(t *testing.T) {
	type (
		l1 struct{ A, B float64 }
		l6 struct {
			A, B, C, D struct{ A, B, C, D, E, F, G, H l1 }
		}
		l11 struct {
			A, B, C, D struct{ A, B, C, D, E, F, G, H l6 }
		}
		l16 struct {
			A, B, C, D struct{ A, B, C, D, E, F, G, H l11 }
		}
		l21 struct {
			A, B, C, D struct{ A, B, C, D, E, F, G, H l16 }
		}
		l26 struct {
			A, B, C, D struct{ A, B, C, D, E, F, G, H l21 }
		}
	)
	seven, unit := lowdeg.Modulo(big.NewInt(7)), lowdeg.Uniform(0, 1)
	square := func(n int) int { return n * n }
	expectErrors(t, []claim{
		{name: "Fix names argument 2, but the function has 2", f: math.Pow, opts: opts{fix(2, 1)}},
		{name: "Fix names argument -1", f: math.Pow, opts: opts{fix(-1, 1)}},
		{name: "a value of type string for argument 1, which has type float64", f: math.Pow, opts: opts{fix(1, "2")}},
		{name: "gives nil for argument 1", f: math.Pow, opts: opts{fix(1, nil)}},
		{name: "that it holds exactly", f: math.Ldexp, opts: opts{fix(1, 0.5)}},
		{name: "that it holds exactly", f: func(x float64, n uint8) float64 { return x }, opts: opts{fix(1, 256)}},
		{name: "that it holds exactly", f: ramp, opts: opts{fix(1, true), fix(2, 0.1), fix(3, nil)}},
		{name: "Fix holds every argument", f: math.Pow, opts: opts{fix(0, 1), fix(1, 1)}},
		{name: "hold it with Fix(1, value)", f: ramp},
		{name: "takes none that is drawn: remove Dim", f: func(x float64, _ []int) float64 { return x }, opts: opts{fix(1, nil), dim(2)}},
		{name: "InArgs names argument 1, but Fix holds it", f: math.Pow, opts: opts{fix(1, 2), inArgs(1)}},
		{name: "OverArg names argument 1, but Fix holds it", f: math.Pow, opts: opts{fix(1, 2), lowdeg.OverArg(1, unit)}},
		{name: "OverArg names argument 2", f: math.Pow, opts: opts{lowdeg.OverArg(2, unit)}},
		{name: "distribution that is not nil", f: math.Pow, opts: opts{lowdeg.OverArg(0, nil)}},
		{name: "for y, which has 1 of the inputs", f: math.Pow, opts: opts{lowdeg.OverArg(1, lowdeg.Uniform(1, 0))}},
		{name: "none is left for Over", f: cubic, opts: opts{lowdeg.OverArg(0, unit), over(0, 1)}},
		{name: "as in Writes(0)", f: floats.AddScaled, opts: opts{dim(2)}},
		{name: "Writes names argument 3", f: floats.AddScaled, opts: opts{dim(2), writes(3)}},
		{name: "a float64 is passed as a copy", f: floats.AddScaled, opts: opts{dim(2), writes(1)}},
		{name: "Outputs names output 2, but the results hold 2", f: math.Sincos, opts: opts{lowdeg.Outputs(2)}},
		{name: "Outputs names output 3, but the results hold 3", f: slices.Clone[[]float64], opts: opts{dim(3), lowdeg.Outputs(3)}},
		{name: "with Outputs", f: func(x float64) (float64, bool) { return x, true }},
		{name: "has 3 lengths, but a func(mat.Matrix) float64 needs 2", f: mat.Det, opts: opts{dim(1, 2, 3)}},
		{name: "limit of 4194304", f: mat.Det, opts: opts{dim(1 << 22)}},
		{name: "Convert(func(x float64) foreign.Decimal { … }, func(v foreign.Decimal) float64 { … })", f: foreign.Decimal.Mul},
		{name: "private field scale", f: foreign.Scaled.Float},
		{name: "private field w beside cells", f: foreign.Grid.Width, opts: opts{dim(2)}},
		{name: "Convert(func(x float64) *mat.TriDense", f: (*mat.TriDense).Trace, opts: opts{dim(2)}},
		{name: "Convert(func(x float64) *big.Float", f: (*big.Float).Sqrt},
		{name: "Convert is for foreign.Decimal", f: cubic, opts: opts{lowdeg.Convert(foreign.Cents, foreign.Decimal.Rat)}},
		{name: "Convert has no function", f: cubic, opts: opts{lowdeg.Convert[int, int, int](nil, nil)}},
		{name: "Dim and EachDim", f: floats.Sum, opts: opts{dim(2), lowdeg.EachDim(2)}},
		{name: "EachDim has the length 0: give", f: floats.Sum, opts: opts{lowdeg.EachDim(0, 1)}},
		{name: "or add SkipErrors()", f: within(0, 1, cubic)},
		{name: "nothing to skip", f: cubic, opts: opts{lowdeg.SkipErrors()}},
		{name: "too few to say anything", f: within(2, 3, cubic), opts: opts{lowdeg.SkipErrors(), over(0, 1)}},
		{name: "too few to say anything", f: within(0, 0.002, cubic), opts: opts{lowdeg.SkipErrors(), over(0, 10)}},
		{name: "Within(-1): give", f: cubic, opts: opts{lowdeg.Within(-1)}},
		{name: "WithinRelative(1): give", f: cubic, opts: opts{lowdeg.WithinRelative(1)}},
		{name: "an allowed error of its own", f: cubic, p: lowdeg.ApproxAdditive(1), opts: opts{lowdeg.Within(2)}},
		{name: "no tester for SkipErrors, WithinRelative or Modulo", f: cubic, opts: opts{lowdeg.WithinRelative(0.1), lowdeg.Proven()}},
		{name: "arguments hold different numbers", f: cubic, p: lowdeg.AgreesWith(math.Pow)},
		{name: "results hold different numbers", f: cubic, p: lowdeg.AgreesWith(math.Sincos)},
		{name: "Modulo: give a modulus", f: square, opts: opts{lowdeg.Modulo(nil)}},
		{name: "Modulo: give a modulus", f: square, opts: opts{lowdeg.Modulo(big.NewInt(1))}},
		{name: "too small for degree 6", f: square, p: degree(6), opts: opts{seven}},
		{name: "from integers to integers", f: cubic, opts: opts{seven}},
		{name: "mean nothing under Modulo", f: square, opts: opts{seven, lowdeg.Within(1)}},
		{name: "means nothing under Modulo", f: square, p: lowdeg.ApproxAdditive(1), opts: opts{seven}},
		{name: "too many parts", f: func(*l26) float64 { return 0 }},
		{name: "too many parts", f: func(float64, *[1 << 30]struct{}) float64 { return 0 }},
	})
}

// expectErrors looks for the name of each claim in its error.
func expectErrors(t *testing.T, claims []claim) {
	t.Helper()
	for _, c := range claims {
		if c.p == nil {
			c.p = degree(3)
		}
		if r, err := lowdeg.Check(c.f, c.p, append(c.opts, lowdeg.Seed(1))...); err == nil || !strings.Contains(err.Error(), c.name) {
			t.Errorf("want an error with %q, got %v\n%v", c.name, err, r)
		}
	}
}
