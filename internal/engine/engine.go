// Package engine searches for a relation that fails. It has three strategies: the sampled one, which is the default;
// the tolerant one, which counts wrong samples; and the published ones, which carry the paper's theorems.
package engine

import (
	"cmp"
	"errors"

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
	// Cut is set if the calls ran out, and Undecided if that happened while a gap was being judged.
	Cut, Undecided bool
	// Narrow counts the inputs that have too few values for a line, and that nothing else has varied within a relation.
	Narrow int
	// Wrapped is set if integer overflow was excused.
	Wrapped bool

	// Undefined is set if some inputs were left out because a primitive is not finite there.
	Undefined bool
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
	c.Undefined = c.Undefined || other.Undefined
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
		out.Unmoved, err = t.checkSteering()
	}
	out.Undefined, out.Undecided = t.undefined, out.Undecided || t.Judge.Undecided
	out.Tester, out.Wrapped = cmp.Or(out.Tester, t), out.Wrapped || t.Judge.Wrapped
	return out, err
}

// checkSteering returns an error if a pass of a claim about accuracy would mean nothing.
func (t *Tester[N]) checkSteering() (unmoved bool, err error) {
	const instead = "compare it with a reference that has more digits instead"
	switch t.Judge.Steering() {
	case rounding.Unavailable:
		return false, errors.New("accuracy is measured by redirecting the processor's rounding, but that is turned off, " +
			"or this platform has no such control, or the function does not return under it: " + instead)
	case rounding.Elsewhere:
		return false, errors.New("the function's results look rounded, but do not answer to the processor's rounding, " +
			"so it remembers them, or computes them on another goroutine or in software: test the code that computes them, or " + instead)
	}
	return t.Judge.Steering() == rounding.NothingToSteer, nil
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

func tooFewCalls(s *settings.Settings) error {
	return remedy.Errorf("%v is too few to reach a verdict: raise it", remedy.With(remedy.MaxCalls, s.MaxCalls))
}
