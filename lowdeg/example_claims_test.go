package lowdeg_test

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func ExampleLowDegree() {
	energy := func(mass, speed float64) float64 { return mass * speed * speed / 2 }
	r, err := lowdeg.Check(energy, lowdeg.LowDegree(3))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleApproxLowDegree() {
	// Rounding to cents moves a price by half a cent at most.
	price := func(kg float64) float64 { return math.Round(499+219*kg) / 100 }
	r, err := lowdeg.Check(price, lowdeg.ApproxLowDegree(1, 0.005))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleAdditive() {
	fahrenheit := func(celsius float64) float64 { return 1.8*celsius + 32 }
	r, _ := lowdeg.Check(fahrenheit, lowdeg.Additive(), lowdeg.Seed(1))
	fmt.Println(r.Diagnosis)
	// Output: It is affine rather than additive: f(0) = 32, not 0. It is linear plus a constant.
}

func ExampleApproxAdditive() {
	withTax := func(net float64) float64 { return math.Round(net*119) / 100 }
	r, err := lowdeg.Check(withTax, lowdeg.ApproxAdditive(0.005))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleExactDegree() {
	forgotTheSquare := func(radius float64) float64 { return math.Pi * radius }
	r, _ := lowdeg.Check(forgotTheSquare, lowdeg.ExactDegree(2))
	fmt.Println(r.Diagnosis)
	// Output: Its degree is lower: no term above degree 1 was seen.
}

func ExampleHomogeneous() {
	volume := func(radius, height float64) float64 { return math.Pi * radius * radius * height }
	r, err := lowdeg.Check(volume, lowdeg.Homogeneous(3))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleMultilinear() {
	r, err := lowdeg.Check(floats.Dot, lowdeg.Multilinear(), lowdeg.Dim(4))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleAgreesWith() {
	fast := func(t float64) float64 { return t * t * (3 - 2*t) }
	plain := func(t float64) float64 { return 3*t*t - 2*t*t*t }
	r, err := lowdeg.Check(fast, lowdeg.AgreesWith(plain))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExamplePiecewise() {
	tax := func(income float64) float64 { return 0.2*max(income-12_000, 0) + 0.2*max(income-50_000, 0) }
	// Straight pieces that bend, and do not jump, at the two thresholds.
	r, err := lowdeg.Check(tax, lowdeg.Piecewise(1, 0, 12_000, 50_000), lowdeg.Over(lowdeg.Uniform(0, 200_000)))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleInterpolatesExactly() {
	between := func(xs, ys []float64, x float64) float64 { return ys[0] + (ys[1]-ys[0])*(x-xs[0])/(xs[1]-xs[0]) }
	r, err := lowdeg.Check(between, lowdeg.InterpolatesExactly(1), lowdeg.Dim(2))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleIntegratesExactly() {
	r, err := lowdeg.Check(integrate.Trapezoidal, lowdeg.IntegratesExactly(1), lowdeg.Dim(5))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleDifferentiatesExactly() {
	slope := func(xs, ys []float64, x float64) float64 { return (ys[1] - ys[0]) / (xs[1] - xs[0]) }
	r, err := lowdeg.Check(slope, lowdeg.DifferentiatesExactly(1), lowdeg.Dim(2))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleDerivativeOf() {
	r, err := lowdeg.Check(math.Cos, lowdeg.DerivativeOf(math.Sin), lowdeg.Over(lowdeg.Uniform(-4, 4)))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleAdjointOf() {
	differences := func(x [3]float64) [2]float64 { return [2]float64{x[1] - x[0], x[2] - x[1]} }
	transposed := func(y [2]float64) [3]float64 { return [3]float64{-y[0], y[0] - y[1], y[1]} }
	r, err := lowdeg.Check(transposed, lowdeg.AdjointOf(differences))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}

func ExampleInverseOf() {
	r, err := lowdeg.Check(strconv.Atoi, lowdeg.InverseOf(strconv.Itoa))
	fmt.Println(r.OK, err)
	// Output: true <nil>
}
