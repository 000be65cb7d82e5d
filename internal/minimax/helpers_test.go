package minimax

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 1)) }

func sign(rng *rand.Rand) float64 { return float64(2*rng.IntN(2) - 1) }

// draw makes points whose inputs come from one generator.
func draw(count, variables int, input func() float64) (points [][]float64) {
	for range count {
		x := make([]float64, variables)
		for j := range x {
			x[j] = input()
		}
		points = append(points, x)
	}
	return points
}

func box(rng *rand.Rand, count, variables int) [][]float64 {
	return draw(count, variables, func() float64 { return 2*rng.Float64() - 1 })
}

func grid(variables int, values ...float64) [][]float64 {
	points := [][]float64{nil}
	for range variables {
		var longer [][]float64
		for _, x := range points {
			for _, v := range values {
				longer = append(longer, append(slices.Clone(x), v))
			}
		}
		points = longer
	}
	return points
}

func cloudOf[N number.Number](field number.Field[N], exact bool, terms Terms, points [][]float64, f func([]float64) float64) *Cloud[N] {
	c := NewCloud(field, exact, terms)
	for _, point := range points {
		var x []N
		for _, v := range point {
			x = append(x, field.FromFloat(v))
		}
		c.Add(x, []N{field.FromFloat(f(point))})
	}
	return c
}

func floatCloud(terms Terms, points [][]float64, f func([]float64) float64) *Cloud[float64] {
	return cloudOf(number.FieldOf[float64](), false, terms, points, f)
}

func exactCloud(terms Terms, points [][]float64, f func([]float64) float64) *Cloud[number.Exact] {
	return cloudOf(number.FieldOf[number.Exact](), true, terms, points, f)
}

// exponents lists the terms by trying every combination of powers.
func exponents(terms Terms) (all [][]float64) {
	var powers []float64
	for p := range terms.Degree + 1 {
		powers = append(powers, float64(p))
	}
	for _, term := range grid(terms.Variables, powers...) {
		degree, allowed := 0, true
		for j, p := range term {
			degree += int(p)
			allowed = allowed && (terms.Homogeneous || terms.Highest == nil || int(p) <= terms.Highest[j])
		}
		if allowed && (degree == terms.Degree || degree < terms.Degree && !terms.Homogeneous) {
			all = append(all, term)
		}
	}
	return all
}

func monomial(x []*big.Rat, powers []float64) *big.Rat {
	numerator, denominator := big.NewInt(1), big.NewInt(1)
	for j, p := range powers {
		for range int(p) {
			numerator.Mul(numerator, x[j].Num())
			denominator.Mul(denominator, x[j].Denom())
		}
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

// checkedGap checks in exact arithmetic that the fit's relation annihilates every term, and gives its gap. The terms
// are centred on a point of the relation where they may be, so that a box far from the origin hides nothing.
func checkedGap[N number.Number](t *testing.T, c *Cloud[N], terms Terms, fit *Fit[N]) float64 {
	t.Helper()
	if len(fit.Support) == 0 || len(fit.Support) != len(fit.Weights) || len(fit.Support) > len(exponents(terms))+1 {
		t.Fatalf("%d points and %d weights, with an error of %g", len(fit.Support), len(fit.Weights), fit.Error)
	}
	weigh := func(value func(x, y []N) *big.Rat) (sum, size *big.Rat) {
		sum, size = new(big.Rat), new(big.Rat)
		for i, point := range fit.Support {
			part := new(big.Rat).Mul(c.field.Rat(fit.Weights[i]), value(c.At(point)))
			sum.Add(sum, part)
			size.Add(size, part.Abs(part))
		}
		return sum.Abs(sum), size
	}
	centre, _ := c.At(fit.Support[0])
	for _, powers := range exponents(terms) {
		sum, size := weigh(func(x, _ []N) *big.Rat {
			var shifted []*big.Rat
			for j, v := range x {
				shifted = append(shifted, new(big.Rat).Set(c.field.Rat(v)))
				if !terms.Homogeneous {
					shifted[j].Sub(shifted[j], c.field.Rat(centre[j]))
				}
			}
			return monomial(shifted, powers)
		})
		if sum.Sign() != 0 && (c.exact || sum.Cmp(size.Mul(size, big.NewRat(1, 1<<52))) > 0) {
			t.Fatalf("the term with powers %v is not annihilated", powers)
		}
	}
	shared := new(big.Int)
	for _, weight := range fit.Weights {
		w := c.field.Rat(weight)
		if w.Sign() == 0 || c.exact && !w.IsInt() {
			t.Fatalf("a weight is %v", w)
		}
		shared.GCD(nil, nil, shared, w.Num())
	}
	if c.exact && shared.BitLen() != 1 {
		t.Fatalf("the weights share the factor %v", shared)
	}
	sum, _ := weigh(func(_, y []N) *big.Rat { return c.field.Rat(y[0]) })
	_, total := weigh(func(_, _ []N) *big.Rat { return big.NewRat(1, 1) })
	gap, _ := sum.Quo(sum, total).Float64()
	return gap
}

func checkError[N number.Number](t *testing.T, c *Cloud[N], fit *Fit[N]) {
	t.Helper()
	var worst float64
	for i := range c.Len() {
		x, y := c.At(i)
		worst = max(worst, fit.ErrorAt(x, y[0]))
	}
	if worst > fit.Error || math.IsNaN(fit.Error) {
		t.Fatalf("the error is given as %g, and is %g", fit.Error, worst)
	}
}

func mustPass[N number.Number](t *testing.T, c *Cloud[N], alpha float64) *Fit[N] {
	t.Helper()
	fit := c.Fit(0, alpha, true)
	checkError(t, c, fit)
	if fit.Support != nil || fit.Error > 1.1*alpha {
		t.Fatalf("at alpha %g the error is %g, with a relation on %v", alpha, fit.Error, fit.Support)
	}
	return fit
}

// mustFail gives the distance, which the relation and the polynomial together prove.
func mustFail[N number.Number](t *testing.T, c *Cloud[N], terms Terms, alpha float64) float64 {
	t.Helper()
	fit := c.Fit(0, alpha, true)
	checkError(t, c, fit)
	gap := checkedGap(t, c, terms, fit)
	if gap <= alpha || fit.Error > 1.001*gap || fit.Error < gap*(1-1e-9) {
		t.Fatalf("at alpha %g the gap is %g and the error %g", alpha, gap, fit.Error)
	}
	return gap
}

func checkNear(t *testing.T, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1.1e-3*want {
		t.Fatalf("got %g, want %g", got, want)
	}
}
