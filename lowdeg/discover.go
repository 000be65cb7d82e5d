package lowdeg

import "github.com/lowdeg/go-lowdeg/internal/check"

// Degree finds the least d for which [LowDegree] passes. ok is false if none up to 64 does. Under
// [EachDim] it must pass at every length. Without [Over], a degree
// above 6 must also fit on lines much longer than the default domain of that degree has.
//
// On a narrow domain every smooth function has a numerical degree: math.Exp on [0, 1] is within rounding of a
// polynomial of degree 11 or so.
func Degree(f any, opts ...Option) (d int, ok bool, err error) {
	d, ok, err = check.Degree(f, opts)
	return d, ok, ours(err)
}

// Fitted is the outcome of [Fit].
type Fitted struct {
	// Polynomials has one for each flattened output.
	Polynomials []Polynomial
	// MaxError is the largest error on fresh samples. Whatever f is, the error is no larger on all but a share
	// [Epsilon] of the inputs, with the stated [Confidence].
	MaxError float64
}

// Fit finds the polynomial of degree at most d that is nearest to f in least squares. The squares are weighted by the
// Chebyshev density, which favours the ends of each input's range, and not by the distribution. It drops terms that
// are rounding or noise, and keeps no more digits than the values support.
//
// Without [Over] it fits on [-1, 1] for each float, and on a few dozen integers about 0. It works in float64, and
// refuses more than 1,500 coefficients.
func Fit(f any, d int, opts ...Option) (Fitted, error) {
	job, err := check.New(f, LowDegree(d), opts)
	if err != nil {
		return Fitted{}, ours(err)
	}
	found, err := job.Fit()
	fitted := Fitted{MaxError: found.MaxError}
	for _, p := range found.Polynomials {
		fitted.Polynomials = append(fitted.Polynomials, Polynomial{p})
	}
	return fitted, ours(err)
}

// SelfCorrect takes a polynomial of degree at most d that is wrong on a small share of its domain, and returns a
// function that is right on all of it. Each call asks about a hundred random lines through its input, and takes their
// majority, or for floats their median. It is right with the stated [Confidence] while at most one line in four meets
// a wrong point, which for scattered faults means a share of 1/(4(d+1)). Nothing tests that condition: a wrong region
// at the centre of the domain meets far more lines than its share, so it may pass [Tolerate] and yet stay wrong.
//
// The result is repeatable and safe for concurrent use. Outside a [Uniform] or [Box] it is f unchanged. Given a slice
// of another length than [Dim] says, or an unusable sample by a [Sampler], it returns an error if its type allows, and
// otherwise panics with that error.
func SelfCorrect[F any](f F, d int, opts ...Option) (corrected F, err error) {
	job, err := check.New(f, LowDegree(d), opts)
	if err != nil {
		return corrected, ours(err)
	}
	made, err := job.SelfCorrect()
	if err != nil {
		return corrected, ours(err)
	}
	return made.Interface().(F), nil
}
