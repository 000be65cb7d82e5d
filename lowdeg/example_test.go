package lowdeg_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func ExampleCheck() {
	r, err := lowdeg.Check(r3.Cross, lowdeg.LowDegree(2))
	fmt.Println(r.OK, err)

	r, _ = lowdeg.Check(func(speed float64) float64 { return min(speed, 99.5) }, lowdeg.LowDegree(1), lowdeg.Seed(1))
	fmt.Println(r.OK, r.Diagnosis)
	// Output:
	// true <nil>
	// false It bends at speed = 99.5, and fits the claim on either side.
}

func ExampleDegree() {
	fmt.Println(lowdeg.Degree(func(n int) int { return n * (n + 1) / 2 }))
	// Output: 2 true <nil>
}

func ExampleFit() {
	fitted, _ := lowdeg.Fit(smoothstep, 5, lowdeg.Over(lowdeg.Uniform(0, 1)))
	fmt.Println(fitted.Polynomials[0])
	// Output: 3*x*x - 2*x*x*x
}

func ExampleSelfCorrect() {
	square := func(n int) int {
		if n%100 == 7 {
			return -1
		}
		return n * n
	}
	mended, _ := lowdeg.SelfCorrect(square, 2, lowdeg.Over(lowdeg.Uniform(0, 1000)))
	fmt.Println(square(107), mended(107))
	// Output: -1 11449
}

func ExampleNewPolynomial() {
	p := lowdeg.NewPolynomial(lowdeg.Term{Coefficient: 3, Powers: []int{2, 1}}, lowdeg.Term{Coefficient: -1})
	fmt.Println(p, "=", p.Eval([]float64{2, 5}))
	// Output: -1 + 3*x[0]*x[0]*x[1] = 59
}
