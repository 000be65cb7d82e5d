// Package adjoint has the claim that one linear function is the transpose of another.
package adjoint

import (
	"cmp"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Claim is that ⟨x, f(y)⟩ = ⟨a(x), y⟩ for the Operator a. A complex number counts as two reals, which gives the
// real part of the Hermitian product, and that is enough to fix the adjoint.
type Claim struct{ Operator any }

func (c Claim) String() string {
	return "the adjoint of " + cmp.Or(function.FuncName(c.Operator), "the given operator")
}

func (Claim) Traits() claim.Traits { return claim.InProducts }

func (c Claim) Subject(g claim.Given) (*claim.Subject, error) {
	s, err := g.Subject()
	if err != nil {
		return nil, err
	}
	t, role := &transpose{f: s.Func}, function.Role{Noun: "the operator", Letter: "a"}
	if t.partner, err = s.Func.Partner(c.Operator, role); err != nil {
		return nil, err
	}
	t.arguments, t.varying = s.Narrow()
	s.MayBeRejected = t.partner.ReturnsError()
	s.Project(function.Projections{Floats: onProbe[float64]{t}, Exact: onProbe[number.Exact]{t}},
		function.Projections{Floats: onInput[float64]{t}, Exact: onInput[number.Exact]{t}, Role: role}, t.aim)
	return s, nil
}

func (Claim) Plan(s *claim.Subject) (claim.Plan, error) {
	plan, err := claim.PointPlan(products(nil), s, 0)
	plan.IntegerDegree, plan.FloatDegree = 2, 2
	return plan, err
}

// transpose joins a function to the operator that it is the adjoint of. Only y is drawn. x is made from y, so that both
// sides of the identity are functions of f's own inputs.
type transpose struct {
	f       *function.Func
	partner *function.Partner
	// varying are the inputs of the arguments that make up y.
	arguments, varying []int
	// aimed replaces the x that is made from y, unless it is nil.
	aimed []float64

	operator *function.Func
	// sources has, for each input of the operator, the input of f that it is a copy of, or else fromProbe or fromZero.
	sources []int
}

const fromProbe, fromZero = -1, -2

func (t *transpose) aim(x []float64) { t.aimed = slices.Clone(x) }

// probe gives x. Its entries are waves of different lengths, so no entry of the matrix is weighted as another is, and
// they are smooth in y, so that the judge can take a slope.
func probe[N number.Number](t *transpose, y []N) []N {
	field, x := number.FieldOf[N](), make([]N, len(t.f.Outputs))
	for i, kind := range t.f.Outputs {
		_, frequency := math.Modf(float64(i+1) * math.Phi)
		v := math.Sin(float64(i+1) + (1+frequency)*field.Float(y[t.varying[i%len(t.varying)]]))
		switch {
		case t.aimed != nil:
			v = t.aimed[i]
		case !kind.IsFloat():
			v = math.Round(8 * v)
		}
		x[i] = field.FromFloat(kind.Nearest(v))
	}
	return x
}

// layOutOperator gives its input the lengths of f's results, and a destination those of f's input.
func (t *transpose) layOutOperator() (err error) {
	isVarying := func(argument int) bool { return slices.Contains(t.arguments, argument) }
	isWritten := t.f.Usage.IsWritten
	t.operator, err = t.partner.LayOut(func(argument int) []int {
		switch {
		case isVarying(argument):
			return t.f.OutputLengths()
		case isWritten(argument):
			return t.f.LengthsOf(t.arguments[0])
		}
		return t.f.LengthsOf(argument)
	})
	if err != nil {
		return remedy.Errorf("gave results that the operator cannot take: %w", err)
	}
	t.sources = nil
	var probed []number.Kind
	for own, argument := range t.partner.Shared {
		for k, input := range t.operator.InputsOf(own) {
			source := fromZero
			if held := t.f.InputsOf(argument); isVarying(argument) {
				source, probed = fromProbe, append(probed, t.operator.Inputs[input])
			} else if !isWritten(argument) && k < len(held) {
				source = held[k]
			}
			t.sources = append(t.sources, source)
		}
	}
	if !slices.Equal(probed, t.f.Outputs) {
		return remedy.Errorf("gave %d numbers, but the operator takes %d in the arguments that vary, or numbers of other types; name those arguments with %v",
			len(t.f.Outputs), len(probed), remedy.InArgs)
	}
	return nil
}

// onProbe is ⟨x, f(y)⟩.
type onProbe[N number.Number] struct{ *transpose }

func (p onProbe[N]) Inner() *function.Func                           { return p.f }
func (onProbe[N]) Operand() string                                   { return "x" }
func (p onProbe[N]) Point(y, inner []N)                              { copy(inner, y) }
func (p onProbe[N]) Outputs() (int, error)                           { return 1, p.layOutOperator() }
func (p onProbe[N]) Direction(y []N, _ int) (first int, weights []N) { return 0, probe(p.transpose, y) }

// onInput is ⟨a(x), y⟩.
type onInput[N number.Number] struct{ *transpose }

func (p onInput[N]) Inner() *function.Func { return p.operator }
func (onInput[N]) Operand() string         { return "y" }

func (p onInput[N]) Point(y, inner []N) {
	x := probe(p.transpose, y)
	for i, source := range p.sources {
		switch source {
		case fromProbe:
			inner[i], x = x[0], x[1:]
		case fromZero:
			inner[i] = *new(N)
		default:
			inner[i] = y[source]
		}
	}
}

func (p onInput[N]) Outputs() (int, error) {
	if outputs := len(p.operator.Outputs); outputs != len(p.varying) {
		return 0, remedy.Errorf("returned %d numbers, but its adjoint takes %d; %v gives the lengths of the adjoint's own arguments", outputs, len(p.varying), remedy.Dim)
	}
	return 1, nil
}

func (p onInput[N]) Direction(y []N, _ int) (first int, weights []N) {
	return 0, function.Pick(y, p.varying)
}
