package check

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Result is all that a check found, as data.
type Result struct {
	*Job
	OK bool
	// Rejected counts the calls to which f returned an error that was skipped.
	Calls, Rejected int
	// Reference is nil unless the claim has one.
	Reference *function.Func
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
	if j.lengths != nil {
		return j.runEachLength()
	}
	return inArithmetic(j, (*session[float64]).check, (*session[number.Exact]).check)
}

// verdict is how a plan ended.
type verdict[N number.Number] struct {
	ok bool
	// The rest is of the run that did not end as it should, or else of the last.
	run claim.Run
	engine.Outcome[N]
	// loss is set if every run ended as it should, but for lost digits.
	loss *loss.Loss[N]
}

func (s *session[N]) check() (*Result, error) {
	v, err := s.decide()
	if err != nil {
		return nil, err
	}
	r := &Result{Job: s.Job, OK: v.ok, Reference: s.evaluator.Reference, Run: v.run, Coverage: v.Coverage}
	defer s.evaluator.Restrain(relation.Withheld)() // no explanation is worth the risk
	switch {
	case v.ok:
	case v.loss != nil:
		r.Explanation = explain.ExplainLoss(v.Tester, s.Settings, v.loss)
	case v.Failure == nil:
		r.Cause = explain.LowerDegree{Degree: v.run.Degree}
	default:
		r.Explanation = explain.Explain(v.Tester, s.Settings, v.Failure, func(c claim.Claim) bool { return s.passes(c, v.run.Arguments) })
		if r.Advice != nil && !slices.Equal(v.run.Arguments, s.Settings.Arguments) {
			r.Advice.Arguments = v.run.Arguments
		}
	}
	r.Calls, r.Rejected = s.evaluator.Calls, s.evaluator.Rejected
	return r, nil
}

// decide makes the runs of the plan, up to the first that does not end as it should.
func (s *session[N]) decide() (verdict[N], error) {
	if s.plan.Pieces != nil {
		return s.decidePieces()
	}
	var all tally[N]
	for i, run := range s.plan.Runs {
		if !all.isOver() && (!run.MustFail || !s.Settings.IsLight()) {
			all.add(s.make(run, len(s.plan.Runs)-i))
		}
	}
	return all.result()
}

// make gives a run its share of the calls, as one of so many that are left.
func (s *session[N]) make(run claim.Run, left int) (t *engine.Tester[N], v verdict[N], err error) {
	t, v.run = s.tester(run), run
	defer s.evaluator.Allow(s.evaluator.Remaining() / left)()
	v.Outcome, err = t.Test(s.plan.Theorem)
	if tooFew := v.Undecided || v.Cut && v.Epsilon > 0.25; err == nil && run.MustFail && v.Failure == nil && tooFew {
		err = engine.TooFewCallsError(s.Settings)
	}
	return t, v, err
}

// tally adds the runs of a plan up.
type tally[N number.Number] struct {
	runs    int
	covered engine.Coverage
	// last is of the latest run, and lossy of the first that lost its digits, if any did.
	last  verdict[N]
	lossy *verdict[N]
	err   error
}

func (a *tally[N]) add(t *engine.Tester[N], v verdict[N], err error) {
	a.runs, a.last, a.err = a.runs+1, v, err
	if a.isOver() || v.run.MustFail {
		return
	}
	a.covered.Merge(v.Coverage)
	if a.lossy == nil && t.Loss.Found != nil {
		v.loss = t.Loss.Found
		a.lossy = &v
	}
}

// isOver reports whether a run has not ended as it should.
func (a *tally[N]) isOver() bool {
	return a.err != nil || a.last.run.MustFail != (a.last.Failure != nil)
}

func (a *tally[N]) result() (verdict[N], error) {
	switch {
	case a.isOver():
		return a.last, a.err
	case a.lossy != nil:
		return *a.lossy, nil
	}
	a.last.ok, a.last.Coverage = true, a.covered
	return a.last, nil
}

// passes makes the check that a user would get by following a piece of advice: in full, on that claim's own default
// domain, and with the same seed. It reports false if there are not the calls for that.
func (s *session[N]) passes(c claim.Claim, arguments []int) bool {
	// Advice is printed in place of the claim, so it must pass at the other lengths too, which are not known here.
	if s.Settings.EachDim != nil {
		return false
	}
	with := *s.Settings
	with.Arguments, with.MaxCalls, with.Drawn = arguments, 0, nil
	if _, replacesOptions := c.(claim.Within); !replacesOptions {
		c = qualified(c, &with)
	}
	advised, err := s.about(c, &with)
	if err != nil {
		return false
	}
	v, err := advised.decide()
	return err == nil && v.ok && !v.Cut && !v.Undecided
}
