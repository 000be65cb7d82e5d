package lowdeg_test

import (
	"context"
	"errors"
	"io"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lowdeg/go-lowdeg/internal/testdata/cases"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func TestWitnessesAreEvidence(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, c := range cases.False() {
		result := mustCheck(t, c.F, degree(c.Degree), caseOptions(c, 1)...)
		w := result.Witness
		if !(w.Gap > w.Tolerance) || strings.Count(result.String(), "\n") > 28 {
			t.Errorf("%s: gap %v, tolerance %v, or too long:\n%v", c.Name, w.Gap, w.Tolerance, result)
		}
		repeatable := !slices.Equal(w.Points[0], w.Points[1])
		for i, x := range w.Points {
			if got := c.F(slices.Clone(x)); repeatable && !floats.Same([]float64{got}, w.Values[i:i+1]) {
				t.Errorf("%s: f(%v) = %v, but the witness has %v", c.Name, x, got, w.Values[i])
			}
		}
		if gap := math.Abs(floats.Dot(w.Weights, w.Values)) / floats.Norm(w.Weights, 1); math.Abs(gap-w.Gap) > w.Tolerance {
			t.Errorf("%s: the gap is %v, not %v", c.Name, gap, w.Gap)
		}
		// Products of random affine functions span the polynomials of the degree.
		values := slices.Repeat([]float64{1}, len(w.Points))
		for range c.Degree {
			offset, slope := r.NormFloat64(), make([]float64, c.Dim)
			for j := range slope {
				slope[j] = r.NormFloat64()
			}
			for i, x := range w.Points {
				values[i] *= offset + floats.Dot(slope, x)
			}
		}
		if sum := floats.Dot(w.Weights, values); math.Abs(sum) > 1e-11*floats.Norm(w.Weights, 1)*floats.Norm(values, math.Inf(1)) {
			t.Errorf("%s: the weights leave %v of a polynomial", c.Name, sum)
		}
	}
}

func TestExactWitness(t *testing.T) {
	w := mustCheck(t, func(n int64) int64 { return int64(float64(n)) }, degree(1), over(1e18, 2e18)).Witness
	var one, identity, values big.Rat
	for i, weight := range w.ExactWeights {
		one.Add(&one, weight)
		identity.Add(&identity, new(big.Rat).Mul(weight, w.ExactPoints[i][0]))
		values.Add(&values, new(big.Rat).Mul(weight, w.ExactValues[i]))
	}
	if one.Sign() != 0 || identity.Sign() != 0 || values.Sign() == 0 {
		t.Errorf("the weights give %v on 1, %v on x and %v on f", &one, &identity, &values)
	}
}

func TestBoxIsNeverLeft(t *testing.T) {
	lo, hi := []float64{0.1, -7.3, 1e9}, []float64{0.3, 1e-9, 1e9 + 1}
	box := lowdeg.Over(lowdeg.Box(lo, hi))
	for _, g := range []func(x, y, z float64) float64{
		func(x, y, _ float64) float64 { return (x + y + 1e4) - 1e4 },
		func(x, y, _ float64) float64 { return max(x, 0.29) + y },
		func(x, y, z float64) float64 { return hash(x, y, z) },
		func(x, y, z float64) float64 { return (x + y*z) - y*z },
	} {
		wide := func(x, y, z float64) float64 {
			for j, v := range []float64{x, y, z} {
				if v < lo[j] || v > hi[j] {
					t.Fatalf("input %d is %v", j, v)
				}
			}
			return g(x, y, z)
		}
		narrow := func(x, y float32) float64 { return wide(float64(x), float64(y), 1e9) }
		for seed := range uint64(3) {
			for _, p := range []lowdeg.Property{degree(2), lowdeg.Additive(), lowdeg.Homogeneous(2), lowdeg.Multilinear(), lowdeg.AgreesWith(g)} {
				mustCheck(t, wide, p, box, lowdeg.Seed(seed))
			}
			mustCheck(t, narrow, lowdeg.Additive(), lowdeg.Over(lowdeg.Box(lo[:2], hi[:2])), lowdeg.Seed(seed))
		}
	}
}

func TestHullIsNeverLeft(t *testing.T) {
	// The samples fill a triangle that has the origin for a corner, and half of its bounding box.
	triangle := lowdeg.Over(lowdeg.Sampler(func(r *rand.Rand, x []float64) { x[0] = 500 * r.Float64(); x[1] = x[0] * r.Float64() }))
	for _, g := range []func(x, y float64) float64{math.Hypot, math.Mod, func(x, y float64) float64 { return (x*x + y) - x*x }} {
		f := func(x, y float64) float64 {
			if y < 0 || y > x*(1+1e-15) || x > 500 {
				t.Fatalf("called at %v, %v", x, y)
			}
			return g(x, y)
		}
		for _, p := range []lowdeg.Property{degree(2), lowdeg.Additive(), lowdeg.Homogeneous(2), lowdeg.AgreesWith(math.Max)} {
			mustCheck(t, f, p, triangle, lowdeg.Seed(1))
		}
	}
}

