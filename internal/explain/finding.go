package explain

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

// Finding is what is known about a failure beyond its witness. It holds only what was checked.
type Finding struct {
	// Cause is nil if no check bore one out.
	Cause Cause
	// Distance is the least α that the points tried leave possible. It is 0 unless the claim is an approximate one.
	Distance float64
	// Advice is nil unless a claim that is worth making was run, and passed.
	Advice *Advice
}

// Advice is a claim that passes, with the other options left as they are.
type Advice struct {
	// Claim is nil if it is the user's own.
	Claim fmt.Stringer
	// Arguments replace those that the user's claim is about, unless they are nil.
	Arguments []int
}

// Cause is one of the types in this file, or Told. Each is about the output that the witness shows, unless it says otherwise,
// and a Point is an index among the points of the witness.
type Cause interface{ isCause() }

type cause struct{}

func (cause) isCause() {}

// NotFinite is a NaN or an infinity at a point.
type NotFinite struct {
	cause
	Point int
}

// Faulted is an error of a call that refutes the claim. It completes a sentence that starts with the call.
type Faulted struct {
	cause
	Err error
}

// Unrepeatable is a difference between equal calls.
type Unrepeatable struct{ cause }

// LostDigits means that the claim holds up to f's rounding, and that the rounding bears the Sign of a fault.
type LostDigits struct {
	cause
	Sign loss.Sign
	// OfReference is set if that bears it, and not f.
	OfReference bool
	// Kept is how many digits of its size f keeps at the witness.
	Kept Digits
}

// Overflow means that every failing line that was tried fits the claim modulo 2^Bits.
type Overflow struct {
	cause
	Bits int
}

// Quantised means that all the values seen are multiples of Step, and that lines are off by less than that all along.
type Quantised struct {
	cause
	Step float64
}

// Noisy is an error that stays on very short lines. Share is its typical size beside f's.
type Noisy struct {
	cause
	Share float64
	// Grows is set if the noise grows with the inputs.
	Grows bool
}

// Erratic is noise so large that there is no polynomial left to speak of.
type Erratic struct{ cause }

// HigherDegree means that all of f passes at Degree, and fails by far at one less.
type HigherDegree struct {
	cause
	Degree int
}

// NearHigherDegree means that all of f is within the claim's α of one polynomial of the Degree.
type NearHigherDegree struct {
	cause
	Degree int
}

// Fading means that the gap on the witness's line falls fast as the degree rises, and that all of f passes at Degree.
type Fading struct {
	cause
	Degree int
}

// Curved means that Degree fails too, that both halves of a line fail, and that closing in finds no jump.
type Curved struct {
	cause
	Degree int
}

// LowerDegree means that f passes at Degree, which is less than it should have.
type LowerDegree struct {
	cause
	Degree int
}

// Ignored means that f is constant in an Argument which it writes.
type Ignored struct {
	cause
	Argument int
}

// OffLines means that lines hold, and yet no one polynomial fits the witness.
type OffLines struct{ cause }

// LowerTerms means that f has the claim's degree, but is not homogeneous.
type LowerTerms struct{ cause }

// Affine means that f has degree 1, and a constant term. Point is the origin, or -1 if the witness leaves that out.
// Constant is NaN if it is not known.
type Affine struct {
	cause
	Point    int
	Constant float64
}

// TinyInput means that the witness's line holds once one input, which is tiny on it, is of ordinary size.
type TinyInput struct {
	cause
	Input int
	Value float64
}

// Break is a place on the witness's line on both sides of which the claim holds.
type Break struct {
	cause
	// Jumps is set if the two sides do not meet.
	Jumps bool
	// Place has an entry for each input that moves along the line, the shortest numbers first.
	Place []Coordinate
	// Alone is set if the line holds all the way from the place to either end.
	Alone bool
}

// Coordinate says that an input lies between From and To, which are equal if one number says it.
type Coordinate struct {
	Input    int
	From, To number.Value
}

// Outlier is a point of the witness without which its line holds.
type Outlier struct {
	cause
	Point int
	// Predicted is the value that the other points give it.
	Predicted number.Value
	Extent    Extent
}

// Extent says how much is known about the surroundings of an Outlier.
type Extent uint8

const (
	// Isolated means that lines hold right up to the point from both sides, and across it.
	Isolated Extent = iota
	// OneSided means that they hold right up to it from the only side that could be tried. The point may be a special
	// case, or the first of a new piece.
	OneSided
	// Blurred means only that the line holds once a small piece is left off at that end.
	Blurred
)

// Comparisons is how many random inputs show how a function differs from its reference.
const Comparisons = 200

// Multiple means that the output is Factor times the reference's, at all of the Comparisons.
type Multiple struct {
	cause
	Factor float64
}

// ExtraTerms means that the output less the reference's is a short polynomial, at all of the Comparisons.
type ExtraTerms struct {
	cause
	Terms polynomial.Polynomial
}

// Differences counts the Comparisons at which the output differs from the reference's.
type Differences struct {
	cause
	Count   int
	Largest float64
	// From is set for a function of one input, if those are exactly the inputs on one side of it: Above it, or below.
	From  *number.Value
	Above bool
}
