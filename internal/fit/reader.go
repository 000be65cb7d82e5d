package fit

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// reader reads some of the outputs of f, less those of its reference if it has one.
type reader[N number.Number] struct {
	*engine.Tester[N]
	first, outputs int
	// a is the point that was drawn last. b is the other end of its chord, and is not used.
	a, b []N
}

func newReader[N number.Number](t *engine.Tester[N], first, outputs int) *reader[N] {
	return &reader[N]{Tester: t, first: first, outputs: outputs, a: t.Vector(), b: t.Vector()}
}

func (r *reader[N]) drawSample() { r.Space.Pair(r.Rand, r.a, r.b, false) }

func (r *reader[N]) drawOrdinary() {
	r.Space.Draw(r.a, r.b, func(x, _ []float64) { r.Space.Domain().Ordinary(r.Rand, x) })
}

func (r *reader[N]) drawChebyshev() {
	r.Space.Draw(r.a, r.b, func(x, _ []float64) { r.Space.Domain().Chebyshev(r.Rand, x) })
}

// read draws until f has accepted count points. It hands each over as floats, with outputs that the next one overwrites.
func (r *reader[N]) read(count int, draw func(), take func(x, y []float64)) error {
	const mostRejected = 1 << 12 // a function that accepts one input in a hundred never gets so far by chance
	// A trip to another process costs as much as a thousand calls there, and a batch should stay within the cache.
	const longestBatch, batchNumbers = 512, 1 << 16
	f, y := r.Evaluator.Func, make([]float64, r.outputs)
	batch := make([]*relation.Relation[N], min(count, longestBatch, 1+batchNumbers/(len(f.Inputs)+len(f.Outputs))))
	for i := range batch {
		batch[i] = new(relation.Relation[N])
	}
	for rejected := 0; count > 0; {
		batch = batch[:min(len(batch), count)]
		for _, rel := range batch {
			draw()
			r.lay(rel)
		}
		r.Evaluator.EvaluateAccepted(batch...)
		for _, rel := range batch {
			if rel.Refused != relation.Unasked {
				rejected++
				continue
			}
			if err := r.valuesOf(rel, y); err != nil {
				return err
			}
			take(number.ToFloats(r.Space, rel.Points[0]), y)
			count, rejected = count-1, 0
		}
		if rejected >= mostRejected {
			return remedy.Errorf("the function rejected %d inputs in a row, so too few are left for a fit: give the inputs that it accepts with %v",
				rejected, remedy.Over)
		}
	}
	return nil
}

func (r *reader[N]) lay(rel *relation.Relation[N]) {
	if r.Evaluator.Reference == nil {
		rel.SetValue(r.a)
	} else {
		rel.SetDifference(relation.Agreement, r.a)
	}
}

func (r *reader[N]) valuesOf(rel *relation.Relation[N], y []float64) error {
	f := r.Evaluator.Func
	for o := range y {
		y[o] = -r.Space.Float(r.Space.Solve(rel.Weights, rel.Values, r.first+o, rel.Weights[0]))
		if math.IsNaN(y[o]) || math.IsInf(y[o], 0) {
			call := f.ShortCall(func(j int) string { return number.Text(r.Space, f.Inputs[j], rel.Points[0][j]) })
			return remedy.Errorf("%s is %v, which no polynomial fits: keep the inputs in its domain with %v",
				call, r.Space.Float(rel.Values[0][r.first+o]), remedy.Over)
		}
	}
	return nil
}
