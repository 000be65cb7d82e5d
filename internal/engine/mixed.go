package engine

import (
	"cmp"

	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

const (
	// mostMixedSteps keeps a mixed difference within 1,024 points, and mostMixedCalls bounds all of them together.
	mostMixedSteps, mostMixedCalls = 10, 1 << 16
)

// layMixedDifferences adds to the outcome of a run on a grid whose polynomials have too many terms to fit.
func (t *Tester[N]) layMixedDifferences(s *settings.Settings, out *Outcome[N]) {
	if !t.isGrid() || t.Rule.Degree >= mostMixedSteps {
		return
	}
	sketch, points := t.newSketch(), 2<<t.Rule.Degree
	count := min(int(t.relationsFor(s)), max(mostMixedCalls, int(t.relationsFor(s))*t.Rule.pointsEach())/points)
	p := t.RunStages(Stage[N]{Compare, count, points, func(rel *relation.Relation[N], _ int) bool {
		t.Space.Pair(t.Rand, sketch.A, sketch.B, false)
		// A term shows only if all of its inputs move, so those that two samples share get a second chance.
		spare, other := t.Vector(), t.Vector()
		t.Space.Pair(t.Rand, spare, other, false)
		for j, v := range sketch.A {
			if t.Space.Varies(j) && t.Space.Domain().Kinds[j].IsInteger() && t.Space.Equal(v, sketch.B[j]) {
				sketch.B[j] = other[j]
			}
		}
		return sketch.Lay(rel, relation.MixedDifferences)
	}})
	out.Failure, out.Comparison.Mixed = p.Failure, p.counts[Compare].Held
	if p.counts[Compare].Held > 0 {
		out.Narrow, out.Samples = 0, cmp.Or(out.Samples, p.counts[Compare].Held)
	}
}
