// Package check takes a function, a claim and options to a result. It chooses the arithmetic, makes the runs that the
// claim asks for, and has a failure explained.
package check

import (
	"cmp"
	"errors"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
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
	// lengths is nil unless the claim is to be repeated at several.
	lengths []*Job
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
	if s.EachDim != nil {
		return newForEachLength(f, c, s)
	}
	return newForFunction(f, c, s)
}

func newForFunction(f any, c claim.Claim, s *settings.Settings) (*Job, error) {
	hidden := -1
	if composer, ok := c.(claim.Composer); ok {
		made, err := composer.Compose(f, s.Usage, s.Arguments)
		if err != nil {
			return nil, err
		}
		own := *s
		f, c, own.Usage, hidden, s = made.Func, made.Claim, made.Usage, made.Hidden, &own
	}
	fn, err := function.New(f, s.Usage)
	if err == nil {
		err = checkOptions(fn, s)
	}
	if err != nil {
		return nil, err
	}
	job, err := newJob(fn, qualified(c, s), s, hidden)
	if err != nil {
		return nil, err
	}
	return job, cmp.Or(job.checkConversions(), job.checkPieces())
}

// newJob takes for hidden an argument that the claim draws, or −1.
func newJob(f *function.Func, c claim.Claim, s *settings.Settings, hidden int) (*Job, error) {
	plan, err := c.Plan(f, s.Arguments)
	if err == nil && s.Proven {
		err = engine.CheckPublished(plan, f, s)
	}
	if err != nil {
		return nil, err
	}
	d, err := domain.New(distribution(f, plan, s, hidden), f.Inputs, s.Rand(settings.DomainStream))
	if err != nil {
		return nil, err
	}
	if plan.Pointwise {
		d.KeepToSamples()
	}
	d.Matrices = f.Matrices()
	return &Job{Func: f, Claim: c, Settings: s, Domain: d, plan: plan}, nil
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
	job, err := newJob(s.Func, c, with, -1)
	return &session[N]{job, s.evaluator}, err
}

// space is the domain with these arguments varying; nil stands for all of them.
func (s *session[N]) space(arguments []int) relation.Space[N] {
	var varying []bool
	if arguments != nil {
		varying = make([]bool, len(s.Func.Inputs))
	}
	for _, j := range s.Func.InputsOf(arguments...) {
		varying[j] = true
	}
	space := relation.NewSpace[N](s.Domain, varying, s.Func.ResultKinds)
	if s.Settings.Modulus != nil {
		space = relation.Modulo(space, s.Settings.Modulus)
	}
	return relation.Pinned(space)
}

// tester sets a run up. The first one makes the first call of f.
func (s *session[N]) tester(run claim.Run) *engine.Tester[N] {
	if s.evaluator == nil {
		s.firstAcceptedCall(s.Settings.Rand(settings.DomainStream))
	}
	return engine.New(run.Rule, s.space(run.Arguments), s.evaluator, s.Settings)
}

// firstAcceptedCall looks at ordinary inputs and at samples in turn, if f may reject some.
func (s *session[N]) firstAcceptedCall(r *rand.Rand) {
	const tries = 1 << 10 // a function that accepts fewer has too few chords as well
	for rejected := 0; ; rejected++ {
		err := halt.Catch(func() { s.firstCall(r, rejected%2 == 1) })
		switch {
		case err == nil:
			s.evaluator.Calls, s.evaluator.Rejected = s.evaluator.Calls+rejected, rejected
			return
		case !s.Settings.SkipErrors || !errors.Is(err, relation.ErrRejected):
			halt.With(err)
		case rejected+1 == tries || rejected+1 == s.Settings.MaxCalls:
			halt.With(remedy.Errorf("the function rejected all %d inputs that were tried, which leaves too few to say anything: %w", rejected+1, err))
		}
	}
}

// firstCall finds the shape of f's results, at an ordinary input or else at any sample.
func (s *session[N]) firstCall(r *rand.Rand, anySample bool) {
	x, spare := make([]N, len(s.Func.Inputs)), make([]N, len(s.Func.Inputs))
	s.space(nil).Draw(x, spare, func(x, spare []float64) {
		switch {
		case anySample:
			s.Domain.Pair(r, x, spare, false)
		case s.Settings.Lattice == 0: // else the origin, which is on every lattice
			s.Domain.Ordinary(r, x)
		}
	})
	e := relation.NewEvaluator[N](s.Settings.Context, cmp.Or(s.plan.Subject, s.Func), s.plan.Reference, s.Settings.Workers)
	e.SkipsErrors, e.NormalRounding = s.Settings.SkipErrors, s.Settings.NormalRounding || !redirect.Available()
	if s.Settings.MaxCalls > 0 {
		e.Limit = s.Settings.MaxCalls
	}
	e.Learn(x)
	s.evaluator = e
}
