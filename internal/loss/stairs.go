package loss

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// surveyed points decide a sign. The half of them that should move are then fewer than 3 once in a million surveys.
const surveyed = 32

// fineUlps make a window on which a large constant leaves f flat, and terms that grow with the inputs do not.
const fineUlps = 512.0

// survey is one output at ordinary inputs.
type survey struct {
	size float64
	// move is a typical one under redirection, and fine is the typical noise in windows a few hundred ulps long.
	move, fine, largestMove float64
	// isNoise is set if the values are nothing but rounding.
	isNoise bool
	// losesBesideOrigin is nil until it is needed. It is asked once, since enough tries would find witnesses by chance.
	losesBesideOrigin *bool
}

// hasStairs reports whether ordinary inputs have an error like this one, and yet none over a few hundred ulps. The
// rounding of terms that grow with the inputs changes with every ulp. That of a large constant stays put.
func (f *Finder[N]) hasStairs(s suspect[N]) bool {
	const far = 16
	ordinary := &f.survey(s.side)[s.output]
	switch {
	case s.excess <= f.Precisions[s.output].StairsShare*s.size || s.excess <= f.TermRounding(s.output, s.reach, f.degree+1)/4:
		return false
	case far*ordinary.move < s.excess || far*ordinary.fine >= min(s.excess, ordinary.move):
		return false
	case s.reach <= probe.OrdinaryReach:
		return true
	case ordinary.losesBesideOrigin == nil:
		loses := f.losesBesideOrigin(s, *ordinary)
		ordinary.losesBesideOrigin = &loses
	}
	return *ordinary.losesBesideOrigin
}

// losesBesideOrigin reports whether the stairs are as high there, or cost more than the last digits there too. A power that absorbs
// something makes stairs only where it is large. Rounding up or rounding down must climb a stair that is wider than the inputs. That may keep
// a series from ending, so it is done only if nothing moves toward zero, as a series would.
func (f *Finder[N]) losesBesideOrigin(s suspect[N], ordinary survey) bool {
	const witnesses = 3 // one or two may lie beside a root
	hasMoved := false
	loses := func(move float64, v N) bool {
		hasMoved = hasMoved || move > 0
		return 2*move >= ordinary.largestMove || !ordinary.isNoise && f.IsAboveLastDigits(s.output, move, v)
	}
	losesIn := func(mode redirect.Mode) bool { return f.haveMoves(witnesses, s, mode, f.NearOrigin, loses) }
	return losesIn(redirect.TowardZero) || !hasMoved && (losesIn(redirect.Up) || losesIn(redirect.Down))
}

func (f *Finder[N]) survey(side probe.Side) []survey {
	if f.surveys[side] != nil {
		return f.surveys[side]
	}
	ulps := fineUlps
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
		s := survey{size: probe.Quantile(values[i], 1), move: probe.Quantile(moves[i], 0.9), fine: probe.Quantile(fines[i], 0.75), largestMove: probe.Quantile(moves[i], 1)}
		// An output that has cancelled to its rounding has no size of its own, so that of the inputs stands in.
		if s.isNoise = s.size <= 16*s.largestMove; s.isNoise {
			s.size = max(s.size, reach)
		}
		surveys[i] = s
	}
	f.surveys[side] = surveys
	return surveys
}
