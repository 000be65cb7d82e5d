package check

import (
	"context"
	"fmt"
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/fit"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Fit recovers a polynomial of the claim's degree.
func (j *Job) Fit() (fit.Fitted, error) {
	if err := j.refusal(fitting); err != nil {
		return fit.Fitted{}, err
	}
	return inArithmetic(j, (*session[float64]).fit, (*session[number.Exact]).fit)
}

func (s *session[N]) fit() (fit.Fitted, error) {
	run := s.Plan.Runs[0]
	powers, err := fit.Powers(s.Domain, run.Degree)
	if err != nil {
		return fit.Fitted{}, err
	}
	return fit.Fit(s.tester(run), s.Settings, powers)
}

// Formulas is [fit.Formulas] for a function that has the claim's degree.
func (j *Job) Formulas(mostTerms int) ([]polynomial.Polynomial, error) {
	return inArithmetic(j,
		func(s *session[float64]) ([]polynomial.Polynomial, error) { return s.formulas(mostTerms) },
		func(s *session[number.Exact]) ([]polynomial.Polynomial, error) { return s.formulas(mostTerms) })
}

func (s *session[N]) formulas(mostTerms int) ([]polynomial.Polynomial, error) {
	run := s.Plan.Runs[0]
	powers, err := fit.Powers(s.Domain, run.Degree)
	if err != nil {
		return nil, err
	}
	return fit.Formulas(s.tester(run), powers, mostTerms)
}

// SelfCorrect makes a function of f's type that is the polynomial which f mostly is.
func SelfCorrect[O settings.Option](f any, p claim.Property, options []O) (reflect.Value, error) {
	j, err := newForTask(correcting, f, p, options)
	if err != nil {
		return reflect.Value{}, err
	}
	return j.corrected()
}

// corrected is apart from the generic SelfCorrect so that a user's package does not compile the sessions again.
func (j *Job) corrected() (reflect.Value, error) {
	// The corrected function outlives this call, and has no way to report that it was stopped.
	j.Settings.Context, j.Settings.MaxCalls = context.WithoutCancel(j.Settings.Context), 0
	return inArithmetic(j, (*session[float64]).selfCorrect, (*session[number.Exact]).selfCorrect)
}

func (s *session[N]) selfCorrect() (reflect.Value, error) {
	run := s.Plan.Runs[0]
	if err := engine.CheckRoom(s.space(run.Arguments), run.Degree); err != nil {
		return reflect.Value{}, err
	}
	// A panic or an error is one more way to be wrong, so only a function that keeps failing is refused.
	const tries = 32
	e, r := s.newEvaluator(), s.Settings.Rand(settings.DomainStream)
	for try := 1; s.evaluator == nil; try++ {
		if err := halt.Catch(func() { s.firstCall(e, r, false) }); err != nil && try == tries {
			return reflect.Value{}, err
		}
	}
	corrector := engine.NewCorrector(s.tester(run), s.Settings.Seed, s.Settings.Confidence)
	return function.Replace(s.Func, func(x, y []N) (bool, error) {
		answered, err := corrector.Answer(x, y)
		if err != nil {
			return false, fmt.Errorf("lowdeg: the corrected function could not draw its lines: %w", err)
		}
		return answered, nil
	}), nil
}
