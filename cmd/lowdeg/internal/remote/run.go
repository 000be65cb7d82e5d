package remote

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal/function"
)

// The kinds of Fault.
const (
	Timeout = "timeout"
	Panic   = "panic"
	Exit    = "exit"
	Stdin   = "stdin"
)

// Fault is something a function did that left the question about it open.
type Fault struct{ Kind, Cause, Remedy string }

func (f *Fault) Error() string { return "the function " + f.Cause + ": " + f.Remedy }

// Limits bound the work on one function.
type Limits struct {
	Timeout   time.Duration
	Processes int
}

// Subject is a function that is ready for the library, which takes F in place of a Go function.
type Subject struct {
	F function.Remote
	// Context ends at the timeout.
	Context context.Context
}

// Run starts the children of f and hands it to work. It returns the start of what f printed. The error is or wraps a *Fault if f
// misbehaved.
func (p Program) Run(ctx context.Context, f *target.Func, limits Limits, work func(Subject) error) (printed string, err error) {
	timed, stop := context.WithTimeout(ctx, limits.Timeout)
	defer stop()
	s := &running{Declaration: f.Declaration()}
	for err == nil && len(s.processes) < limits.Processes {
		var c *process
		c, err = p.start(timed, f.Name)
		if err == nil {
			s.processes = append(s.processes, c)
		}
	}
	if err == nil {
		err = work(Subject{s, timed})
	}
	late := timed.Err() != nil
	stop()
	readStdin := false
	for _, c := range s.processes {
		output, read := c.finish()
		printed, readStdin = cmp.Or(printed, output), readStdin || read
	}
	switch {
	case ctx.Err() != nil:
		err = ctx.Err()
	case readStdin:
		err = &Fault{Stdin, "reads standard input", "test a function whose result depends on its arguments alone"}
	case err == nil: // the verdict stands, whatever cut its explanation short
	case late:
		err = &Fault{Timeout, fmt.Sprintf("hangs or is slow, with no verdict after %v", limits.Timeout), "raise --timeout, or narrow its inputs with --over"}
	case s.died != nil:
		err = s.died
	}
	return printed, err
}
