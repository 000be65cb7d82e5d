package relation_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// product is a product of affine functions with small whole coefficients, in exact arithmetic. Such products span the
// polynomials of their degree.
func product(r *rand.Rand, degree, inputs int) func(x []*big.Rat) *big.Rat {
	factors := make([][]int64, degree)
	for i := range factors {
		for range inputs + 1 {
			factors[i] = append(factors[i], 1+r.Int64N(9))
		}
	}
	return func(x []*big.Rat) *big.Rat {
		value := big.NewRat(1, 1)
		for _, factor := range factors {
			sum := big.NewRat(factor[inputs], 1)
			for j, v := range x {
				sum.Add(sum, new(big.Rat).Mul(v, big.NewRat(factor[j], 1)))
			}
			value.Mul(value, sum)
		}
		return value
	}
}

// leftOver is |Σ wᵢf(xᵢ)| / Σ|wᵢf(xᵢ)|.
func leftOver[N number.Number](field number.Field[N], rel *relation.Relation[N], f func([]*big.Rat) *big.Rat) float64 {
	sum, total := new(big.Rat), new(big.Rat)
	for i, x := range rel.Points {
		exact := make([]*big.Rat, len(x))
		for j, v := range x {
			exact[j] = field.Rat(v)
		}
		term := new(big.Rat).Mul(f(exact), field.Rat(rel.Weights[i]))
		sum.Add(sum, term)
		total.Add(total, term.Abs(term))
	}
	share, _ := sum.Quo(sum, total).Float64()
	return math.Abs(share)
}

func checkLines[N number.Number](t *testing.T, rounding float64, kinds ...number.Kind) {
	r := rand.New(rand.NewPCG(1, 2))
	d, err := domain.New(domain.Uniform(1, 120), kinds, r)
	if err != nil {
		t.Fatal(err)
	}
	space, seesMore := relation.NewSpace[N](d, nil, kinds), 0
	var rel relation.Relation[N]
	const lines = 300
	for i := range lines {
		sketch := relation.Sketch[N]{Space: space, Degree: i % 7, A: make([]N, len(kinds)), B: make([]N, len(kinds)), Spacing: relation.Spacing(i % 3)}
		if i%2 == 0 {
			sketch.Rand = r
		}
		space.Pair(r, sketch.A, sketch.B, true)
		if !sketch.Lay(&rel, relation.Lines) {
			continue
		}
		if left := leftOver(space, &rel, product(r, sketch.Degree, len(kinds))); left > rounding {
			t.Fatalf("%v, degree %d: %v of a polynomial is left on %v", kinds, sketch.Degree, left, rel.Points)
		}
		if leftOver(space, &rel, product(r, sketch.Degree+1, len(kinds))) > rounding {
			seesMore++
		}
		for _, x := range rel.Points {
			for j, v := range x {
				if !d.Admits(j, space.Float(v)) {
					t.Fatalf("%v: %v is outside the box", kinds, x)
				}
			}
		}
	}
	if seesMore < lines*3/4 {
		t.Errorf("%v: only %d of %d lines see one more degree", kinds, seesMore, lines)
	}
}

func TestLinesAnnihilateTheirDegreeAndNoMore(t *testing.T) {
	checkLines[float64](t, 1e-14, number.Float64, number.Float64)
	checkLines[number.Exact](t, 0, number.Int8, number.Uint64, number.Rational)
	checkLines[number.Exact](t, 0, number.Float64, number.BigInt)
}

func TestHeldInputsStayAsTheyAre(t *testing.T) {
	r, kinds := rand.New(rand.NewPCG(1, 2)), []number.Kind{number.Int32, number.Int32}
	d, _ := domain.New(domain.Uniform(-50, 50), kinds, r)
	space := relation.NewSpace[number.Exact](d, []bool{true, false}, kinds)
	a, b := make([]number.Exact, 2), make([]number.Exact, 2)
	var rel relation.Relation[number.Exact]
	for i := range 300 {
		space.Pair(r, a, b, true)
		laid := []func() bool{
			func() bool { return space.Chord(&rel, r, a, b, 2) }, func() bool { return space.Sum(&rel, a, b) },
			func() bool { return space.Ray(&rel, a, 2, 1) },
		}[i%3]()
		if laid && slices.ContainsFunc(rel.Points, func(x []number.Exact) bool { return !space.Equal(x[1], a[1]) }) {
			t.Fatalf("a %v from %v has the points %v", rel.Kind, a, rel.Points)
		}
	}
}

func TestResidue(t *testing.T) {
	rel := relation.Relation[float64]{Weights: []float64{1, -2, 1}, Values: [][]float64{{100}, {-70}, {19}}}
	if residue, total := rel.Residue(number.FieldOf[float64](), 0, big.NewRat(256, 1)); residue != 259-256 || total != 4 {
		t.Errorf("got %v of %v", residue, total)
	}
}

func TestChordsAndSumsOfSmallIntegersDoNotAllocate(t *testing.T) {
	r, kinds := rand.New(rand.NewPCG(1, 2)), []number.Kind{number.Int64, number.Uint8}
	d, _ := domain.New(domain.Uniform(0, 60), kinds, r)
	space := relation.NewSpace[number.Exact](d, nil, kinds)
	a, b := make([]number.Exact, 2), make([]number.Exact, 2)
	var rel relation.Relation[number.Exact]
	// AllocsPerRun does not count its first run, which makes the patterns and the rows.
	allocations := testing.AllocsPerRun(1, func() {
		for range 200 {
			space.Pair(r, a, b, true)
			space.Chord(&rel, r, a, b, 2)
			space.Sum(&rel, a, b)
		}
	})
	if allocations > 0 {
		t.Errorf("got %v allocations", allocations)
	}
}
