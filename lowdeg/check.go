package lowdeg

import (
	"fmt"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/text"
)

// Check tests whether f has the property. A result that is not OK is evidence that it does not; an error means that
// nothing was decided.
func Check(f any, p Property, opts ...Option) (Result, error) {
	r, err := check.Check(f, p, opts)
	if err != nil {
		return Result{}, ours(err)
	}
	result := Result{
		OK: r.OK, Seed: r.Settings.Seed, Calls: r.Calls, Epsilon: r.Epsilon(),
		Diagnosis: text.Go.Diagnosis(r), text: text.Go.Report(r, text.Replay(r.Settings)),
	}
	if r.Witness != nil {
		public := Witness(r.Witness.Public(r.Func))
		result.Witness = &public
	}
	return result, nil
}

func ours(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("lowdeg: %w", err)
}

// Result is the outcome of [Check].
type Result struct {
	OK   bool
	Seed uint64
	// Calls counts the calls of f, including those that explained a failure.
	Calls int
	// Witness is the counterexample. It is nil for a pass, and for [ExactDegree] when the degree is lower.
	Witness *Witness
	// Epsilon is the smallest share of bad inputs that a pass rules out. [MaxCalls] may raise it.
	Epsilon float64
	// Diagnosis says what sort of fault was found, where that could be checked. Its wording may change.
	Diagnosis string

	text string
}

// String explains a failure, or says what a pass covered. It is for people, and its wording may change.
func (r Result) String() string { return r.text }

// Witness is a counterexample: some calls of f, with a weight for each. For every function with the property, the weighted
// values sum to 0. For a straight line, f(0) - 2*f(1) + f(2) does. Those of f do not, and no function with the property
// comes within Gap of f at all of these points.
type Witness struct {
	// Points has the inputs of each call. Where f is given a polynomial, as by [InterpolatesExactly], its coefficients
	// stand in its place.
	Points [][]float64
	// Values are f's at the points. Where a claim compares two values, as [AgreesWith] does, the second is what the first
	// should be. For [AdjointOf] the second, and for [DerivativeOf] the last two, are of the function that the claim names.
	Values, Weights []float64
	// Output says which number of the results the values are, counted from 0, whatever [Outputs] leaves out.
	Output int
	// Gap is the size of the weighted sum, divided by the sum of the weights' sizes. It is +Inf if a value is not finite.
	// Tolerance is the largest gap that would have passed: the error that the claim allows, plus rounding.
	Gap, Tolerance float64

	// The exact fields are set if f has an integer or a rational among its numbers; those above are then the nearest
	// floats. A value that is not finite is nil.
	ExactPoints               [][]*big.Rat
	ExactValues, ExactWeights []*big.Rat
}
