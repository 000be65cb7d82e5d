package engine

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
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

// Progress is the outcome of some stages, with what the relations of each role showed.
type Progress[N number.Number] struct {
	Outcome[N]
	counts  [roles]Count
	lookout lookout[N]
}

const (
	// mostInABatch are enough relations to keep a few workers busy.
	mostInABatch = 16
	// mostPostponed relations wait for redirection, in case a later one of their stage fails without it. A smooth fault is
	// faint on a short line and erratic on a very long one, but seldom either on that many.
	mostPostponed = 16
	// CallsToDecide are about the most that one gap takes.
	CallsToDecide = 4000
	// mostNumbers keep a batch within the cache.
	mostNumbers = 1 << 15
)

// stageRunner is the state of RunStages.
type stageRunner[N number.Number] struct {
	*Tester[N]
	Progress[N]
	first *relation.Relation[N]
	batch []*relation.Relation[N]

	// The rest is of the current stage. again are the places in it that are to be drawn again.
	stage     Stage[N]
	again     []place
	postponed []postponed[N]
	// mostRejected is the count of rejected calls at which nothing more is drawn again.
	mostRejected int
}

// place is that of a relation in its stage.
type place struct{ index, redraws int }

type postponed[N number.Number] struct {
	rel *relation.Relation[N]
	place
}

// RunStages tests the stages in order, up to the first relation that fails. Relations are drawn and judged here, in
// order, and only the calls of f are shared out, so the outcome does not depend on the number of workers.
func (t *Tester[N]) RunStages(stages ...Stage[N]) Progress[N] {
	r, planned := &stageRunner[N]{Tester: t}, 0.0
	count, points := 0, 1
	for _, stage := range stages {
		planned, count, points = planned+stage.calls(), max(count, stage.Count), max(points, stage.Points)
	}
	r.batch = t.Evaluator.NewBatch(min(count, t.largestBatch(points)), points)
	ranOut := t.Evaluator.RunsOut(func() {
		for _, stage := range stages {
			// However many calls one stage spends on rounding, the later ones keep those that are planned, or their share.
			later := planned - stage.calls()
			if r.Failure != nil {
				break
			}
			r.run(stage, min(later, float64(t.Evaluator.Remaining())*later/planned))
			planned = later
		}
		// State that builds up slowly shows between the first call of a run and the last.
		if r.Failure == nil && r.first != nil && r.first.IsFiniteAt(t.Space, 0) && t.Evaluator.Remaining() > 0 {
			t.Evaluator.Aim(r.first)
			r.Failure = t.Repeat(r.first.Points[0], r.first.Values[0])
		}
	})
	r.Cut = r.Cut || ranOut
	return r.Progress
}

// run leaves so many calls.
func (r *stageRunner[N]) run(stage Stage[N], kept float64) {
	r.stage, r.again, r.IsAtEdges = stage, nil, stage.Role == Edges
	r.mostRejected = r.Evaluator.Rejected + rejectedEach*min(stage.Count, math.MaxInt32/rejectedEach/2)
	var places [mostInABatch]place
	for next := 0; r.Failure == nil && (next < stage.Count || len(r.again)+len(r.postponed) > 0); {
		if float64(r.Evaluator.Remaining()) < kept {
			r.Cut = true
			break
		}
		size, drawn := r.batchSize(stage.Points), 0
		for drawn < size && (next < stage.Count || len(r.again) > 0) {
			at := place{index: next}
			if last := len(r.again) - 1; last >= 0 {
				at, r.again = r.again[last], r.again[:last]
			} else {
				next++
			}
			if r.draw(drawn, at) {
				places[drawn] = at
				drawn++
			}
		}
		r.Evaluator.EvaluateAccepted(r.batch[:drawn]...)
		r.judgeOrPostpone(r.batch[:drawn], places[:])
		if drawn == 0 || len(r.postponed) >= r.roomToPostpone() {
			r.judgePostponed()
		}
	}
	r.judgePostponed()
}

