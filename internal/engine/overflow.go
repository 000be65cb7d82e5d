package engine

import (
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// Past the default ranges a right function may overflow, as n(n+1)/2 must in the end. The rule: a relation that fails
// is excused if it holds modulo the result's type or if, on the way from the origin to one of its points, the claim
// first breaks with a jump of about the size of that type. A clamp has no jump, a conversion to a narrower type has a
// small one, and a truncation is flat before its jump. In a comparison both sides must jump, or one has gone on rightly.

// judgePastDefault gives the verdict on the outputs that have not overflowed.
func (c *climber[N]) judgePastDefault(rel *relation.Relation[N]) (all rounding.Verdict) {
	for output, retired := range c.retired {
		if retired {
			continue
		}
		v := c.judgeAsWrapped(rel, output)
		if v.Fails() {
			v = c.judgeFromAbove(rel, v)
		}
		c.swamped[output] = c.swamped[output] || v.Reason == relation.Swamped && !v.IsExcusable
		if examine := c.Rounding.OnExcuse; examine != nil && v.Blur > 0 {
			examine(rel, []rounding.Verdict{v}, rounding.Thorough)
		}
		switch {
		case !v.Fails():
			all = all.Join(v)
		case math.IsInf(v.Gap, 0) || rel.Kind == relation.Repeat || !c.overflowsBefore(rel, output):
			return v
		default:
			c.overflowed[output], c.Overflowed = true, true
			all = all.Join(rounding.Untested(relation.NotFinite))
		}
	}
	return all
}

// judgeFromAbove gives a float that failed a second hearing, with the inputs of the next rung. Its terms may be exact up to the
// very end of this one, as n(n+1) is up to 2²⁷, and then there is no rounding here to measure. The gap must be within an ulp of
// terms that may have cancelled.
func (c *climber[N]) judgeFromAbove(rel *relation.Relation[N], failed rounding.Verdict) rounding.Verdict {
	p := c.Rounding.Precisions[failed.Output]
	if p == nil || failed.Gap-failed.Alpha > 2*p.Unit*math.Pow(2, float64(c.rung*(c.Rule.Degree+rounding.HiddenDegrees))) {
		return failed
	}
	above, v := c.on(c.base.Space.Domain().Widened(c.rung+1)), failed
	if err := halt.Catch(func() { v = above.JudgeOutput(rel, failed.Output, rounding.Thorough) }); err != nil || v.Fails() || v.Reason == relation.OutOfCalls {
		return failed
	}
	return v
}

// judgeAsWrapped lets an approximate claim hold modulo the type too, as the judge does an exact one.
func (c *climber[N]) judgeAsWrapped(rel *relation.Relation[N], output int) rounding.Verdict {
	v, width := c.JudgeOutput(rel, output, rounding.Thorough), c.Evaluator.Func.Width(output)
	if v.Fails() && width.Kind.Bits() > 0 && v.Alpha > 0 {
		if residue, total := rel.Residue(c.Space, output, width.Modulus()); residue <= v.Alpha*total {
			v.Outcome, v.Gap, c.wrapped = rounding.Held, 0, true
		}
	}
	return v
}

func (c *climber[N]) overflowsBefore(rel *relation.Relation[N], output int) bool {
	const mostPoints = 6 // a long line has its overflow by an end, or all along
	for i, x := range rel.Points {
		if rel.IsOfReference(i) || i%(1+len(rel.Points)/mostPoints) != 0 && i < len(rel.Points)-1 {
			continue
		}
		w := &way[N]{climber: c, output: output, origin: slices.Clone(x)}
		for j, kind := range c.kinds {
			if kind.IsInteger() {
				w.origin[j] = c.Space.FromFloat(0)
			}
		}
		if good, bad, breaks := w.firstBreak(x, w.holdsAt); breaks && w.isOverflow(good, bad) || w.flipsSign(x) {
			return true
		}
	}
	return false
}

// way is the path from the origin to a point, for one output.
type way[N number.Number] struct {
	*climber[N]
	output int
	origin []N
	// probe is the relation that holdsAt laid last.
	probe relation.Relation[N]
}

// holdsAt tests x against the values nearer the origin, or against the reference.
func (w *way[N]) holdsAt(x []N) bool {
	sketch := relation.Sketch[N]{Space: w.Space, Degree: w.Rule.Degree, A: x, B: slices.Clone(x), Spacing: relation.Even}
	form := w.Rule.Samples[0]
	if w.Rule.Polynomial {
		// Whole, equal steps give x the weight 1, so that the sum is the jump at x.
		form = relation.Lines
		for j, kind := range w.kinds {
			if kind.IsInteger() && w.Space.Varies(j) {
				rest := new(big.Int).Rem(w.Space.Rat(x[j]).Num(), big.NewInt(int64(w.Rule.Degree+1)))
				sketch.B[j] = w.Space.FromFloat(float64(rest.Int64()))
			}
		}
	}
	if !sketch.Lay(&w.probe, form) {
		return true
	}
	// Even under SkipErrors an error here ends the climb, since overflow can then no longer be told from a fault.
	if !w.Evaluator.Accepts(&w.probe) {
		halt.With(relation.ErrCall)
	}
	v := w.judgeAsWrapped(&w.probe, w.output)
	return !v.Fails() && v.Reason != relation.OutOfCalls // a float's overflow may be waiting for redirection
}

func (w *way[N]) between(a, b []N, share float64) []N {
	x := w.Vector()
	w.Space.Between(x, a, b, share)
	return x
}

// firstBreak finds neighbouring inputs on the way to x, such that something holds at the one and not at the other.
func (w *way[N]) firstBreak(x []N, holdsAt func([]N) bool) (good, bad []N, breaks bool) {
	// Past the first overflow the values are garbage, so the way is walked outwards in small steps before it is bisected.
	const doublings, stepsEach = 6, 4
	good = w.origin
	for step := -doublings * stepsEach; step <= 0 && bad == nil; step++ {
		if next := w.between(w.origin, x, math.Exp2(float64(step)/stepsEach)); holdsAt(next) {
			good = next
		} else {
			bad = next
		}
	}
	if bad == nil {
		return nil, nil, false
	}
	good, bad = relation.Bisect(w.Space, good, bad, math.MaxInt, holdsAt)
	return good, bad, true
}

func (w *way[N]) valueAt(side probe.Side, x []N) float64 {
	w.probe.SetValue(x)
	w.probe.OfReference = int(side)
	w.Evaluator.Evaluate(&w.probe)
	return w.Space.Float(w.probe.Values[0][w.output])
}

// isOverflow measures the jump between two neighbouring inputs.
func (w *way[N]) isOverflow(good, bad []N) bool {
	before, after := w.valueAt(probe.Func, good), w.valueAt(probe.Func, bad)
	if before == w.valueAt(probe.Func, w.between(w.origin, good, 15.0/16)) && before != after {
		return false // a stair
	}
	if !w.Rule.Polynomial {
		return w.bothJump(good, bad)
	}
	w.holdsAt(bad)
	jump, _ := w.Space.Gap(w.probe.Weights, w.probe.Values, w.output)
	jump *= w.probe.Leverage(w.Space, 0)
	if width := w.Evaluator.Func.Width(w.output); width.Kind.Bits() > 0 {
		jump, _ = w.probe.Residue(w.Space, w.output, width.Modulus())
	}
	return w.isOverflowJump(jump, before, bad) && (w.Rounding.Precisions[w.output] == nil || w.jumpsAgain(bad, jump))
}

// jumpsAgain serves a float, whose jump may have been scaled to any size. What has wrapped does so again by three times the
// inputs, and past a threshold f is a polynomial once more. It is true if the types end too soon to tell.
func (w *way[N]) jumpsAgain(x []N, jump float64) bool {
	// A long line gives each point a small part of the weight.
	const share = 1.0 / 1024
	return slices.ContainsFunc([]int64{4, 5, 7}, func(times int64) bool { // on one line the wraps may cancel
		sketch := relation.Sketch[N]{Space: w.Space, Degree: w.Rule.Degree, A: x, B: slices.Clone(x), Spacing: relation.Uneven}
		for j, kind := range w.kinds {
			if !kind.IsInteger() || !w.Space.Varies(j) {
				continue
			}
			sketch.B[j] = w.Space.FromRat(new(big.Rat).Mul(w.Space.Rat(x[j]), big.NewRat(times, 1)))
			if _, hi := kind.Range(); math.Abs(w.Space.Float(sketch.B[j])) >= hi {
				return true
			}
		}
		if !sketch.Lay(&w.probe, relation.Lines) || !w.Evaluator.Accepts(&w.probe) {
			return true
		}
		gap, _ := w.Space.Gap(w.probe.Weights, w.probe.Values, w.output)
		return gap > share*jump
	})
}

func (w *way[N]) isOverflowJump(jump, before float64, x []N) bool {
	width := w.Evaluator.Func.Width(w.output)
	if width.Kind.IsFloat() || width.IsUnknown {
		return w.isScaledOverflow(jump, before, x)
	}
	if width.Step != nil {
		step, _ := width.Step.Float64()
		jump /= step
	}
	return width.Kind.Bits() > 0 && jump >= leastOverflow(width.Kind.Bits()) // a big number has no reason to overflow
}

// bothJump reports whether f and its reference overflow between two neighbouring inputs. A remainder may jump as far, but does so at every step.
func (w *way[N]) bothJump(good, bad []N) bool {
	const far = 16
	earlier := slices.Clone(good)
	for j, v := range good {
		if step := new(big.Rat).Sub(w.Space.Rat(bad[j]), w.Space.Rat(v)); w.Space.Float(v) != 0 {
			earlier[j] = w.Space.FromRat(step.Sub(w.Space.Rat(v), step))
		}
	}
	return !slices.ContainsFunc([]probe.Side{probe.Func, probe.Reference}, func(side probe.Side) bool {
		before := w.valueAt(side, good)
		jump := math.Abs(w.valueAt(side, bad) - before)
		return !w.isOverflowJump(jump, before, bad) || jump < far*math.Abs(before-w.valueAt(side, earlier))
	})
}

// flipsSign reports whether f overflows together with its reference on the way to x. They agree across that jump, and
// may later round the negative number each in its own way, as a*a/4 and a*a>>2 do.
func (w *way[N]) flipsSign(x []N) bool {
	if w.Rule.Polynomial || w.Evaluator.Func.Width(w.output).Kind.Bits() == 0 {
		return false
	}
	negative := w.valueAt(probe.Func, w.between(w.origin, x, 1.0/128)) < 0
	good, bad, flips := w.firstBreak(x, func(x []N) bool { return w.valueAt(probe.Func, x) < 0 == negative })
	return flips && w.bothJump(good, bad)
}

// isScaledOverflow serves a float that was computed in the type of its inputs, and then perhaps scaled, and a converted type of unknown
// width. The jump is then taken beside the value, and that beside the power of the inputs that the value stands for.
func (w *way[N]) isScaledOverflow(jump, value float64, x []N) bool {
	bits := 0
	for _, kind := range w.Domain.Kinds {
		bits = max(bits, kind.Bits())
	}
	power := math.Pow(relation.Size(w.Space, x), float64(max(w.Rule.Degree, 1)))
	return bits > 0 && jump >= math.Abs(value)/2 && max(jump, power) >= leastOverflow(bits)
}

// leastOverflow is the smallest jump that is about the size of a type. The default ranges leave a third of the bits to
// coefficients, and a division by such a coefficient, as in n*119/100, shrinks the jump by as much.
func leastOverflow(bits int) float64 { return math.Exp2(float64(bits) * 2 / 3) }
