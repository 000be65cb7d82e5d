package text

import (
	"fmt"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Headline names the function, the claim and the domain. inputs names the arguments that the claim is about, if not all.
func Headline(function string, c claim.Claim, holds bool, inputs []string, d *domain.Domain) string {
	verb, within := "is", ""
	if !holds {
		verb = "is not"
	}
	if len(inputs) > 0 {
		within = " in " + strings.Join(inputs, ", ")
	}
	if !holds && c.Kind == claim.Multilinear {
		within = ": it is not additive" + within + ","
	}
	return fmt.Sprintf("%s %s %v%s over %s.", function, verb, c, within, d.Name)
}

// Replay ends the text of every result.
func Replay(s *settings.Settings) string {
	switch {
	case s.Replay != "":
		return s.Replay
	case s.SeedIsOption:
		return fmt.Sprintf("The Seed option replays this run; without it, set %s=%d", settings.SeedVariable, s.Seed)
	}
	return fmt.Sprintf("Replay with %s=%d", settings.SeedVariable, s.Seed)
}

// Coverage is what a pass of the default or a published tester looked at.
type Coverage struct {
	Samples, Edges, Calls int
	Epsilon, Confidence   float64
	// Threshold is the largest error at a sample that might have gone unseen.
	Threshold               float64
	Domain                  *domain.Domain
	Cut, Undecided, Wrapped bool
	Narrow                  int
}

func (c Coverage) String() string {
	deviation, isDefault := "any error at all", c.Domain.Shape == domain.Everywhere
	if c.Threshold > 0 {
		// Twice the threshold, since the rounding or noise at the other points may work against the error.
		deviation = "an error above " + number.Rough(2*c.Threshold)
		if isDefault {
			deviation += " (at inputs of ordinary size; more where f is larger)"
		}
	}
	text := fmt.Sprintf("Covered %d samples and %d edge cases in %d calls.\n"+
		"With confidence %v, %s would have been seen if it affected a share ε = %s of the inputs.",
		c.Samples, c.Edges, c.Calls, c.Confidence, deviation, number.FloatText(number.Digits(c.Epsilon, 3)))
	if isDefault {
		text += "\nThe default domain was " + c.Domain.Ranges(false) + "; Over sets another."
	}
	if c.Cut {
		text += "\nMaxCalls cut the run short, and that ε is the one it reached."
	}
	if c.Undecided {
		text += " The calls ran out while a gap was being compared with rounding."
	}
	if c.Wrapped {
		text += "\nThe results overflow their type, and fit the claim as wrapped. With Over, overflow is a failure."
	}
	if c.Narrow > 0 {
		text += fmt.Sprintf("\nInputs with too few values for a line, and so held fixed on each: %d.", c.Narrow)
	}
	return text
}

// Tolerant describes the count of a tolerant run.
func Tolerant(t engine.Tally, s *settings.Settings) string {
	return fmt.Sprintf("It was wrong at %d of %d samples; Tolerate(%v) allows %d in a full run of %d.\n"+
		"With confidence %v, a wrong share of at most %v passes, and one of ε = %s or more fails.",
		t.Wrong, t.Samples, s.Tolerated, t.Allowed, t.Planned, s.Confidence, s.Tolerated,
		number.FloatText(number.Digits(engine.ToleranceGap*s.Tolerated, 12)))
}

// Merge adds the coverage of another part of the same claim, and keeps the weaker guarantee.
func (c *Coverage) Merge(other Coverage) {
	c.Samples, c.Edges, c.Narrow = c.Samples+other.Samples, c.Edges+other.Edges, c.Narrow+other.Narrow
	c.Epsilon, c.Threshold = max(c.Epsilon, other.Epsilon), max(c.Threshold, other.Threshold)
	c.Cut, c.Undecided, c.Wrapped = c.Cut || other.Cut, c.Undecided || other.Undecided, c.Wrapped || other.Wrapped
}
