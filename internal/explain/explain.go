// Package explain runs after a failure. It shrinks the witness, and finds out what sort of fault it shows. What it
// returns is data, which package text puts into words.
package explain

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Each step gets stepCalls, or fewer when that many would move more than stepNumbers.
const stepCalls, stepNumbers = 50_000, 200_000_000

// Explanation is a failure made readable.
type Explanation struct {
	Witness *Witness
	Finding
	// Residuals are what is left of f at even steps along the witness, when the nearest polynomial is taken away.
	// They are nil where they would show nothing.
	Residuals []float64
}

// investigation is the state of one explanation.
type investigation[N number.Number] struct {
	*engine.Tester[N]
	settings *settings.Settings
	// found is the failure as the run found it, and best is the simplest so far.
	found, best *engine.Failure[N]
	// trial is the relation that was evaluated last.
	trial relation.Relation[N]
	// scattered is nil until a diagnosis has needed it.
	scattered *scatter[N]
	// alphas are worth suggesting, the least first.
	alphas []float64
}

// Explain never loses the failure: a step that runs out of calls, or at which f fails, leaves what there was before.
// passes runs a whole check of a piece of advice.
func Explain[N number.Number](t *engine.Tester[N], s *settings.Settings, failure *engine.Failure[N], passes func(claim.Claim) bool) (x Explanation) {
	t.Rand = s.Rand(settings.ExplainStream)
	e := &investigation[N]{Tester: t, settings: s, found: failure, best: failure}
	e.step(e.findUnrepeatable)
	switch x.Cause = e.evident(); {
	case s.Proven: // its witness lies outside the domain, where the other steps may not go
	case t.Evaluator.Func.IsProjected() && x.Cause != nil:
	case t.Rule.Shortening != nil:
		e.step(func() { x.Cause = e.wrongComponent() })
	case t.Evaluator.Func.IsProjected():
		e.step(func() { x.Cause = e.wrongEntry() })
	case t.Rule.Coefficients != nil && x.Cause == nil:
		e.step(func() { x.Cause = e.leastPower() })
		e.shrink()
	default:
		x.Cause = nil
		if t.Rule.Otherwise == nil { // the shrinker knows of one relation alone
			e.shrink()
		}
		e.step(func() { x.Cause = e.diagnose() })
		e.step(func() { x.Distance = e.distance() })
		e.step(func() { x.Advice = e.advise(passes) })
		e.step(func() { x.Residuals = e.residuals() })
	}
	x.Witness = newWitness(t.Space, t.Evaluator.Func, e.best)
	if t.Evaluator.Func.IsProjected() {
		x.Witness.Calls = innerCalls(t.Evaluator, e.best)
	}
	return x
}

// ExplainLoss serves a run in which nothing failed but for lost digits.
func ExplainLoss[N number.Number](t *engine.Tester[N], s *settings.Settings, loss *loss.Loss[N]) (x Explanation) {
	t.Rand = s.Rand(settings.ExplainStream)
	t.Rounding.AllowOnly(loss.Tolerance - loss.Alpha) // so that its witness can be shrunk like any other
	failure := &engine.Failure[N]{Relation: loss.Relation, Verdict: loss.Verdict}
	e := &investigation[N]{Tester: t, settings: s, found: failure, best: failure}
	if !s.Proven {
		e.shrink()
	}
	x.Cause = LostDigits{Sign: loss.Sign, Kept: max(math.Log10(loss.Size/max(loss.Gap, e.best.Gap)), 0)}
	x.Witness = newWitness(t.Space, t.Evaluator.Func, e.best)
	return x
}

func (e *investigation[N]) step(work func()) {
	f := e.Evaluator.Func
	defer e.Evaluator.Allow(min(stepCalls, stepNumbers/(len(f.Inputs)+len(f.Outputs))))()
	_ = halt.Catch(work)
}

// findUnrepeatable prefers the simplest witness there is: two equal calls with different results.
func (e *investigation[N]) findUnrepeatable() {
	rel := e.found.Relation
	if rel.Kind == relation.Repeat || rel.Kind == relation.Redirected {
		return
	}
	e.Evaluator.Aim(rel)
	for i, x := range rel.Points {
		if rel.IsOfReference(i) || !e.Space.Finite(rel.Values[i][e.found.Output]) {
			continue
		}
		if again := e.Repeat(x, rel.Values[i]); again != nil && !math.IsInf(again.Gap, 0) {
			e.found, e.best = again, again
			return
		}
	}
}

// verdict evaluates the trial relation, for the output that failed. accepted is false if f rejects one of its points.
func (e *investigation[N]) verdict() (v rounding.Verdict, accepted bool) {
	if !e.Evaluator.Accepts(&e.trial) {
		return v, false
	}
	return e.JudgeOutput(&e.trial, e.best.Output, rounding.Brief), true
}

// lineOf judges the line of some degree from a to b. fits is false if there is no room for one.
func (e *investigation[N]) lineOf(degree int, a, b []N, spacing relation.Spacing) (v rounding.Verdict, fits bool) {
	if !e.Space.Line(&e.trial, a, b, degree, spacing) {
		return v, false
	}
	return e.verdict()
}

// line is lineOf for the degree of the claim.
func (e *investigation[N]) line(a, b []N) (v rounding.Verdict, fits bool) {
	return e.lineOf(e.Rule.Degree, a, b, relation.Chebyshev)
}

func (e *investigation[N]) holds(a, b []N) bool {
	v, fits := e.line(a, b)
	return fits && v.Holds()
}

func (e *investigation[N]) fails(a, b []N) bool { return e.failsAt(e.Rule.Degree, a, b) }

func (e *investigation[N]) failsAt(degree int, a, b []N) bool {
	v, fits := e.lineOf(degree, a, b, relation.Chebyshev)
	return fits && !v.Holds()
}

func (e *investigation[N]) between(a, b []N, t float64) []N {
	x := e.Vector()
	e.Space.Between(x, a, b, t)
	return x
}

// tryDegree tests a degree on the same function and domain, with the claim's α.
func (e *investigation[N]) tryDegree(degree int) (a attempt[N]) {
	rule := claim.LowDegree{Degree: degree, Alpha: e.Rule.Alpha}.Rule()
	rule.Relative, rule.Modulus = e.Rule.Relative, e.Rule.Modulus
	a.tester = engine.New(rule, e.Space, e.Evaluator, e.settings)
	a.tester.Rand = e.Rand
	a.failure, a.conclusive = a.tester.Glance()
	return a
}

// attempt is what engine.Tester.Glance gave.
type attempt[N number.Number] struct {
	tester     *engine.Tester[N]
	failure    *engine.Failure[N]
	conclusive bool
}

// outputKind is the kind of the output that failed.
func (e *investigation[N]) outputKind() number.Kind { return e.Evaluator.Func.Outputs[e.best.Output] }

// at evaluates the failing output at one point.
func (e *investigation[N]) at(x []N) N {
	e.trial.SetValue(x)
	e.Evaluator.Evaluate(&e.trial)
	return e.trial.Values[0][e.best.Output]
}

func (e *investigation[N]) moving(a, b []N) []int { return relation.Moving(e.Space, a, b) }

func (e *investigation[N]) isInteger(j int) bool { return e.Space.Domain().Kinds[j].IsInteger() }
