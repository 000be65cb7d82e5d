package text

import (
	"fmt"
	"math"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Diagnosis says what sort of fault was found, and what would pass. It is empty if nothing could be checked.
func (s Style) Diagnosis(r *check.Result) string { return writer{Style: s, Result: r}.diagnosis() }

// Summary is as much of the diagnosis as a table has room for, without a full stop. It makes sense without the witness.
func (s Style) Summary(r *check.Result) string {
	w := writer{Style: s, Result: r, isBrief: true}
	who := w.subject()
	switch c := r.Cause.(type) {
	case explain.NotFinite:
		if len(w.Func.Inputs) > mostNamed {
			return fmt.Sprintf("%s is %v at some inputs", who, w.Witness.Value(c.Point))
		}
	case explain.Break:
		if len(w.Func.Inputs) > 1 {
			return who + " " + breakVerb(c)
		}
	case explain.Outlier:
		if c.Extent != explain.Isolated {
			return who + " bends or jumps"
		}
		return who + " has a special case"
	}
	gist, _ := w.cause()
	return gist
}

func (w writer) diagnosis() string {
	gist, rest := w.cause()
	var distance, advice string
	if w.Distance > 0 {
		distance = fmt.Sprintf("On the points tried it needs an allowed error (α) of %s or more.", number.FloatText(number.Digits(w.Distance, 4)))
	}
	if w.Advice != nil {
		advice = w.advice(*w.Advice) + " would pass."
		if w.Advice.Claim != nil {
			advice += " Allow that only if the error is intended."
		}
	}
	return join(" ", gist+rest, distance, advice)
}

// subject is what a statement about the failing output starts with. "It" would speak for the other outputs too.
func (w writer) subject() string {
	switch noun, isOnly := w.Func.Role.Noun, len(w.Func.Outputs) == 1; {
	case noun != "" && isOnly:
		return opening(noun)
	case noun != "":
		return fmt.Sprintf("Number %d of %s", w.Func.Position(w.Witness.Output), noun)
	case isOnly || w.Func.IsMade():
		return "It"
	case w.isBrief:
		return "An output"
	}
	return w.Func.OutputName(w.Func.Called()+"(…)", w.Witness.Output)
}

// opening is a noun at the start of a sentence.
func opening(noun string) string { return strings.ToUpper(noun[:1]) + noun[1:] }

// whose is the possessive of subject.
func (w writer) whose() string {
	if subject := w.subject(); subject != "It" {
		return subject + "'s"
	}
	return "Its"
}

// cause gives a clause that can stand alone, and the rest of what there is to say.
func (w writer) cause() (gist, rest string) {
	switch c := w.Cause.(type) {
	case explain.NotFinite:
		return w.notFinite(c)
	case explain.Faulted:
		return fmt.Sprintf("%s %v", opening(w.Func.Role.Noun), c.Err), ". An inverse must accept whatever the forward function gives."
	case explain.Unrepeatable:
		return w.subject() + " answers differently to equal calls", ": look for state that is kept between calls, or for randomness."
	case explain.LostDigits:
		return w.lostDigits(c)
	case explain.Teller:
		return c.Tell(explain.Who{It: w.subject(), Its: w.whose()})
	case explain.Overflow:
		return "This looks like overflow", fmt.Sprintf(": every failing line that was tried is off by a multiple of 2^%d. "+
			"Look for a value that is too large for its type.", c.Bits)
	case explain.Quantised:
		return w.subject() + " is quantised", w.quantum(c.Step)
	case explain.Noisy:
		return w.subject() + " is noisy", noise(c) + w.ifExact()
	case explain.Erratic:
		return w.subject() + " is erratic", ": even on short lines, it is off by a large share of its size." + w.ifExact()
	case explain.HigherDegree:
		return fmt.Sprintf("It is a polynomial, of degree %d%s", c.Degree, w.scope(w.Run.Arguments)), "."
	case explain.NearHigherDegree:
		return fmt.Sprintf("It is within %s of a polynomial of degree %d", number.FloatText(w.Run.Alpha), c.Degree), "."
	case explain.Ignored:
		return "It only writes " + w.Func.Param(c.Argument), ", and ignores what that holds before the call."
	case explain.OffLines:
		return "No line that was tried shows the fault", ", but these points together do."
	case explain.Fading:
		return w.fading(c)
	case explain.Curved:
		return w.subject() + " curves", fmt.Sprintf(": degree %d does not fit either, and the gap is spread along the line. "+
			"A division, a root or a function such as sin or exp would do that.", c.Degree)
	case explain.LowerDegree:
		return "Its degree is lower", fmt.Sprintf(": no term above degree %d was seen.", c.Degree)
	case explain.LowerTerms:
		return fmt.Sprintf("It is a polynomial of degree at most %d", w.Run.Degree), ", but it has terms of lower degree than that."
	case explain.Affine:
		return w.affine(c)
	case explain.TinyInput:
		return fmt.Sprintf("%s goes wrong when %s is tiny (%s)", w.subject(), w.Func.InputName(c.Input), number.Rough(c.Value)),
			", and not on the same line when it is of ordinary size. Look for a division by it, or a fixed threshold."
	case explain.Break:
		return w.bendOrJump(c)
	case explain.Outlier:
		return w.outlier(c)
	case explain.Multiple:
		return fmt.Sprintf("%s is %s times %s", w.subject(), number.FloatText(c.Factor), w.Reference.Role.Noun),
			fmt.Sprintf(", at each of %d random inputs.", explain.Comparisons)
	case explain.ExtraTerms:
		return w.extraTerms(c)
	case explain.Differences:
		return w.differences(c)
	}
	return "", ""
}

func (w writer) notFinite(c explain.NotFinite) (gist, rest string) {
	who, where, call := w.subject(), "the call marked below", w.Witness.Calls[c.Point]
	if w.Witness.IsOfReference(c.Point) {
		who = opening(w.Reference.Role.Noun)
	}
	if w.isComparison() && !w.Func.IsMade() {
		call = w.Witness.Calls[0] // for the names of its inputs
	}
	if len(call.Func.Inputs) <= mostNamed && w.Own < 0 {
		parts := make([]string, len(call.Func.Inputs))
		for j := range parts {
			parts[j] = call.Func.InputName(j) + " = " + call.Input(j)
		}
		where = strings.Join(parts, " and ")
	}
	gist = fmt.Sprintf("%s is %v at %s", who, w.Witness.Value(c.Point), where)
	advises := w.form().WhyFinite == ""
	if w.isComparison() {
		rest, advises = w.oneSideNotFinite(c.Point)
	}
	if !advises {
		return gist, rest + "."
	}
	return gist, rest + fmt.Sprintf(". If it is not meant to take that input, say with %s which ones it is.", w.option(remedy.Over))
}

var signs = map[loss.Sign]string{
	loss.Float32Inside: "has a float32 inside",
	loss.LowBitsLost:   "throws away the low bits of its inputs, as adding a huge number and taking it off would",
	loss.SpecialInputs: "loses thousands of times more beside a tiny input than elsewhere, as dividing by that input would",
}

func (w writer) lostDigits(c explain.LostDigits) (gist, rest string) {
	if _, hasSign := signs[c.Sign]; !hasSign {
		return w.lostInComparison(c)
	}
	who := w.subject()
	if c.OfReference {
		who = opening(w.Reference.Role.Noun)
	}
	return fmt.Sprintf("%s keeps %v", who, c.Kept),
		fmt.Sprintf(": it %s. %s accepts that.", signs[c.Sign], w.option(remedy.With[string](remedy.AnyRounding)))
}

func (w writer) quantum(step float64) string {
	const multiple = ": every value seen is a multiple of "
	switch fraction, exponent := math.Frexp(step); {
	case fraction == 0.5 && step < 0.1:
		return fmt.Sprintf("%s2^%d (fixed point, or a large number added and taken off?).", multiple, exponent-1)
	case step == 0.01:
		return multiple + "0.01 (cents?)."
	case step == 1 && !w.Func.Outputs[w.Witness.Output].IsFloat():
		return ": its results are rounded to whole numbers (integer division?)."
	}
	return multiple + number.FloatText(step) + "."
}

// ifExact keeps the reader from taking noise for rounding where there can be none.
func (w writer) ifExact() string {
	if w.Func.Outputs[w.Witness.Output].IsFloat() {
		return ""
	}
	return " The result is exact, so look for a carry or a remainder that is dropped."
}

func noise(c explain.Noisy) string {
	text := fmt.Sprintf(", by about %s of its size", number.FloatText(number.Digits(c.Share, 1)))
	if c.Grows {
		return text + ". The noise grows with the inputs."
	}
	return text + "."
}

func (w writer) fading(c explain.Fading) (gist, rest string) {
	if c.Degree == w.Run.Degree+1 {
		return fmt.Sprintf("It passes at degree %d", c.Degree), ": it has a very small term of that degree, or is a smooth curve on a narrow range."
	}
	return w.subject() + " is smooth", fmt.Sprintf(", but no polynomial of that degree: the gap shrinks as the degree rises, and is lost in rounding at degree %d.", c.Degree)
}

func (w writer) affine(c explain.Affine) (gist, rest string) {
	gist = w.subject() + " is affine rather than additive"
	if math.IsNaN(c.Constant) {
		return gist, ": it is linear plus a constant, to within the allowed error."
	}
	if c.Point < 0 {
		return gist, fmt.Sprintf(": it is linear plus a constant, and carried on to 0 it gives f(0) = %s, not 0.", number.FloatText(c.Constant))
	}
	return gist, fmt.Sprintf(": %s = %v, not 0. It is linear plus a constant.", w.call(c.Point), w.Witness.Value(c.Point))
}

func breakVerb(c explain.Break) string {
	if c.Jumps {
		return "jumps"
	}
	return "bends"
}

func (w writer) bendOrJump(c explain.Break) (gist, rest string) {
	var places []string
	for _, coordinate := range c.Place[:min(len(c.Place), mostNamed)] {
		place := w.Func.InputName(coordinate.Input) + " = " + coordinate.From.String()
		if coordinate.To.String() != coordinate.From.String() {
			place += " to " + coordinate.To.String()
		}
		places = append(places, place)
	}
	gist = w.subject() + " " + breakVerb(c) + " at " + strings.Join(places, " and ")
	if len(c.Place) > 1 {
		gist += " on this line"
	}
	if c.Alone {
		return gist, ", and fits the claim on either side."
	}
	return gist, ", and goes wrong at other places too."
}

func (w writer) outlier(c explain.Outlier) (gist, rest string) {
	values := fmt.Sprintf(": %s = %v, where its neighbours predict %v.", w.call(c.Point), w.Witness.Value(c.Point), c.Predicted)
	switch {
	case c.Extent == explain.OneSided:
		return w.subject() + " jumps at the very end of the range that was tried", values + " That input may be a special case, or the first of a new piece."
	case c.Extent == explain.Blurred:
		return w.subject() + " changes course at or close to one end of this line", values
	case len(w.Func.Inputs) > 1:
		return w.subject() + " is wrong at one isolated input of this line", values
	}
	return w.subject() + " is wrong at one isolated input", values
}

func (w writer) extraTerms(c explain.ExtraTerms) (gist, rest string) {
	return w.whose() + " difference from " + w.Reference.Role.Noun + " is " + c.Terms.Text(w.Func.InputName),
		fmt.Sprintf(", to four digits or to rounding, at each of %d random inputs.", explain.Comparisons)
}

func (w writer) differences(c explain.Differences) (gist, rest string) {
	if c.Count == 0 {
		return w.subject() + " differs at this input", fmt.Sprintf(", but at none of %d random ones. Look for a special case. It may also be the first input past a limit.", explain.Comparisons)
	}
	gist, rest = fmt.Sprintf("%s differs at %d of %d random inputs", w.subject(), c.Count, explain.Comparisons), "."
	if c.Largest > 0 && number.FieldOf[float64]().Finite(c.Largest) {
		rest = fmt.Sprintf(", by up to %s.", number.Rough(c.Largest))
	}
	if c.From == nil {
		return gist, rest
	}
	side := "below"
	if c.Above {
		side = "above"
	}
	return gist, rest + fmt.Sprintf(" Those are the ones with %s at or %s %v.", w.Func.InputName(0), side, c.From)
}
