package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// A relation holds by the first credit that covers its gap, and mostly needs none. So its tolerance says little about the
// gap that would have failed. A pass needs that figure, and f must not be redirected for it.

// Foresee gives the verdict on a relation that holds all the rounding that a larger gap would have been allowed.
func (j *Judge[N]) Foresee(rel *relation.Relation[N], v Verdict) Verdict {
	defer j.TakeBack(j.Loans())
	defer j.Evaluator.Restrain(relation.Withheld)()
	j.Forget()
	for i, p := range j.Precisions {
		if p == nil {
			continue
		}
		own := Compare(i, 0, 0, j.AlphaOf(rel, i))
		_, own.Size = j.Space.Gap(rel.Weights, rel.Values, i)
		own.Tolerance = own.Alpha + j.newHearing(rel, own).mostCredit()
		v = v.Join(own)
	}
	return v
}

// CanForesee reports whether that is so. At the user's own samples, and among integers, only redirection would show all of f's rounding.
func (j *Judge[N]) CanForesee(rel *relation.Relation[N]) bool {
	i := slices.IndexFunc(j.Precisions, func(p *probe.Precision) bool { return p != nil })
	return i < 0 || j.Only != nil || j.Evaluator.HasRedirected || j.newHearing(rel, Verdict{Output: i}).hasWindows()
}

// mostCredit gives each credit that foresees one look, which serves all the outputs.
func (h *hearing[N]) mostCredit() float64 {
	// A thorough hearing may take dozens of looks, and the best of those is seldom more than this many times the first.
	const luck = 4
	if h.Only != nil {
		return max(h.credited, h.Only(h.rel, h.output))
	}
	h.excess = h.credited
	for k := range h.credits {
		c, t := &h.credits[k], &h.tallies[k]
		// These credits search all of a declared range, so what they found for one gap they may find for any.
		if c.foresees == nil && c.isLastResort && h.Space.Domain().Shape != domain.Everywhere {
			h.credited = max(h.credited, c.served)
		}
		if c.foresees == nil {
			continue
		}
		ceiling := c.foresees(h)
		if ceiling > h.credited && t.looks == 0 {
			h.look(c, t)
		}
		h.credited = max(h.credited, min(float64(min(c.looks, luck))*c.margin*t.seen(h.output, c.witnesses), ceiling))
	}
	if h.Evaluator.NormalRounding { // a step or a drift is then its own excuse
		return max(h.credited, h.jumpsCeiling(), min(h.supposedDrift(), h.driftCeiling()))
	}
	return h.credited
}

// windowsForMoves lets the noise on the longest windows stand for the moves, which have no ceiling. It has all the noise of
// shorter windows in it too.
func windowsForMoves[N number.Number](h *hearing[N]) float64 {
	if !h.hasWindows() {
		return 0
	}
	return math.MaxFloat64
}

func movesIfRedirected[N number.Number](h *hearing[N]) float64 {
	if !h.Evaluator.HasRedirected || h.Responses[probe.Func].Unavailable {
		return 0
	}
	return h.movesCeiling()
}
