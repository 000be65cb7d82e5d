package minimax

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

func TestPowerIsAtChebyshevsDistance(t *testing.T) {
	for _, degree := range []int{0, 1, 3, 10} {
		terms, points := Terms{Variables: 1, Degree: degree}, box(seeded(degree), 300, 1)
		for i := range degree + 2 {
			points = append(points, []float64{math.Cos(math.Pi * float64(i) / float64(degree+1))})
		}
		c := floatCloud(terms, points, func(x []float64) float64 { return math.Pow(x[0], float64(degree+1)) })
		distance := math.Ldexp(1, -degree)
		checkNear(t, mustFail(t, c, terms, distance/1.11), distance)
		fit := mustPass(t, c, distance)
		if fit.ErrorAt([]float64{0.123}, math.Pow(0.123, float64(degree+1))) > 1.2*distance {
			t.Errorf("degree %d: the polynomial is off at a fresh point", degree)
		}
	}
}

func TestDegree64(t *testing.T) {
	var points [][]float64
	for i := range 651 {
		points = append(points, []float64{math.Cos(math.Pi * float64(i) / 650)})
	}
	c := floatCloud(Terms{Variables: 1, Degree: 64}, points, func(x []float64) float64 { return math.Cos(65 * math.Acos(x[0])) })
	fit := c.Fit(0, 0.5, false)
	checkNear(t, fit.Error, 1)
	if len(fit.Weights) != 66 {
		t.Fatalf("%d weights", len(fit.Weights))
	}
	for i, w := range fit.Weights[1:65] { // those of the extreme points are 1, −2, 2, …, ±1
		checkNear(t, w/fit.Weights[0]*float64(2*(i%2)-1), 2)
	}
}

func TestProductOfFourIsOneFromCubics(t *testing.T) {
	terms, points := Terms{Variables: 4, Degree: 3}, append(box(seeded(1), 300, 4), grid(4, -1, 1)...)
	c := floatCloud(terms, points, func(x []float64) float64 { return x[0] * x[1] * x[2] * x[3] })
	checkNear(t, mustFail(t, c, terms, 0.2), 1)
	mustPass(t, c, 1)
}

func TestStepIsHalfItsHeightAway(t *testing.T) {
	for _, height := range []float64{1e-300, 3, 1e308} {
		terms, points := Terms{Variables: 1, Degree: 5}, append(box(seeded(1), 300, 1), grid(1, 0, -1e-17)...)
		c := floatCloud(terms, points, func(x []float64) float64 { return math.Copysign(height/2, x[0]) })
		checkNear(t, mustFail(t, c, terms, height/10), height/2)
	}
}

func TestTinyWeightsAreKept(t *testing.T) {
	terms, points := Terms{Variables: 1, Degree: 3}, append(box(seeded(1), 50, 1), grid(1, 0, -math.SmallestNonzeroFloat64)...)
	c := floatCloud(terms, points, func(x []float64) float64 { return math.Copysign(1, x[0]) })
	checkNear(t, mustFail(t, c, terms, 0.1), 1)
}

func TestNoiseOfExactlyAlphaPasses(t *testing.T) {
	rng := seeded(1)
	for _, terms := range []Terms{{Variables: 1, Degree: 64}, {Variables: 3, Degree: 4}, {Variables: 5, Degree: 1, Homogeneous: true}} {
		for _, points := range [][][]float64{box(rng, 600, terms.Variables), grid(terms.Variables, -1, 0, 1, 1)} {
			mustPass(t, floatCloud(terms, points, func(x []float64) float64 { return 5*x[0] + 0.25*sign(rng) }), 0.25)
		}
	}
}

func TestWholeWeightsStayWhole(t *testing.T) {
	for _, test := range []struct{ x, want []float64 }{
		{[]float64{0.25, 0.5, 0.75}, []float64{1, -2, 1}},
		{[]float64{1e9, 1e9 + 2, 1e9 + 5}, []float64{3, -5, 2}},
	} {
		c := floatCloud(Terms{Variables: 1, Degree: 1}, grid(1, test.x...), func(x []float64) float64 { return math.Abs(x[0] - test.x[1]) })
		got := c.Fit(0, 0, false).Weights
		if !slices.Equal(got, test.want) {
			t.Errorf("at %v: got %v, want %v", test.x, got, test.want)
		}
	}
}

