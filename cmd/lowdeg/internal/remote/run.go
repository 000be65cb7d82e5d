package remote

import (
	"cmp"
	"context"
	"fmt"
	"reflect"
	"time"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/lowdeg"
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

// Subject is a stand-in for a function, ready for the library.
type Subject struct {
	F any
	// Options name the function, batch its calls and end the run at the timeout.
	Options []lowdeg.Option
}

// Run gives work a stand-in for f. It returns the start of what f printed. The error is or wraps a *Fault if f
// misbehaved.
func (p Program) Run(ctx context.Context, f *target.Func, limits Limits, work func(Subject) error) (printed string, err error) {
	timed, stop := context.WithTimeout(ctx, limits.Timeout)
	defer stop()
	s := &standIn{signature: f.Type}
	for err == nil && len(s.processes) < limits.Processes {
		var c *process
		if c, err = p.start(timed, f.Name); err == nil {
			s.processes = append(s.processes, c)
		}
	}
	if err == nil {
		err = work(Subject{reflect.MakeFunc(f.Type, s.call).Interface(),
			[]lowdeg.Option{lowdeg.Context(timed), settings.Remote(f.Names(), s.preview)}})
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
	case s.panicked != nil:
		err = explained{err, s.panicked}
	}
	return printed, err
}

// explained keeps the library's text for a panic, which shows the call.
type explained struct {
	error
	fault *Fault
}

func (e explained) Unwrap() error { return e.fault }
