package explain

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// A derivative or an adjoint is tested along random directions. Its explanation narrows the direction down to one
// axis, so that the witness shows one entry of the matrix.

// isolate halves a list of rows for as long as one half fails alone. It gives −1 unless it gets down to one.
func isolate(entries []int, fails func(kept []int) bool) int {
	for len(entries) > 1 {
		switch half := len(entries) / 2; {
		case fails(entries[:half]):
			entries = entries[:half]
		case fails(entries[half:]):
			entries = entries[half:]
		default:
			return -1
		}
	}
	return entries[0]
}

// simplify gives the inputs of x plain values, in blocks and then one at a time, for as long as the point still fails.
func (e *investigation[N]) simplify(x []N, fails func(x []N) bool) {
	d := e.Space.Domain()
	try := func(from, to int, value func(j int) float64) bool {
		y := slices.Clone(x)
		for j := from; j < to; j++ {
			if v := d.Kinds[j].Nearest(value(j)); d.Admits(j, v) {
				y[j] = e.Space.FromFloat(v)
			}
		}
		ok := slices.EqualFunc(x, y, e.Space.Equal) || fails(y)
		if ok {
			copy(x, y)
		}
		return ok
	}
	var block func(from, to int)
	block = func(from, to int) {
		switch {
		case try(from, to, func(j int) float64 { return number.Shortest(d.Lo[j], d.Hi[j]) }):
		case to-from > 1:
			block(from, (from+to)/2)
			block((from+to)/2, to)
		case !try(from, to, func(j int) float64 { return math.Copysign(1, e.Space.Float(x[j])) }):
			for digits := 1; digits <= 8 && !try(from, to, func(j int) float64 { return number.Digits(e.Space.Float(x[j]), digits) }); digits++ {
			}
		}
	}
	block(0, len(x))
}

// take makes a failure the best one, and reports whether it is one of the sort that was found.
func (e *investigation[N]) take(failure *engine.Failure[N]) bool {
	if failure == nil || failure.Holds() || math.IsInf(failure.Gap, 0) {
		return false
	}
	e.best = failure
	return true
}

// wrongComponent explains a derivative. The chord that failed may do so only just, and then none of its parts would, so
// a few others are tried after it.
func (e *investigation[N]) wrongComponent() Cause {
	const chords = 6
	a, b := engine.ChordOf(e.found.Relation)
	a, b, d := slices.Clone(a), slices.Clone(b), e.Space.Domain()
	for range chords {
		moving := e.moving(a, b)
		if len(moving) == 0 || slices.ContainsFunc(moving, func(j int) bool { return !d.Movable(j) }) {
			break
		}
		input := e.largestError(a, b, moving)
		if step := e.Space.Float(b[input]) - e.Space.Float(a[input]); e.failsAlong(a, input, step) {
			// Simplifying gets half of the calls, so that some are left to confirm the result.
			restore := e.Evaluator.Allow(e.Evaluator.Remaining() / 2)
			e.step(func() { e.simplify(a, func(x []N) bool { return e.failsAlong(x, input, step) }) })
			restore()
			e.Evaluator.Aim(e.best.Relation)
			if e.JudgeOutput(e.best.Relation, e.best.Output, rounding.Thorough).Holds() {
				break
			}
			e.take(e.Plainest(e.best, input))
			return e.showEntries(input)
		}
		e.Space.Draw(a, b, func(a, b []float64) { d.Central(e.Rand, a, b) })
	}
	e.best = e.found
	return nil
}

// largestError halves the inputs that move. Their errors add up, so it keeps the half with the larger one.
func (e *investigation[N]) largestError(a, b []N, moving []int) (input int) {
	errorIn := func(kept []int) float64 {
		end := slices.Clone(a)
		for _, j := range kept {
			end[j] = b[j]
		}
		return math.Abs(e.ChordError(a, end, e.found.Output))
	}
	for len(moving) > 1 {
		if half := len(moving) / 2; errorIn(moving[:half]) >= errorIn(moving[half:]) {
			moving = moving[:half]
		} else {
			moving = moving[half:]
		}
	}
	return moving[0]
}

