// Package polynomial evaluates and prints polynomials in several variables.
package polynomial

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Term is a coefficient times a power of each variable.
type Term struct {
	Coefficient float64
	Powers      []int
}

// Degree is the sum of the powers.
func (t Term) Degree() (degree int) {
	for _, power := range t.Powers {
		degree += power
	}
	return degree
}

// Polynomial is a sum of terms. Far from the origin, or at a high degree, powers of x cannot hold one accurately in
// float64; it is then in powers of x − Centre or, if Radius is set too, in Chebyshev polynomials of (x − Centre)/Radius.
type Polynomial struct {
	Variables      int
	Terms          []Term
	Centre, Radius []float64
}

// New adds up like terms, drops those that are zero, and sorts the rest by degree. No Powers may be longer than variables.
func New(variables int, terms []Term) Polynomial {
	padded := make([]Term, len(terms))
	for i, t := range terms {
		padded[i] = Term{t.Coefficient, make([]int, variables)}
		copy(padded[i].Powers, t.Powers)
	}
	slices.SortStableFunc(padded, func(a, b Term) int {
		return cmp.Or(cmp.Compare(a.Degree(), b.Degree()), slices.Compare(b.Powers, a.Powers))
	})
	var merged []Term
	for _, t := range padded {
		if n := len(merged); n > 0 && slices.Equal(merged[n-1].Powers, t.Powers) {
			merged[n-1].Coefficient += t.Coefficient
		} else {
			merged = append(merged, t)
		}
	}
	return Polynomial{Variables: variables, Terms: slices.DeleteFunc(merged, func(t Term) bool { return t.Coefficient == 0 })}
}

// Degree is the highest degree of a term, and 0 if there is none.
func (p Polynomial) Degree() int {
	if len(p.Terms) == 0 {
		return 0
	}
	return p.Terms[len(p.Terms)-1].Degree()
}

// Eval is the value at x.
func (p Polynomial) Eval(x []float64) (sum float64) {
	for _, t := range p.Terms {
		product := t.Coefficient
		for j, power := range t.Powers {
			if power > 0 {
				product = p.times(product, x[j], j, power)
			}
		}
		sum += product
	}
	return sum
}

// Sparse is Eval for many points and many variables, of which each term has few.
func (p Polynomial) Sparse() func(x []float64) float64 {
	used := make([][]int, len(p.Terms))
	for i, t := range p.Terms {
		used[i] = Used(t.Powers)
	}
	return func(x []float64) (sum float64) {
		for i, t := range p.Terms {
			product := t.Coefficient
			for _, j := range used[i] {
				product = p.times(product, x[j], j, t.Powers[j])
			}
			sum += product
		}
		return sum
	}
}

// Used lists the variables whose powers are not 0.
func Used(powers []int) (variables []int) {
	for j, power := range powers {
		if power > 0 {
			variables = append(variables, j)
		}
	}
	return variables
}

// times multiplies by the factor of variable j, whose value is v.
func (p *Polynomial) times(product, v float64, j, power int) float64 {
	if p.Centre != nil {
		v -= p.Centre[j]
	}
	if p.Radius != nil {
		var room [65]float64 // for the highest degree, so that nothing is allocated
		basis := slices.Grow(room[:0], power+1)[:power+1]
		Chebyshev(basis, v/p.Radius[j])
		return product * basis[power]
	}
	for range power {
		product *= v
	}
	return product
}

// String is a Go expression in x, which is a slice if there are several variables.
func (p Polynomial) String() string {
	if p.Variables == 1 {
		return p.Text(func(int) string { return "x" })
	}
	return p.Text(func(j int) string { return fmt.Sprintf("x[%d]", j) })
}

// Text is a Go expression in variables of the given names.
func (p Polynomial) Text(name func(j int) string) string {
	var text strings.Builder
	for i, t := range p.Terms {
		switch {
		case i == 0 && t.Coefficient < 0:
			text.WriteString("-")
		case t.Coefficient < 0:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		}
		var factors []string
		if size := math.Abs(t.Coefficient); size != 1 || t.Degree() == 0 {
			factors = append(factors, number.FloatText(size))
		}
		for j, power := range t.Powers {
			if p.Radius != nil && power > 0 {
				factors = append(factors, fmt.Sprintf("T(%d, %s/%s)", power, p.variable(j, name(j)), number.FloatText(p.Radius[j])))
			} else if power > 0 {
				factors = append(factors, slices.Repeat([]string{p.variable(j, name(j))}, power)...)
			}
		}
		text.WriteString(strings.Join(factors, "*"))
	}
	if p.Radius != nil && p.Degree() > 0 {
		return "func(T func(int, float64) float64) float64 { return " + text.String() +
			" }(func(k int, u float64) float64 { a, b := 1.0, u; for range k { a, b = b, 2*u*b-a }; return a })"
	}
	return cmp.Or(text.String(), "0")
}

func (p Polynomial) variable(j int, name string) string {
	switch {
	case p.Centre == nil || p.Centre[j] == 0:
		return name
	case p.Centre[j] < 0:
		return fmt.Sprintf("(%s+%s)", name, number.FloatText(-p.Centre[j]))
	}
	return fmt.Sprintf("(%s-%s)", name, number.FloatText(p.Centre[j]))
}
