package number

import (
	"math"
	"testing"
)

func TestDotKeepsWhatAPlainSumLoses(t *testing.T) {
	weights, values := []float64{1, 1 + 0x1p-30, 0, -1, -1}, []float64{1e30, 1 + 0x1p-30, math.NaN(), 1e30, 1}
	var exactWeights, exactValues []Exact
	for i := range weights {
		exactWeights, exactValues = append(exactWeights, FromFloat(weights[i])), append(exactValues, FromFloat(values[i]))
	}
	if got, want := Dot(weights[:4], values[:4]), Dot(exactWeights[:4], exactValues[:4]).Float(); got != want || want != 1+0x1p-29 {
		t.Errorf("got %v, want %v", got, want)
	}
}
