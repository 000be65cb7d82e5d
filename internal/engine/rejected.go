package engine

import (
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Under SkipErrors, a relation with a point that f rejects is drawn again, so that a pass rests on as many as usual.
const (
	// sampleRedraws serve a function that accepts one sample in eight, and so one chord in 64.
	sampleRedraws = 64
	// edgeRedraws are fewer, since f often rejects the edge case itself, and not just the point that it is joined to.
	edgeRedraws = 8
	// leastAccepted of the planned relations still meet a fault on a tenth of the samples, at the default ε.
	leastAccepted = 1.0 / 8
)

// redraw replaces the rejected relations of a batch where it can, and gives those that are accepted in the end.
// indexes has the place of each in its stage.
func (t *Tester[N]) redraw(stage Stage[N], batch []*relation.Relation[N], indexes []int) (accepted []*relation.Relation[N]) {
	redraws := edgeRedraws
	if stage.Role == Compare {
		redraws = sampleRedraws
	}
	for k, rel := range batch {
		for try := 0; rel.Rejected && try < redraws; try++ {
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
