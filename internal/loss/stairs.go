package loss

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// surveyed points decide a sign. The half of them that should move are then fewer than 3 once in a million surveys.
const surveyed = 32

// survey is one output at ordinary inputs.
type survey struct {
	size float64
	// move is a typical one under redirection, and fine is the typical noise in windows a few hundred ulps long.
	move, fine, largestMove float64
	// isSingle is set if the values are float32s, and isNoise if they are nothing but rounding.
	isSingle, isNoise bool
}

// hasStairs reports whether ordinary inputs have an error like this one, and yet none over a few hundred ulps. The
// rounding of terms that grow with the inputs changes with every ulp. That of a large constant stays put.
func (f *Finder[N]) hasStairs(s suspect[N]) bool {
	const far = 16
	ordinary := f.survey(s.side)[s.output]
	switch isNarrowed := ordinary.isSingle && f.Precisions[s.output] == probe.Double; {
	case !ordinary.isSingle && s.excess <= f.Precisions[s.output].StairsShare*s.size:
		return false
	case !isNarrowed && s.excess <= f.TermRounding(s.output, s.reach, f.degree+1)/4:
		return false
	case far*ordinary.move < s.excess || far*ordinary.fine >= min(s.excess, ordinary.move):
		return false
	}
	return !ordinary.isNoise || s.reach <= probe.OrdinaryReach || f.movesNearerOrigin(s, ordinary.largestMove/8)
}

// movesNearerOrigin reports whether an output that is nothing but rounding still moves so far at an eighth of the way out. The stairs of a constant are as
// high there. Those of a square that absorbs something are 64 times lower.
func (f *Finder[N]) movesNearerOrigin(s suspect[N], least float64) bool {
	closeIn := func([]N) []N { return f.Between(f.NearOrigin(), f.Sample(), 0.125) }
	return f.haveMoves(1, s, nil, closeIn, func(move, _ float64) bool { return move >= least })
}

func (f *Finder[N]) survey(side probe.Side) []survey {
	if f.surveys[side] != nil {
		return f.surveys[side]
	}
	ulps := 512.0
	if f.Coarsest == probe.Single {
		ulps = 32 // it has no more to spare
	}
	outputs, reach, mark := len(f.Precisions), 0.0, f.Loans()
	values, moves, fines := make([][]float64, outputs), make([][]float64, outputs), make([][]float64, outputs)
	for range surveyed {
		x := f.Sample()
		reach = max(reach, relation.Size(f.Space, x))
		w := f.WindowBeside(side, x, ulps*f.Coarsest.Unit, probe.Apart)
		for _, m := range f.Moves(side, redirect.TowardZero, x) {
			for i, v := range m.Normal {
				fine := math.Inf(1) // between samples, or among integers, no window can show that f is flat
				if w != nil {
					fine = w.Noise(i)
				}
				if f.Space.Finite(v) {
					values[i] = append(values[i], math.Abs(f.Space.Float(v)))
					moves[i], fines[i] = append(moves[i], f.Distance(v, m.Redirected[i])), append(fines[i], fine)
				}
			}
		}
		f.TakeBack(mark)
	}
	surveys := make([]survey, outputs)
	for i := range surveys {
		// One operation moves at half of all inputs, so one of the largest is taken for its move.
		s := survey{size: probe.Quantile(values[i], 1), isSingle: areFloat32s(values[i])}
		s.move, s.fine, s.largestMove = probe.Quantile(moves[i], 0.9), probe.Quantile(fines[i], 0.75), probe.Quantile(moves[i], 1)
		// An output that has cancelled to its rounding has no size of its own, so that of the inputs stands in.
		if s.isNoise = s.size <= 16*s.largestMove; s.isNoise {
			s.size = max(s.size, reach)
		}
		surveys[i] = s
	}
	f.surveys[side] = surveys
	return surveys
}
