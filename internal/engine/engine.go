// Package engine searches for a relation that fails. It has three strategies: the sampled one, which is the default;
// the tolerant one, which counts wrong samples; and the published ones, which carry the paper's theorems.
package engine

import (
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
	// Wrapped is set if integer overflow was excused.
	Wrapped bool
	// Narrow counts the inputs that have too few values for a line.
	Narrow int

	// At most one of these is set, by the strategy that it belongs to.
	Tally       *Tally
	Publication *Publication
}

// Merge adds the coverage of another part of the same claim, and keeps the weaker guarantee.
func (c *Coverage) Merge(other Coverage) {
	c.Samples, c.Edges, c.Narrow = c.Samples+other.Samples, c.Edges+other.Edges, c.Narrow+other.Narrow
	c.Epsilon, c.Threshold = max(c.Epsilon, other.Epsilon), max(c.Threshold, other.Threshold)
	c.Cut, c.Undecided, c.Wrapped = c.Cut || other.Cut, c.Undecided || other.Undecided, c.Wrapped || other.Wrapped
	c.Tally, c.Publication = other.Tally, other.Publication
}

// Test runs the strategy that the settings ask for. theorem is used only if that is a published one.
func (t *Tester[N]) Test(s *settings.Settings, theorem claim.Theorem) (out Outcome[N], err error) {
	if s.Proven {
		return t.published(s, theorem)
	}
	narrow, err := t.checkRoom()
	switch {
	case err != nil:
	case s.Tolerated > 0:
		out, err = t.tolerant(s)
	case s.GivesChords():
		out = t.RunStages(t.givenChords(s.Drawn.Chords)).Outcome
	default:
		out, err = t.sampled(s)
	}
	out.Narrow, out.Wrapped = narrow, t.Judge.Wrapped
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

func tooFewCalls(s *settings.Settings) error {
	return remedy.Errorf("%v is too few to reach a verdict: raise it", remedy.With(remedy.MaxCalls, s.MaxCalls))
}
