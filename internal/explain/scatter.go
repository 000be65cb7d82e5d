package explain

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

const (
	// scatterLines are sampled to size an error. The largest of so many gaps is within a factor of two of its bound.
	scatterLines = 200
	// leastDense of those lines must show an error for it to count as dense.
	leastDense = scatterLines / 16
	// keptLines of those that fail are looked at more closely.
	keptLines = 12
)

// scatter is what random lines show of the failing output.
type scatter[N number.Number] struct {
	values []float64
	// gaps are those clear of the last bits of their values; shares are those that fail, relative to their values.
	gaps, shares []float64
	// failing holds the ends of the first few lines that fail.
	failing [][2][]N
	// spreads has the widest range of values on one line, for every output.
	spreads []float64
}

func (e *Investigation[N]) scatter() *scatter[N] {
	if e.scattered != nil {
		return e.scattered
	}
	s, a, b := &scatter[N]{spreads: make([]float64, len(e.Evaluator.Func.Outputs))}, e.Vector(), e.Vector()
	for range scatterLines {
		e.Space.Pair(e.Rand, a, b, false)
		if !e.Space.Chord(&e.trial, e.Rand, a, b, e.Rule.Degree) {
			continue
		}
		v, accepted := e.verdict()
		if !accepted || math.IsInf(v.Gap, 0) {
			continue
		}
		s.values = append(s.values, e.Space.Float(e.trial.Values[0][e.Best.Output]))
		for _, row := range e.trial.Values {
			for o, first := range e.trial.Values[0] {
				s.spreads[o] = max(s.spreads[o], math.Abs(e.Space.Float(row[o])-e.Space.Float(first)))
			}
		}
		_, size := e.Space.Gap(e.trial.Weights, e.trial.Values, e.Best.Output)
		if v.Fails() || v.Gap > 0x1p-40*size {
			s.gaps = append(s.gaps, v.Gap)
		}
		if v.Fails() {
			s.shares = append(s.shares, v.Gap/size)
		}
		if v.Fails() && len(s.failing) < keptLines {
			from, to := e.trial.Ends()
			s.failing = append(s.failing, [2][]N{slices.Clone(from), slices.Clone(to)})
		}
	}
	slices.Sort(s.shares)
	e.scattered = s
	return s
}
