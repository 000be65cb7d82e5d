package text

import (
	"fmt"
	"math"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// This file has the sentences of the claims that compare f with algebra, or with a second function.

// innerCall writes the i-th call of a witness about a derivative or an adjoint.
func (w writer) innerCall(i int) string {
	c, fallback := w.Witness.Calls[i], "f"
	switch isIntegral := w.Witness.Kind == relation.Integral; {
	case isIntegral && !w.Witness.IsOfReference(i):
		fallback = "df"
	case !isIntegral && w.Witness.IsOfReference(i):
		fallback = "a"
	}
	call := c.Func.ShortCallOf(fallback, c.Input)
	switch {
	case c.Entry >= 0:
		return c.Func.OutputName(call, c.Entry)
	case w.Witness.Kind == relation.Integral:
		return call + "·(b-a)"
	case w.Witness.IsOfReference(i):
		return call + "·y"
	}
	return call + "·x"
}

// why says what makes the weighted values of the witness sum to 0.
func (w writer) why() string {
	switch witness := w.Witness; {
	case witness.Kind == relation.Sum:
		return "The third input is the sum of the other two, so the weighted values should sum to 0."
	case witness.Kind == relation.Integral:
		return "The last two calls are at b and a. The change between them is the integral of the derivative, so the weighted values should sum to 0.\n" +
			"The sum stays in proportion to b-a as that shrinks, which the error of the integration rule would not."
	case witness.Calls != nil && (witness.Calls[0].Entry < 0 || witness.Calls[1].Entry < 0):
		return "y is the input of the first call, and x that of the second. For an adjoint the two dot products are equal."
	case witness.Kind == relation.Joint && w.Run.Joint.Derivative < 0:
		return "The weights carry the left piece on to the knot, and take off the value there. The right piece does not fit it either."
	case witness.Kind == relation.Joint:
		return "The weights carry each piece on to the knot, so the weighted values sum to the size of the jump."
	}
	return "If the claim held, the weighted values would sum to 0."
}

// referenceName is what f is compared with.
func (w writer) referenceName() string {
	if w.Reference.IsComposed() {
		return w.Reference.Name()
	}
	return "the reference"
}

func (w writer) wrongDerivative(c explain.WrongDerivative) (gist, rest string) {
	off := math.Abs(c.Claimed - c.Actual)
	// Two digits of the difference show.
	digits := min(max(int(math.Log10(max(math.Abs(c.Claimed), math.Abs(c.Actual))/off))+3, 3), 15)
	gist = "It is wrong in " + w.Func.InputName(c.Input)
	if last := w.Witness.Calls[len(w.Witness.Calls)-1]; len(last.Func.Outputs) > 1 {
		gist += ", for " + last.Func.OutputName(last.Func.Callee("f")+"(…)", last.Entry)
	}
	return gist, fmt.Sprintf(": over the step below it gives a slope of %s, where the function has %s.",
		number.FloatText(number.Digits(c.Claimed, digits)), number.FloatText(number.Digits(c.Actual, digits)))
}

func (w writer) notTransposed() (gist, rest string) {
	calls := w.Witness.Calls
	row, column := calls[0].Entry, calls[1].Entry
	return fmt.Sprintf("It is not the transpose at entry [%d,%d]", row, column),
		fmt.Sprintf(": it has %v there, and the other function has %v at [%d,%d].", w.Witness.Value(0), w.Witness.Value(1), column, row)
}

func inexact(c explain.InexactFrom) (gist, rest string) {
	if c.Degree == 0 {
		return "It is wrong even for a constant", "."
	}
	return fmt.Sprintf("It is exact up to degree %d", c.Degree-1),
		fmt.Sprintf(", on each power at %d random places, and wrong at degree %d.", explain.Comparisons, c.Degree)
}

func (w writer) knotJump(c explain.KnotJump) (gist, rest string) {
	size, place := number.FloatText(number.Digits(c.Size, 4)), w.Func.InputName(w.Run.Joint.Input)+" = "+number.FloatText(w.Run.Joint.Shown)
	whose := w.whose()
	switch derivative := w.Run.Joint.Derivative; derivative {
	case -1:
		return fmt.Sprintf("%s value at %s is %s from the left piece", whose, place, size), "."
	case 0:
		return fmt.Sprintf("%s jumps by %s at %s", w.subject(), size, place), "."
	default:
		return fmt.Sprintf("%s derivative of order %d jumps by %s at %s", whose, derivative, size, place), "."
	}
}

// knots lists those that were found.
func (w writer) knots() string {
	var places []string
	for _, at := range w.Coverage.Knots {
		places = append(places, number.FloatText(at))
	}
	if places == nil {
		return "with no knot"
	}
	return "with knots at " + strings.Join(places, ", ")
}
