package engine

import (
	"fmt"
	"math"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// mostRecorded is the longest record that is tried in full when ε is left at its default.
const mostRecorded = 10_000

// sampled is the default strategy: the paper's two stages, moved into the domain, with the edge cases between them.
func (t *Tester[N]) sampled(s *settings.Settings) (Outcome[N], error) {
	share := 1.0
	if s.Drawn != nil {
		share = s.Drawn.Share
	}
	counts, err := t.countRelations(s, share)
	if err != nil {
		return Outcome[N]{}, err
	}
	p := t.RunStages(t.stages(counts)...)
	compared := p.held[Compare]
	if p.Failure == nil && compared == 0 {
		if s.MaxCalls > 0 {
			return p.Outcome, tooFewCalls(s)
		}
		return p.Outcome, fmt.Errorf("%s hardly ever gives two samples that a line can join: widen it", t.Space.Domain().Name)
	}
	p.Samples, p.Edges = compared*t.samplesEach(), p.held[Edges]
	p.Epsilon = max(s.Epsilon, t.reached(compared, s.Confidence))
	p.Cut = p.Cut || s.MaxCalls > 0 && p.Epsilon > s.Epsilon
	return p.Outcome, nil
}

// Glance runs the default strategy with a quarter of the usual samples, which is enough for a diagnosis. It halts if
// the calls run out.
func (t *Tester[N]) Glance() *Failure[N] {
	counts, _ := t.countRelations(settings.Default(), 0.25) // the default ε is far within the limit on calls
	p := t.RunStages(t.stages(counts)...)
	if p.Cut {
		halt.With(relation.ErrBudget)
	}
	return p.Failure
}

// samplesEach is how many independent samples one relation of the second stage tests: both ends of a float chord.
func (t *Tester[N]) samplesEach() int {
	if t.Evaluator.Func.IsFloat() && t.Rule.Polynomial {
		return 2
	}
	return 1
}

// chance is the least probability that a relation meets a bad share. Two bad ends may cancel, so exactly one counts.
func (t *Tester[N]) chance(share float64) float64 {
	share = min(share, 0.5)
	if t.samplesEach() == 2 {
		return 2 * share * (1 - share)
	}
	return share
}

// reached is the smallest bad share that so many relations of the second stage meet with the confidence.
func (t *Tester[N]) reached(relations int, confidence float64) float64 {
	chance := -math.Expm1(math.Log1p(-confidence) / float64(relations))
	switch {
	case t.samplesEach() == 1:
		return chance
	case chance > 0.5:
		return 1
	}
	return chance / (1 + math.Sqrt(1-2*chance))
}

// countRelations gives the number of relations of each role, for that share of the samples that ε asks for.
func (t *Tester[N]) countRelations(s *settings.Settings, share float64) (counts [roles]int, err error) {
	d := t.Space.Domain()
	compare := math.Ceil(share * math.Log1p(-s.Confidence) / math.Log1p(-t.chance(s.Epsilon)))
	if !s.EpsilonIsOption && share == 1 {
		compare = max(compare, math.Ceil(float64(min(d.Recorded, mostRecorded))/float64(t.samplesEach())))
	}
	characterise, edges := max(math.Ceil(compare/4), 8), float64(domain.Edges)
	if !d.HasEdges() {
		edges = 0
	} else if t.Rule.Polynomial && d.IsWide() {
		edges *= 2 // once more, close up
	}
	calls, remaining := (characterise+edges+compare)*float64(t.pointsEach()), float64(t.Evaluator.Remaining())
	if s.MaxCalls == 0 {
		err = Afford(calls, 0)
	} else if calls > remaining {
		// Every stage gives up the same share, and a few calls are kept for measuring rounding.
		keep := (remaining - min(remaining/4, 400)) / calls
		characterise, edges, compare = math.Floor(keep*characterise), math.Floor(keep*edges), max(math.Floor(keep*compare), 1)
	}
	return [roles]int{Characterise: int(characterise), Edges: int(edges), Compare: int(compare)}, err
}

func (t *Tester[N]) stages(counts [roles]int) []Stage[N] {
	return []Stage[N]{t.centralStage(counts[Characterise]), t.fixedStage(), t.edgeStage(counts[Edges]), t.sampleStage(counts[Compare])}
}

// centralStage lays every sort of relation that the rule has, at points that are centred and scaled to the domain.
func (t *Tester[N]) centralStage(count int) Stage[N] {
	d, sketch, extras, short := t.Space.Domain(), t.newSketch(), t.Rule.Extras, false
	central := func(a, b []float64) {
		d.Central(t.Rand, a, b)
		for j := 0; short && j < len(a); j++ {
			b[j] = d.Kinds[j].Nearest(a[j] + (b[j]-a[j])/8)
		}
	}
	return Stage[N]{Characterise, count, t.pointsEach(), func(rel *relation.Relation[N], i int) bool {
		short = i%8 == 7 // a short line sees a local fault beside smaller values
		t.Space.Draw(sketch.A, sketch.B, central)
		switch {
		case i%16 == 4 && t.Rule.Polynomial:
			return sketch.Lay(rel, relation.Repeats)
		case i%2 == 1 && len(extras) > 0:
			if d.Shape == domain.Declared {
				t.towardsCentre(sketch.A)
			}
			return sketch.Lay(rel, extras[i/2%len(extras)])
		}
		return sketch.Lay(rel, t.Rule.Samples...)
	}}
}

// fixedStage lays the rule's fixed relation a few times, which differ in the inputs that are held.
func (t *Tester[N]) fixedStage() Stage[N] {
	if t.Rule.Fixed == nil {
		return Stage[N]{}
	}
	sketch := t.newSketch()
	return Stage[N]{Edges, 4, 1, func(rel *relation.Relation[N], _ int) bool {
		t.Space.Draw(sketch.A, sketch.B, func(a, _ []float64) { t.Space.Domain().Ordinary(t.Rand, a) })
		return sketch.Lay(rel, t.Rule.Fixed)
	}}
}

func (t *Tester[N]) edgeStage(count int) Stage[N] {
	d, sketch, index := t.Space.Domain(), t.newSketch(), 0
	edge := func(a, b []float64) {
		d.Edge(t.Rand, index%domain.Edges, a, b)
		if index >= domain.Edges {
			d.CloseUp(t.Rand, a, b)
		}
	}
	return Stage[N]{Edges, count, t.pointsEach(), func(rel *relation.Relation[N], i int) bool {
		index = i
		t.Space.Draw(sketch.A, sketch.B, edge)
		// The first edge case is the diagonal, which counts only if the line runs all along it.
		return i == 0 && t.layFromEndToEnd(sketch, rel) || sketch.Lay(rel, t.Rule.Samples...)
	}}
}

// layFromEndToEnd lays the line from the one point of the sketch to the other, if the rule holds on lines.
func (t *Tester[N]) layFromEndToEnd(sketch *relation.Sketch[N], rel *relation.Relation[N]) bool {
	fixed := *sketch
	fixed.Rand = nil
	return t.Rule.Polynomial && fixed.Lay(rel, relation.Lines)
}

func (t *Tester[N]) sampleStage(count int) Stage[N] {
	const tries = 16 // two draws are often equal on a small domain
	sketch, both := t.newSketch(), t.samplesEach() == 2
	return Stage[N]{Compare, count, t.pointsEach(), func(rel *relation.Relation[N], _ int) bool {
		for range tries {
			t.Space.Pair(t.Rand, sketch.A, sketch.B, both)
			if sketch.Lay(rel, t.Rule.Samples...) {
				return true
			}
		}
		return false
	}}
}

// givenChords tests the pairs of points that a framework drew, each with a sample's relation and with an extra one.
func (t *Tester[N]) givenChords(chords [][2][]float64) Stage[N] {
	sketch := t.newSketch()
	return Stage[N]{Edges, 2 * len(chords), t.pointsEach(), func(rel *relation.Relation[N], i int) bool {
		t.Space.Draw(sketch.A, sketch.B, func(a, b []float64) { copy(a, chords[i/2][0]); copy(b, chords[i/2][1]) })
		if i%2 == 1 {
			return len(t.Rule.Extras) > 0 && sketch.Lay(rel, t.Rule.Extras[0])
		}
		if t.Rule.Samples[0] == relation.Lines && t.layFromEndToEnd(sketch, rel) {
			return true
		}
		return sketch.Lay(rel, t.Rule.Samples...)
	}}
}
