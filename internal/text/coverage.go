package text

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/minimax"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// reservations ends the first line of a pass with whatever makes it less than the claim. Nobody reads further.
func (w writer) reservations() string {
	c := w.Coverage
	parts := slices.Clone(c.Reservations)
	if c.NotFinite > 0 && c.Compared > 0 {
		parts = append(parts, fmt.Sprintf("with the same NaN or infinity on both sides at %d of the %d inputs tried", c.NotFinite, c.Compared))
	} else if c.NotFinite > 0 {
		parts = append(parts, fmt.Sprintf("apart from %d tries at which it is not finite", c.NotFinite))
	}
	if c.Tally != nil {
		parts = append(parts, fmt.Sprintf("but for scattered faults on under %s of the inputs", number.FloatText(number.Digits(c.Epsilon, 12))))
	}
	switch compared := c.Comparison; {
	case compared == nil:
	case compared.Mixed > 0:
		parts = append(parts, "as far as lines and mixed differences show")
	case compared.Skipped != engine.NotSkipped:
		parts = append(parts, "as far as lines show")
	case compared.Settings > 0:
		parts = append(parts, fmt.Sprintf("in full at %d settings of the other arguments and along lines at the rest", compared.Settings))
	}
	// A fit may be off by a few α at fresh samples. It takes rounding to be off by more.
	if compared := c.Comparison; compared != nil && w.Run.Alpha > 0 && compared.Error > 10*w.Run.Alpha {
		parts = append(parts, fmt.Sprintf("apart from errors of about %s that were taken for rounding", number.Rough(compared.Error)))
	}
	if w.Domain.HasDefaultIntegers() && !w.Settings.Proven {
		switch {
		case c.Ascent == nil:
			parts = append(parts, "from "+Ranges(w.Domain, false))
		case c.Ascent.Stop != engine.AtTop:
			parts = append(parts, "from "+Ranges(c.Ascent.Domain, false))
		}
	}
	if c.Wrapped || c.Ascent != nil && c.Ascent.Overflowed {
		parts = append(parts, "apart from overflow")
	}
	if c.Publication != nil && c.Publication.Blind {
		parts = append(parts, "as far as the first stage shows, about the origin: the second stage saw nothing, since its threshold is above f's whole range")
	}
	if w.Rejected > 0 && w.Plan.FindsDomain {
		parts = append(parts, fmt.Sprintf("apart from %d tries at which it panicked or returned an error", w.Rejected))
	} else if w.Rejected > 0 {
		parts = append(parts, fmt.Sprintf("apart from %d inputs that it rejected with an error", w.Rejected))
	}
	if c.GaveUp {
		parts = append(parts, "as far as its values show: with rounding redirected, it failed or was too slow")
	}
	if c.Cut || c.Undecided {
		parts = append(parts, fmt.Sprintf("as far as %d calls show", w.Calls))
	}
	if blur := w.blur(); blur != "" {
		parts = append(parts, blur)
	}
	return strings.Join(slices.Insert(parts, 0, ""), ", ")
}

// blur says so if rounding left the claim few digits to be shown to.
func (w writer) blur() string {
	switch count := w.Coverage.Count; {
	case count.IsBlind():
		return "but shown to no digit: rounding is as large as the values"
	case count.Digits() < rounding.FewDigits:
		return fmt.Sprintf("but shown to %v: the rest is rounding", explain.Digits(count.Digits()))
	case count.SwampedShare() >= w.Settings.Epsilon:
		return fmt.Sprintf("apart from %.0f%% of the samples, at which rounding leaves too few digits to tell", math.Ceil(100*count.SwampedShare()))
	}
	return ""
}

// coverage says what a run without a counterexample looked at.
func (w writer) coverage() string {
	c := w.Coverage
	if c.Tally != nil {
		return ""
	}
	isDefault := w.Domain.Shape == domain.Everywhere
	text := fmt.Sprintf("Covered %d samples and %d edge cases in %d calls.", c.Samples, c.Edges, w.Calls)
	if c.Samples > 0 && (c.Edges > 0 || c.Comparison == nil || c.Sight.Error > 0) {
		text += "\n" + w.guarantee()
	}
	if isDefault && !w.Plan.Pass.HasOwnRange {
		text += fmt.Sprintf("\nThe default range was %s; %s sets another. Small and large inputs are drawn equally often, so ε is not a share of that range.",
			Ranges(w.Domain, false), w.option(remedy.Over))
	}
	if c.Cut {
		text += fmt.Sprintf("\n%s cut the run short, and that ε is the one it reached.", w.option(remedy.MaxCalls))
	}
	if c.Undecided {
		text += "\nThere were too few calls to compare every gap with f's rounding."
	}
	if c.Wrapped {
		text += fmt.Sprintf("\nThe results overflow their type, and fit the claim if they are allowed to wrap around. With %s, overflow is a failure.", w.option(remedy.Over))
	}
	if c.Narrow > 0 {
		text += fmt.Sprintf("\nInputs with too few values for a line, and so held fixed on each: %d.", c.Narrow)
	}
	return text
}

