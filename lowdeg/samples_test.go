package lowdeg_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/num/quat"

	"github.com/lowdeg/go-lowdeg/internal/testdata/reports"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// sphere draws unit vectors, and remembers them.
func sphere(drawn map[[4]float64]bool) lowdeg.Option {
	return lowdeg.Over(lowdeg.Sampler(func(r *rand.Rand, x []float64) {
		for j := range x {
			x[j] = r.NormFloat64()
		}
		floats.Scale(1/floats.Norm(x, 2), x)
		var key [4]float64
		copy(key[:], x)
		drawn[key] = true
	}))
}

// conjugation turns each axis by qvq*.
func conjugation(q [4]float64) (m [3][3]float64) {
	turn := quat.Number{Real: q[0], Imag: q[1], Jmag: q[2], Kmag: q[3]}
	for column, axis := range []quat.Number{{Imag: 1}, {Jmag: 1}, {Kmag: 1}} {
		v := quat.Mul(quat.Mul(turn, axis), quat.Conj(turn))
		m[0][column], m[1][column], m[2][column] = v.Imag, v.Jmag, v.Kmag
	}
	return m
}

func TestAgreementIsAtSamplesAlone(t *testing.T) {
	drawn := map[[4]float64]bool{}
	expect(t, true, func(x, y float64) float64 { return x*x + y*y }, lowdeg.AgreesWith(func(_, _ float64) float64 { return 1 }), sphere(drawn))
	for _, faulty := range []bool{false, true} {
		watched := func(f func([4]float64) [3][3]float64) func([4]float64) [3][3]float64 {
			return func(q [4]float64) [3][3]float64 {
				if !drawn[q] {
					t.Fatalf("%v is no sample", q)
				}
				return f(q)
			}
		}
		expect(t, !faulty, watched(reports.RotationMatrix(faulty)), lowdeg.AgreesWith(watched(conjugation)), sphere(drawn))
	}
	// One input, or whole numbers, leave no more room than several floats do.
	evens := lowdeg.Over(lowdeg.Points([][]float64{{0}, {2}, {8}, {-4}}))
	expect(t, true, func(n int) int { return n / 2 * 2 }, lowdeg.AgreesWith(func(n int) int { return n }), evens)
	expect(t, true, math.Floor, lowdeg.AgreesWith(math.Ceil), evens)
}

func TestEveryRecordedPointIsTriedAsItIs(t *testing.T) {
	// With so many inputs and that degree there is no comparison, which would call f at the record by itself.
	const inputs = 10
	r, untried := rand.New(rand.NewPCG(1, 2)), map[[inputs]float64]bool{}
	var record [][]float64
	for range 1000 {
		var x [inputs]float64
		for j := range x {
			x[j] = r.NormFloat64()
		}
		record, untried[x] = append(record, x[:]), true
	}
	f := func(x [inputs]float64) (float64, int) { delete(untried, x); return x[0] * x[1], 7 }
	if result := mustCheck(t, f, degree(3), lowdeg.Over(lowdeg.Points(record)), lowdeg.Seed(1)); !result.OK || len(untried) > 0 {
		t.Errorf("%d points were never tried:\n%v", len(untried), result)
	}
}

func TestAWitnessSaysWhereItsPointsAreFrom(t *testing.T) {
	record := lowdeg.Over(lowdeg.Points([][]float64{{1, 2}, {3, 7}, {4, 1}}))
	for _, c := range []claim{
		{"Not all of these inputs are recorded points", false, math.Hypot, degree(1), opts{record}},
		{"Not all of these inputs need be samples", false, math.Hypot, degree(0), opts{sphere(map[[4]float64]bool{})}},
		{"Some of these calls lie outside Uniform(1, 2)", false, math.Abs, degree(1), opts{over(1, 2), lowdeg.Proven()}},
	} {
		if r := mustCheck(t, c.f, c.p, append(c.opts, lowdeg.Seed(1))...); r.OK || !strings.Contains(r.String(), c.name) {
			t.Errorf("want %q in:\n%v", c.name, r)
		}
	}
}

func TestCombinationsOfEdgesAreMetOnEverySeed(t *testing.T) {
	for _, n := range []int{3, 4, 7, 40} {
		f := func(x []float64) float64 {
			if x[1] == 0 && 0 < x[n-1] && x[n-1] < 1e-16*max(x[0], float64(n/40)) {
				return 5
			}
			return floats.Sum(x)
		}
		for seed := range 10 * *seeds {
			if mustCheck(t, f, degree(1), lowdeg.Dim(n), over(0, 1), lowdeg.Seed(seed)).OK {
				t.Errorf("%d inputs: seed %d misses it", n, seed)
			}
		}
	}
}
