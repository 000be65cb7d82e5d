// Package piecewise has the claim that a function is made of polynomials, which meet at knots.
package piecewise

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Claim is that f is a polynomial of at most the Degree between its Knots, and has so many continuous derivatives
// across them: a Continuity of 0 means that it is continuous, and −1 allows jumps. Without knots, they are sought.
type Claim struct {
	Degree, Continuity int
	Knots              []float64
	// Only limits the claim to one part: 1 is the first piece, 2 the first knot, and so on. 0 stands for all of them.
	Only int
}

func (c Claim) String() string {
	joints := fmt.Sprintf("with %d continuous derivatives", c.Continuity)
	if c.Continuity <= 1 {
		joints = [...]string{"with jumps allowed", "without jumps", "with a continuous derivative"}[max(c.Continuity, -1)+1]
	}
	return fmt.Sprintf("piecewise of degree at most %d %s", c.Degree, joints)
}

func (c Claim) Traits() claim.Traits {
	if len(c.Knots) == 0 {
		return claim.InPieces | claim.SeeksKnots
	}
	return claim.InPieces
}

func (Claim) Subject(g claim.Given) (*claim.Subject, error) {
	s, err := g.Subject()
	if err == nil {
		s.Narrow()
	}
	return s, err
}

// pieces is the claim as it applies to one function.
type pieces struct {
	Claim
	// input is the one that varies, and kind its own.
	input int
	kind  number.Kind
	// isExact is set if some result has no rounding.
	isExact bool
}

// Plan has no looser claim to offer, since that would no longer ask for the knots.
func (c Claim) Plan(s *claim.Subject) (claim.Plan, error) {
	_, inputs := s.Narrow()
	plan, err := claim.PolynomialPlan(claim.Run{Rule: engine.OnLines(c.Degree, 0)}, s)
	switch {
	case err != nil:
		return plan, err
	case c.Continuity < -1 || c.Continuity > c.Degree:
		return plan, fmt.Errorf("the continuity is %d: give -1 to allow jumps, 0 for none, or a count of continuous derivatives up to the degree, %d", c.Continuity, c.Degree)
	case len(inputs) != 1:
		return plan, remedy.Errorf("pieces are of one input, but %d vary: name one argument with %v, or hold the others with %v", len(inputs), remedy.InArgs, remedy.Fix)
	case slices.ContainsFunc(c.Knots, func(k float64) bool { return !(math.Abs(k) <= math.MaxFloat64) }):
		return plan, errors.New("a knot is NaN or infinite: leave it out, since the outer pieces reach as far as the domain does")
	}
	const usualKnots = 4
	plan.Pass.HasOwnRange, plan.Parts = true, 2*cmp.Or(len(c.orderedKnots()), usualKnots)+1
	return plan, nil
}

func (c Claim) orderedKnots() []float64 { return slices.Compact(slices.Sorted(slices.Values(c.Knots))) }

// NewMethod takes a subject that the claim has a plan for.
func NewMethod[N number.Number](c Claim, s *claim.Subject) claim.Method[N] {
	_, inputs := s.Narrow()
	c.Knots = c.orderedKnots()
	isExact := slices.ContainsFunc(s.Func.ResultKinds, func(k number.Kind) bool { return !k.IsFloat() })
	return method[N]{pieces: &pieces{c, inputs[0], s.Func.Inputs[inputs[0]], isExact}}
}

// part names a run that is no claim by itself.
type part string

func (p part) String() string { return string(p) }
