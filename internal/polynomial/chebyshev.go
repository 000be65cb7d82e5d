package polynomial

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"
)

// Series holds the coefficients of T₀(2t−1), T₁(2t−1) and so on.
type Series []float64

// Extreme is the i-th of the count extreme points of a Chebyshev polynomial, rising from exactly 0 to exactly 1.
func Extreme(i, count int) float64 {
	// The sine form is symmetric about ½ bit for bit, which the usual cosine is not.
	return (1 + math.Sin(math.Pi*float64(2*i-count+1)/float64(2*count-2))) / 2
}

// Chebyshev fills values with T₀(u), T₁(u) and so on.
func Chebyshev(values []float64, u float64) {
	for k := range values {
		switch k {
		case 0:
			values[k] = 1
		case 1:
			values[k] = u
		default:
			values[k] = 2*u*values[k-1] - values[k-2]
		}
	}
}

// FitSeries finds the least-squares polynomial of the degree through the values v at the points t.
func FitSeries(t, v []float64, degree int) (Series, error) {
	if len(t) <= degree {
		return nil, fmt.Errorf("%d points do not fix a polynomial of degree %d", len(t), degree)
	}
	design := mat.NewDense(len(t), degree+1, nil)
	for i := range t {
		if math.IsNaN(v[i]) || math.IsInf(v[i], 0) {
			return nil, fmt.Errorf("cannot fit a polynomial to the value %v", v[i])
		}
		Chebyshev(design.RawRowView(i), 2*t[i]-1)
	}
	series := make(Series, degree+1)
	if err := mat.NewVecDense(degree+1, series).SolveVec(design, mat.NewVecDense(len(v), v)); err != nil {
		return nil, fmt.Errorf("cannot fit a polynomial of degree %d to these points: %w", degree, err)
	}
	return series, nil
}

// At evaluates the series by Clenshaw's recurrence.
func (s Series) At(t float64) float64 {
	u := 2*t - 1
	var next, afterNext float64
	for k := len(s) - 1; k > 0; k-- {
		next, afterNext = s[k]+2*u*next-afterNext, next
	}
	return s[0] + u*next - afterNext
}
