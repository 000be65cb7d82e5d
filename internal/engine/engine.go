// Package engine searches for a relation that fails. It has three strategies: the sampled one, which is the default;
// the tolerant one, which counts wrong samples; and the published ones, which carry the paper's theorems.
package engine

import (
	"cmp"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Failure is a relation that does not hold.
type Failure[N number.Number] struct {
	Relation *relation.Relation[N]
	rounding.Verdict
}

// Outcome is what a run found.
type Outcome[N number.Number] struct {
	// Failure is nil if the rule held.
	Failure *Failure[N]
	// Tester is the one that found the failure. Its domain may be wider than the run's own.
	Tester *Tester[N]
	Coverage
}

// Coverage is what a run looked at.
type Coverage struct {
	Samples, Edges int
	// Epsilon is the smallest share of bad inputs that the run would have met.
	Epsilon float64
	// Threshold is the largest error at a sample of ordinary size that its relation would have let through.
	Threshold float64
	// Cut is set if the calls ran out, and Undecided if there were too few to judge some gap.
	Cut, Undecided bool
	// Narrow counts the inputs that have too few values for a line, and that nothing else has varied within a relation.
	Narrow int
	// Wrapped is set if integer overflow was excused.
	Wrapped bool

	// Undefined is set if some inputs were left out because a primitive is not finite there.
	Undefined bool
	// GaveUp is set if redirection was given up, because its calls failed or took too long.
	GaveUp bool
	// Unmoved is set if a claim about accuracy saw no rounding at all.
	Unmoved bool
	// Ascent is nil unless integers were tried past their default ranges.
	Ascent *Ascent
	// Comparison is nil unless lines alone cannot decide the rule.
	Comparison *Comparison

	// Knots are those inside the range, for a claim about pieces. FoundKnots is set if the user gave none.
	Knots      []float64
	FoundKnots bool

	// At most one of these is set, by the strategy that it belongs to.
	Tally       *Tally
	Publication *Publication
}

// Merge adds the coverage of another part of the same claim, and keeps the weaker guarantee.
func (c *Coverage) Merge(other Coverage) {
	c.Samples, c.Edges, c.Narrow = c.Samples+other.Samples, c.Edges+other.Edges, c.Narrow+other.Narrow
	c.Epsilon, c.Threshold = max(c.Epsilon, other.Epsilon), max(c.Threshold, other.Threshold)
	c.Cut, c.Undecided, c.Wrapped = c.Cut || other.Cut, c.Undecided || other.Undecided, c.Wrapped || other.Wrapped
	c.Undefined, c.GaveUp = c.Undefined || other.Undefined, c.GaveUp || other.GaveUp
	if c.Ascent == nil || other.Ascent != nil && other.Ascent.Bits < c.Ascent.Bits {
		c.Ascent = other.Ascent
	}
	if c.Comparison == nil || other.Comparison != nil && other.Comparison.Skipped != NotSkipped {
		c.Comparison = other.Comparison
	}
	c.Tally, c.Publication, c.Unmoved = other.Tally, other.Publication, other.Unmoved
}

// Test runs the strategy that the settings ask for. theorem is used only if that is a published one.
func (t *Tester[N]) Test(theorem claim.Theorem) (out Outcome[N], err error) {
	s := t.settings
	if !s.Proven {
		err = t.checkRoom()
	}
	switch {
	case err != nil:
	case t.Rule.Joint != nil:
		out = t.joint()
	case s.Proven:
		out, err = t.published(s, theorem)
	case s.Tolerated > 0:
		out, err = t.tolerant(s)
	case s.GivesChords():
		out = t.RunStages(t.givenChords(s.Drawn.Chords)).Outcome
	default:
		out, err = t.sampled(s)
	}
	if err == nil && out.Failure == nil && t.Rule.Digits > 0 {
		out.Unmoved, err = t.accuracy.Conclude()
	}
	if err == nil && out.Failure == nil && t.Rounding.Doubts.Outweigh(out.Samples+out.Edges) {
		err = TooFewCallsError(s)
	}
	out.Undefined, out.Undecided, out.GaveUp = t.undefined, t.Rounding.Doubts.Count > 0, t.Rounding.GaveUp()
	out.Tester, out.Wrapped = cmp.Or(out.Tester, t), out.Wrapped || t.Rounding.Wrapped
	return out, err
}

// mostCalls is the largest run that starts without MaxCalls: minutes for the cheapest function, and days for most.
const mostCalls = 1e9

// Afford returns an error if a run needs more calls than allowed. maxCalls is 0 if the user gave none.
func Afford(calls float64, maxCalls int) error {
	switch {
	case maxCalls == 0 && calls > mostCalls:
		return remedy.Errorf("this run needs %.0f calls, past the limit of 1e9: raise %v, lower %v or the degree, or allow it with %v",
			calls, remedy.Epsilon, remedy.Confidence, remedy.MaxCalls)
	case maxCalls > 0 && calls > float64(maxCalls):
		return remedy.Errorf("this run needs %.0f calls, but %v is %d: raise it, or raise %v or lower %v",
			calls, remedy.MaxCalls, maxCalls, remedy.Epsilon, remedy.Confidence)
	}
	return nil
}

// TooFewCallsError is that of a run which MaxCalls has left without a verdict.
func TooFewCallsError(s *settings.Settings) error {
	return remedy.Errorf("%v is too few to reach a verdict: raise it", remedy.With(remedy.MaxCalls, s.MaxCalls))
}
