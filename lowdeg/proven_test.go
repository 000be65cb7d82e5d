package lowdeg_test

import (
	"math"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// The distribution has ten atoms, and a far function is wrong on the first alone. No Gaussian point ever meets it, so
// only the second stage can reject.
func atoms(n int) lowdeg.Option {
	points := make([][]float64, 10)
	for i := range points {
		points[i] = make([]float64, n)
		points[i][0], points[i][n-1] = 0.25, float64(i+1)/4
	}
	return lowdeg.Over(lowdeg.Points(points))
}

func TestPublishedTesters(t *testing.T) {
	exact := func(far bool) any {
		return func(x []*big.Rat) *big.Rat {
			last := x[len(x)-1]
			if far && last.Cmp(big.NewRat(1, 4)) == 0 {
				return big.NewRat(1e12, 1)
			}
			return last.Add(last, x[0])
		}
	}
	noisy := func(far bool) any {
		return func(x []float64) float64 {
			if last := x[len(x)-1]; !far || last != 0.25 {
				return last + x[0] + 1e-6*(2*hash(x...)-1)
			}
			return 1e12
		}
	}
	for _, c := range []struct {
		name string
		f    func(far bool) any
		p    lowdeg.Property
		with lowdeg.Option
	}{
		{"Algorithms 1 and 2", exact, degree(1), lowdeg.Proven()},
		{"Algorithms 3 and 4", noisy, lowdeg.ApproxLowDegree(1, 1e-6), lowdeg.Radius(3)},
		{"Algorithms 5 and 6", exact, degree(1), lowdeg.Lattice(100)},
		{"Algorithms 7 and 8", noisy, lowdeg.ApproxAdditive(1e-6), lowdeg.Radius(3)},
		{"Algorithm 9", noisy, lowdeg.ApproxAdditive(1e-6), lowdeg.Proven()},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			o := func(n int) opts {
				return opts{lowdeg.Proven(), c.with, lowdeg.Dim(n), atoms(n), lowdeg.Epsilon(0.1), lowdeg.Confidence(2.0 / 3)}
			}
			small := expect(t, true, c.f(false), c.p, o(1)...)
			large := mustCheck(t, c.f(false), c.p, append(o(4), lowdeg.Seed(1))...)
			if !large.OK || small.Calls != large.Calls || !strings.Contains(small.String(), c.name) {
				t.Errorf("with 1 input:\n%v\nwith 4:\n%v", small, large)
			}
			rejected := uint64(0)
			for seed := range *seeds {
				if r := mustCheck(t, c.f(true), c.p, append(o(1), lowdeg.Seed(seed))...); !r.OK {
					rejected++
				}
			}
			if t.Logf("%d calls; rejected %d of %d", small.Calls, rejected, *seeds); 3*rejected < 2**seeds {
				t.Error("fewer than 2 in 3")
			}
		})
	}
}

func TestPublishedCallsKeepToTheirBound(t *testing.T) {
	const epsilon = 0.01
	for d := 1; d <= 5 && (d <= 2 || !testing.Short()); d++ {
		calls := func(n int) int {
			f := func(x []float64) float64 { return chebyshevT(d, x[n-1]) }
			r := mustCheck(t, f, degree(d), lowdeg.Proven(), lowdeg.Confidence(2.0/3), lowdeg.Dim(n), over(-1, 1), lowdeg.Seed(1))
			if !r.OK {
				t.Fatalf("a run that stops at a false alarm has no count to compare:\n%v", r)
			}
			return r.Calls
		}
		one, three := calls(1), calls(3)
		bound := math.Pow(float64(d), 5) + float64(d*d)/epsilon*math.Log(1/epsilon)
		t.Logf("d = %d: %d calls with 1 input, %d with 3; d⁵ + d²/ε·ln(1/ε) = %.0f", d, one, three, bound)
		// Measuring rounding takes a few calls more or less. The constant is 2·30²·ln 6, for large d.
		if math.Abs(float64(one-three)) > 0.02*float64(one) || float64(one) > 3226*bound {
			t.Errorf("degree %d: the calls depend on the dimension, or pass the bound", d)
		}
	}
}

func TestProvenOnFloatsAndRationals(t *testing.T) {
	o := opts{lowdeg.Proven(), lowdeg.Confidence(0.1)}
	expectAll(t, []claim{
		{"cubic", true, cubic, degree(3), append(o, over(-1, 1))},
		{"cubic called quadratic", false, cubic, degree(2), o},
		{"square", true, ratSquare, degree(2), o},
		{"constant", true, func(float64) float64 { return 7 }, degree(0), o},
		{"additive", true, func(x, y float64) float64 { return 0.1*x - 3*y }, lowdeg.Additive(), o},
		{"additive, exactly", true, func(x *big.Rat) *big.Rat { return x.Add(x, x) }, lowdeg.Additive(), o},
		{"affine", false, func(x float64) float64 { return x + 1e-9 }, lowdeg.Additive(), o},
	})
}

func TestQueriesLieOnTheFineLattice(t *testing.T) {
	var denominators []*big.Int
	f := func(x *big.Rat) *big.Rat {
		denominators = append(denominators, new(big.Int).Set(x.Denom()))
		return ratSquare(x)
	}
	r := mustCheck(t, f, degree(2), lowdeg.Lattice(100), lowdeg.Confidence(0.5), lowdeg.Over(lowdeg.Points([][]float64{{0.01}, {0.1 + 0.2}, {-5}})))
	fine, _ := new(big.Int).SetString(regexp.MustCompile(`B' = (\d+)`).FindStringSubmatch(r.String())[1], 10)
	for _, d := range denominators {
		if !r.OK || new(big.Int).Rem(fine, d).Sign() != 0 {
			t.Fatalf("a query has denominator %v:\n%v", d, r)
		}
	}
}
