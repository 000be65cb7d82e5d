package polynomial

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Scaled is a polynomial of one variable, in powers of (x − Centre)/Radius.
type Scaled struct {
	Coefficients   []float64
	Centre, Radius float64
}

// ScaledTo makes every term about as large as its coefficient between lo and hi, so that none is lost beside another.
// An interval of ordinary size about 0 keeps the plain powers of x, which read best. The centre and radius are exact in
// binary, so that no direction of rounding changes them.
func ScaledTo(coefficients []float64, lo, hi float64) Scaled {
	const plainDegree = 16 // whose power of 24 still fits a float32
	middle, half := lo/2+hi/2, hi/2-lo/2
	if half == 0 {
		return Scaled{coefficients, middle, 1}
	}
	if 0.5 <= half && half <= 8 && math.Abs(middle) <= 2*half && len(coefficients) <= plainDegree+1 {
		return Scaled{coefficients, 0, 1}
	}
	radius := math.Ldexp(1, math.Ilogb(half*1.5))
	return Scaled{coefficients, math.Round(4*middle/radius) * radius / 4, radius}
}

// horner gives Σ factor(k)·cₖ·tᵏ⁻ᶠⁱʳˢᵗ over the terms from the first on.
func (p Scaled) horner(x float64, first int, factor func(k float64) float64) (sum, t float64) {
	t = (x - p.Centre) / p.Radius
	for k, c := range slices.Backward(p.Coefficients[first:]) {
		sum = sum*t + c*factor(float64(first+k))
	}
	return sum, t
}

// At is the value at x.
func (p Scaled) At(x float64) float64 {
	sum, _ := p.horner(x, 0, func(float64) float64 { return 1 })
	return sum
}

// Derivative is that at x.
func (p Scaled) Derivative(x float64) float64 {
	sum, _ := p.horner(x, 1, func(k float64) float64 { return k })
	return sum / p.Radius
}

// Integral is that from a to b.
func (p Scaled) Integral(a, b float64) float64 {
	primitive := func(x float64) float64 {
		sum, t := p.horner(x, 0, func(k float64) float64 { return 1 / (k + 1) })
		return sum * t
	}
	return (primitive(b) - primitive(a)) * p.Radius
}

// String is a Go expression in x.
func (p Scaled) String() string {
	var terms []Term
	for k, c := range p.Coefficients {
		terms = append(terms, Term{c, []int{k}})
	}
	variable := Polynomial{Centre: []float64{p.Centre}}.variable(0, "x")
	if p.Radius < 0x1p-10 { // its reciprocal is shorter
		variable = "(" + variable + "*" + number.FloatText(1/p.Radius) + ")"
	} else if p.Radius != 1 {
		variable = "(" + variable + "/" + number.FloatText(p.Radius) + ")"
	}
	return New(1, terms).Text(func(int) string { return variable })
}