func TestCalls(t *testing.T) {
	for _, n := range []int{1, 4, 12, 30, 1000} {
		calls, most := 0, 10_000
		if 1 < n && n <= 12 { // these take many more combinations of edge cases
			most = 25_000
		}
		if !roundsAsPublished() { // other rounding meets other gaps, and measuring them takes calls
			most += most / 4
		}
		f := func(x []float64) float64 { calls++; return cubic(floats.Sum(x)) }
		if r := mustCheck(t, f, degree(3), lowdeg.Dim(n), lowdeg.Seed(1)); !r.OK || r.Calls != calls || calls > most {
			t.Errorf("%d inputs: %d calls, %d reported:\n%v", n, calls, r.Calls, r)
		}
	}
	r := expect(t, true, cubic, degree(3), lowdeg.MaxCalls(500))
	if r.Calls > 500 || r.Epsilon < 0.1 || !strings.Contains(r.String(), "MaxCalls cut") {
		t.Errorf("%d calls, ε = %v:\n%v", r.Calls, r.Epsilon, r)
	}
	if r := expect(t, false, math.Sin, degree(3), lowdeg.MaxCalls(200)); r.Calls > 200 {
		t.Errorf("%d calls", r.Calls)
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	for _, f := range []func(float64) float64{cubic, math.Floor, func(x float64) float64 { return min(x, 9e4) }} {
		one := mustCheck(t, f, degree(3), lowdeg.Seed(5))
		if many := mustCheck(t, f, degree(3), lowdeg.Seed(5), lowdeg.Workers(4)); !reflect.DeepEqual(one, many) {
			t.Errorf("one worker:\n%v\nfour:\n%v", one, many)
		}
	}
}

func TestSeedFromEnvironment(t *testing.T) {
	t.Setenv("LOWDEG_SEED", "42")
	if r := mustCheck(t, math.Sin, degree(1)); r.Seed != 42 || !strings.HasSuffix(r.String(), "LOWDEG_SEED=42") {
		t.Errorf("seed %d:\n%v", r.Seed, r)
	}
	t.Setenv("LOWDEG_SEED", "soon")
	if _, err := lowdeg.Check(math.Sin, degree(1)); err == nil || !strings.Contains(err.Error(), "LOWDEG_SEED") {
		t.Errorf("error %v", err)
	}
}

func TestMisuseIsAnError(t *testing.T) {
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	failing := func(float64) (float64, error) { return 0, io.EOF }
	from := func(d lowdeg.Distribution) opts { return opts{lowdeg.Over(d)} }
	for _, c := range []claim{
		{name: "got nil", p: degree(1)},
		{name: "Eventually", f: 3.0, p: degree(1)},
		{name: "is nil", f: easing(nil), p: degree(1)},
		{name: "property is nil", f: cubic},
		{name: "string is not made of numbers", f: strings.Count, p: degree(1)},
		{name: "returns no number", f: floats.Scale, p: degree(1)},
		{name: "add the option Dim", f: floats.Sum, p: degree(1)},
		{name: "one length for each", f: floats.Dot, p: degree(1), opts: opts{lowdeg.Dim(1, 2, 3)}},
		{name: "limit of 4194304", f: floats.Sum, p: degree(1), opts: opts{lowdeg.Dim(1 << 30)}},
		{name: "limit of 64", f: cubic, p: degree(65)},
		{name: "degree is -1", f: cubic, p: degree(-1)},
		{name: "alpha is NaN", f: cubic, p: lowdeg.ApproxAdditive(math.NaN())},
		{name: "a bound is NaN", f: cubic, p: degree(1), opts: opts{over(0, math.NaN())}},
		{name: "reversed", f: cubic, p: degree(1), opts: opts{over(1, 0)}},
		{name: "one point only", f: cubic, p: degree(1), opts: opts{over(1, 1)}},
		{name: "one point only", f: cubic, p: degree(1), opts: from(lowdeg.Univariate(distuv.Normal{}))},
		{name: "too small to hold a line", f: func(n int) int { return n }, p: degree(3), opts: opts{over(0, 3)}},
		{name: "one pair for each", f: math.Max, p: degree(1), opts: from(lowdeg.Box([]float64{0}, []float64{1}))},
		{name: "Sampler panicked", f: cubic, p: degree(1), opts: from(lowdeg.Sampler(func(_ *rand.Rand, x []float64) { x[1] = 1 }))},
		{name: "must be the same on all calls", f: func(x float64) []float64 { return make([]float64, 1+int(2*hash(x))) }, p: degree(1)},
		{name: "panicked", f: func(n int) int { return 0 / n }, p: degree(1)},
		{name: "returned an error: EOF", f: failing, p: degree(1)},
		{name: "context canceled", f: cubic, p: degree(3), opts: opts{lowdeg.Context(cancelled)}},
		{name: "past the limit of 1e9", f: cubic, p: degree(3), opts: opts{lowdeg.Epsilon(1e-12)}},
		{name: "too few", f: cubic, p: degree(3), opts: opts{lowdeg.MaxCalls(3)}},
		{name: "count from 0", f: cubic, p: degree(3), opts: opts{lowdeg.InArgs(1)}},
		{name: "signatures are the same", f: cubic, p: lowdeg.AgreesWith(math.Max)},
		{name: "Tolerate cannot", f: cubic, p: degree(3), opts: append(from(lowdeg.Points([][]float64{{0}, {1}})), lowdeg.Tolerate(0.01))},
		{name: "past the limit of 1e9", f: cubic, p: degree(8), opts: opts{lowdeg.Proven()}},
		{name: "no tester", f: func(n int) int { return n }, p: degree(1), opts: opts{lowdeg.Proven()}},
		{name: "the theorem allows only ε/4", f: cubic, p: degree(1), opts: opts{lowdeg.Proven(), lowdeg.Radius(0.98), over(0, 1)}},
		{name: "not on the lattice", f: ratSquare, p: degree(2), opts: opts{lowdeg.Lattice(100), over(0, 1)}},
	} {
		if r, err := lowdeg.Check(c.f, c.p, c.opts...); err == nil || r.OK || !strings.Contains(err.Error(), c.name) {
			t.Errorf("want an error with %q, got %v", c.name, err)
		}
	}
	if _, err := lowdeg.Check(failing, degree(1)); !errors.Is(err, io.EOF) {
		t.Errorf("%v does not wrap f's error", err)
	}
}
