package engine

import (
	"math"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Tester is a function set up for testing one rule on one domain.
type Tester[N number.Number] struct {
	Rule      claim.Rule
	Space     relation.Space[N]
	Evaluator *relation.Evaluator[N]
	Judge     *rounding.Judge[N]
	Rand      *rand.Rand

	settings *settings.Settings
	// judge stands in for the Judge's thorough verdict, and onHold is told of each relation that holds. Either may be nil.
	judge  func(*relation.Relation[N]) rounding.Verdict
	onHold func(*relation.Relation[N], rounding.Verdict)
	// tried has points at which f has been called, for a comparison with one polynomial.
	tried relation.Relation[N]
	// isRedrawing is set while relations that f has rejected are being replaced.
	isRedrawing bool
	// undefined is set once a chord has been left out, because the primitive is not finite where it starts.
	undefined bool
}

// New sets a rule up.
func New[N number.Number](rule claim.Rule, space relation.Space[N], e *relation.Evaluator[N], s *settings.Settings) *Tester[N] {
	terms := rounding.Terms{Degree: rule.Degree, Alpha: rule.Alpha, Relative: rule.Relative, Digits: rule.Digits,
		AnyRounding: s.AnyRounding || rule.AnyRounding, FreeUnits: rule.FreeUnits}
	judge := rounding.NewJudge(space, e, s.Rand(settings.NoiseStream), terms)
	return &Tester[N]{Rule: rule, Space: space, Evaluator: e, Judge: judge, Rand: s.Rand(settings.TestStream), settings: s}
}

// Vector makes room for one point.
func (t *Tester[N]) Vector() []N { return make([]N, len(t.Evaluator.Func.Inputs)) }

// varying lists the inputs that the rule is about, and that have more than one value.
func (t *Tester[N]) varying() (inputs []int) {
	d := t.Space.Domain()
	for j := range d.Kinds {
		if t.Space.Varies(j) && d.Lo[j] < d.Hi[j] {
			inputs = append(inputs, j)
		}
	}
	return inputs
}

// newSketch has room for two points, and lets its lines choose their course.
func (t *Tester[N]) newSketch() *relation.Sketch[N] {
	return &relation.Sketch[N]{Space: t.Space, Degree: t.Rule.Degree, A: t.Vector(), B: t.Vector(), Rand: t.Rand}
}

// pointsEach is the most points that one of the rule's relations has.
func (t *Tester[N]) pointsEach() int {
	if t.Rule.Polynomial {
		return t.Rule.Degree + 2
	}
	return max(t.Rule.Points, 2)
}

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

// Progress is the outcome of some stages, with the number of relations of each role that held.
type Progress[N number.Number] struct {
	Outcome[N]
	held [roles]int
}

// RunStages tests the stages in order, up to the first relation that fails. Relations are drawn and judged here, in
// order, and only the calls of f are shared out, so the outcome does not depend on the number of workers.
func (t *Tester[N]) RunStages(stages ...Stage[N]) (p Progress[N]) {
	var batch []*relation.Relation[N]
	var first *relation.Relation[N]
	var indexes [largestBatch]int
	p.Cut = t.Evaluator.RunsOut(func() {
		for _, stage := range stages {
			mostRejected := t.Evaluator.Rejected + rejectedEach*min(stage.Count, math.MaxInt32/rejectedEach/2)
			for i := 0; i < stage.Count && p.Failure == nil; {
				size, drawn := t.batchSize(stage.Points, p.held), 0
				for ; drawn < size && i < stage.Count; i++ {
					if drawn == len(batch) {
						batch = append(batch, new(relation.Relation[N]))
					}
					if stage.Draw(batch[drawn], i) {
						indexes[drawn] = i
						drawn++
					}
				}
				accepted := batch[:drawn]
				t.Evaluator.EvaluateAccepted(accepted...)
				if t.Evaluator.SkipsErrors {
					accepted = t.redraw(stage, accepted, indexes[:], mostRejected)
				}
				if first == nil && len(accepted) > 0 {
					first = accepted[0].Clone()
				}
				p.Undecided = true
				t.judgeAll(accepted, stage.Role, &p)
				p.Undecided = false
			}
		}
		// State that builds up slowly shows between the first call of a run and the last.
		if p.Failure == nil && first != nil && t.isDefinedAt(first, 0) && t.Evaluator.Remaining() > 0 {
			t.Evaluator.Aim(first)
			p.Failure = t.Repeat(first.Points[0], first.Values[0])
		}
	})
	return p
}

// largestBatch is enough relations to keep a few workers busy.
const largestBatch = 16

// batchSize starts small, since most failures come at once, and keeps a batch within the cache and the budget.
func (t *Tester[N]) batchSize(points int, held [roles]int) int {
	const numbers = 1 << 15
	f := t.Evaluator.Func
	if f.IsProjected() {
		return 1
	}
	size := min(largestBatch, 1+held[Characterise]+held[Edges]+held[Compare], numbers/(points*(len(f.Inputs)+len(f.Outputs))))
	return max(min(size, t.Evaluator.Remaining()/(4*points)), 1)
}

func (t *Tester[N]) judgeAll(batch []*relation.Relation[N], role Role, p *Progress[N]) {
	for _, rel := range batch {
		v := t.verdict(rel)
		if !v.Holds() {
			p.Failure = &Failure[N]{rel.Clone(), v}
			return
		}
		if rel.Rejected {
			rel.Rejected = false
			continue
		}
		p.held[role]++
		if t.onHold != nil {
			t.onHold(rel, v)
		}
		if role == Compare && t.mayRaise(p.Threshold, rel, v) && t.isOrdinary(rel) {
			if threshold := v.Tolerance * rel.Leverage(t.Space, rel.Anchor); threshold > p.Threshold {
				p.Threshold = threshold
			}
		}
	}
}

func (t *Tester[N]) verdict(rel *relation.Relation[N]) rounding.Verdict {
	switch {
	case t.judge != nil:
		return t.judge(rel)
	case rel.Kind == relation.Integral:
		return t.judgeShortened(rel, rounding.Thorough)
	case t.Rule.Otherwise != nil:
		return t.judgeEither(rel)
	}
	return t.Judge.Judge(rel, rounding.Thorough)
}

// mayRaise is a quick test of whether a relation can have a higher threshold: the weights of a float line sum to
// less than four times its first for each point.
func (t *Tester[N]) mayRaise(threshold float64, rel *relation.Relation[N], v rounding.Verdict) bool {
	if rel.Kind == relation.Line && t.Evaluator.Func.IsFloat() {
		return 4*float64(len(rel.Points))*v.Tolerance > threshold
	}
	return v.Tolerance > 0
}

// isOrdinary leaves out the large scales of the default domain, where any threshold is large.
func (t *Tester[N]) isOrdinary(rel *relation.Relation[N]) bool {
	d := t.Space.Domain()
	if d.Shape != domain.Everywhere {
		return true
	}
	a, b := rel.Ends()
	for j := range a {
		_, hi := d.Near(j)
		if d.ShapeOf(j) == domain.Everywhere && max(math.Abs(t.Space.Float(a[j])), math.Abs(t.Space.Float(b[j]))) > 4*hi {
			return false
		}
	}
	return true
}

// Repeat calls f at x again, and fails if the results differ from the earlier ones by more than the tolerance.
func (t *Tester[N]) Repeat(x, earlier []N) *Failure[N] {
	var again, rel relation.Relation[N]
	again.SetValue(x)
	t.Evaluator.Evaluate(&again)
	rel.SetDifference(relation.Repeat, x)
	rel.Spread, rel.Largest = again.Spread, again.Largest
	rel.Form, rel.Values = relation.Repeats, [][]N{earlier, again.Values[0]}
	if v := t.verdict(&rel); !v.Holds() {
		return &Failure[N]{rel.Clone(), v}
	}
	return nil
}
