package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// hearing is the case of one gap that is more than the unmeasured rounding.
type hearing[N number.Number] struct {
	*Judge[N]
	*evidence[N]
	*probe.Precision
	output int
	// excess is the gap beyond what the claim allows, and size is the largest of the relation's values.
	excess, size float64
	// credited is the most that any credit has allowed so far.
	credited float64
}

func (j *Judge[N]) newHearing(rel *relation.Relation[N], v Verdict) *hearing[N] {
	j.evidence.turnTo(j, rel)
	return &hearing[N]{Judge: j, evidence: &j.evidence, Precision: j.Precisions[v.Output], output: v.Output,
		excess: v.Gap - v.Alpha, size: v.Size, credited: max(j.Unmeasured(v.Output, v.Size), j.shared(rel, v.Output))}
}

// IsPlainFault reports whether the values alone convict one output of floats.
func (j *Judge[N]) IsPlainFault(rel *relation.Relation[N], i int) bool {
	v := j.Judge(rel, i, Brief)
	return v.Fails() && j.newHearing(rel, v).valuesConvict()
}

// hear completes a verdict. One that is undecided is counted among the doubts.
func (j *Judge[N]) hear(rel *relation.Relation[N], v Verdict, effort Effort) Verdict {
	h := j.newHearing(rel, v)
	defer j.TakeBack(j.Loans())
	end, isGlaring := TestedNothing, false
	if effort != Thorough {
		end = h.decide(effort)
	} else {
		j.Evaluator.RunsOut(func() {
			// Calls are kept for the other relations, where a fault may be plainer, unless no pass could stand beside this one.
			if isGlaring = h.isGlaring(); !isGlaring {
				defer j.Evaluator.Allow(j.Evaluator.Remaining() - j.Evaluator.Remaining()/4)()
			}
			end = h.decide(Thorough)
		})
	}
	v.Tolerance = v.Alpha + h.credited
	switch v.Outcome = end; end {
	case Held:
		v.Tolerance = max(v.Tolerance, v.Gap)
		size, isResidual := j.Yardstick(rel, v.Output)
		v = v.Beside(size)
		v.IsExcusable = isResidual
	case TestedNothing:
		v.Reason = relation.OutOfCalls
		j.Doubts.Count++
		if isGlaring {
			j.Doubts.Glaring++
		}
	}
	return v
}

// decide asks the cheap and harmless questions first.
func (h *hearing[N]) decide(effort Effort) Outcome {
	byValues := func(c *credit[N]) bool { return !c.isLastResort }
	all := func(*credit[N]) bool { return true }
	harmless := byValues
	if h.Evaluator.HasRedirected || h.Evaluator.NormalRounding && effort == Brief {
		// An aimed look takes hundreds of calls, which a search can spare only for a credit that f is known to need.
		harmless = func(c *credit[N]) bool { return !c.isAimed || c.served > 0 || effort == Thorough }
	}
	// A gap that joins others which wait for redirection is measured when their turn comes.
	isWaiting := effort == Thorough && h.Evaluator.Restraint() == relation.Postponed && h.Waiting > 0
	switch {
	case h.isExcusedBefore():
		return Held
	case effort == Cursory:
		return Failed
	// Once others of its size have been measured, the credit that served last is the likeliest to serve again.
	case h.earned[h.class()] != nil && h.isExcused(func(c *credit[N]) bool { return c == h.latest && harmless(c) }, briefLooks):
		return Held
	case isWaiting && !h.valuesConvict():
		return TestedNothing
	// Every credit that is shared gets its first look before any gets a second.
	case h.isExcused(func(c *credit[N]) bool { return c.toShare > 0 && harmless(c) && h.Evaluator.HasRedirected }, 1), h.isExcused(harmless, briefLooks):
		return Held
	case effort == Brief || h.valuesConvict():
		return Failed
	case h.Evaluator.Restraint() == relation.Postponed:
		return TestedNothing
	case h.isExcused(byValues, math.MaxInt):
		return Held
	case h.Evaluator.Restraint() == relation.Withheld:
		if h.isExcused(all, briefLooks) { // redirection might have refused that excuse
			return TestedNothing
		}
	case h.isExcused(all, math.MaxInt):
		return Held
	case h.GaveUp():
		halt.With(errGaveUp)
	}
	return Failed
}

