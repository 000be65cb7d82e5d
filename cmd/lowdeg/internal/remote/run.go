package remote

import (
	"cmp"
	"context"
	"errors"
	"slices"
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

// Fault is something that left the question about a function open. Its Cause has Who for its subject.
type Fault struct{ Kind, Who, Cause, Remedy string }

func (f *Fault) Error() string { return cmp.Or(f.Who, roles[0]) + " " + f.Cause + "; " + f.Remedy }

// roles name the functions of a run, in order.
var roles = [...]string{"the function", "the reference"}

// Limits bound the work on one function.
type Limits struct {
	Timeout   time.Duration
	Processes int
}

// Callee is one of the functions of a program.
type Callee struct {
	program Program
	index   int
}

// Callee takes one of the functions that the program was built from.
func (p Program) Callee(f *target.Func) Callee { return Callee{p, slices.Index(p.funcs, f)} }

// Work is given a context that ends at the timeout, and what the library takes in place of each Go function.
type Work func(ctx context.Context, funcs ...function.Remote) error

// Run starts the children of a function, and perhaps of its reference, and hands them to work. It returns the start of
// what they printed. The error is or wraps a *Fault if one misbehaved.
func Run(ctx context.Context, limits Limits, work Work, callees ...Callee) (printed string, err error) {
	start := time.Now()
	timed, stop := context.WithTimeout(ctx, limits.Timeout)
	defer stop()
	var funcs []*running
	var remotes []function.Remote
	for _, c := range callees {
		f := &running{Declaration: c.program.funcs[c.index].Declaration()}
		for err == nil && len(f.processes) < limits.Processes {
			var started *process
			if started, err = c.program.start(timed, c.index); err == nil {
				f.processes = append(f.processes, started)
			}
		}
		funcs, remotes = append(funcs, f), append(remotes, f)
	}
	if err == nil {
		err = work(timed, remotes...)
	}
	late, elapsed := timed.Err() != nil, time.Since(start)
	stop()
	var reader, died *Fault
	for i, f := range funcs {
		for _, c := range f.processes {
			output, readStdin := c.finish()
			if printed = cmp.Or(printed, output); readStdin {
				reader = &Fault{Stdin, roles[i], "reads standard input", "test a function whose result depends on its arguments alone"}
			}
		}
		if f.died != nil {
			died, f.died.Who = f.died, roles[i]
		}
	}
	switch {
	case ctx.Err() != nil:
		err = ctx.Err()
	case reader != nil:
		err = reader
	case err == nil || errors.As(err, new(panicFault)): // a finding stands, whatever cut the rest of the work short
	case late:
		err = lateness(funcs, limits, elapsed)
	case died != nil:
		err = died
	}
	return printed, err
}
