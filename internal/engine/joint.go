package engine

import (
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// joint tests a rule whose relation depends on the held inputs alone, and so is laid once if there are none.
func (t *Tester[N]) joint() Outcome[N] {
	const heldSamples = 64 // one for each scale of the default domain, and some more
	count, sketch := 1, t.newSketch()
	if t.holdsInputs() && !t.settings.IsLight() {
		count = heldSamples
	}
	return t.RunStages(Stage[N]{Edges, count, t.pointsEach(), func(rel *relation.Relation[N], _ int) bool {
		t.Space.Pair(t.Rand, sketch.A, sketch.B, false)
		return sketch.Lay(rel, t.Rule.Samples...)
	}}).Outcome
}

// judgeEither lets a relation fail if the rule's other one holds at the same point.
func (t *Tester[N]) judgeEither(rel *relation.Relation[N]) rounding.Verdict {
	v := t.Judge(rel, rounding.Thorough)
	var other relation.Relation[N]
	sketch := relation.Sketch[N]{Space: t.Space, A: rel.Points[0]}
	if v.Holds() || rel.Kind != relation.Joint || !sketch.Lay(&other, t.Rule.Otherwise) || !t.Evaluator.Accepts(&other) {
		return v
	}
	if second := t.Judge(&other, rounding.Thorough); second.Holds() {
		return second
	}
	return v
}
