package loss

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// specialRatio is how much larger the error beside a tiny input must be. Ordinary luck makes a few hundred at most.
const specialRatio = 4096

// isSpecial reports whether the relation's error sits at a point with a tiny input, falls as that input grows, and is
// far less at other inputs of the same size. Sums and products alone never make an error fall so.
func (f *Finder[N]) isSpecial(s suspect[N]) bool {
	const share = 16
	isLarge := func(move float64, _ N) bool { return share*move >= s.excess }
	isUsual := func(move float64, v N) bool {
		return specialRatio*move >= s.excess || f.Precisions[s.output].LossShare*math.Abs(f.Space.Float(v)) >= s.excess
	}
	haveMoves := func(wanted int, x []N, draw func(x []N) []N, test func(move float64, v N) bool) bool {
		return f.haveMoves(wanted, s, redirect.TowardZero, func() []N { return draw(x) }, test)
	}
	return slices.ContainsFunc(s.rel.Points, func(x []N) bool {
		if !f.HasTinyInput(x) || haveMoves(1, x, f.OfSameSize, isUsual) {
			return false
		}
		// Large moves must be common at x, since rare ones would be missed at the other points by chance.
		return haveMoves(surveyed/4, x, f.CloseBy, isLarge) && !haveMoves(1, f.growTinyInputs(x), f.CloseBy, isLarge)
	})
}

// haveMoves reports whether the suspect's move and value pass a test at so many of the points that are drawn.
func (f *Finder[N]) haveMoves(wanted int, s suspect[N], mode redirect.Mode, draw func() []N, test func(move float64, v N) bool) bool {
	sides, mark := probe.SidesOf(s.rel), f.Loans()
	for k := 0; k < surveyed*len(sides) && wanted > 0; k++ {
		for _, m := range f.Moves(sides[k%len(sides)], mode, draw()) {
			if v := m.Normal[s.output]; test(f.Distance(v, m.Redirected[s.output]), v) {
				wanted--
			}
		}
		f.TakeBack(mark)
	}
	return wanted == 0
}

// growTinyInputs gives x with each of its tiny inputs specialRatio times as large.
func (f *Finder[N]) growTinyInputs(x []N) []N {
	return f.Moved(x, probe.TinyShare*specialRatio*max(relation.Size(f.Space, x), 1), func(j int, v float64) float64 {
		if f.IsTiny(j, v) {
			return (specialRatio - 1) * v
		}
		return 0
	})
}
