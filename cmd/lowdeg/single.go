package main

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/survey"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

const functionHelp = `FUNCTION is PACKAGE.Func or PACKAGE.Type.Method, where PACKAGE is an import path or a folder such as ./anim.
Leave PACKAGE out for the current folder. In your own module it may be unexported, or in package main.
A generic function is tested with float64, unless you name other types, as in 'anim.Lerp[float32]'.

` + runsCode

// single is what check and fit share: they run one function, perhaps on recorded inputs.
type single struct {
	*options
	out    *output
	record *record
	writes []int
}

// subject is a function that is ready to be called.
type subject struct {
	name string
	// reference is nil unless one was named.
	f, reference function.Remote
	options      []lowdeg.Option
}

func newSingle(cmd *cobra.Command, out *output) *single {
	s := &single{options: newOptions(cmd, time.Minute), out: out, record: newRecord(cmd)}
	cmd.Flags().IntSliceVar(&s.writes, "writes", nil, "`positions`, from 0, of arguments to read after the call (default those changed, if no number is returned)")
	cmd.Args = func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("got %d functions: name one, as in `lowdeg %s math.FMA --degree 2`", len(args), cmd.Name())
		}
		return s.record.checkFlags()
	}
	return s
}

// run hands the named function, and perhaps a reference named after it, to work. It returns the start of what they printed.
func (s *single) run(ctx context.Context, work func(subject) error, names ...string) (printed string, err error) {
	if err := s.settle(); err != nil {
		return "", err
	}
	tools, err := target.NewToolchain(ctx)
	if err != nil {
		return "", err
	}
	defer tools.Close()
	var funcs []*target.Func
	var callees []remote.Callee
	for _, name := range names {
		f, err := tools.Find(ctx, name)
		if err != nil {
			return "", err
		}
		program, err := remote.Build(ctx, tools, f)
		if err != nil {
			return "", err
		}
		funcs, callees = append(funcs, f), append(callees, program.Callee(f))
	}
	f := funcs[0]
	call, err := s.prepare(f)
	if err != nil {
		return "", err
	}
	printed, err = remote.Run(ctx, s.limits, func(ctx context.Context, running ...function.Remote) error {
		options := s.within(ctx)
		if call.Writes == nil && !f.ReturnsNumbers {
			if err := call.FindWrites(running[0], f.Writable, options); err != nil {
				return remedy.Errorf("cannot test %s: %w", f, err)
			}
		}
		ready := subject{name: f.String(), f: running[0], options: call.With(options)}
		if len(running) > 1 {
			ready.reference = running[1]
		}
		return work(ready)
	}, callees...)
	if printed != "" {
		s.out.note("%s printed %.200q", strings.Join(each(funcs, (*target.Func).String), " or "), printed)
	}
	return printed, err
}

// prepare comes before the timeout starts, which is for the function and not for a long file.
func (s *single) prepare(f *target.Func) (survey.Call, error) {
	call := survey.Call{Writes: s.writes, SkipErrors: s.skipErrors}
	if f.Lengths > 0 {
		call.Dim = s.dims
	}
	if !s.cmd.Flags().Changed("data") {
		return call, nil
	}
	flat, err := function.New(remote.Describe(f), function.Usage{Dims: call.Dim, Writes: f.Writable})
	if err != nil {
		return call, err
	}
	points, err := s.record.read(flat, s.out)
	s.values = append(s.values, lowdeg.Over(lowdeg.Points(points)))
	return call, err
}
