package polynomial

import (
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"testing"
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
