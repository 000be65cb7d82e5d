package check

import (
	"errors"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/methods"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Result is all that a check found, as data.
type Result struct {
	*Job
	OK bool
	// Rejected counts the calls to which f returned an error that was skipped.
	Calls, Rejected int
	// Run is the one that did not end as it should, or else the last.
	Run claim.Run
	// Coverage is that run's, or for a pass the sum of all that had to hold.
	Coverage engine.Coverage
	// Explanation is empty for a pass. It has no witness if the claim failed for want of a counterexample.
	explain.Explanation
}

// Epsilon is the smallest share of bad inputs that a pass rules out.
func (r *Result) Epsilon() float64 {
	if r.OK {
		return r.Coverage.Epsilon
	}
	return r.Settings.Epsilon
}

// Check makes a job and runs it.
func Check[O settings.Option](f any, p claim.Property, options []O) (*Result, error) {
	job, err := New(f, p, options)
	if err != nil {
		return nil, err
	}
	return job.Run()
}

// Run tests the claim.
func (j *Job) Run() (*Result, error) {
	run := j.runOneLength
	if j.lengths != nil {
		run = j.runEachLength
	}
	r, err := run()
	return r, j.withEnoughCalls(err)
}

func (j *Job) runOneLength() (*Result, error) {
	return inArithmetic(j, (*session[float64]).check, (*session[number.Exact]).check)
}

// withEnoughCalls completes the error of a check that ran out of them. What rounding will take cannot be known beforehand.
func (j *Job) withEnoughCalls(err error) error {
	if !errors.Is(err, relation.ErrBudget) || j.Settings.MaxCalls == 0 {
		return err
	}
	enough := 0.0
	for _, run := range j.Plan.Runs {
		enough += engine.PlannedCalls(run.Rule, j.Settings) + engine.CallsToDecide
	}
	enough *= float64(max(len(j.lengths), 1) * max(j.Plan.Parts, 1))
	return remedy.Errorf("%w%v is too few to reach a verdict: raise it to about %.0f, which leaves a whole run room to measure rounding",
		engine.ErrTestedNothing, remedy.With(remedy.MaxCalls, j.Settings.MaxCalls), number.Digits(max(enough, 4*float64(j.Settings.MaxCalls)), 2))
}

func (s *session[N]) check() (*Result, error) {
	trial, holds, err := s.decide()
	if err != nil {
		return nil, err
	}
	r := &Result{Job: s.Job, OK: holds, Run: trial.Run, Coverage: trial.Coverage}
	defer s.evaluator.Restrain(relation.Withheld)() // no explanation is worth the risk
	switch {
	case holds:
	case trial.Failure != nil:
		r.Explanation = explain.Explain(trial.Tester, trial.Failure, trial.Method.Diagnose, s.adviser(trial.Run))
		if advice := s.leaveOutDestinations(trial.Run); advice != nil {
			r.Cause, r.Advice = explain.Ignored{Argument: trial.Run.Arguments[0]}, advice
		}
	case trial.Run.MustFail:
		r.Cause = explain.LowerDegree{Degree: trial.Run.Degree}
	default:
		r.Explanation = explain.ExplainLoss(trial.Tester, trial.Loss)
	}
	r.Calls, r.Rejected = s.evaluator.Calls, s.evaluator.Rejected
	return r, nil
}

func (s *session[N]) decide() (trial *claim.Trial[N], holds bool, err error) {
	search := claim.Search[N]{Plan: s.Plan, Method: methods.Of[N](s.Claim, s.Subject), Domain: s.Domain, Settings: s.Settings, Evaluator: s.started()}
	return search.Decide()
}
