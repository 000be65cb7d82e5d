package main

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/survey"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

type scan struct {
	*options
	out                        *output
	tools                      *target.Toolchain
	filter                     string
	list, write, ginkgo, force bool
}

// group is what was found in one package.
type group struct {
	pkg      *target.Package
	findings []*survey.Finding
}

type scanReport struct {
	Status    string            `json:"status"`
	Seed      uint64            `json:"seed"`
	Functions []*survey.Finding `json:"functions"`
	Written   []string          `json:"written,omitempty"`
}

func scanCommand(out *output) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "scan [PACKAGE...]",
		Short: "Find the degree of every exported numeric function",
		Long: "Find the degree of every exported numeric function and method, and whether it is additive.\n" +
			"The exit code is 0 whatever is found.\n\n" + runsCode + "\nUse --list to see what would run, and --run to narrow it.",
		Example: `  lowdeg scan ./...
  lowdeg scan gonum.org/v1/gonum/spatial/r3
  lowdeg scan ./anim --run '^Ease' --over 0:1 --write`,
	}
	s, flags := &scan{options: newOptions(cmd, 10*time.Second, []int{3}), out: out}, cmd.Flags()
	flags.StringVar(&s.filter, "run", "", "only functions whose Func or Type.Method matches `REGEXP`")
	flags.BoolVar(&s.list, "list", false, "list the functions and run nothing")
	flags.BoolVar(&s.write, "write", false, "pin the findings in a test file for each package")
	flags.BoolVar(&s.ginkgo, "ginkgo", false, "with --write, write Ginkgo specs")
	flags.BoolVar(&s.force, "force", false, "with --write, replace a file that exists")
	cmd.MarkFlagsMutuallyExclusive("list", "write")
	cmd.RunE = func(cmd *cobra.Command, patterns []string) error { return s.execute(cmd.Context(), patterns) }
	return cmd
}

func (s *scan) execute(ctx context.Context, patterns []string) (err error) {
	if (s.ginkgo || s.force) && !s.write {
		return errors.New("--ginkgo and --force are about the test file: add --write")
	}
	if err := s.settle(); err != nil {
		return err
	}
	s.tools, err = target.NewToolchain(ctx)
	if err != nil {
		return err
	}
	defer s.tools.Close()
	groups, err := s.gather(ctx, patterns)
	if err == nil && s.write {
		err = s.refuseOverwrite(groups)
	}
	if err != nil {
		return err
	}
	report := scanReport{Status: "scanned", Seed: s.seed, Functions: []*survey.Finding{}}
	for _, g := range groups {
		if !s.list {
			if err := s.examine(ctx, g); err != nil {
				return err
			}
		}
		report.Functions = append(report.Functions, g.findings...)
	}
	if s.write {
		report.Written, err = s.writeTests(ctx, groups)
	}
	return errors.Join(s.out.report(report, table(groups, s.seed)), err)
}

func (s *scan) gather(ctx context.Context, patterns []string) (groups []group, err error) {
	filter, err := regexp.Compile(s.filter)
	if err != nil {
		return nil, fmt.Errorf("--run: %w; give a Go regular expression, such as '^Ease'", err)
	}
	if len(patterns) == 0 {
		patterns = []string{"."}
	}
	s.out.progress("loading packages")
	defer s.out.progress("")
	loaded, err := s.tools.Load(ctx, patterns...)
	for _, pkg := range loaded {
		if funcs := slices.DeleteFunc(pkg.Funcs, func(f *target.Func) bool { return !filter.MatchString(f.Name) }); len(funcs) > 0 {
			groups = append(groups, group{pkg, each(funcs, survey.New)})
		}
	}
	return groups, err
}

func (s *scan) examine(ctx context.Context, g group) error {
	runnable := slices.DeleteFunc(slices.Clone(g.findings), func(f *survey.Finding) bool { return f.Status == survey.Skipped })
	if len(runnable) == 0 {
		return nil
	}
	s.out.progress("compiling " + g.pkg.Path)
	defer s.out.progress("")
	program, err := remote.Build(ctx, s.tools, each(runnable, func(f *survey.Finding) *target.Func { return f.Func })...)
	if err != nil {
		return err
	}
	// A function and the command take turns, so each core has room for one function.
	var running errgroup.Group
	running.SetLimit(max(runtime.GOMAXPROCS(0)/s.limits.Processes, 1))
	for i, found := range runnable {
		running.Go(func() (err error) {
			found.Printed, err = program.Run(ctx, found.Func, s.limits, func(subject remote.Subject) error {
				return found.Examine(subject.F, s.of(found.Func, subject))
			})
			if err != nil {
				found.Fail(err)
			}
			return ctx.Err()
		})
		s.out.progress(fmt.Sprintf("%d/%d %s", i+1, len(runnable), found.Func))
	}
	return running.Wait()
}
