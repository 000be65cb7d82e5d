// Package engine searches for a relation that fails. It has three strategies: the sampled one, which is the default;
// the tolerant one, which counts wrong samples; and the published ones, which carry the paper's theorems.
package engine

import (
	"cmp"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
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
	// Tester is the one that found the failure, or the lost digits. Its domain may be wider than the run's own.
	Tester *Tester[N]
	Coverage

	// planned is how many relations the Count would have if they had all held.
	planned int
}

// Coverage is what a run looked at.
type Coverage struct {
	// Samples and Edges count only what held. Count has all the relations that were laid at samples.
	Samples, Edges int
	Count          Count
	// Epsilon is the smallest share of bad inputs that the run would have met.
	Epsilon float64
	Sight   Sight
	// Cut is set if the calls ran out, and Undecided if there were too few to judge some gap.
	Cut, Undecided bool
	// Narrow counts the inputs that have too few values for a line, and that nothing else has varied within a relation.
	Narrow int
	// Wrapped is set if integer overflow was excused.
	Wrapped bool

	// NotFinite counts the inputs at which nothing was, and that the claim leaves out. Compared is 0, or else counts all those of a comparison.
	NotFinite, Compared int
	// GaveUp is set if redirection was given up, because its calls failed or took too long.
	GaveUp bool
	// Reservations are the claim's own. Each is a clause that ends the first line of a pass.
	Reservations []string

	// Ascent is nil unless integers were tried past their default ranges.
	Ascent *Ascent
	// Comparison is nil unless lines alone cannot decide the rule.
	Comparison *Comparison

	// At most one of these is set, by the strategy that it belongs to.
	Tally       *Tally
	Publication *Publication
}

// Merge adds the coverage of another part of the same claim, and keeps the weaker guarantee.
func (c *Coverage) Merge(other Coverage) {
	c.Samples, c.Edges, c.Narrow = c.Samples+other.Samples, c.Edges+other.Edges, c.Narrow+other.Narrow
	c.NotFinite, c.Compared = c.NotFinite+other.NotFinite, c.Compared+other.Compared
	c.Epsilon = max(c.Epsilon, other.Epsilon)
	c.Count.add(other.Count)
	c.Sight.merge(other.Sight)
	c.Cut, c.Undecided, c.Wrapped = c.Cut || other.Cut, c.Undecided || other.Undecided, c.Wrapped || other.Wrapped
	c.GaveUp = c.GaveUp || other.GaveUp
	c.Reserve(other.Reservations...)
	if c.Ascent == nil || other.Ascent != nil && other.Ascent.Bits < c.Ascent.Bits {
		c.Ascent = other.Ascent
	}
	if c.Comparison == nil || other.Comparison != nil && other.Comparison.Skipped != NotSkipped {
		c.Comparison = other.Comparison
	}
	c.Tally, c.Publication = cmp.Or(other.Tally, c.Tally), other.Publication
}

// Reserve adds those of the reservations that are new.
func (c *Coverage) Reserve(reservations ...string) {
	for _, r := range reservations {
		if !slices.Contains(c.Reservations, r) {
			c.Reservations = append(c.Reservations, r)
		}
	}
}

// Test runs the strategy that the settings ask for.
func (t *Tester[N]) Test() (out Outcome[N], err error) {
	s := t.Settings
	if !s.Proven {
		err = t.checkRoom()
	}
	switch {
	case err != nil:
	case t.Rule.Samples == nil:
		out = t.layFixedAlone()
	case s.Proven:
		out, err = t.published(s)
	case s.Tolerated > 0:
		out, err = t.tolerant(s)
	case s.GivesChords():
		out = t.RunStages(t.givenChords(s.Drawn.Chords)).Outcome
	default:
		out, err = t.sampled(s)
	}
	if err == nil && out.Failure == nil {
		err = cmp.Or(t.arbiter.Conclude(&out.Coverage), t.conclude(&out))
		out.Sight.settle()
	}
	out.Undecided, out.GaveUp = t.Rounding.Doubts.Count > 0, t.Rounding.GaveUp()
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
