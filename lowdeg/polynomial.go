package lowdeg

import (
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

// Polynomial is a polynomial in one or more variables. Its zero value is the constant 0.
type Polynomial struct{ p polynomial.Polynomial }

// Term is Coefficient times x[0]^Powers[0] times x[1]^Powers[1], and so on.
type Term struct {
	Coefficient float64
	Powers      []int
}

// NewPolynomial adds up terms. It has as many variables as the longest Powers. It panics if a power is negative or a
// coefficient is not finite.
func NewPolynomial(terms ...Term) Polynomial {
	variables, converted := 0, make([]polynomial.Term, len(terms))
	for i, t := range terms {
		if math.IsNaN(t.Coefficient) || math.IsInf(t.Coefficient, 0) || len(t.Powers) > 0 && slices.Min(t.Powers) < 0 {
			panic(fmt.Sprintf("lowdeg: term %d is %v: give a finite coefficient, and powers of 0 or more", i, t))
		}
		variables, converted[i] = max(variables, len(t.Powers)), polynomial.Term(t)
	}
	return Polynomial{polynomial.New(variables, converted)}
}

// Eval is the value at x. It panics if x has fewer numbers than there are variables.
func (p Polynomial) Eval(x []float64) float64 {
	if len(x) < p.p.Variables {
		panic(fmt.Sprintf("lowdeg: the polynomial has %d variables, but x has %d: give one number for each", p.p.Variables, len(x)))
	}
	return p.p.Eval(x)
}

// Degree is the most variables that are multiplied in one term, which is 0 for every constant.
func (p Polynomial) Degree() int { return p.p.Degree() }

// String is a Go expression in x, which is a float64 if there is one variable and a slice if there are more. Where
// powers of x would lose accuracy, a fitted polynomial is in powers of x - c, or at worst a longer expression with
// a helper function, which evaluates Chebyshev polynomials.
func (p Polynomial) String() string { return p.p.String() }

// GoString is String, so that rapid prints a drawn polynomial readably.
func (p Polynomial) GoString() string { return p.String() }
