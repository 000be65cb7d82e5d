// Package harness sets a function up as package check does, for the tests of the packages below that one.
package harness

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/methods"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Tester makes the first run of a claim ready.
func Tester[N number.Number](t testing.TB, f any, c claim.Claim, options ...settings.Option) (*engine.Tester[N], *settings.Settings) {
	t.Helper()
	s := Search[N](t, f, c, options...)
	run := s.Plan.Runs[0]
	return engine.New(run.Rule, s.Space(run, s.Domain), s.Evaluator, s.Settings, s.Method.Arbiter), s.Settings
}

// Cause gives the words in which a claim that fails tells why.
func Cause[N number.Number](t testing.TB, f any, c claim.Claim, options ...settings.Option) string {
	t.Helper()
	trial, _, err := Search[N](t, f, c, options...).Decide()
	if err != nil || trial.Failure == nil {
		t.Fatalf("there is no failure: %v", err)
	}
	told, ok := explain.Explain(trial.Tester, trial.Failure, trial.Method.Diagnose, nil).Cause.(explain.Teller)
	if !ok {
		t.Fatal("the claim tells no cause")
	}
	gist, rest := told.Tell(explain.Who{It: "It", Its: "Its"})
	return gist + rest
}

// Search makes a claim ready to be decided, with seed 1 unless an option gives another. N must suit f's signature.
func Search[N number.Number](t testing.TB, f any, c claim.Claim, options ...settings.Option) *claim.Search[N] {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	s, err := settings.New(append([]settings.Option{settings.Seed(1)}, options...))
	must(err)
	subject, err := c.Subject(claim.Given{F: f, Usage: s.Usage, Arguments: s.Arguments})
	must(err)
	fn := subject.Func
	plan, err := c.Plan(subject)
	must(err)
	if s.Over == nil {
		s.Over = domain.Default(fn.KeptKinds(), plan.FloatDegree, plan.IntegerDegree)
	}
	if c.Traits()&claim.AtPoints != 0 {
		s.Over = domain.AtPoints(s.Over)
	}
	d, err := domain.New(s.Over, fn.Inputs, s.Rand(settings.DomainStream))
	must(err)
	if plan.Pointwise {
		d.KeepToSamples()
	}
	space, x := relation.NewSpace[N](d, nil, fn.ResultKinds), make([]N, len(fn.Inputs))
	space.Draw(x, make([]N, len(x)), func(x, _ []float64) { d.Ordinary(s.Rand(settings.DomainStream), x) })
	evaluator := relation.NewEvaluator[N](context.Background(), fn, subject.Reference, 1)
	evaluator.NormalRounding = s.NormalRounding || !redirect.Available()
	evaluator.Learn(x)
	if s.MaxCalls > 0 {
		evaluator.Limit = s.MaxCalls
	}
	return &claim.Search[N]{Plan: plan, Method: methods.Of[N](c, subject), Domain: d, Settings: s, Evaluator: evaluator}
}

// Over is the option for a box with the same bounds for every input.
func Over(lo, hi float64) settings.Option { return settings.Over(domain.Uniform(lo, hi)) }

// Hash is repeatable, and uniform in [0, 1).
func Hash(xs ...float64) float64 {
	h := uint64(1)
	for _, x := range xs {
		h = rand.NewPCG(h, math.Float64bits(x)).Uint64()
	}
	return float64(h>>11) / (1 << 53)
}

// IsRedirected reports whether this call is made with the processor's rounding redirected.
func IsRedirected() bool { return tenth(1) != 0.1 || tenth(-1) != -0.1 }

//go:noinline
func tenth(x float64) float64 { return x / 10 }

// ModuleDir is an empty folder. It has the same path from one test and one run to the next unless that is taken, so that the go command
// finds in its cache what it has compiled there before.
func ModuleDir(t *testing.T) string {
	for slot := 0; ; slot++ {
		dir := filepath.Join(tempDir, fmt.Sprintf("lowdeg-module-%s-%d", filepath.Base(os.Args[0]), slot))
		if err := os.Mkdir(dir, 0o700); err == nil {
			t.Cleanup(func() { os.RemoveAll(dir) })
			return dir
		} else if !os.IsExist(err) {
			t.Fatal(err)
		}
	}
}

// tempDir is read before any test changes it.
var tempDir = os.TempDir()

// Chdir lasts for the test, as testing.T.Chdir does from Go 1.24 on.
func Chdir(t *testing.T, dir string) {
	before, err := os.Getwd()
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err = cmp.Or(err, os.Chdir(dir)); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PWD", dir)
	t.Cleanup(func() { os.Chdir(before) })
}
