package lowdeg_test

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func product(x []float64) float64 { return floats.Prod(x) }

// Lines alone pass each of the false claims here.
func TestFaultsThatNoLineShows(t *testing.T) {
	corners := lowdeg.Over(lowdeg.Points([][]float64{{0, 0}, {1, 0}, {0, 1}, {1.0 / 3, 1.0 / 3}}))
	triple := func(x, y, z int) int { return x * y * z }
	expectAll(t, []claim{
		{"a product of four", false, product, lowdeg.ApproxLowDegree(3, 0.2), opts{lowdeg.Dim(4), over(-1, 1)}},
		{"a product of four, at its distance", true, product, lowdeg.ApproxLowDegree(3, 1), opts{lowdeg.Dim(4), over(-1, 1)}},
		{"a floor", false, math.Floor, lowdeg.ApproxAdditive(0.5), opts{over(-100, 100)}},
		{"a floor, at its distance", true, math.Floor, lowdeg.ApproxAdditive(1), opts{over(-100, 100)}},
		{"a floor, everywhere", false, math.Floor, lowdeg.ApproxAdditive(0.7), nil},
		{"a quartic on a grid", false, func(x, y int) int { return x * y * (x*x - y*y) }, degree(3), opts{over(0, 7)}},
		{"the same, called a quartic", true, func(x, y int) int { return x * y * (x*x - y*y) }, lowdeg.ExactDegree(4), opts{over(0, 7)}},
		{"the same, in floats", false, func(x, y int) float64 { return 0.1 * float64(x*y*(x*x-y*y)) }, degree(3), opts{over(0, 7)}},
		{"the same, among many inputs", false, func(x [12]int) int { return x[3]*x[9]*(x[3]*x[3]-x[9]*x[9]) + x[0] }, degree(3), opts{over(0, 7)}},
		{"the same, with a held factor", false, func(k float64, p [2]int) float64 { return k * float64(p[0]*p[1]*(p[0]*p[0]-p[1]*p[1])) },
			degree(3), opts{over(0, 7), lowdeg.InArgs(1)}},
		{"a flag that scales", false, func(n, flag int) int { return n * flag }, degree(1), opts{lowdeg.Over(lowdeg.Box([]float64{0, 0}, []float64{1000, 1}))}},
		{"three bits of thirty", false, func(x [30]int) int { return x[2] * x[11] * x[29] }, degree(2), opts{over(0, 1)}},
		{"two bits of thirty", true, func(x [30]int) int { return x[2]*x[11] - x[29] }, degree(2), opts{over(0, 1)}},
		{"a tolerated product", false, triple, degree(2), opts{over(0, 9), lowdeg.Tolerate(0.05)}},
		{"a tolerated product, called cubic", true, func(x, y, z int) int {
			return x*y*z + int(max(0, math.Ceil(0.03-hash(float64(x), float64(y), float64(z)))))
		}, degree(3), opts{over(0, 9), lowdeg.Tolerate(0.05)}},
		{"a pyramid on its corners", false, func(x, y float64) float64 { return min(x, y, 1-x-y) }, degree(1), opts{corners}},
		{"a plane on those", true, func(x, y float64) float64 { return 0.1*x - y + 7 }, degree(1), opts{corners}},
		{"long integers, halved", true, func(n int64) int64 { return n / 2 }, lowdeg.ApproxLowDegree(1, 0.25), opts{over(1e18, 2e18)}},
		{"long integers, quartered", false, func(n, m int64) int64 { return n/4 + m/4 }, lowdeg.ApproxAdditive(1), opts{over(-2e18, 2e18)}},
		{"a rational product", false, func(x, y *big.Rat) *big.Rat { return x.Mul(x, y) }, lowdeg.ApproxLowDegree(1, 0.6), opts{over(-1, 1)}},
	})
	if d, ok, err := lowdeg.Degree(func(x, y int) int { return x * y * (x*x - y*y) }, over(0, 7)); d != 4 || !ok || err != nil {
		t.Errorf("the degree is %d, %v, %v", d, ok, err)
	}
	blind := func(x, y int) int { return x * y * (x*x - y*y) }
	if r, err := lowdeg.Check(blind, degree(3), over(0, 7), lowdeg.Tolerate(0.05)); err == nil || !strings.Contains(err.Error(), "too small for Tolerate") {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestAComparisonGivesEvidenceAndTheAlphaNeeded(t *testing.T) {
	r := expect(t, false, product, lowdeg.ApproxLowDegree(3, 0.2), lowdeg.Dim(4), over(-1, 1))
	w := r.Witness
	if !strings.Contains(r.Diagnosis, "needs an allowed error (α) of 1 or more") || strings.Count(r.String(), " weight ") != len(w.Points) {
		t.Error(r)
	}
	for name, monomial := range map[string]func(x []float64) float64{
		"1": func([]float64) float64 { return 1 }, "xyz": func(x []float64) float64 { return product(x[:3]) },
		"x²w": func(x []float64) float64 { return x[0] * x[0] * x[3] },
	} {
		sum := 0.0
		for i, x := range w.Points {
			sum += w.Weights[i] * monomial(x)
		}
		if math.Abs(sum) > 1e-14*floats.Norm(w.Weights, 1) {
			t.Errorf("the weights leave %v of %s", sum, name)
		}
	}
}

func TestTheFirstLineOfAPassSaysWhatWasShown(t *testing.T) {
	for _, c := range []claim{
		{"over Uniform(-1, 1).", true, product, lowdeg.ApproxLowDegree(3, 1), opts{lowdeg.Dim(4), over(-1, 1)}},
		{", as far as lines show.", true, product, lowdeg.ApproxLowDegree(7, 0.2), opts{lowdeg.Dim(8), over(-1, 1)}},
		{", as far as lines and mixed differences show.", true, func(x [30]int) int { return x[2] }, degree(2), opts{over(0, 3)}},
		{", in full at 8 settings of the other arguments and along lines at the rest.", true,
			func(p, q float64) float64 { return math.Round(p * q) }, lowdeg.ApproxAdditive(0.5), opts{over(0, 100), lowdeg.InArgs(0)}},
		{", from -129 to 129 for int16, apart from overflow.", true, func(n int16) int16 { return n * (n + 1) / 2 }, degree(2), nil},
		{", but for scattered faults on under 0.03 of the inputs.", true, cubic, degree(3), opts{lowdeg.Tolerate(0.01)}},
		{"the second stage saw nothing, since its threshold is above f's whole range.", true, cubic, degree(3), opts{lowdeg.Proven(), lowdeg.Confidence(0.1), over(-1, 1)}},
		{"over Uniform(-1, 1).", true, fahrenheit, degree(1), opts{lowdeg.Proven(), lowdeg.Confidence(0.1), over(-1, 1)}},
	} {
		r := mustCheck(t, c.f, c.p, append(c.opts, lowdeg.Seed(1))...)
		if first, _, _ := strings.Cut(r.String(), "\n"); !r.OK || !strings.HasSuffix(first, c.name) {
			t.Errorf("want %q at the end of the first line of:\n%v", c.name, r)
		}
	}
}

var sharpness = flag.Bool("sharpness", false, "measure the least distance over α that is found")

// A shape is at a distance from the polynomials of the degree that is known from algebra.
type shape struct {
	name     string
	distance float64
	// published is the largest multiple of α in the shape's column of the table.
	published float64
	f         func(x []float64) float64
}

func shapes(n, d int) []shape {
	all := []shape{
		{"step", 0.5, 1.11, func(x []float64) float64 { return max(0, math.Ceil(min(floats.Sum(x)-0.1, 1))) }},
		{"Chebyshev", 1, 1.02, func(x []float64) float64 { return chebyshevT(d+1, x[n-1]) }},
		{"floor", 0.5, 1.11, func(x []float64) float64 { return math.Floor(50 * floats.Sum(x)) }},
	}
	if n > d {
		all = append(all, shape{"product", 1, 1.11, func(x []float64) float64 { return product(x[:d+1]) }})
	}
	return all
}

// TestSharpness holds lowdeg to the table in docs/figures.md, and with -sharpness measures it.
func TestSharpness(t *testing.T) {
	sizes := [][2]int{{1, 1}, {1, 3}, {2, 1}, {3, 2}, {4, 3}, {1, 12}, {6, 3}, {5, 4}}
	if !*sharpness {
		sizes = sizes[:5]
	}
	for _, size := range sizes {
		n, d := size[0], size[1]
		passesOn := func(f func([]float64) float64, alpha float64) (count uint64) {
			for seed := range *seeds {
				if mustCheck(t, f, lowdeg.ApproxLowDegree(d, alpha), lowdeg.Dim(n), over(-1, 1), lowdeg.Seed(seed)).OK {
					count++
				}
			}
			return count
		}
		noisy := func(x []float64) float64 { return chebyshevT(d, x[0]) + math.Copysign(1e-3, hash(x...)-0.5) }
		if passesOn(noisy, 1e-3) != *seeds {
			t.Errorf("%d inputs, degree %d: noise of exactly ±α fails", n, d)
		}
		row := fmt.Sprintf("| %d | %d |", n, d)
		for _, s := range shapes(n, d) {
			ratio := s.published
			if !roundsAsPublished() {
				ratio = 1.2
			}
			if *sharpness {
				for ratio = 1.01; ratio < 2 && passesOn(s.f, s.distance/ratio) > 0; ratio += 0.01 {
				}
				row += fmt.Sprintf(" %s %.2f |", s.name, ratio)
			}
			if passesOn(s.f, s.distance/ratio) > 0 || passesOn(s.f, s.distance) != *seeds {
				t.Errorf("%d inputs, degree %d: a %s at %.2f α is not told from one at α", n, d, s.name, ratio)
			}
		}
		t.Log(row)
	}
}

// rank is that of a matrix of integers, by Gaussian elimination in rationals.
func rank(rows [][]*big.Rat) (found int) {
	for column := range rows[0] {
		for i := found; i < len(rows); i++ {
			if rows[i][column].Sign() == 0 {
				continue
			}
			rows[found], rows[i] = rows[i], rows[found]
			for _, row := range rows[found+1:] {
				factor := new(big.Rat).Quo(row[column], rows[found][column])
				for k := range row {
					row[k] = new(big.Rat).Sub(row[k], new(big.Rat).Mul(factor, rows[found][k]))
				}
			}
			found++
			break
		}
	}
	return found
}

// tuples lists those of whole numbers from lo to hi that pass the filter.
func tuples(lo, hi []int, keep func([]int) bool) (all [][]int) {
	var extend func(start []int)
	extend = func(start []int) {
		if j := len(start); j < len(lo) {
			for v := lo[j]; v <= hi[j]; v++ {
				extend(append(start[:j:j], v))
			}
		} else if keep(start) {
			all = append(all, start)
		}
	}
	extend(nil)
	return all
}

func monomial(x, powers []int) int {
	value := 1
	for j, power := range powers {
		for range power {
			value *= x[j]
		}
	}
	return value
}

// On a small box a polynomial of degree d+1 may equal one of degree d, as x² does x on {0, 1}. It does so exactly when
// its values add nothing to the rank of the lower monomials.
func TestSmallBoxesAreJudgedAsLinearAlgebraJudgesThem(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range 40 * *seeds {
		r := rand.New(rand.NewPCG(seed, 7))
		n, d := 2+r.IntN(2), 1+r.IntN(3)
		lo, hi, box, sides := make([]int, n), make([]int, n), [2][]float64{}, 0
		for j := range n {
			lo[j] = r.IntN(7) - 3
			hi[j] = lo[j] + 1 + r.IntN(9-2*n)
			box[0], box[1], sides = append(box[0], float64(lo[j])), append(box[1], float64(hi[j])), sides+hi[j]-lo[j]
		}
		ofDegree := func(least, most int) [][]int {
			return tuples(make([]int, n), []int{most, most, most}, func(powers []int) bool {
				total := 0
				for _, power := range powers {
					total += power
				}
				return least <= total && total <= most
			})
		}
		lower, top := ofDegree(0, d), ofDegree(d+1, d+1)
		terms := [][]int{lower[r.IntN(len(lower))], top[r.IntN(len(top))], top[r.IntN(len(top))]}
		coefficients := []int{r.IntN(7) - 3, 1 + r.IntN(3), r.IntN(3) - 1}
		f := func(x []int) (sum int) {
			for i, powers := range terms {
				sum += coefficients[i] * monomial(x, powers)
			}
			return sum
		}
		var without, with [][]*big.Rat
		for _, x := range tuples(lo, hi, func([]int) bool { return true }) {
			var row []*big.Rat
			for _, powers := range lower {
				row = append(row, big.NewRat(int64(monomial(x, powers)), 1))
			}
			without, with = append(without, row), append(with, append(append([]*big.Rat{}, row...), big.NewRat(int64(f(x)), 1)))
		}
		want := rank(with) == rank(without)
		got, err := lowdeg.Check(f, degree(d), lowdeg.Dim(n), lowdeg.Over(lowdeg.Box(box[0], box[1])), lowdeg.Seed(seed))
		// Where the sides add up to no more than d, every function has that degree, and the claim is refused.
		if (err != nil) != (sides <= d) || err == nil && got.OK != want {
			t.Fatalf("%v·%v on %v at degree %d: want %v, got %v, %v", coefficients, terms, box, d, want, got, err)
		}
		verdicts[want]++
	}
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Errorf("the verdicts were %v", verdicts)
	}
}
