// Package engine holds the skeleton that every tester shares, and the stages of the default one.
package engine

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// Rig is a function set up for testing one claim.
type Rig[N number.Number] struct {
	Claim  claim.Claim
	Space  relation.Space[N]
	Oracle *relation.Evaluator[N]
	Judge  *rounding.Judge[N]
	Rand   *rand.Rand

	difference []N // the weights 1 and −1
}

// NewRig sets a claim up. The judge draws from a source of its own, so that how much it measures moves no test.
func NewRig[N number.Number](c claim.Claim, space relation.Space[N], o *relation.Evaluator[N], tests, noise *rand.Rand) *Rig[N] {
	judge := rounding.NewJudge(space, o, noise, c.Degree, c.NeedsLines())
	if judge.Alpha = c.Alpha; c.Kind == claim.Finite {
		judge.Alpha = math.MaxFloat64
	}
	return &Rig[N]{c, space, o, judge, tests, []N{space.FromFloat(1), space.FromFloat(-1)}}
}

// Vector makes room for one point.
func (g *Rig[N]) Vector() []N { return make([]N, len(g.Oracle.Func.Inputs)) }

// Role is what a stage is for.
type Role uint8

// The paper's two stages, and the edge cases that we add.
const (
	Characterise Role = iota
	Edges
	Compare
)

// Stage is a number of relations, drawn one after another.
type Stage[N number.Number] struct {
	Role   Role
	Count  int
	Points int // at most, in one relation
	// Draw makes the i-th relation, or reports false to skip it.
	Draw func(rel *relation.Relation[N], i int) bool
}

// Failure is a relation that does not hold.
type Failure[N number.Number] struct {
	Relation *relation.Relation[N]
	rounding.Verdict
}

// Outcome is what a run found.
type Outcome[N number.Number] struct {
	Failure *Failure[N]
	// Held counts the relations that held, by role.
	Held [Compare + 1]int
	// Threshold is the largest error at a sample of ordinary size that its comparison would have let through.
	Threshold float64
	// Cut is set if the calls ran out; Undecided, if that happened while a gap was being judged.
	Cut, Undecided bool
}

// Run tests the stages in order, up to the first relation that fails. Relations are drawn and judged here, in order,
// and only the calls of f are shared out, so the outcome does not depend on the number of workers.
func Run[N number.Number](g *Rig[N], stages []Stage[N]) (out Outcome[N]) {
	var batch []*relation.Relation[N]
	var first *relation.Relation[N]
	err := halt.Catch(func() {
		for _, stage := range stages {
			for i := 0; i < stage.Count && out.Failure == nil; {
				size, drawn := g.batchSize(stage.Points, out.Held), 0
				for ; drawn < size && i < stage.Count; i++ {
					if drawn == len(batch) {
						batch = append(batch, new(relation.Relation[N]))
					}
					if stage.Draw(batch[drawn], i) {
						drawn++
					}
				}
				g.Oracle.Evaluate(batch[:drawn]...)
				if first == nil && drawn > 0 {
					first = batch[0].Clone()
				}
				out.Undecided = true
				g.judgeAll(batch[:drawn], stage.Role, &out)
				out.Undecided = false
			}
		}
		if out.Failure == nil && first != nil && g.Oracle.Remaining() > 0 && g.Claim.Kind != claim.Finite {
			out.Failure = g.Repeat(first.Points[0], first.Values[0])
		}
	})
	if out.Cut = errors.Is(err, relation.ErrBudget); err != nil && !out.Cut {
		halt.With(err)
	}
	return out
}

// batchSize starts small, since most failures come at once, and keeps a batch within the cache and the budget.
func (g *Rig[N]) batchSize(points int, held [Compare + 1]int) int {
	const most, numbers = 16, 1 << 15
	f := g.Oracle.Func
	size := min(most, 1+held[Characterise]+held[Edges]+held[Compare], numbers/(points*(len(f.Inputs)+len(f.Outputs))))
	return max(min(size, g.Oracle.Remaining()/(4*points)), 1)
}

func (g *Rig[N]) judgeAll(batch []*relation.Relation[N], role Role, out *Outcome[N]) {
	for _, rel := range batch {
		v := g.Judge.Judge(rel, rounding.Thorough)
		if !v.Holds() {
			out.Failure = &Failure[N]{rel.Clone(), v}
			return
		}
		out.Held[role]++
		if role == Compare && g.mayRaise(out.Threshold, rel, v) && g.isOrdinary(rel) {
			total := 0.0
			for _, w := range rel.Weights {
				total += math.Abs(g.Space.Float(w))
			}
			if threshold := v.Tolerance * total / math.Abs(g.Space.Float(rel.Weights[rel.Anchor])); threshold > out.Threshold {
				out.Threshold = threshold
			}
		}
	}
}

// mayRaise is a quick test of whether a relation can have a higher threshold: the weights of a float line sum to
// less than four times its first for each point.
func (g *Rig[N]) mayRaise(threshold float64, rel *relation.Relation[N], v rounding.Verdict) bool {
	if rel.Kind == relation.Line && g.Oracle.Func.IsFloat() {
		return 4*float64(len(rel.Points))*v.Tolerance > threshold
	}
	return v.Tolerance > 0
}

// isOrdinary leaves out the large scales of the default domain, where any threshold is large.
func (g *Rig[N]) isOrdinary(rel *relation.Relation[N]) bool {
	d := g.Space.Domain()
	if d.Shape != domain.Everywhere {
		return true
	}
	a, b := rel.Ends()
	for j := range a {
		if _, hi := d.Near(j); math.Abs(g.Space.Float(a[j])) > 4*hi || math.Abs(g.Space.Float(b[j])) > 4*hi {
			return false
		}
	}
	return true
}

// Repeat calls f at x again, and fails if the results differ from the earlier ones by more than the tolerance.
func (g *Rig[N]) Repeat(x, earlier []N) *Failure[N] {
	again := new(relation.Relation[N])
	again.Set(relation.Value, []N{g.Space.FromFloat(1)}, x)
	g.Oracle.Evaluate(again)
	rel := &relation.Relation[N]{Values: [][]N{earlier, again.Values[0]}}
	rel.Set(relation.Repeat, g.difference, x, x)
	if v := g.Judge.Judge(rel, rounding.Thorough); !v.Holds() {
		return &Failure[N]{rel.Clone(), v}
	}
	return nil
}

// mostCalls is the largest run that starts without MaxCalls: minutes for the cheapest function, and days for most.
const mostCalls = 1e9

// Refuse halts if a run needs more calls than allowed. maxCalls is 0 if the user gave none.
func Refuse(calls float64, maxCalls int) {
	if maxCalls == 0 && calls > mostCalls {
		halt.With(fmt.Errorf("this run needs %.0f calls, past the limit of 1e9: "+
			"raise Epsilon, lower Confidence or the degree, or allow it with MaxCalls", calls))
	}
	if maxCalls > 0 && calls > float64(maxCalls) {
		halt.With(fmt.Errorf("this run needs %.0f calls, but MaxCalls is %d: raise it, or raise Epsilon or lower Confidence", calls, maxCalls))
	}
}
