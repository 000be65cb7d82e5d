package explain

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// leastPower finds the lowest power on which a numerical rule goes wrong, and makes that the witness. Each power is tried
// where the rule failed, and at Comparisons other places. It gives nil for a rule that is wrong only on sums of them.
func (e *investigation[N]) leastPower() Cause {
	coefficients, spare := e.Rule.Coefficients, e.Vector()
	for power, input := range coefficients {
		x := slices.Clone(e.found.Relation.Points[0])
		for range 1 + Comparisons {
			for _, j := range coefficients {
				x[j] = e.Space.FromFloat(0)
			}
			x[input] = e.Space.FromFloat(1)
			sketch := relation.Sketch[N]{Space: e.Space, A: x}
			if sketch.Lay(&e.trial, e.Rule.Samples...) && e.Evaluator.Accepts(&e.trial) {
				if v := e.JudgeOutput(&e.trial, 0, rounding.Thorough); !v.Holds() {
					e.found = &engine.Failure[N]{Relation: e.trial.Clone(), Verdict: v}
					e.best = e.found
					return InexactFrom{Degree: power}
				}
			}
			e.Space.Pair(e.Rand, x, spare, false)
		}
	}
	return nil
}
