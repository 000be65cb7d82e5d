// Package accurate has the claims about f's own rounding error: that it is small beside f, and that it is not far above what
// rounding the inputs would cause anyway.
package accurate

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// mostDigits is all that a float64 keeps through one rounding.
const mostDigits = 15

// Claim is that f's rounding error is within so many Digits of its size.
type Claim struct {
	claim.Plain
	Digits int
}

func (c Claim) String() string {
	if c.Digits == 1 {
		return "accurate to 1 digit"
	}
	return fmt.Sprintf("accurate to %d digits", c.Digits)
}

func (Claim) Traits() claim.Traits { return claim.AtPoints }

func (c Claim) Plan(s *claim.Subject) (claim.Plan, error) {
	if c.Digits < 1 || c.Digits > mostDigits {
		return claim.Plan{}, fmt.Errorf("the number of digits is %d: give one from 1 to %d, which is all that a float64 keeps", c.Digits, mostDigits)
	}
	return planFor(s, func(gap, tolerance string) string {
		return fmt.Sprintf("The rounding error there is about %s, where the claim allows %s.", gap, tolerance)
	})
}

// planFor serves both claims. verdict sets the error beside what is allowed.
func planFor(s *claim.Subject, verdict func(gap, tolerance string) string) (claim.Plan, error) {
	if !slices.ContainsFunc(s.Func.ResultKinds, number.Kind.IsFloat) {
		return claim.Plan{}, errors.New("the claim is about rounding, but the function returns no float: compare it with a reference instead")
	}
	plan, err := claim.PointPlan(&relation.Form{Name: "a point", Floats: twice[float64], Exact: twice[number.Exact], Rows: rows, Verdict: verdict}, s, 0)
	plan.Pass.Seen = "a larger error that moves with the rounding"
	return plan, err
}

var rows = []string{"rounding to nearest, as usual", "with the processor's rounding redirected"}

// twice lays f(x) − f(x). The arbiter makes the second call again, with rounding redirected.
func twice[N number.Number](s *relation.Sketch[N]) bool {
	s.Relation.SetPair(s.A, s.A)
	return true
}

// NewAccuracy is the method of a Claim.
func NewAccuracy[N number.Number](c Claim) claim.Method[N] { return accuracy[N]{digits: c.Digits} }

type accuracy[N number.Number] struct {
	claim.Usual[N]
	digits int
}

func (a accuracy[N]) Arbiter(t *engine.Tester[N]) engine.Arbiter[N] {
	return &digitCounter[N]{meter: newMeter(t), share: math.Pow10(-a.digits)}
}

func (a accuracy[N]) Diagnose(e *explain.Investigation[N]) explain.Cause {
	e.Shrink()
	m, output := e.Arbiter().(*digitCounter[N]).meter, e.Best.Output
	size, unavoidable := e.Best.Tolerance*math.Pow10(a.digits), 0.0
	e.Step(func() {
		x := e.Best.Relation
		if least, isClear := m.unavoidable(x.Points[0], x.Values[0], []int{output}, e.Best.Gap); isClear {
			unavoidable = least
		}
	})
	kept, possible := explain.Digits(math.Log10(size/e.Best.Gap)), m.digitsOf(output, size, unavoidable)
	return explain.Told{Say: func(who explain.Who) (gist, rest string) {
		switch gist = fmt.Sprintf("%s keeps %v at this input", who.It, kept); {
		case unavoidable == 0:
			return gist, "."
		case possible < a.digits:
			return gist, fmt.Sprintf(". Rounding its inputs and its result alone may cost more than the claim allows, so no code can be relied on for %d.", a.digits)
		}
		return gist, fmt.Sprintf(", where a stable version would keep %d.", possible)
	}}
}

// digitCounter judges the relations of one run of Claim.
type digitCounter[N number.Number] struct {
	*meter[N]
	share float64
}

func (c *digitCounter[N]) Judge(rel *relation.Relation[N], output int, effort rounding.Effort) (all rounding.Verdict) {
	if rel.Kind == relation.Repeat {
		return c.Usual.Judge(rel, output, effort)
	}
	r, allowance := c.read(rel), c.allowanceAt(rel.Points[0], rel.Values[0])
	for i := range c.Evaluator.Func.Outputs {
		if output != i && output != rounding.AllOutputs {
			continue
		}
		alpha := c.Rounding.AlphaOf(rel, i)
		switch isFinite := c.Space.Finite(rel.Values[0][i]); {
		case !isFinite && c.mayOverflow(rel.Points[0]):
			continue
		case !isFinite:
			return rounding.Compare(i, math.Inf(1), alpha, alpha)
		}
		off := r.rough(i)
		allowed := alpha + allowance(i, off)
		if off > allowed {
			off = r.confirmed(i)
		}
		c.see(r, i, off)
		all = all.Join(rounding.Compare(i, off, allowed, alpha))
	}
	if all.Outcome == rounding.TestedNothing {
		return c.outside()
	}
	return all
}

// mayOverflow reports whether the user has asked for inputs at which nothing need be finite.
func (c *digitCounter[N]) mayOverflow(x []N) bool {
	return !c.Rounding.IsFinite(x) || slices.ContainsFunc(c.floats, c.Space.Domain().IsAnyFloat)
}

// allowanceAt gives the error that the digits allow an output at x, if it is off by so much. They are counted from the value, or from f's
// typical size if the value is too small.
func (c *digitCounter[N]) allowanceAt(x, values []N) func(output int, off float64) float64 {
	var sizes []probe.Size
	return func(i int, off float64) float64 {
		if c.Rounding.Precisions[i] == nil {
			return off
		}
		allowed := max(c.share*math.Abs(c.Space.Float(values[i])), c.Rounding.Precisions[i].Underflow)
		if off <= allowed {
			return allowed
		}
		if sizes == nil {
			sizes = c.Rounding.SizesAt(probe.Func, x, c.scaleOf(x))
		}
		return max(allowed, c.share*sizes[i].Typical)
	}
}

// scaleOf is that of the inputs that have no range.
func (c *digitCounter[N]) scaleOf(x []N) float64 {
	scale := domain.SmallestScale
	for j, v := range x {
		if c.Space.Domain().ShapeOf(j) == domain.Everywhere {
			scale = max(scale, math.Abs(c.Space.Float(v)))
		}
	}
	return scale
}

func (c *digitCounter[N]) Pursue() *engine.Failure[N] {
	return c.pursueUnmoved(func(x, values []N, noises []float64) float64 {
		allowance := c.allowanceAt(x, values)
		for i, noise := range noises {
			if noise > allowance(i, noise) {
				return noise
			}
		}
		return 0
	})
}
