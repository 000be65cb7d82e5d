package claim

import (
	"errors"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Search makes the runs of one plan, and adds them up.
type Search[N number.Number] struct {
	Plan      Plan
	Method    Method[N]
	Domain    *domain.Domain
	Settings  *settings.Settings
	Evaluator *relation.Evaluator[N]
	// Covered is the sum of the runs that had to hold, and did.
	Covered engine.Coverage

	// last is the latest run that was added, and lossy the first that lost its digits. Either may be nil.
	last, lossy *Trial[N]
}

// Trial is a run that has been made.
type Trial[N number.Number] struct {
	Run    Run
	Method Method[N]
	engine.Outcome[N]
	Err error
	// Loss is nil unless the run held only for rounding that is itself a fault.
	Loss *loss.Loss[N]
}

// Decide gives the run that did not end as it should. If the claim holds, it gives the last with the coverage of them all.
func (s *Search[N]) Decide() (trial *Trial[N], holds bool, err error) {
	switch s.Method.Search(s); {
	case s.IsOver():
		return s.last, false, s.last.Err
	case s.lossy != nil:
		return s.lossy, false, nil
	}
	if s.Plan.Pass.Reservation != "" {
		s.Covered.Reserve(s.Plan.Pass.Reservation)
	}
	s.last.Run, s.last.Coverage = s.Plan.Runs[0], s.Covered
	return s.last, true, nil
}

// Space is that of a run on a domain.
func (s *Search[N]) Space(run Run, d *domain.Domain) relation.Space[N] {
	return engine.NewSpace[N](d, s.Evaluator.Func, run.Arguments, s.Settings)
}

// Try makes a run, and gives it its share of the calls, as one of so many that are left. It counts only once it is added.
func (s *Search[N]) Try(run Run, d *domain.Domain, method Method[N], left int) *Trial[N] {
	defer s.Evaluator.Allow(s.Evaluator.Remaining() / left)()
	t, trial := engine.New(run.Rule, s.Space(run, d), s.Evaluator, s.Settings, method.Arbiter), &Trial[N]{Run: run, Method: method}
	trial.Outcome, trial.Err = t.Test()
	trial.Loss = t.Loss.Found
	// So few samples may well miss the counterexample that the claim needs.
	tooFew := trial.Undecided || trial.Cut && trial.Epsilon > 0.25
	switch {
	case trial.Err == nil && run.MustFail && trial.Failure == nil && tooFew:
		trial.Err = engine.ErrTooFewCalls
	case run.Part != nil && errors.Is(trial.Err, engine.ErrTestedNothing):
		trial.Err = remedy.Errorf("in testing whether it is %v: %w", run.Part, trial.Err)
	}
	return trial
}

// Add counts a run towards the verdict.
func (s *Search[N]) Add(trial *Trial[N]) {
	if s.last = trial; s.IsOver() || trial.Run.MustFail {
		return
	}
	s.Covered.Merge(trial.Coverage)
	if s.lossy == nil && trial.Loss != nil {
		s.lossy = trial
	}
}

// Refuse ends the search with an error.
func (s *Search[N]) Refuse(err error) { s.last = &Trial[N]{Err: err} }

// HasRun reports whether a run has been added.
func (s *Search[N]) HasRun() bool { return s.last != nil }

// IsOver reports whether a run has not ended as it should.
func (s *Search[N]) IsOver() bool {
	return s.last != nil && (s.last.Err != nil || s.last.Run.MustFail != (s.last.Failure != nil))
}
