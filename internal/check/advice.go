package check

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
)

// passes makes the check that a user would get by following a piece of advice: in full, on that claim's own default domain, and with the
// same seed. It reports false if there are not the calls for that.
func (s *session[N]) passes(c claim.Claim, arguments []int) (passed bool) {
	// Advice is printed in place of the claim, so it must pass at the other lengths too, which are not known here.
	if s.Settings.EachDim != nil {
		return false
	}
	with := *s.Settings
	with.Arguments, with.MaxCalls, with.Drawn = arguments, 0, nil
	if advised, err := s.about(c, arguments, &with); err == nil {
		_ = halt.Catch(func() {
			trial, holds, err := advised.decide()
			passed = err == nil && holds && !trial.Cut && !trial.Undecided
		})
	}
	return passed
}

// adviser tries a run with another allowed error. It is nil if the run has no such form.
func (s *session[N]) adviser(run claim.Run) func(alpha float64) *explain.Advice {
	if run.Loosen == nil {
		return nil
	}
	return func(alpha float64) *explain.Advice {
		c := run.Loosen(alpha)
		advice := &explain.Advice{Claim: c}
		if !slices.Equal(run.Arguments, s.Settings.Arguments) {
			advice.Arguments = run.Arguments
		}
		if _, replacesOptions := c.(claim.Within); !replacesOptions {
			c = qualified(c, s.Settings)
		}
		if !s.passes(c, run.Arguments) {
			return nil
		}
		return advice
	}
}

// leaveOutDestinations serves a claim about each argument in turn that fails in one which f only writes. It gives nil unless f is
// constant in that one, and the claim holds in those that are not written.
func (s *session[N]) leaveOutDestinations(run claim.Run) *explain.Advice {
	isWritten := s.Func.Usage.IsWritten
	if run.Part == nil || len(s.Plan.Runs) < 2 || len(run.Arguments) != 1 || !isWritten(run.Arguments[0]) {
		return nil
	}
	var others []int
	for _, other := range s.Plan.Runs {
		others = append(others, other.Arguments...)
	}
	if others = slices.DeleteFunc(others, isWritten); len(others) == 0 || !s.passes(claim.LowDegree{}, run.Arguments) || !s.passes(s.Claim, others) {
		return nil
	}
	return &explain.Advice{Arguments: others}
}
