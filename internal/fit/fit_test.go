package fit_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/fit"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func TestPowersAreAsManyAsAlgebraSays(t *testing.T) {
	floats, _ := harness.Tester[float64](t, math.FMA, claim.LowDegree{})
	if powers, err := fit.Powers(floats.Space.Domain(), 5); err != nil || len(powers) != combin.Binomial(3+5, 5) {
		t.Errorf("three floats have %d terms of degree 5: %v", len(powers), err)
	}
	bits, _ := harness.Tester[number.Exact](t, func(a, b, c int) int { return 0 }, claim.LowDegree{}, harness.Over(0, 1))
	if powers, err := fit.Powers(bits.Space.Domain(), 5); err != nil || len(powers) != 1<<3 {
		t.Errorf("three bits have %d terms: %v", len(powers), err)
	}
}

// Under the Chebyshev density, the quadratic nearest to x³ = (3T₁ + T₃)/4 is 3x/4, and is off by 1/4.
func TestFitIsLeastSquaresUnderTheChebyshevDensity(t *testing.T) {
	tester, s := harness.Tester[float64](t, func(x float64) float64 { return x * x * x }, claim.LowDegree{}, harness.Over(-1, 1))
	powers, _ := fit.Powers(tester.Space.Domain(), 2)
	fitted, err := fit.Fit(tester, s, powers)
	if err != nil || math.Abs(fitted.Polynomials[0].Eval([]float64{1})-0.75) > 0.1 || math.Abs(fitted.MaxError-0.25) > 0.1 {
		t.Errorf("got %v, %v", fitted, err)
	}
}

func TestDifferenceIsFOfOneOutputLessItsReference(t *testing.T) {
	f := func(x, y float64) (a, b float64) { return x, math.Sin(x) + 0.25*x*y - 3 }
	ref := func(x, y float64) (a, b float64) { return y, math.Sin(x) }
	tester, _ := harness.Tester[float64](t, f, agreement.Claim{Reference: ref})
	powers, _ := fit.Powers(tester.Space.Domain(), 2)
	if p, err := fit.Difference(tester, powers, 1); err != nil || p.String() != "-3 + 0.25*x[0]*x[1]" {
		t.Errorf("got %v, %v", p, err)
	}
}

func TestANaNIsAnError(t *testing.T) {
	tester, s := harness.Tester[float64](t, math.Sqrt, claim.LowDegree{})
	if _, err := fit.Fit(tester, s, [][]int{{0}}); err == nil || !strings.Contains(err.Error(), "is NaN, which no polynomial fits") {
		t.Errorf("got %v", err)
	}
}

// The cubic term is below 1e-12 at ordinary inputs, which leaves three of its digits, and is the largest past 1e6.
func TestFormulasHaveEveryDigitThatMatters(t *testing.T) {
	const small = 1.2345678901234e-12
	tester, _ := harness.Tester[float64](t, func(x float64) float64 { return 0.5 + math.Pi*x + small*x*x*x }, claim.LowDegree{Degree: 3})
	powers, _ := fit.Powers(tester.Space.Domain(), 3)
	formulas, err := fit.Formulas(tester, powers, 3)
	if err != nil || len(formulas) != 1 || len(formulas[0].Terms) != 3 {
		t.Fatalf("got %v, %v", formulas, err)
	}
	for i, want := range []float64{0.5, math.Pi, small} {
		if got := formulas[0].Terms[i].Coefficient; math.Abs(got/want-1) > 0x1p-51 || i == 0 && got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	if formulas, err := fit.Formulas(tester, powers, 2); formulas != nil || err != nil {
		t.Errorf("three terms are too many, but got %v, %v", formulas, err)
	}
}

func BenchmarkFitAtTheLimit(b *testing.B) {
	f := func(x, y float64) float64 { return math.Exp(x) * math.Sin(3*y) }
	for range b.N {
		tester, s := harness.Tester[float64](b, f, claim.LowDegree{})
		powers, _ := fit.Powers(tester.Space.Domain(), 53) // 1,485 of them
		if _, err := fit.Fit(tester, s, powers); err != nil {
			b.Fatal(err)
		}
	}
}