func TestRoundingIsNoFault(t *testing.T) {
	c := floatCloud(Terms{Variables: 2, Degree: 4}, box(seeded(1), 500, 2), func(x []float64) float64 { return x[0]*x[0]*x[1]/3 + 0.6 })
	for _, alpha := range []float64{0, 8 * 0x1p-53, 1e-14} {
		fit := c.Fit(0, alpha, false)
		checkError(t, c, fit)
		if fit.Support != nil || fit.Error > 1.1e-14 {
			t.Errorf("at alpha %g the error is %g, with a relation on %v", alpha, fit.Error, fit.Support)
		}
	}
}

func circle(rng *rand.Rand, count int) (points [][]float64) {
	for range count {
		sin, cos := math.Sincos(2 * math.Pi * rng.Float64())
		points = append(points, []float64{cos, sin})
	}
	return points
}

func TestAwkwardRecords(t *testing.T) {
	rng := seeded(1)
	const count = 120
	along := func(second func(first float64) float64) [][]float64 {
		points := box(rng, count, 2)
		for _, x := range points {
			x[1] = second(x[0])
		}
		return points
	}
	for _, record := range []struct {
		name   string
		points [][]float64
	}{
		{"circle", circle(rng, count)},
		{"line", along(func(x float64) float64 { return 2 * x })},
		{"nearly a line", along(func(x float64) float64 { return 2*x + 1e-12*rng.Float64() })},
		{"constant input", along(func(float64) float64 { return 7 })},
		{"far box", draw(count, 2, func() float64 { return 1e9 + rng.Float64() })},
		{"many scales", draw(count, 2, func() float64 { return sign(rng) * math.Pow(10, 6-23*rng.Float64()) })},
		{"cluster", append(draw(count, 2, func() float64 { return 1e-17 * rng.Float64() }), []float64{1e6, 1e6})},
		{"widest box", draw(count, 2, func() float64 { return math.MaxFloat64 * (2*rng.Float64() - 1) })},
	} {
		for _, terms := range []Terms{{Variables: 2, Degree: 3}, {Variables: 2, Degree: 2, Homogeneous: true}} {
			t.Run(fmt.Sprint(record.name, terms), func(t *testing.T) {
				noise := func([]float64) float64 { return sign(rng) }
				c := floatCloud(terms, record.points, noise)
				mustPass(t, c, 1)
				checkNear(t, mustFail(t, c, terms, 0.5), 1)
			})
		}
	}
}

// The values lie wholly in a term that float64 cannot tell from the others.
func TestHiddenTermIsNoFault(t *testing.T) {
	rng := seeded(1)
	points := box(rng, 200, 2)
	for _, x := range points {
		x[1] = 2*x[0] + 1e-13*x[1]
	}
	mustPass(t, floatCloud(Terms{Variables: 2, Degree: 2}, points, func(x []float64) float64 { return 1e13 * (x[1] - 2*x[0]) }), 1e-9)
}

// Homogeneous terms are tiny near the origin, so the reference is ill conditioned even in a good basis.
func TestHomogeneousTermsOnManyScales(t *testing.T) {
	terms := Terms{Variables: 4, Degree: 3, Homogeneous: true}
	for seed := range 60 {
		rng := seeded(seed)
		points := draw(100, terms.Variables, func() float64 { return sign(rng) * math.Pow(10, -12*rng.Float64()) })
		c := floatCloud(terms, points, func(x []float64) float64 { return x[0] + 0.01*rng.Float64() })
		if c.Fit(0, 0.001, false).Support == nil {
			t.Errorf("seed %d: no relation", seed)
		}
	}
}

func TestFewPoints(t *testing.T) {
	terms, next := Terms{Variables: 3, Degree: 3}, 0.0
	counter := func([]float64) float64 { next++; return next }
	for count := range 4 {
		mustPass(t, floatCloud(terms, box(seeded(1), count, 3), counter), 1e-9)
		mustPass(t, exactCloud(terms, box(seeded(1), count, 3), counter), 0)
	}
	checkNear(t, mustFail(t, floatCloud(terms, grid(3, 5, 5), counter), terms, 0), 3.5)
	additive := Terms{Variables: 2, Degree: 1, Homogeneous: true}
	checkNear(t, mustFail(t, floatCloud(additive, grid(2, 0), func([]float64) float64 { return 2 }), additive, 1), 2)
}

