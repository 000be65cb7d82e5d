package claim

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Piecewise claims that f is a polynomial of at most the Degree between its Knots, and has so many continuous derivatives
// across them: a Continuity of 0 means that it is continuous, and −1 allows jumps. Without knots, they are sought.
type Piecewise struct {
	Degree, Continuity int
	Knots              []float64
	// Only limits the claim to one part: 1 is the first piece, 2 the first knot, and so on. 0 stands for all of them.
	Only int
}

func (c Piecewise) String() string {
	joints := fmt.Sprintf("with %d continuous derivatives", c.Continuity)
	if c.Continuity <= 1 {
		joints = [...]string{"with jumps allowed", "without jumps", "with a continuous derivative"}[max(c.Continuity, -1)+1]
	}
	return fmt.Sprintf("piecewise of degree at most %d %s", c.Degree, joints)
}

// Pieces is the part of a plan that splits the domain. The plan's one run is then made on each piece.
type Pieces struct {
	Piecewise
	// Input is the one that varies.
	Input int
	// exact is set if some result has no rounding.
	exact bool
}

func (c Piecewise) Plan(f *function.Func, arguments []int) (Plan, error) {
	_, arguments, inputs := varyingOf(f, arguments)
	rule := LowDegree{Degree: c.Degree}.Rule()
	rule.Loosen = nil // that would no longer ask for the knots
	plan, err := polynomialPlan(rule, arguments, NoTheorem)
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
	c.Knots = slices.Compact(slices.Sorted(slices.Values(c.Knots)))
	plan.Pieces = &Pieces{c, inputs[0], slices.ContainsFunc(f.ResultKinds, func(k number.Kind) bool { return !k.IsFloat() })}
	return plan, nil
}

// Piece is the run between two knots, or the ends of the domain.
func (p *Pieces) Piece(whole Run, from, to float64) Run {
	whole.Part = part(fmt.Sprintf("a polynomial of degree at most %d from %s to %s", p.Degree, number.FloatText(from), number.FloatText(to)))
	return whole
}

// part names a run that is no claim by itself.
type part string

func (p part) String() string { return string(p) }
