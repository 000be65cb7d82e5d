package text

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// coverage says what a run without a counterexample looked at.
func (w writer) coverage() string {
	c := w.Coverage
	if c.Tally != nil {
		return ""
	}
	deviation, isDefault := "any error at all", w.Domain.Shape == domain.Everywhere
	if c.Threshold > 0 {
		// Twice the threshold, since the rounding or noise at the other points may work against the error.
		deviation = "an error above " + number.Rough(2*c.Threshold)
		if isDefault {
			deviation += " (at inputs of ordinary size; more where f is larger)"
		}
	}
	text := fmt.Sprintf("Covered %d samples and %d edge cases in %d calls.\n"+
		"With confidence %v, %s would have been seen if it affected a share ε = %s of the inputs.",
		c.Samples, c.Edges, w.Calls, w.Settings.Confidence, deviation, number.FloatText(number.Digits(c.Epsilon, 3)))
	if isDefault {
		text += fmt.Sprintf("\nThe default domain was %s; %s sets another.", Ranges(w.Domain, false), w.option(remedy.Over))
	}
	if c.Cut {
		text += fmt.Sprintf("\n%s cut the run short, and that ε is the one it reached.", w.option(remedy.MaxCalls))
	}
	if c.Undecided {
		text += " The calls ran out while a gap was being compared with rounding."
	}
	if c.Wrapped {
		text += fmt.Sprintf("\nThe results overflow their type, and fit the claim as wrapped. With %s, overflow is a failure.", w.option(remedy.Over))
	}
	if c.Narrow > 0 {
		text += fmt.Sprintf("\nInputs with too few values for a line, and so held fixed on each: %d.", c.Narrow)
	}
	return text
}

// strategy gives the figures of a tolerant or a published run.
func (w writer) strategy() string {
	switch c := w.Coverage; {
	case c.Tally != nil:
		return w.tally(*c.Tally)
	case c.Publication != nil:
		return w.publication(*c.Publication)
	}
	return ""
}

func (w writer) tally(t engine.Tally) string {
	s := w.Settings
	return fmt.Sprintf("It was wrong at %d of %d samples; %s allows %d in a full run of %d.\n"+
		"With confidence %v, a wrong share of at most %v passes, and one of ε = %s or more fails.",
		t.Wrong, t.Samples, w.option(remedy.With(remedy.Tolerate, s.Tolerated)), t.Allowed, t.Planned,
		s.Confidence, s.Tolerated, number.FloatText(number.Digits(w.Coverage.Epsilon, 12)))
}

func (w writer) publication(p engine.Publication) string {
	text := "This was the paper's " + p.Name
	if p.Radius > 0 {
		text += ", with R = " + number.FloatText(number.Digits(p.Radius, 4))
	}
	if p.Fine != nil {
		text += fmt.Sprintf(", on the fine lattice of B' = %v", p.Fine)
	}
	text += "."
	if w.Coverage.Threshold > 0 {
		text += fmt.Sprintf(" The threshold for |f(p) - g(p)| was up to %s.", number.Rough(w.Coverage.Threshold))
	}
	if drawn := p.Outside + w.Coverage.Samples; p.Outside > 0 {
		text += fmt.Sprintf(" %d of %d samples lay outside the ball and were skipped.", p.Outside, drawn)
		if float64(p.Outside) > w.Settings.Epsilon/4*float64(drawn) {
			text += fmt.Sprintf(" That is more than the ε/4 that the theorem assumes, so it may not apply: raise %s.", w.option(remedy.Radius))
		}
	}
	return text
}
