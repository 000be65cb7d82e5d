package claim

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Derivative claims that f is the derivative, gradient or Jacobian of the Primitive. Along a chord from a to b, the
// primitive's change is the integral of f·(b−a), which a Gauss rule gives exactly for a polynomial, and for any other
// smooth function ever more nearly on shorter chords.
type Derivative struct{ Primitive any }

func (c Derivative) String() string {
	return "the derivative of " + cmp.Or(function.FuncName(c.Primitive), "the given function")
}

// Five points are exact up to degree 10, so that most chords of ordinary length need no shortening. The midpoint rule
// is the one that a reader can check.
var (
	gaussSums = newGaussSum(5)
	otherSums = []*relation.Form{newGaussSum(4), newGaussSum(6)}
	midpoints = newGaussSum(1)
)

func (c Derivative) Plan(f *function.Func, arguments []int) (Plan, error) {
	if !f.IsFloat() {
		return Plan{}, remedy.Errorf("a derivative is of floats, but the function has other numbers: hold those arguments with %v", remedy.Fix)
	}
	partner, err := f.NewPartner(c.Primitive, "the function to differentiate")
	if err != nil {
		return Plan{}, err
	}
	primitive, err := partner.LayOut(f.LengthsOf)
	if err != nil {
		return Plan{}, remedy.Errorf("in the function to differentiate: %w", err)
	}
	arguments, own, varying := varyingOf(f, arguments)
	j := &jacobian{f: f, primitive: primitive, shared: f.InputsOf(partner.Shared...), varying: varying}
	isShared := func(input int) bool { _, found := slices.BinarySearch(j.shared, input); return found }
	if !slices.Equal(pick(f.Inputs, j.shared), primitive.Inputs) || slices.ContainsFunc(j.varying, func(input int) bool { return !isShared(input) }) ||
		slices.ContainsFunc(primitive.ResultKinds, func(k number.Kind) bool { return !k.IsFloat() }) {
		return Plan{}, fmt.Errorf("the function to differentiate must take the same floats as its derivative, and return floats: wrap one of them")
	}
	j.mayBeComplex = len(arguments) == 1 && f.IsComplex(arguments[0])
	j.aim(make([]float64, len(f.Inputs)))
	rule := Rule{
		Samples: []*relation.Form{gaussSums}, Points: 8, AnyRounding: true,
		Shortening: &Shortening{Others: otherSums, Plainest: midpoints},
	}
	return Plan{
		Runs: []Run{{Rule: rule, Arguments: own}}, FloatDegree: assumedFloatDegree,
		Subject: f.Projected(alongChord{j}, nil, j.aim), Reference: f.Projected(primitiveOf{j}, nil, j.aim),
	}, nil
}

// newGaussSum lays the nodes of a Gauss rule on the chord, and then its two ends for the primitive.
func newGaussSum(count int) *relation.Form {
	nodes, weights := make([]float64, count), make([]float64, count, count+2)
	quad.Legendre{}.FixedLocations(nodes, weights, 0, 1)
	weights = append(weights, -1, 1)
	lay := func(s *relation.Sketch[float64]) bool {
		rel := s.Relation
		rel.Reset(relation.Integral, weights, len(s.A))
		for i, node := range nodes {
			s.Space.Between(rel.Points[i], s.A, s.B, node)
		}
		copy(rel.Points[count], s.B)
		copy(rel.Points[count+1], s.A)
		rel.OfReference, rel.Inexact = 2, true
		for j := range s.A {
			rel.Along = append(rel.Along, s.B[j]-s.A[j])
		}
		return !slices.Equal(s.A, s.B)
	}
	return relation.NewForm("a chord", lay, nil)
}

// jacobian joins a derivative to its primitive.
type jacobian struct {
	f, primitive *function.Func
	// shared are the inputs of f that the primitive takes, and varying those that it is differentiated in.
	shared, varying []int
	// step is the chord, in the inputs that vary.
	step []float64
	// A complex derivative of a function of one complex number has two floats for each that the primitive returns.
	mayBeComplex, isComplex bool
}

func (j *jacobian) aim(direction []float64) { j.step = pick(direction, j.varying) }

// alongChord projects the derivative on the chord.
type alongChord struct{ *jacobian }

func (p alongChord) Inner() (*function.Func, error) { return p.f, nil }
func (p alongChord) Point(x, inner []float64)       { copy(inner, x) }

func (p alongChord) Outputs() (int, error) {
	entries := len(p.f.Outputs)
	p.isComplex = p.mayBeComplex && entries == 2
	switch {
	case p.isComplex:
		return entries, nil
	case entries%len(p.varying) != 0:
		return 0, remedy.Errorf("returned %d numbers, but a derivative has %d for each output, one for each input that varies; name those with %v, or pick the derivative with %v",
			entries, len(p.varying), remedy.InArgs, remedy.Outputs)
	}
	return entries / len(p.varying), nil
}

func (p alongChord) Direction(_ []float64, output int) (first int, weights []float64) {
	if p.isComplex {
		return 0, [][]float64{{p.step[0], -p.step[1]}, {p.step[1], p.step[0]}}[output]
	}
	return output * len(p.step), p.step
}

// primitiveOf passes the primitive's outputs through.
type primitiveOf struct{ *jacobian }

func (p primitiveOf) Inner() (*function.Func, error) { return p.primitive, nil }

func (p primitiveOf) Point(x, inner []float64) {
	for i, input := range p.shared {
		inner[i] = x[input]
	}
}

func (p primitiveOf) Outputs() (int, error) {
	outputs := len(p.primitive.Outputs)
	if rows, _ := alongChord(p).Outputs(); rows != outputs {
		return 0, remedy.Errorf("returned %d numbers, so its derivative in %d inputs has %d, and not %d; name the inputs that vary with %v, or pick the derivative with %v",
			outputs, len(p.varying), outputs*len(p.varying), len(p.f.Outputs), remedy.InArgs, remedy.Outputs)
	}
	return outputs, nil
}

var itself = []float64{1}

func (primitiveOf) Direction(_ []float64, output int) (first int, weights []float64) {
	return output, itself
}
