package lowdeg

import "github.com/lowdeg/go-lowdeg/internal/check"

// Degree finds the least d for which [LowDegree] passes. ok is false if none up to 64 does. Under [EachDim] the degree must
// pass at every length. Without [Over], a degree above 6 must also pass at much larger inputs than LowDegree would try.
//
// On a narrow range every smooth function has a degree. math.Exp from 0 to 1 is within rounding of a polynomial of degree 11.
func Degree(f any, opts ...Option) (d int, ok bool, err error) {
	d, ok, err = check.Degree(f, opts)
	return d, ok, ours(err)
}

// Fitted is the outcome of [Fit].
type Fitted struct {
	// Polynomials has one for each output.
	Polynomials []Polynomial
	// MaxError is the largest error on fresh samples. Whatever f is, the error is no larger on all but a share
	// [Epsilon] of the inputs, with the stated [Confidence]. The samples of [Points] are the recorded points that
	// the fit was made from, so it then says nothing about the error between them.
	MaxError float64
}

// Fit finds the polynomial of degree at most d that is nearest to f, by least squares. It gives the ends of each input's
// range more weight than the middle, whatever the distribution is, since that keeps the largest error small. It drops terms
// that are only rounding or noise, and keeps no more digits than the values support.
//
// Without [Over] it fits from -1 to 1 for each float, and on a few dozen integers around 0. It works in float64, and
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

// SelfCorrect takes a polynomial of degree at most d that is wrong at a few inputs, and returns a function that is right at
// all of them. Each call predicts its value from f's values on about a hundred random lines through its input. It takes
// the commonest prediction or, for floats, the median.
//
// It is right, with the stated [Confidence], while at most one line in four meets a wrong input. For scattered faults that
// means a share of 1/(4(d+1)). Nothing tests this condition. A wrong region in the middle of the range meets far more lines
// than its share, so it may pass [Tolerate] and yet stay wrong.
//
// The result is repeatable and safe for concurrent use. Outside a [Uniform] or [Box] it is f unchanged. Given a slice
// of another length than [Dim] says, or an unusable sample by a [Sampler], it returns an error if its type allows, and
// otherwise panics with that error.
func SelfCorrect[F any](f F, d int, opts ...Option) (corrected F, err error) {
	made, err := check.SelfCorrect(f, LowDegree(d), opts)
	if err != nil {
		return corrected, ours(err)
	}
	return made.Interface().(F), nil
}
