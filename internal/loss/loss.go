// Package loss asks whether rounding that has been excused is itself a fault. Code may lose any number of digits for a good
// reason, as an expanded polynomial does near its roots, so a loss counts only if it bears one of a few signs.
package loss

import (
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// Sign is what identifies lost digits as a fault.
type Sign uint8

const (
	noSign Sign = iota
	// Float32Inside means that float64 inputs, or results, pass through a float32.
	Float32Inside
	// LowBitsLost means that f does not answer to the low bits of ordinary inputs, as when a huge constant is added and
	// taken off again.
	LowBitsLost
	// SpecialInputs means that the error beside a tiny input is thousands of times that at other inputs of the same
	// size, as with a tiny pivot.
	SpecialInputs
	// Unsteady means that the sides of a comparison share under three digits, and BothUnsteady that neither is seen to have far more rounding.
	Unsteady
	BothUnsteady
)

// Loss is a relation whose gap is rounding, and too much of it.
type Loss[N number.Number] struct {
	Relation *relation.Relation[N]
	rounding.Verdict
	Sign Sign
	// Side is the one that bears the sign.
	Side probe.Side
	// Size is f's, beside which the digits are counted.
	Size float64
}

// Finder looks at the relations of one run.
type Finder[N number.Number] struct {
	// Found is the first loss that bore a sign. Its relation was let through, so that the run can go on to find out
	// whether there is a worse fault.
	Found *Loss[N]
	// Harmless is a share of f's size that may be lost with any sign but that of a float32.
	Harmless float64

	*probe.Prober[N]
	degree int
	// surveys is nil until a side has been surveyed, and then has an entry for each output.
	surveys [2][]survey
	// singles is nil until it is needed, and then has an entry for each output of a side.
	singles [2][]single
	// tries counts the suspects that have been asked whether their inputs pass through a float32.
	tries map[scale]int
}

// NewFinder makes one for a claim of the degree.
func NewFinder[N number.Number](p *probe.Prober[N], degree int) *Finder[N] {
	return &Finder[N]{Prober: p, degree: degree, tries: map[scale]int{}}
}

// suspect is one output of a relation, on one side.
type suspect[N number.Number] struct {
	rel    *relation.Relation[N]
	output int
	side   probe.Side
	// excess is the gap beyond what the claim allows, size is f's, and reach that of the inputs.
	excess, size, reach float64
}

// mostSuspects of a relation's outputs are examined. Each takes calls of its own, which must not grow with their number.
const mostSuspects = 8

// Examine takes the verdicts on outputs that hold only for the rounding that was measured, and looks at those that have lost most.
// It redirects f only if the judge has had to.
func (f *Finder[N]) Examine(rel *relation.Relation[N], excused []rounding.Verdict, effort rounding.Effort) {
	if len(excused) > mostSuspects {
		excused = f.worstOf(excused)
	}
	for _, v := range excused {
		f.examine(rel, v, effort)
	}
}

func (f *Finder[N]) worstOf(excused []rounding.Verdict) (worst []rounding.Verdict) {
	sizes, lost := f.Sizes(0.5), make([]float64, len(excused))
	for k, v := range excused {
		lost[k] = (v.Gap - v.Alpha) / max(v.Size, sizes[v.Output].Largest) / f.Precisions[v.Output].LossShare
	}
	for range mostSuspects {
		most := 0
		for k := range lost {
			if lost[k] > lost[most] {
				most = k
			}
		}
		worst, lost[most] = append(worst, excused[most]), -1
	}
	return worst
}

func (f *Finder[N]) examine(rel *relation.Relation[N], v rounding.Verdict, effort rounding.Effort) {
	_, size := f.Space.Gap(rel.Weights, rel.Values, v.Output)
	s, share := suspect[N]{rel: rel, output: v.Output, excess: v.Gap - v.Alpha}, f.Precisions[v.Output].LossShare
	if f.Found != nil || s.excess <= share*size {
		return
	}
	s.size = max(size, f.Sizes(0.5)[s.output].Largest)
	defer f.TakeBack(f.Loans())
	for _, s.side = range probe.SidesOf(rel) {
		if s.excess > share*s.size && f.Responses[s.side].Moved {
			s.size = max(s.size, f.survey(s.side)[s.output].size)
		}
		if s.excess <= share*s.size {
			return
		}
		s.reach = f.Reach(rel)
		sign, share := f.signOf(s, effort), share
		if sign != Float32Inside {
			share = max(share, f.Harmless)
		}
		if sign != noSign && s.excess > share*s.size {
			v.Outcome, v.Tolerance = rounding.Failed, v.Alpha+share*s.size
			f.Found = &Loss[N]{rel.Clone(), v, sign, s.side, s.size}
			return
		}
	}
}

func (f *Finder[N]) signOf(s suspect[N], effort rounding.Effort) Sign {
	if f.Precisions[s.output] == probe.Double {
		if sign := f.narrows(s); sign != noSign {
			return sign
		}
		if f.givesFloat32s(s) {
			return Float32Inside
		}
	}
	switch {
	case f.IsLarge(s.reach) || !f.Responses[s.side].Moved:
	case f.hasStairs(s):
		return LowBitsLost
	case effort == rounding.Thorough && f.isSpecial(s):
		return SpecialInputs
	}
	return noSign
}