func TestOutputsAndLaterPoints(t *testing.T) {
	c := NewCloud(number.FieldOf[float64](), false, Terms{Variables: 1, Degree: 1})
	x := []float64{0}
	for ; x[0] < 3; x[0]++ {
		c.Add(x, []float64{2 * x[0], x[0] * x[0]})
	}
	line := mustPass(t, c, 0.01)
	checkNear(t, c.Fit(1, 0.01, false).Error, 0.5)
	c.Add([]float64{10}, []float64{0, 100})
	if c.Fit(0, 0.01, false).Support == nil {
		t.Error("the later point is not seen")
	}
	checkNear(t, line.ErrorAt([]float64{10}, 0), 20)
}

// longCloud holds the whole part of a polynomial, at integers from lo to lo+width.
func longCloud(rng *rand.Rand, terms Terms, count int, lo, width int64) *Cloud[number.Exact] {
	c := NewCloud(number.FieldOf[number.Exact](), true, terms)
	for range count {
		x, sum := make([]number.Exact, terms.Variables), new(big.Int)
		for j := range x {
			x[j] = number.FromInt64(lo + rng.Int64N(width))
			sum.Add(sum, x[j].Rat().Num())
		}
		sum.Exp(sum, big.NewInt(int64(terms.Degree)), nil)
		c.Add(x, []number.Exact{number.FromBigInt(sum.Quo(sum, big.NewInt(7)))})
	}
	return c
}

func TestLongIntegers(t *testing.T) {
	for _, terms := range []Terms{{Variables: 2, Degree: 3}, {Variables: 1, Degree: 1}} {
		for _, width := range []int64{1000, 1e18} {
			c := longCloud(seeded(1), terms, 300, 1e18, width)
			mustPass(t, c, 0.5)
			checkNear(t, mustFail(t, c, terms, 0.3), 3.0/7) // remainders run from 0 to 6
		}
	}
	mustPass(t, longCloud(seeded(1), Terms{Variables: 1, Degree: 18}, 100, 0, 1e18), 0.5) // beyond the range of float64
}

func TestExactFitSeesAnyError(t *testing.T) {
	terms := Terms{Variables: 1, Degree: 2}
	for _, fault := range []*big.Rat{big.NewRat(1, 1), big.NewRat(prime, 1), big.NewRat(1, prime)} {
		c := NewCloud(number.FieldOf[number.Exact](), true, terms)
		square := func(n int64) (x []number.Exact, y number.Exact) {
			v := number.FromRat(big.NewRat(1e15+n, 3))
			return []number.Exact{v}, v.Mul(v)
		}
		for n := range int64(20) {
			x, y := square(n)
			c.Add(x, []number.Exact{y})
		}
		fit := mustPass(t, c, 0)
		x, y := square(99)
		if fit.ErrorAt(x, y) != 0 {
			t.Error("a point on the polynomial does not fit")
		}
		size, _ := fault.Float64()
		y = y.Add(number.FromRat(fault))
		checkNear(t, fit.ErrorAt(x, y), size)
		c.Add(x, []number.Exact{y})
		if checkedGap(t, c, terms, c.Fit(0, 0, true)) == 0 {
			t.Error("the relation shows nothing")
		}
	}
}

func TestExactFitPrefersAShortDifference(t *testing.T) {
	terms, points := Terms{Variables: 3, Degree: 2}, grid(3, 0, 1, 2, 3, 4)
	seeded(1).Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	c := exactCloud(terms, points, func(x []float64) float64 { return x[0] * x[0] * x[0] })
	fit := c.Fit(0, 0, true)
	if checkedGap(t, c, terms, fit) == 0 || len(fit.Support) != 4 {
		t.Errorf("the weights are %v", fit.Weights)
	}
}

func TestThePrimeCannotForgeARelation(t *testing.T) {
	terms := Terms{Variables: 1, Degree: 1}
	exact, rounded := NewCloud(number.FieldOf[number.Exact](), true, terms), NewCloud(number.FieldOf[float64](), false, terms)
	for _, n := range []int64{prime - prime%1024, -(prime % 1024)} { // two floats that differ by the prime
		exact.Add([]number.Exact{number.FromInt64(n)}, nil)
		rounded.Add([]float64{float64(n)}, nil)
	}
	if exact.relationAmong([]int{0, 1}) != nil || rounded.relationAmong([]int{0, 1}) != nil {
		t.Error("two distinct points are said to annihilate every line")
	}
}
