// Package check takes a function, a claim and options to a result. It chooses the arithmetic, makes the runs that the
// claim asks for, and has a failure explained.
package check

import (
	"cmp"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Job is a function with a claim and options that have been checked against it. Making one does not call f.
type Job struct {
	Func     *function.Func
	Claim    claim.Claim
	Settings *settings.Settings
	Domain   *domain.Domain

	plan claim.Plan
}

// New checks everything that can be checked without calling f.
func New[O settings.Option](f any, p claim.Property, options []O) (*Job, error) {
	c, err := claim.Open(p)
	if err != nil {
		return nil, err
	}
	s, err := settings.New(options)
	if err != nil {
		return nil, err
	}
	fn, err := function.New(f, s.Dims)
	if err != nil {
		return nil, err
	}
	if n := len(s.Arguments); n > 0 && s.Arguments[n-1] >= fn.Arguments() {
		return nil, remedy.Errorf("%v names argument %d, but the function has %d: positions count from 0",
			remedy.InArgs, s.Arguments[n-1], fn.Arguments())
	}
	return newJob(fn, c, s)
}

func newJob(f *function.Func, c claim.Claim, s *settings.Settings) (*Job, error) {
	plan, err := c.Plan(f, s.Arguments)
	if err == nil && s.Proven {
		err = engine.CheckPublished(plan, f, s)
	}
	if err != nil {
		return nil, err
	}
	over := s.Over
	if over == nil {
		over = domain.Default(f.ResultKinds, plan.FloatDegree, plan.IntegerDegree)
	}
	d, err := domain.New(over, f.Inputs, s.Rand(settings.DomainStream))
	if err != nil {
		return nil, err
	}
	if plan.Pointwise {
		d.KeepToSamples()
	}
	return &Job{f, c, s, d, plan}, nil
}

// TakesChords reports whether the engine can be given its lines, as settings.Drawn does.
func (j *Job) TakesChords() bool { return !j.Settings.Proven && j.Settings.Tolerated == 0 }

// session is a job in its arithmetic.
type session[N number.Number] struct {
	*Job
	// evaluator is nil until f has been called.
	evaluator *relation.Evaluator[N]
}

// inArithmetic runs whichever of two instances of a generic function suits the signature. No halt gets past it.
func inArithmetic[R any](j *Job, floats func(*session[float64]) (R, error), exact func(*session[number.Exact]) (R, error)) (result R, err error) {
	halted := halt.Catch(func() {
		if j.Func.IsFloat() {
			result, err = floats(&session[float64]{Job: j})
		} else {
			result, err = exact(&session[number.Exact]{Job: j})
		}
	})
	return result, cmp.Or(halted, err)
}

// about makes a session for another claim about the same function, whose calls count towards the same limit.
func (s *session[N]) about(c claim.Claim, with *settings.Settings) (*session[N], error) {
	job, err := newJob(s.Func, c, with)
	return &session[N]{job, s.evaluator}, err
}

// space is the domain with these arguments varying; nil stands for all of them.
func (s *session[N]) space(arguments []int) relation.Space[N] {
	var varying []bool
	if arguments != nil {
		varying = make([]bool, len(s.Func.Inputs))
	}
	for _, argument := range arguments {
		for from, to := s.Func.Span(argument); from < to; from++ {
			varying[from] = true
		}
	}
	return relation.NewSpace[N](s.Domain, varying, s.Func.ResultKinds)
}

// tester sets a run up. The first one makes the first call of f.
func (s *session[N]) tester(run claim.Run) *engine.Tester[N] {
	if s.evaluator == nil {
		s.firstCall(s.Settings.Rand(settings.DomainStream))
	}
	return engine.New(run.Rule, s.space(run.Arguments), s.evaluator, s.Settings)
}

// firstCall finds the shape of f's results.
func (s *session[N]) firstCall(r *rand.Rand) {
	x, spare := make([]N, len(s.Func.Inputs)), make([]N, len(s.Func.Inputs))
	s.space(nil).Draw(x, spare, func(x, _ []float64) {
		if s.Settings.Lattice == 0 { // else the origin, which is on every lattice
			s.Domain.Ordinary(r, x)
		}
	})
	s.evaluator = relation.NewEvaluator(s.Settings.Context, s.Func, s.plan.Reference, s.Settings.Workers, x)
	if s.Settings.MaxCalls > 0 {
		s.evaluator.Limit = s.Settings.MaxCalls
	}
}
