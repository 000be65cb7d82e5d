package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/datafile"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

const functionHelp = `FUNCTION is PACKAGE.Func or PACKAGE.Type.Method, where PACKAGE is an import path or a folder such as ./anim.
Leave PACKAGE out for the current folder.

` + runsCode

// single is what check and fit share: they run one function, perhaps on recorded inputs.
type single struct {
	*options
	out    *output
	data   string
	format datafile.Format
}

// subject is a function that is ready to be called.
type subject struct {
	name    string
	f       function.Remote
	flat    *function.Func
	options []lowdeg.Option
}

func newSingle(cmd *cobra.Command, out *output) *single {
	s := &single{options: newOptions(cmd, time.Minute, nil), out: out}
	cmd.Flags().StringVar(&s.data, "data", "", "draw inputs from a CSV or TSV `FILE` with one column for each input")
	cmd.Flags().StringVar(&s.format.Decimal, "decimal", "", "decimal mark of --data, `point|comma` (default detected)")
	cmd.Flags().StringVar(&s.format.Header, "header", "", "whether --data has a header, `yes|no` (default detected)")
	cmd.MarkFlagsMutuallyExclusive("data", "over", "normal")
	cmd.Args = func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) != 1:
			return fmt.Errorf("got %d functions: name one, as in `lowdeg %s math.FMA --degree 2`", len(args), cmd.Name())
		case !slices.Contains([]string{"", "point", "comma"}, s.format.Decimal):
			return fmt.Errorf("--decimal %q: give point or comma", s.format.Decimal)
		case !slices.Contains([]string{"", "yes", "no"}, s.format.Header):
			return fmt.Errorf("--header %q: give yes or no", s.format.Header)
		case s.format != datafile.Format{} && s.data == "":
			return fmt.Errorf("--decimal and --header describe a file: add --data FILE, or leave them out")
		}
		return nil
	}
	return s
}

// run hands the named function to work, and returns the start of what the function printed.
func (s *single) run(ctx context.Context, name string, work func(subject) error) (printed string, err error) {
	if err := s.settle(); err != nil {
		return "", err
	}
	tools, err := target.NewToolchain(ctx)
	if err != nil {
		return "", err
	}
	defer tools.Close()
	f, err := tools.Find(ctx, name)
	if err != nil {
		return "", err
	}
	program, err := remote.Build(ctx, tools, f)
	if err != nil {
		return "", err
	}
	printed, err = program.Run(ctx, f, s.limits, func(running remote.Subject) error {
		flat, err := function.New(running.F, function.Usage{Dims: s.dims})
		if err != nil {
			return err
		}
		opts := s.of(f, running)
		if s.cmd.Flags().Changed("data") {
			points, err := s.readData(flat)
			if err != nil {
				return err
			}
			opts = append(opts, lowdeg.Over(lowdeg.Points(points)))
		}
		return work(subject{f.String(), running.F, flat, opts})
	})
	if printed != "" {
		s.out.note("%s printed %.200q", f, printed)
	}
	return printed, err
}

func (s *single) readData(f *function.Func) ([][]float64, error) {
	inputs := make([]datafile.Input, len(f.Inputs))
	for j, kind := range f.Inputs {
		inputs[j] = datafile.Input{Name: f.InputName(j), Kind: kind}
	}
	content, err := os.ReadFile(s.data)
	if err != nil {
		return nil, fmt.Errorf("--data: %w; give the path of a CSV or TSV file", err)
	}
	points, err := datafile.Parse(content, inputs, s.format)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.data, err)
	}
	s.out.note("read %d points, the first being %v", len(points), points[0])
	return points, nil
}