// failsAlong tries chords from x along one input: of ordinary length or of the given one, and in either direction.
func (e *investigation[N]) failsAlong(x []N, input int, step float64) bool {
	d, from := e.Space.Domain(), e.Space.Float(x[input])
	lo, hi := d.Near(input)
	for _, length := range [...]float64{math.Copysign(min(max(math.Abs(from), 1), hi-lo)/2, step), step} {
		for _, to := range [...]float64{from + length, from - length} {
			end := slices.Clone(x)
			end[input] = e.Space.FromFloat(d.Kinds[input].Nearest(to))
			if d.Lo[input] <= to && to <= d.Hi[input] && e.take(e.Shorten(x, end)) {
				return true
			}
		}
	}
	return false
}

// showEntries turns the best chord, along which one input moves, into a relation among the derivative's own entries.
func (e *investigation[N]) showEntries(input int) Cause {
	rel, output := e.best.Relation.Clone(), e.best.Output
	step := rel.Along[input]
	rel.Along, rel.Weights = make([]float64, len(rel.Along)), slices.Clone(rel.Weights)
	rel.Along[input] = 1
	e.Evaluator.Evaluate(rel)
	nodes, claimed := len(rel.Points)-rel.OfReference, 0.0
	for i, w := range rel.Weights[:nodes] {
		claimed += e.Space.Float(w) * e.Space.Float(rel.Values[i][output])
		rel.Weights[i] = e.Space.FromFloat(e.Space.Float(w) * step)
	}
	// The weighted sum is the same, so the tolerance changes as the gap does.
	gap, _ := e.Space.Gap(rel.Weights, rel.Values, output)
	scale := gap / e.best.Gap
	e.best = &engine.Failure[N]{Relation: rel, Verdict: rounding.Verdict{Output: output, Gap: gap, Tolerance: scale * e.best.Tolerance, Alpha: scale * e.best.Alpha}}
	actual := (e.Space.Float(rel.Values[nodes][output]) - e.Space.Float(rel.Values[nodes+1][output])) / step
	return WrongDerivative{Input: input, Claimed: claimed, Actual: actual}
}

// wrongEntry explains an adjoint.
func (e *investigation[N]) wrongEntry() Cause {
	y := slices.Clone(e.found.Relation.Points[0])
	inner, _, _ := function.InnerCall(e.Evaluator.Func, y, 0)
	rows := make([]int, len(inner.Outputs))
	for i := range rows {
		rows[i] = i
	}
	var x []float64
	fails := func(y []N) bool {
		rel := new(relation.Relation[N])
		rel.SetDifference(relation.Agreement, y)
		rel.Along = x
		return e.Evaluator.Accepts(rel) && e.take(&engine.Failure[N]{Relation: rel, Verdict: e.JudgeOutput(rel, 0, rounding.Brief)})
	}
	failsIn := func(kept []int) bool {
		x = make([]float64, len(rows))
		for k, i := range kept {
			x[i] = float64(1 + k*k%7) // unequal, or errors of opposite sign might cancel
		}
		return fails(y)
	}
	if row := isolate(rows, failsIn); row < 0 || !failsIn([]int{row}) {
		e.best = e.found
		return nil
	}
	e.simplify(y, fails)
	for j := range y {
		unit := slices.Clone(y)
		if unit[j] = e.Space.FromFloat(1); e.Space.Varies(j) && e.Space.Float(y[j]) != 0 && e.Space.Domain().Admits(j, 1) && fails(unit) {
			y = unit
		}
		if j > mostShown && e.Space.Float(y[j]) != 0 {
			break
		}
	}
	e.Evaluator.Aim(e.best.Relation)
	if e.JudgeOutput(e.best.Relation, 0, rounding.Thorough).Holds() {
		e.best = e.found
		return nil
	}
	if _, _, column := function.InnerCall(e.Evaluator.Reference, e.best.Relation.Points[0], 0); column < 0 {
		return nil
	}
	return NotTransposed{}
}

// innerCalls gives the calls of the user's functions that are behind the points of a relation.
func innerCalls[N number.Number](e *relation.Evaluator[N], failure *engine.Failure[N]) (calls []Call) {
	rel := failure.Relation
	e.Aim(rel)
	for i, x := range rel.Points {
		f := e.Func
		if rel.IsOfReference(i) {
			f = e.Reference
		}
		inner, point, entry := function.InnerCall(f, x, failure.Output)
		call := Call{Func: inner, Entry: entry}
		for j, v := range point {
			call.Point = append(call.Point, number.ValueOf(number.FieldOf[N](), inner.Inputs[j], v))
		}
		calls = append(calls, call)
	}
	return calls
}
