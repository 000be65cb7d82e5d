package number

import "math"

// Dot is Σ wᵢvᵢ over the weights that are not 0. In floats it is as if computed with twice the digits (Ogita, Rump and
// Oishi, "Accurate Sum and Dot Product", 2005), so that it adds no rounding of its own to that of the values.
func Dot[N Number](weights, values []N) (dot N) {
	switch weights := any(weights).(type) {
	case []float64:
		*any(&dot).(*float64) = floatDot(weights, any(values).([]float64))
	case []Exact:
		*any(&dot).(*Exact) = exactDot(weights, any(values).([]Exact))
	}
	return dot
}

func floatDot(weights, values []float64) float64 {
	var sum, lost float64
	for i, w := range weights {
		if w == 0 {
			continue
		}
		product := float64(w * values[i])
		next := sum + product
		taken := next - sum
		lost += math.FMA(w, values[i], -product) + ((sum - (next - taken)) + (product - taken))
		sum = next
	}
	if math.IsNaN(lost) {
		return sum
	}
	return sum + lost
}

func exactDot(weights, values []Exact) (sum Exact) {
	for i, w := range weights {
		switch {
		case w.Sign() == 0:
		case !values[i].IsFinite():
			return values[i]
		default:
			sum = sum.AddProduct(w, values[i])
		}
	}
	return sum
}
