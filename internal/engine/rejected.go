package engine

import (
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Under SkipErrors, a relation with a point that f rejects is drawn again, so that a pass rests on as many as usual.
const (
	// sampleRedraws serve a function that rejects many points between the samples that it accepts.
	sampleRedraws = 64
	// rejectedEach bounds the calls that are rejected, for each relation of a stage. That is enough to find both ends of
	// a chord where one sample in 256 is accepted.
	rejectedEach = 512
	// edgeRedraws are fewer, since f often rejects the edge case itself, and not just the point that it is joined to.
	edgeRedraws = 8
	// leastAccepted of the planned relations still meet a fault on a tenth of the samples, at the default ε.
	leastAccepted = 1.0 / 8
)

// redraw replaces the rejected relations of a batch where it can, and gives those that are accepted in the end.
// indexes has the place of each in its stage. It stops trying once f has rejected so many calls in all.
func (t *Tester[N]) redraw(stage Stage[N], batch []*relation.Relation[N], indexes []int, mostRejected int) (accepted []*relation.Relation[N]) {
	redraws := edgeRedraws
	if stage.Role == Compare {
		redraws = sampleRedraws
	}
	t.isRedrawing = true
	defer func() { t.isRedrawing = false }()
	for k, rel := range batch {
		for try := 0; rel.Rejected && try < redraws && t.Evaluator.Rejected < mostRejected; try++ {
			if stage.Draw(rel, indexes[k]) {
				t.Evaluator.EvaluateAccepted(rel)
			}
		}
		if !rel.Rejected {
			accepted = append(accepted, rel)
		}
	}
	return accepted
}

// pair draws the ends of a chord. On a redraw it finds each by itself, since f may hardly ever accept two at once.
func (t *Tester[N]) pair(a, b []N, both bool) {
	t.Space.Pair(t.Rand, a, b, both)
	if !t.isRedrawing || !t.Rule.Polynomial {
		return
	}
	var alone relation.Relation[N]
	spare := t.Vector()
	for _, x := range [...][]N{a, b} {
		for try := 0; try < rejectedEach; try++ {
			t.Space.Hold(b, a)
			if alone.SetValue(x); t.Evaluator.Accepts(&alone) {
				break
			}
			t.Space.Pair(t.Rand, x, spare, false)
		}
	}
	t.Space.Hold(b, a)
}

// checkAccepted returns an error if f's errors have left too few of the planned relations.
func (t *Tester[N]) checkAccepted(tested, planned int) error {
	if t.Evaluator.Rejected > 0 && float64(tested) < leastAccepted*float64(planned) {
		return t.tooFewAccepted(tested, planned)
	}
	return nil
}

func (t *Tester[N]) tooFewAccepted(tested, planned int) error {
	return remedy.Errorf("the function rejected %d inputs with an error, and that left %d of %d tests, which is too few to say anything: "+
		"give the inputs that it accepts with %v", t.Evaluator.Rejected, tested, planned, remedy.Over)
}
