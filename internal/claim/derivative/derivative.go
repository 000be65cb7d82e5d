// Package derivative has the claim that one function is the derivative, the gradient or the Jacobian of another.
package derivative

import (
	"cmp"
	"errors"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Claim is that f is the derivative of the Primitive. Along a chord from a to b, the primitive's change is the integral
// of f·(b−a), which a Gauss rule gives exactly for a polynomial, and for any other smooth function ever more nearly on
// shorter chords.
type Claim struct{ Primitive any }

func (c Claim) String() string {
	return "the derivative of " + cmp.Or(function.FuncName(c.Primitive), "the given function")
}

func (Claim) Traits() claim.Traits { return claim.InProducts }

func (c Claim) Subject(g claim.Given) (*claim.Subject, error) {
	s, err := g.Subject()
	if err != nil {
		return nil, err
	}
	f, role := s.Func, function.Role{Noun: "the function to differentiate"}
	if !f.IsFloat() {
		return nil, remedy.Errorf("a derivative is of floats, but the function has other numbers: hold those arguments with %v", remedy.Fix)
	}
	partner, err := f.Partner(c.Primitive, role)
	if err != nil {
		return nil, err
	}
	primitive, err := partner.LayOut(f.LengthsOf)
	if err != nil {
		return nil, partner.Mismatch(remedy.Errorf(", and as %s: %w", role.Noun, err))
	}
	arguments, varying := s.Narrow()
	j := &jacobian{f: f, primitive: primitive, shared: f.InputsOf(partner.Shared...), varying: varying}
	isShared := func(input int) bool { _, found := slices.BinarySearch(j.shared, input); return found }
	if !slices.Equal(function.Pick(f.Inputs, j.shared), primitive.Inputs) || slices.ContainsFunc(j.varying, func(input int) bool { return !isShared(input) }) ||
		slices.ContainsFunc(primitive.ResultKinds, func(k number.Kind) bool { return !k.IsFloat() }) {
		return nil, partner.Mismatch(errors.New(": the first must take the same floats as its derivative, and return floats; wrap one of them"))
	}
	j.mayBeComplex = len(arguments) == 1 && f.IsComplex(arguments[0])
	j.aim(make([]float64, len(f.Inputs)))
	s.MayBeRejected = partner.ReturnsError()
	s.Project(function.Projections{Floats: alongChord{j}, Role: function.Role{Letter: "df"}}, function.Projections{Floats: primitiveOf{j}, Role: role}, j.aim)
	return s, nil
}

func (Claim) Plan(s *claim.Subject) (claim.Plan, error) {
	plan := claim.FormPlan(chords, s)
	plan.Pass.Note = "The error is that of one entry of the derivative. One that affects a larger share is seen at a smaller size, in proportion."
	return plan, nil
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

func (j *jacobian) aim(direction []float64) { j.step = function.Pick(direction, j.varying) }
func (*jacobian) Operand() string           { return "(b-a)" }

// alongChord projects the derivative on the chord.
type alongChord struct{ *jacobian }

func (p alongChord) Inner() *function.Func    { return p.f }
func (p alongChord) Point(x, inner []float64) { copy(inner, x) }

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

func (p primitiveOf) Inner() *function.Func { return p.primitive }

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
