package polynomial

import (
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/integrate/quad"
)

func TestChebyshevIsTheCosineOfAMultiple(t *testing.T) {
	values := make([]float64, 20)
	for angle := 0.0; angle < math.Pi; angle += 0.1 {
		Chebyshev(values, math.Cos(angle))
		for k, v := range values {
			if math.Abs(v-math.Cos(float64(k)*angle)) > 1e-13 {
				t.Fatalf("T%d(cos %v) = %v", k, angle, v)
			}
		}
	}
}

func TestFitSeriesRecoversAPolynomial(t *testing.T) {
	f := func(x float64) float64 { return ((3*x-1)*x+2)*x - 5 }
	var at, values []float64
	for i := range 9 {
		at, values = append(at, Extreme(i, 9)), append(values, f(Extreme(i, 9)))
	}
	series, err := FitSeries(at, values, 3)
	if err != nil || math.Abs(series.At(0.37)-f(0.37)) > 1e-14 {
		t.Errorf("got %v, %v", series, err)
	}
	values[2] = math.NaN()
	if _, err := FitSeries(at, values, 3); err == nil {
		t.Error("a NaN was fitted")
	}
}

// Go's own constant arithmetic reads the text.
func TestTextHasTheValueThatEvalGives(t *testing.T) {
	p := New(2, []Term{{-1, []int{0, 2}}, {3, []int{2, 1}}, {0.5, nil}, {-3, []int{2, 1}}, {2.25, []int{1}}})
	for _, centre := range [][]float64{nil, {-4, 1.5}} {
		p.Centre = centre
		text := p.Text(func(j int) string { return []string{"2.0", "0.25"}[j] })
		typed, err := types.Eval(token.NewFileSet(), nil, token.NoPos, text)
		if err != nil {
			t.Fatal(text, err)
		}
		if want, _ := constant.Float64Val(typed.Value); p.Eval([]float64{2, 0.25}) != want || p.Degree() != 2 {
			t.Errorf("%s is %v, but Eval gives %v, and the degree is %d", text, want, p.Eval([]float64{2, 0.25}), p.Degree())
		}
	}
}

func TestDerivativeWeightsAreThoseOfTheTextbooks(t *testing.T) {
	for want, got := range map[string][]*big.Rat{
		"[3/1 -3/1 1/1]":             DerivativeWeights([]float64{1, 2, 3}, 0, 0),
		"[-3/2 2/1 -1/2]":            DerivativeWeights([]float64{0, 1, 2}, 0, 1),
		"[-1/12 4/3 -5/2 4/3 -1/12]": DerivativeWeights([]float64{3, 4, 5, 6, 7}, 5, 2),
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestScaledAgainstQuadratureAndDifferences(t *testing.T) {
	p := ScaledTo([]float64{1, -0.5, 0, 2}, 1000, 1000.25)
	integral, slope := quad.Fixed(p.At, 1000, 1000.25, 3, nil, 0), fd.Derivative(p.At, 1000.125, &fd.Settings{Formula: fd.Central, Step: 0x1p-20})
	if math.Abs(p.Integral(1000, 1000.25)-integral) > 1e-11 || math.Abs(p.Derivative(1000.125)-slope) > 1e-8 {
		t.Errorf("%v has the integral %v and the slope %v", p, p.Integral(1000, 1000.25), p.Derivative(1000.125))
	}
}