var errGaveUp = remedy.Errorf("the function fails, or is far slower, with the processor's rounding redirected, which is how lowdeg measures rounding, "+
	"and that left a gap undecided: look for a loop or an assertion that needs ordinary rounding, or add %v", remedy.With[string](remedy.NormalRounding))

// briefLooks of each credit are all that most gaps need.
const briefLooks = 2

// isExcused tries the chosen credits in order, and gives each up to so many looks in all.
func (h *hearing[N]) isExcused(isChosen func(*credit[N]) bool, looks int) bool {
	for k := range h.credits {
		c, t := &h.credits[k], &h.tallies[k]
		if !isChosen(c) {
			continue
		}
		if c.isAimed && t.aimedAt != h.output {
			t.looks, t.aimedAt = 0, h.output
		}
		for ceiling := c.ceiling(h); ceiling >= h.excess; h.look(c, t) {
			earned := c.margin * t.seen(h.output, c.witnesses)
			if c.toShare > 0 && (t.looks == 1 || c.sharesEveryLook) {
				h.share(k, t)
			}
			if h.credited = max(h.credited, min(earned, ceiling)); h.excess <= h.credited {
				if h.latest, c.served = c, max(c.served, h.credited); c.isAimed {
					h.shareAimed(k, t, earned)
				}
				return true
			}
			if t.looks >= min(looks, c.looks) {
				break
			}
		}
	}
	return false
}

func (h *hearing[N]) look(c *credit[N], t *tally) {
	defer h.TakeBack(h.Loans())
	for _, side := range probe.SidesOf(h.rel) {
		c.measure(h, look{side, t.looks, t})
	}
	t.looks, t.sharedWith = t.looks+1, 0
}

// typical is f's size at inputs like the relation's, or the relation's own if that is more. A root does not make it small.
func (h *hearing[N]) typical() float64 { return h.typicalOf(h.output, h.size) }

func (h *hearing[N]) typicalOf(output int, ownSize float64) float64 {
	if h.Evaluator.Func.IsProjected() && h.rel.OfReference == 0 { // only its reference has a size that is known
		return ownSize
	}
	return max(ownSize, h.sizes(output).Typical)
}

func (h *hearing[N]) sizes(output int) probe.Size {
	return h.sizesOn(h.Judge, probe.Func)[output]
}

// scaledDown takes rounding that was found beside a value v of an output. A function that grows through many orders of size may be far
// larger at other inputs of the same size, and its last digits there say nothing about a comparison here. Any other is small only near
// a root, where they say a lot.
func (h *hearing[N]) scaledDown(output int, amount float64, v N) float64 {
	const larger, lastDigits, manyOrders = 16, 1 << 12, 1 << 12
	p, there := h.Precisions[output], math.Abs(h.Space.Float(v))
	if p == nil || h.rel.OfReference == 0 || !h.canNudge || !(0 < amount && amount <= lastDigits*p.Unit*there) {
		return amount
	}
	_, here := h.Space.Gap(h.rel.Weights, h.rel.Values, output)
	switch sizes := h.sizes(output); {
	case h.IsLocal():
		here = max(here, sizes.Typical)
	case sizes.Largest <= manyOrders*max(sizes.Median, 1):
		return amount
	default:
		here = max(here, 1)
	}
	return amount * min(larger*here/there, 1)
}

// terms is the rounding of terms of one degree more than the claim's, at the relation's inputs.
func (h *hearing[N]) terms() float64 { return h.TermRounding(h.output, h.reach, h.Degree+1) }

// HiddenDegrees are the most that terms which have cancelled are taken to have above the claim.
const HiddenDegrees = 5

// hiddenTerms supposes that such terms are there, at inputs that are large enough for those to absorb others.
func (h *hearing[N]) hiddenTerms() float64 {
	if h.reach > probe.OrdinaryReach {
		return h.TermRounding(h.output, h.reach, h.Degree+HiddenDegrees)
	}
	return h.terms()
}

// canRedirect reports whether the side may be, now.
func (h *hearing[N]) canRedirect(side probe.Side) bool {
	return !h.Responses[side].Unavailable && h.Evaluator.Restraint() == relation.Unrestrained
}

func (h *hearing[N]) anyPoint() []N { return h.rel.Points[h.Rand.IntN(len(h.rel.Points))] }
