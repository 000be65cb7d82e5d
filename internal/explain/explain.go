// Package explain runs after a failure. It shrinks the witness, and finds out what sort of fault it shows.
package explain

import (
	"fmt"
	"math"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Each step gets stepCalls, or fewer when that many would move more than stepNumbers.
const stepCalls, stepNumbers = 50_000, 200_000_000

// mostNamed inputs fit in a sentence.
const mostNamed = 3

// Explanation is a failure made readable.
type Explanation[N number.Number] struct {
	*engine.Failure[N]
	// Diagnosis holds only what was checked, and may be empty. So may Plot.
	Diagnosis, Plot string
}

type explainer[N number.Number] struct {
	*engine.Rig[N]
	settings *settings.Settings
	found    *engine.Failure[N] // as the run found it
	best     *engine.Failure[N]
	trial    relation.Relation[N]
	// shrunk holds ever simpler witnesses, judged briefly.
	shrunk []*relation.Relation[N]
	// scattered is nil until a diagnosis has needed it.
	scattered *scatter[N]
}

// Explain never loses the failure: a step that runs out of calls, or at which f fails, leaves what there was before.
func Explain[N number.Number](g *engine.Rig[N], s *settings.Settings, failure *engine.Failure[N]) (x Explanation[N]) {
	e := &explainer[N]{Rig: g, settings: s, found: failure, best: failure}
	limit := g.Oracle.Limit
	step := func(work func()) {
		budget := min(stepCalls, stepNumbers/(len(g.Oracle.Func.Inputs)+len(g.Oracle.Func.Outputs)))
		g.Oracle.Limit = g.Oracle.Calls + min(budget, limit-g.Oracle.Calls)
		_ = halt.Catch(work)
	}
	step(e.findUnrepeatable)
	// The published testers query outside the domain, where the other steps may not go.
	if !s.Proven {
		step(e.shrink)
		step(e.confirm)
	}
	step(func() { x.Diagnosis = e.diagnose() })
	if !s.Proven {
		step(func() { x.Plot = e.plot() })
	}
	x.Failure = e.best
	return x
}

// findUnrepeatable prefers the simplest witness there is: two equal calls with different results.
func (e *explainer[N]) findUnrepeatable() {
	rel := e.found.Relation
	if rel.Kind == relation.Repeat || e.Claim.Kind == claim.Finite {
		return
	}
	for i, x := range rel.Points[:len(rel.Points)-rel.OfReference] {
		if !e.Space.Finite(rel.Values[i][e.found.Output]) {
			continue
		}
		if again := e.Repeat(x, rel.Values[i]); again != nil && !math.IsInf(again.Gap, 0) {
			e.found, e.best = again, again
			return
		}
	}
}

// verdict evaluates the trial relation, for the output that failed.
func (e *explainer[N]) verdict(effort rounding.Effort) rounding.Verdict {
	e.Oracle.Evaluate(&e.trial)
	return e.Judge.JudgeOutput(&e.trial, e.best.Output, effort)
}

// line judges the line from a to b. fits is false if there is no room for one.
func (e *explainer[N]) line(a, b []N) (v rounding.Verdict, fits bool) {
	if !e.Space.Line(&e.trial, a, b, e.Claim.Degree, relation.Chebyshev) {
		return v, false
	}
	return e.verdict(rounding.Brief), true
}

func (e *explainer[N]) holds(a, b []N) bool {
	v, fits := e.line(a, b)
	return fits && v.Holds()
}

func (e *explainer[N]) fails(a, b []N) bool {
	v, fits := e.line(a, b)
	return fits && !v.Holds()
}

func (e *explainer[N]) between(a, b []N, t float64) []N {
	x := e.Vector()
	e.Space.Between(x, a, b, t)
	return x
}

// try tests another claim on the same function and domain, with a quarter of the usual samples.
func (e *explainer[N]) try(c claim.Claim) (*engine.Rig[N], *engine.Failure[N]) {
	g := engine.NewRig(c, e.Space, e.Oracle, e.Rand, e.settings.Rand(settings.NoiseStream))
	usual, _ := settings.New([]settings.Option{settings.Seed(0)})
	out := engine.Run(g, g.Stages(usual, 0.25))
	if out.Cut {
		halt.With(fmt.Errorf("no calls left to try %v", c))
	}
	return g, out.Failure
}

// passes reports false also if the calls run out, so that what was found before is kept.
func (e *explainer[N]) passes(c claim.Claim) bool {
	var failure *engine.Failure[N]
	_, err := engine.Narrow(e.Space, c.Degree)
	return err == nil && halt.Catch(func() { _, failure = e.try(c) }) == nil && failure == nil
}

// call writes the failing output of the call at x.
func (e *explainer[N]) call(x []N) string {
	return e.Oracle.Func.OutputName(e.Oracle.Func.ShortCall(func(j int) string { return number.Text(e.Space, e.Oracle.Func.Inputs[j], x[j]) }), e.best.Output)
}

// scope names the arguments that vary, if some are held.
func (e *explainer[N]) scope() string {
	var names []string
	f, held := e.Oracle.Func, false
	for argument := range f.Arguments() {
		if from, to := f.Span(argument); from < to && e.Space.Varies(from) {
			names = append(names, f.Param(argument))
		} else if from < to {
			held = true
		}
	}
	if !held {
		return ""
	}
	return " in " + strings.Join(names, ", ")
}

// where names a point by its inputs if they are few.
func (e *explainer[N]) where(x []N) string {
	if len(x) > mostNamed {
		return "the call marked below"
	}
	var parts []string
	for j, v := range x {
		parts = append(parts, e.Oracle.Func.InputName(j)+" = "+number.Text(e.Space, e.Oracle.Func.Inputs[j], v))
	}
	return strings.Join(parts, " and ")
}

func (e *explainer[N]) value(v N) string {
	return number.Text(e.Space, e.Oracle.Func.Outputs[e.best.Output], v)
}

// at evaluates the failing output at one point.
func (e *explainer[N]) at(x []N, ofReference int) N {
	e.trial.Set(relation.Value, []N{e.Space.FromFloat(1)}, x)
	e.trial.OfReference = ofReference
	e.Oracle.Evaluate(&e.trial)
	return e.trial.Values[0][e.best.Output]
}

// moving lists the inputs that differ between a and b.
func (e *explainer[N]) moving(a, b []N) (inputs []int) {
	for j := range a {
		if !e.Space.Equal(a[j], b[j]) {
			inputs = append(inputs, j)
		}
	}
	return inputs
}