// guarantee says what the samples rule out.
func (w writer) guarantee() string {
	c, note := w.Coverage, w.Plan.Pass.Note
	switch {
	case c.Publication != nil:
		note = "The error is measured from the value that calls near 0 predict."
	case w.Run.Polynomial:
		note = "The error is measured from what the other points of a line through the sample predict."
	}
	return join(" ", fmt.Sprintf("With confidence %v, %s would have been seen if it affected a share ε = %s of the samples.",
		w.Settings.Confidence, cmp.Or(w.Plan.Pass.Seen, w.leastError()), number.FloatText(number.Digits(c.Epsilon, 3))), note)
}

func (w writer) leastError() string {
	sight := w.Coverage.Sight
	if sight.Error == 0 {
		return "an error of any size"
	}
	bounds := []string{number.Rough(sight.Error)}
	if sight.IsRelative {
		bounds = []string{number.Rough(sight.Share) + " of f's size", number.Rough(sight.Share * sight.Floor)}
	}
	if sight.IsUnmeasured {
		bounds = append(bounds, "f's own rounding")
	}
	text := "an error above " + strings.Join(bounds, " and above ")
	if w.Domain.Shape == domain.Everywhere && w.Coverage.Publication == nil {
		text += " (at inputs of ordinary size; more where f is larger)"
	}
	return text
}

// comparison says how f compares with one polynomial, or why that is not known.
func (w writer) comparison() string {
	c := w.Coverage.Comparison
	if c == nil {
		return ""
	}
	const lines = "Lines can miss an error that is spread over several inputs. f was not compared with one polynomial, since "
	switch c.Skipped {
	case engine.TooManyTerms:
		return lines + fmt.Sprintf("that has too many coefficients: the limit is %d, and less with many outputs.", minimax.MostTerms)
	case engine.TooFewCalls:
		return lines + w.option(remedy.MaxCalls) + " left too few calls."
	case engine.NoFit:
		return lines + "the fit did not settle."
	case engine.RelativeError:
		return lines + w.option(remedy.WithinRelative) + " allows each point another error."
	case engine.Modular:
		return lines + "that is done over the reals."
	case engine.Tolerant:
		return lines + w.option(remedy.Tolerate) + " lets any point be wrong."
	}
	text := "One polynomial equals f"
	if c.Error > 0 {
		text = fmt.Sprintf("One polynomial is within %s of f", number.FloatText(number.Digits(c.Error*1.005, 3))) // rounded up
	}
	switch {
	case c.Settings > 0:
		text += fmt.Sprintf(" at the points tried, for each of %d settings of the other arguments", c.Settings)
	case c.Whole:
		text += " at every point of " + w.Domain.Name
	default:
		text += fmt.Sprintf(" on all but a share ε = %v of the samples, with that confidence", w.Settings.Epsilon)
	}
	if c.Reach > 0 {
		text += ", for inputs up to " + number.FloatText(c.Reach)
	}
	return text + "."
}

// ascent says how far integers were tried past their default ranges, and why no further.
func (w writer) ascent() string {
	a := w.Coverage.Ascent
	if a == nil {
		return ""
	}
	text := fmt.Sprintf("Integers were also tried at each power of two up to 2^%d, in %d more cases", a.Bits, a.Relations)
	switch {
	case a.Stop == engine.AtCost:
		return text + ". Past that the calls grew too slow, which depends on the machine."
	case a.Stop == engine.AtRefusal:
		return text + ". Past that f panicked, returned an error or was not finite."
	case a.Stop == engine.AtRounding:
		return text + ". Past that rounding left no digits."
	case a.Stop == engine.AtLimit:
		return text + ". Then the calls ran out."
	case a.Overflowed:
		return text + fmt.Sprintf(". A jump of about the size of the result's type was taken for overflow, and excused; with %s it is a failure.", w.option(remedy.Over))
	}
	return text + "."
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
		"With confidence %v, faults that are scattered pass on a share of at most %v, and fail on ε = %s or more.",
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
	if p.Threshold > 0 {
		text += fmt.Sprintf(" The threshold for |f(p) - g(p)| was up to %s, over all samples.", number.Rough(p.Threshold))
	}
	if drawn := p.Outside + w.Coverage.Samples; p.Outside > 0 {
		text += fmt.Sprintf(" %d of %d samples lay outside the ball and were skipped.", p.Outside, drawn)
	}
	return text
}
