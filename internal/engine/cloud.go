package engine

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/minimax"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// cloud is some points with the same held inputs, and f's values there.
type cloud[N number.Number] struct {
	*Tester[N]
	points, values [][]N
	// sizes has the largest value of each output.
	sizes     []float64
	variables []int
	fitter    *minimax.Cloud[N]
}

// fitted is a polynomial, and the error that α and f's rounding allow it.
type fitted[N number.Number] struct {
	*minimax.Fit[N]
	allowed float64
}

func (t *Tester[N]) newCloud() *cloud[N] {
	outputs := len(t.Evaluator.Func.Outputs)
	return &cloud[N]{Tester: t, sizes: make([]float64, outputs), variables: t.variables(), fitter: minimax.NewCloud(number.FieldOf[N](), !t.Evaluator.Func.IsFloat(), t.terms())}
}

func (c *cloud[N]) variablesOf(x []N) []N {
	if len(c.variables) == len(x) {
		return x
	}
	variables := make([]N, len(c.variables))
	for k, j := range c.variables {
		variables[k] = x[j]
	}
	return variables
}

// add keeps x and y, whose values must be finite.
func (c *cloud[N]) add(x, y []N) {
	c.points, c.values = append(c.points, x), append(c.values, y)
	c.fitter.Add(c.variablesOf(x), y)
	for output, v := range y {
		c.sizes[output] = max(c.sizes[output], math.Abs(c.Space.Float(v)))
	}
}

// fit finds a polynomial within α of one output. If there is none, it also gives the relation that shows so.
func (c *cloud[N]) fit(output int) (fitted[N], *relation.Relation[N]) {
	allowed := c.Rule.Alpha + c.Rounding.Unmeasured(output, c.sizes[output])
	fit := c.fitter.Fit(output, allowed, !c.Evaluator.Func.Outputs[output].IsFloat())
	if fit.Support == nil {
		return fitted[N]{fit, allowed}, nil
	}
	rel := &relation.Relation[N]{Kind: relation.Combination, Weights: fit.Weights, Inexact: c.Evaluator.Func.IsFloat()}
	for _, i := range fit.Support {
		rel.Points, rel.Values = append(rel.Points, c.points[i]), append(rel.Values, c.values[i])
	}
	return fitted[N]{fit, allowed}, rel.Clone()
}

// fitAll gives a polynomial for each output, or else the failure of the output that is furthest from one.
func (c *cloud[N]) fitAll() (fits []fitted[N], worst *Failure[N]) {
	for output := range c.sizes {
		fit, rel := c.fit(output)
		switch {
		case rel != nil:
			// The relation is the worst there is, so if it is rounding, the polynomial's error is.
			v := c.JudgeOutput(rel, output, rounding.Thorough)
			if v.Fails() && (worst == nil || v.Gap > worst.Gap) {
				worst = &Failure[N]{rel, v}
			}
			fit.allowed = max(v.Tolerance, fit.Error)
		case fit.Error <= fitRounding*(fit.allowed-c.Rule.Alpha):
			fit.allowed = max(fit.allowed, fitRounding*(fit.allowed-c.Rule.Alpha))
		}
		fits = append(fits, fit)
	}
	return fits, worst
}

// fitRounding is how many times the last digits of the values a fit in float64 may itself be off. It is empirical.
const fitRounding = 1 << 10

// WorstAmong replaces rel, whose points have been evaluated, by the relation among them with the largest gap in one
// output. It reports false if a polynomial of the rule fits them all.
func (t *Tester[N]) WorstAmong(rel *relation.Relation[N], output int) bool {
	c := t.newCloud()
	for i, x := range rel.Points {
		if !rel.IsFiniteAt(t.Space, i) {
			return false
		}
		c.add(x, rel.Values[i])
	}
	_, worst := c.fit(output)
	if worst != nil {
		*rel = *worst
	}
	return worst != nil
}
