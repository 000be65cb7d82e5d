package derivative

import (
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// The claim is tested along random directions. Its diagnosis narrows the direction down to one input, so that the witness shows one
// entry of the Jacobian.

type method struct{ claim.Usual[float64] }

// NewMethod shortens chords until they decide. The claim takes only functions of floats.
func NewMethod() claim.Method[float64] { return method{} }

type investigation struct {
	*explain.Investigation[float64]
}

// Diagnose tries a few other chords after the one that failed, since that may do so only just, and then none of its parts would.
func (method) Diagnose(given *explain.Investigation[float64]) explain.Cause {
	const tries = 6
	e, d := investigation{given}, given.Space.Domain()
	switch e.Found.Relation.Form {
	case erratic:
		return told("It is erratic", ": it changes from one float to the next by more than rounding.")
	case outliers:
		return told("It is wrong at one isolated input", ": look for a special case, or for a fault at scattered inputs.")
	}
	a, b := endsOf(e.Found.Relation.Clone())
	for range tries {
		moving := relation.Moving(e.Space, a, b)
		if len(moving) == 0 || slices.ContainsFunc(moving, func(j int) bool { return !d.Movable(j) }) {
			break
		}
		// The errors of the inputs add up.
		input := explain.Isolate(moving, func(kept []int) float64 { return e.errorIn(kept, a, b) })
		if e.failsAlong(a, input, b[input]-a[input]) {
			e.Shrink()
			if plain := e.plainest(input); plain != nil {
				e.Best = plain
			}
			return e.showEntries(input)
		}
		e.Space.Draw(a, b, func(a, b []float64) { d.Central(e.Rand, a, b) })
	}
	return nil
}

func (e investigation) errorIn(inputs []int, a, b []float64) float64 {
	end := slices.Clone(a)
	for _, j := range inputs {
		end[j] = b[j]
	}
	if c := layChord(e.Tester, chords, a, end); c != nil {
		return math.Abs(c.WeightedSum(e.Space, e.Found.Output))
	}
	return 0
}

// failsAlong tries chords from x along one input: of ordinary length or of the given one, and in either direction.
func (e investigation) failsAlong(x []float64, input int, step float64) bool {
	d, from := e.Space.Domain(), x[input]
	lo, hi := d.Near(input)
	for _, length := range [...]float64{math.Copysign(min(max(math.Abs(from), 1), hi-lo)/2, step), step} {
		for _, to := range [...]float64{from + length, from - length} {
			end := slices.Clone(x)
			if end[input] = d.Kinds[input].Nearest(to); !d.Admits(input, end[input]) {
				continue
			}
			if failure := e.Try(chords, x, end, rounding.Thorough); failure != nil && failure.Relation.Form == chords {
				return e.Restart(failure)
			}
		}
	}
	return false
}

// plainest gives the best failure, whose chord is along one input, by the rule with the fewest points. It takes a power of
// ten for the step, and one so short that the rule makes no difference. It gives nil if rounding comes first.
func (e investigation) plainest(input int) *engine.Failure[float64] {
	const agreement = 0.01
	d, step, output := e.Space.Domain(), e.Best.Relation.Along[input], e.Best.Output
	a, b := endsOf(e.Best.Relation.Clone())
	for power := int(math.Floor(math.Log10(math.Abs(step) * (1 + 1e-9)))); ; power-- {
		end := number.Digits(a[input]+math.Copysign(math.Pow10(power), step), 15)
		b[input] = min(max(d.Kinds[input].Nearest(end), d.Lo[input]), d.Hi[input])
		full, plain := layChord(e.Tester, chords, a, b), e.Try(midpoints, a, b, rounding.Thorough)
		if full == nil || plain == nil || isSame(full.WeightedSum(e.Space, output), plain.Relation.WeightedSum(e.Space, output), agreement) {
			return plain
		}
	}
}

// showEntries turns the best chord, along which one input moves, into a relation among the derivative's own entries.
func (e investigation) showEntries(input int) explain.Cause {
	c, output := e.Best.Relation.Clone(), e.Best.Output
	step := c.Along[input]
	c.Along = make([]float64, len(c.Along))
	c.Along[input] = 1
	e.Evaluator.Evaluate(c)
	claimed, actual := 0.0, changeOf(c, output)/step
	for i, w := range c.Weights[:c.Second] {
		claimed, c.Weights[i] = claimed+w*c.Values[i][output], w*step
	}
	// The weighted sum is the same, so the tolerance changes as the gap does.
	gap, _ := e.Space.Gap(c.Weights, c.Values, output)
	scale := gap / e.Best.Gap
	e.Best = &engine.Failure[float64]{Relation: c, Verdict: rounding.Compare(output, gap, scale*e.Best.Tolerance, scale*e.Best.Alpha)}

	gist := "It is wrong in " + e.Evaluator.Func.InputName(input)
	if primitive := function.Show(e.Evaluator.Reference, c.Points[c.First], output).Func; len(primitive.Outputs) > 1 {
		gist += ", for " + primitive.OutputName(primitive.Called()+"(…)", output)
	}
	// Two digits of the difference show.
	digits := min(max(int(math.Log10(max(math.Abs(claimed), math.Abs(actual))/math.Abs(claimed-actual)))+3, 3), 15)
	rest := fmt.Sprintf(": over the step below it gives a slope of %s, where the function has %s.",
		number.FloatText(number.Digits(claimed, digits)), number.FloatText(number.Digits(actual, digits)))
	return told(gist, rest)
}

func told(gist, rest string) explain.Cause {
	return explain.Told{Say: func(explain.Who) (string, string) { return gist, rest }}
}
