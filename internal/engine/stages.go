package engine

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Role is what a stage is for.
type Role uint8

// The paper's two stages, and the edge cases that we add.
const (
	Characterise Role = iota
	Edges
	Compare
	roles
)

// Stage is a number of relations, drawn one after another.
type Stage[N number.Number] struct {
	Role   Role
	Count  int
	Points int // at most, in one relation
	// Draw makes the i-th relation, or reports false to skip it.
	Draw func(rel *relation.Relation[N], i int) bool
}

func (s Stage[N]) calls() float64 { return float64(s.Count) * float64(s.Points) }

// Progress is the outcome of some stages, with the number of relations of each role that held.
type Progress[N number.Number] struct {
	Outcome[N]
	held [roles]int
}

const (
	// largestBatch is enough relations to keep a few workers busy.
	largestBatch = 16
	// mostPostponed relations wait for redirection, in case a later one of their stage fails without it. A smooth fault is
	// faint on a short line and erratic on a very long one, but seldom either on that many.
	mostPostponed = 16
	// mostNumbers keep a batch within the cache.
	mostNumbers = 1 << 15
)

// stageRunner is the state of RunStages.
type stageRunner[N number.Number] struct {
	*Tester[N]
	Progress[N]
	batch, postponed []*relation.Relation[N]
	first            *relation.Relation[N]
}

// RunStages tests the stages in order, up to the first relation that fails. Relations are drawn and judged here, in
// order, and only the calls of f are shared out, so the outcome does not depend on the number of workers.
func (t *Tester[N]) RunStages(stages ...Stage[N]) Progress[N] {
	r, planned := &stageRunner[N]{Tester: t}, 0.0
	for _, stage := range stages {
		planned += stage.calls()
	}
	ranOut := t.Evaluator.RunsOut(func() {
		for _, stage := range stages {
			// However many calls one stage spends on rounding, the later ones keep those that are planned, or their share.
			later := planned - stage.calls()
			r.run(stage, min(later, float64(t.Evaluator.Remaining())*later/planned))
			planned = later
		}
		// State that builds up slowly shows between the first call of a run and the last.
		if r.Failure == nil && r.first != nil && t.isDefinedAt(r.first, 0) && t.Evaluator.Remaining() > 0 {
			t.Evaluator.Aim(r.first)
			r.Failure = t.Repeat(r.first.Points[0], r.first.Values[0])
		}
	})
	r.Cut = r.Cut || ranOut
	return r.Progress
}

// run leaves so many calls.
func (r *stageRunner[N]) run(stage Stage[N], kept float64) {
	var indexes [largestBatch]int
	mostRejected := r.Evaluator.Rejected + rejectedEach*min(stage.Count, math.MaxInt32/rejectedEach/2)
	for i := 0; i < stage.Count && r.Failure == nil; {
		if float64(r.Evaluator.Remaining()) < kept {
			r.Cut = true
			break
		}
		size, drawn := r.batchSize(stage.Points), 0
		for ; drawn < size && i < stage.Count; i++ {
			if drawn == len(r.batch) {
				r.batch = append(r.batch, new(relation.Relation[N]))
			}
			if stage.Draw(r.batch[drawn], i) {
				indexes[drawn] = i
				drawn++
			}
		}
		accepted := r.batch[:drawn]
		r.Evaluator.EvaluateAccepted(accepted...)
		if r.Evaluator.SkipsErrors {
			accepted = r.redraw(stage, accepted, indexes[:], mostRejected)
		}
		if r.first == nil && len(accepted) > 0 {
			r.first = accepted[0].Clone()
		}
		r.judgeOrPostpone(accepted, stage.Role)
	}
	r.judgePostponed(stage.Role)
}

// batchSize starts small, since most failures come at once, and keeps a batch within the cache and the budget.
func (r *stageRunner[N]) batchSize(points int) int {
	f := r.Evaluator.Func
	if f.IsProjected() {
		return 1
	}
	size := min(largestBatch, 1+r.held[Characterise]+r.held[Edges]+r.held[Compare], mostNumbers/(points*(len(f.Inputs)+len(f.Outputs))))
	return max(min(size, r.Evaluator.Remaining()/(4*points)), 1)
}

func (r *stageRunner[N]) judgeOrPostpone(batch []*relation.Relation[N], role Role) {
	func() {
		defer r.Evaluator.Restrain(relation.Postponed)()
		for _, rel := range batch {
			if doubts := r.Rounding.Doubts; !r.decide(rel, role) && r.Evaluator.Restraint() == relation.Postponed {
				r.Rounding.Doubts, r.postponed = doubts, append(r.postponed, rel.Clone())
			}
		}
	}()
	if len(r.postponed) >= r.roomToPostpone() {
		r.judgePostponed(role)
	}
}

// roomToPostpone is less where the relations are large, or the calls few.
func (r *stageRunner[N]) roomToPostpone() int {
	const callsToDecide = 4000 // about the most that one gap takes
	return max(min(mostPostponed, mostNumbers/len(r.Evaluator.Func.Inputs), r.Evaluator.Remaining()/callsToDecide), 1)
}

func (r *stageRunner[N]) judgePostponed(role Role) {
	for _, rel := range r.postponed {
		r.Evaluator.Aim(rel)
		r.decide(rel, role)
	}
	r.postponed = nil
}

// decide counts a relation that holds, or keeps one that fails. It reports false if the judge is left in doubt.
func (r *stageRunner[N]) decide(rel *relation.Relation[N], role Role) (decided bool) {
	if r.Failure != nil {
		return true
	}
	doubts := r.Rounding.Doubts.Count
	switch v := r.verdict(rel); {
	case !v.Holds():
		r.Failure = &Failure[N]{rel.Clone(), v}
	case rel.Rejected:
		rel.Rejected = false
	case r.Rounding.Doubts.Count > doubts:
		return false
	default:
		r.held[role]++
		if r.onHold != nil {
			r.onHold(rel, v)
		}
		if role == Compare && r.mayRaise(r.Threshold, rel, v) && r.isOrdinary(rel) {
			r.Threshold = max(r.Threshold, v.Tolerance*rel.Leverage(r.Space, rel.Anchor))
		}
	}
	return true
}
