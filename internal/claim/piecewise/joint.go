package piecewise

import (
	"fmt"
	"math"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// knot is a place where one piece ends and the next begins.
type knot struct {
	// at is known to within the margin, which neither piece includes.
	at, margin float64
	// shown is the shortest number that at cannot be told from.
	shown float64
	// reach is how far both pieces are known to go on, and longest how far either is.
	reach, longest float64
	isTested       bool
}

// joint is what one run at a knot compares. It carries a derivative of some sides on to the knot: -1 is the left, and 1 the right.
// One side alone is compared with the value there.
type joint struct {
	*pieces
	knot
	derivative int
	sides      []float64
	// orRight is set if the value may fit the right side in place of the left. includesKnot is set if each side starts at the knot itself.
	orRight, includesKnot bool
}

var bothSides = []float64{-1, 1}

// joints are those of one knot, the lowest derivative first. The last is about the value there, if the input can have that.
func (p *pieces) joints(k knot) (joints []*joint) {
	for derivative := range p.Continuity + 1 {
		joints = append(joints, &joint{pieces: p, knot: k, derivative: derivative, sides: bothSides})
	}
	if !p.kind.IsInteger() || k.at == math.Round(k.at) {
		joints = append(joints, &joint{pieces: p, knot: k, sides: bothSides[:1], orRight: true})
	}
	return joints
}

// jointUnits of roundoff are allowed at a knot. A spline's coefficients are rounded before f is ever called, so that
// error does not move. The figure is empirical.
const jointUnits = 256

func (j *joint) run(whole claim.Run) claim.Run {
	whole.Rule = engine.Rule{Degree: j.Degree, Alpha: whole.Alpha, Relative: whole.Relative, Fixed: j.form()}
	if j.isExact && j.at != math.Round(j.at) { // a float64 is only near to a third, or a tenth
		whole.Relative = max(whole.Relative, jointUnits*0x1p-53)
	}
	what := fmt.Sprintf("continuous in derivative %d", j.derivative)
	switch {
	case j.orRight:
		what = "equal to either of its pieces"
	case j.derivative == 0:
		what = "continuous"
	}
	whole.Part = part(what + " at " + number.FloatText(j.shown))
	return whole
}

func (j *joint) form() *relation.Form {
	s, why := j.stencil(), "The weights carry each piece on to the knot, so the weighted values sum to the size of the jump."
	if j.orRight {
		why = "The weights carry the left piece on to the knot, and take off the value there. The right piece does not fit it either."
	}
	return &relation.Form{
		Name: "points on both sides of a knot", Floats: layStencil[float64](j.input, s), Exact: layStencil[number.Exact](j.input, s),
		Points: 2*j.Degree + 2, Why: why,
	}
}

// jointMethod judges and explains the run of one joint.
type jointMethod[N number.Number] struct {
	claim.Usual[N]
	*joint
}

func (m jointMethod[N]) Arbiter(t *engine.Tester[N]) engine.Arbiter[N] {
	t.AcceptLoss()
	t.Rounding.FreeUnits = jointUnits
	a := &jointArbiter[N]{Usual: engine.Usual[N]{Tester: t}, joint: m.joint}
	if right := *m.joint; m.orRight {
		right.sides = bothSides[1:]
		a.otherwise = right.form()
	}
	return a
}

type jointArbiter[N number.Number] struct {
	engine.Usual[N]
	*joint
	// isBlind is set if a jump in the derivative could be as large as the longer piece makes usual, and still pass.
	isBlind bool
	// otherwise is nil unless a relation may fail if that one holds at the same point.
	otherwise *relation.Form
}

func (a *jointArbiter[N]) Judge(rel *relation.Relation[N], output int, effort rounding.Effort) rounding.Verdict {
	v := a.Usual.Judge(rel, output, effort)
	var other relation.Relation[N]
	if sketch := (relation.Sketch[N]{Space: a.Space, A: rel.Points[0]}); v.Fails() && a.otherwise != nil && rel.Form == a.Rule.Fixed &&
		sketch.Lay(&other, a.otherwise) && a.Evaluator.Accepts(&other) {
		if second := a.Usual.Judge(&other, output, effort); !second.Fails() {
			v = second
		}
	}
	v.IsExcusable = true // a piece is a polynomial, and may be swamped by its own rounding as any other may
	return v
}

// Least is the least jump in the value that would have failed. The weights of each side add up to 1.
func (a *jointArbiter[N]) Least(rel *relation.Relation[N], v rounding.Verdict) (least, size float64) {
	for _, w := range rel.Weights {
		least += 2 * v.Tolerance * math.Abs(a.Space.Float(w))
	}
	if a.derivative == 0 {
		return least, v.Size
	}
	a.isBlind = a.isBlind || v.Alpha == 0 && least*math.Pow(a.longest, float64(a.derivative)) > max(v.Size, 1) && a.longest > 16*a.reach
	return 0, 0
}

func (a *jointArbiter[N]) Conclude(c *engine.Coverage) error {
	if a.isBlind {
		c.Reserve("though a piece beside " + number.FloatText(a.shown) + " is so short that rounding hides its derivatives")
	}
	return nil
}

func (m jointMethod[N]) Diagnose(e *explain.Investigation[N]) explain.Cause {
	e.Shrink()
	size := number.FloatText(number.Digits(e.Best.Relation.WeightedSum(e.Space, e.Best.Output), 4))
	place := e.Evaluator.Func.InputName(m.input) + " = " + number.FloatText(m.shown)
	return explain.Told{Say: func(who explain.Who) (gist, rest string) {
		switch {
		case m.orRight:
			return fmt.Sprintf("%s value at %s is %s from the left piece", who.Its, place, size), "."
		case m.derivative == 0:
			return fmt.Sprintf("%s jumps by %s at %s", who.It, size, place), "."
		}
		return fmt.Sprintf("%s derivative of order %d jumps by %s at %s", who.Its, m.derivative, size, place), "."
	}}
}
