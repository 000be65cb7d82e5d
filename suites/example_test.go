package suites_test

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/lowdeg"
	"github.com/lowdeg/go-lowdeg/suites"
)

// Each of these declarations goes at the top level of a Ginkgo suite.

func ExampleDescribePolynomial() {
	var _ = suites.DescribePolynomial("smoothstep", smoothstep, 3, lowdeg.Over(lowdeg.Uniform(0, 1)))
}

func ExampleDescribeLinearMap() {
	var _ = suites.DescribeLinearMap("addition", r3.Add)
}

func ExampleDescribeMultilinear() {
	var _ = suites.DescribeMultilinear("the cross product", r3.Cross)
}
