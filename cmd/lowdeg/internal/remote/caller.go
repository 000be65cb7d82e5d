package remote

import (
	"context"
	"fmt"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/child"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
)

// running is a function whose children have started. It is a function.Remote, and is used from one goroutine.
type running struct {
	function.Declaration
	processes []*process
	// died says how a child ended, if one has.
	died *Fault
	clock
}

// Describe gives a function that the library can lay out, but not call.
func Describe(f *target.Func) function.Remote { return &running{Declaration: f.Declaration()} }

func (r *running) Floats(f *function.Func) function.Caller[float64] { return caller[float64]{r, f} }
func (r *running) Rationals(f *function.Func) function.Caller[number.Exact] {
	return caller[number.Exact]{r, f}
}

// caller shares calls out among the children.
type caller[N number.Number] struct {
	*running
	f *function.Func
}

func (c caller[N]) client(i int) child.Client[N] {
	return child.Client[N]{Func: c.f, Requests: c.processes[i].requests, Replies: c.processes[i].replies, Worked: c.addWork}
}

func (c caller[N]) Probe(x []N) ([]int, *function.Failure) {
	defer c.await(1)()
	resultLengths, failure, err := c.client(0).Probe(x)
	return resultLengths, c.withFault(0, failure, err)
}

// Call has no use for the context, since the end of Run's own kills the children.
func (c caller[N]) Call(_ context.Context, x, y [][]N) (first *function.Failure) {
	defer c.await(len(x))()
	share := (len(x) + len(c.processes) - 1) / len(c.processes)
	shareOf := func(rows [][]N, i int) [][]N { return rows[i*share : min((i+1)*share, len(rows))] }
	for i := 0; i*share < len(x); i++ {
		_ = c.client(i).StartCalls(shareOf(x, i)) // It fails only if the child is gone, which FinishCalls reports.
	}
	// Every reply is read, even after a failure, or it would be taken for the answer to the next request.
	for i := 0; i*share < len(x); i++ {
		failure, err := c.client(i).FinishCalls(shareOf(y, i))
		failure = c.withFault(i, failure, err)
		if first == nil && failure != nil {
			first = failure
			first.Index += i * share
		}
	}
	return first
}

// Redirect keeps to the first child, so that a function which hangs is left spinning in only one. A child that is gone
// is reported by the next Call.
func (c caller[N]) Redirect(_ context.Context, mode redirect.Mode, x, normal, redirected [][]N, measured []bool) function.Redirection {
	defer c.await(2 * len(x))()
	outcome, _ := c.client(0).Redirect(mode, x, normal, redirected, measured)
	return outcome
}

// withFault puts a Fault in the failure of a child that panicked or is gone. One that is gone has answered none of
// its share, so the failure is at the first row of that.
func (r *running) withFault(process int, failure *function.Failure, pipeErr error) *function.Failure {
	if pipeErr != nil {
		r.died = r.processes[process].death()
		return &function.Failure{Err: r.died}
	}
	if failure != nil && failure.Cause == function.Panicked {
		failure.Err = panicFault{failure.Err.(halt.Panic)}
	}
	return failure
}

// panicFault keeps the library's text for a panic, and is a Fault to errors.As.
type panicFault struct{ halt.Panic }

func (p panicFault) Unwrap() error {
	return &Fault{Kind: Panic, Cause: fmt.Sprintf("panicked with %q", p.Value), Remedy: "narrow its inputs with --over or --dim"}
}
