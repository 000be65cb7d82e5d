package function

import (
	"context"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
)

// Caller is the one way in which a function is called, wherever it runs. It is used from one goroutine.
type Caller[N number.Number] interface {
	// Probe calls the function once, at x, and lists the lengths of the slices that it returned.
	Probe(x []N) (resultLengths []int, failure *Failure)
	// Call writes the outputs at each row of x to that row of y, and needs a function that has learnt its results.
	// It starts the calls in order, and stops at the first that goes wrong; the rows before that one are complete.
	Call(ctx context.Context, x, y [][]N) *Failure
	// Redirect calls the function twice at each row of x: normally, into that row of normal, and straight afterwards
	// with rounding redirected, into that row of redirected. In that order a cache that is keyed by the input holds only
	// ordinary values. measured[i] is false if either call panicked, returned an error or ended its goroutine; the other
	// rows are still done, until ctx ends. Nothing is measured unless the outcome WasMade.
	Redirect(ctx context.Context, mode redirect.Mode, x, normal, redirected [][]N, measured []bool) Redirection
}

// Spared is how many of the calls that the last Redirect was asked for did not reach the function under test. That is not
// known of a Remote.
func Spared[N number.Number](c Caller[N]) int {
	switch c := c.(type) {
	case *local[N]:
		return c.redirector.spared
	case *projectedCaller[N]:
		return Spared(c.inner)
	}
	return 0
}

// Redirection says how a batch of redirected calls went.
type Redirection uint8

const (
	// Unavailable means that rounding cannot be redirected here.
	Unavailable Redirection = iota
	// Redirected means that the calls were made.
	Redirected
	// RedirectedInPart means that they were, and that the function seems to start goroutines, which round as usual.
	RedirectedInPart
	// TooSlow means that the function's redirected calls have used up their time. All of them have returned.
	TooSlow
	// Hung means that a redirected call did not return, and is still running.
	Hung
)

// WasMade reports whether the batch has results.
func (r Redirection) WasMade() bool { return r == Redirected || r == RedirectedInPart }

// Remote is a function that runs in another process. New takes one in place of a Go function.
type Remote interface {
	Declaration
	// Floats makes the caller if f.IsFloat, and Rationals if not. f is what New made of the Remote.
	Floats(f *Func) Caller[float64]
	Rationals(f *Func) Caller[number.Exact]
}

// NewCaller calls f from so many goroutines; a Remote has its own processes instead. N is float64 if f.IsFloat, and
// number.Exact if not.
func NewCaller[N number.Number](f *Func, workers int) Caller[N] {
	switch {
	case f.projection != nil:
		return &projectedCaller[N]{Projection: projectionOf[N](f), f: f, workers: workers}
	case f.remote == nil:
		return &local[N]{f: f, workers: make([]*worker[N], workers)}
	case f.isFloat:
		return f.remote.Floats(f).(Caller[N])
	}
	return f.remote.Rationals(f).(Caller[N])
}

// Learn calls f once, at x, to settle its Outputs.
func Learn[N number.Number](f *Func, c Caller[N], x []N) *Failure {
	lengths, failure := c.Probe(x)
	if failure != nil || f.projection != nil {
		return failure
	}
	if err := f.SetResultLengths(lengths); err != nil {
		return &Failure{Err: err}
	}
	return nil
}