// draw makes the k-th relation of the batch, and reports whether there was room for it.
func (r *stageRunner[N]) draw(k int, at place) bool {
	r.isRedrawing = at.redraws > 0 && r.Evaluator.Rejected > 0
	laid := r.stage.Draw(r.batch[k], at.index)
	if r.isRedrawing = false; !laid {
		r.counts[r.stage.Role].Untested[relation.NoRoom]++
	}
	return laid
}

// largestBatch keeps relations of so many points within the cache. A projected function has one direction at a time.
func (t *Tester[N]) largestBatch(points int) int {
	f := t.Evaluator.Func
	if f.IsProjected() {
		return 1
	}
	return max(min(mostInABatch, mostNumbers/(points*(len(f.Inputs)+len(f.Outputs)))), 1)
}

// batchSize starts small, since most failures come at once, and keeps within the budget.
func (r *stageRunner[N]) batchSize(points int) int {
	tested := r.counts[Characterise].tested() + r.counts[Edges].tested() + r.counts[Compare].tested()
	return max(min(len(r.batch), 1+tested, r.Evaluator.Remaining()/(4*points)), 1)
}

func (r *stageRunner[N]) judgeOrPostpone(batch []*relation.Relation[N], places []place) {
	defer r.Evaluator.Restrain(relation.Postponed)()
	_, isUsual := r.arbiter.(Usual[N])
	isUsual = isUsual && r.judge == nil && r.onHold == nil
	for k, rel := range batch {
		if r.Failure != nil {
			return
		}
		if r.first == nil && rel.Refused == relation.Unasked {
			r.first = rel.Clone()
		}
		if isUsual && rel.Refused == relation.Unasked && r.holdsAtOnce(rel) {
			continue
		}
		doubts := r.Rounding.Doubts
		if v := r.verdict(rel); v.Reason == relation.OutOfCalls && r.Evaluator.Restraint() == relation.Postponed {
			r.Rounding.Doubts, r.postponed = doubts, append(r.postponed, postponed[N]{rel.Clone(), places[k]})
			r.Rounding.Waiting++
		} else {
			r.record(rel, v, places[k])
		}
	}
}

// holdsAtOnce counts the relation if it does.
func (r *stageRunner[N]) holdsAtOnce(rel *relation.Relation[N]) bool {
	tolerance, size, holds := r.Rounding.HoldsAtOnce(rel)
	if holds {
		r.counts[r.stage.Role].Held++
		if r.stage.Role == Compare && !r.lookout.mayIgnore(r.Tester, rel, tolerance) {
			r.lookout.watch(r.Tester, rel, rounding.Verdict{Outcome: rounding.Held, Tolerance: tolerance, Size: size})
		}
	}
	return holds
}

// roomToPostpone is less where the relations are large, or the calls few.
func (r *stageRunner[N]) roomToPostpone() int {
	return max(min(mostPostponed, mostNumbers/len(r.Evaluator.Func.Inputs), r.Evaluator.Remaining()/CallsToDecide), 1)
}

func (r *stageRunner[N]) judgePostponed() {
	for _, p := range r.postponed {
		if r.Failure == nil {
			r.Evaluator.Aim(p.rel)
			r.record(p.rel, r.verdict(p.rel), p.place)
		}
	}
	r.postponed, r.Rounding.Waiting = nil, 0
}

// record keeps a relation that fails, and counts any other.
func (r *stageRunner[N]) record(rel *relation.Relation[N], v rounding.Verdict, at place) {
	if v.Fails() {
		r.Failure = &Failure[N]{rel.Clone(), v}
		return
	}
	role := r.stage.Role
	r.count(&r.counts[role], v)
	if r.onHold != nil && (v.Holds() || v.Reason == relation.Swamped) {
		r.onHold(rel, v)
	}
	switch {
	case v.Holds() && role == Compare:
		r.lookout.watch(r.Tester, rel, v)
	case !v.Holds() && r.Evaluator.Rejected < r.mostRejected && isWorthRedrawing(v.Reason, role, at.redraws, r.counts[role], r.stage.Count):
		r.again = append(r.again, place{at.index, at.redraws + 1})
	}
}
