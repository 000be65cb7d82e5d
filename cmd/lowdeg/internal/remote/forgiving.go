package remote

import (
	"context"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Forgiving is f as if it returned an error wherever it panics, so that SkipErrors passes over those inputs.
func Forgiving(f function.Remote) function.Remote { return forgiving{f} }

type forgiving struct{ function.Remote }

func (f forgiving) Signature() layout.Signature {
	s := f.Remote.Signature()
	s.ReturnsError = true
	return s
}

func (f forgiving) Floats(flat *function.Func) function.Caller[float64] {
	return forgivingCaller[float64]{f.Remote.Floats(flat)}
}

func (f forgiving) Rationals(flat *function.Func) function.Caller[number.Exact] {
	return forgivingCaller[number.Exact]{f.Remote.Rationals(flat)}
}

type forgivingCaller[N number.Number] struct{ function.Caller[N] }

func (c forgivingCaller[N]) Probe(x []N) ([]int, *function.Failure) {
	resultLengths, failure := c.Caller.Probe(x)
	return resultLengths, forgiven(failure)
}

func (c forgivingCaller[N]) Call(ctx context.Context, x, y [][]N) *function.Failure {
	return forgiven(c.Caller.Call(ctx, x, y))
}

func forgiven(failure *function.Failure) *function.Failure {
	if failure != nil && failure.Cause == function.Panicked {
		failure.Cause = function.ReturnedError
	}
	return failure
}
