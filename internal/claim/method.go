package claim

import (
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Method is what a claim does in its own way. One embeds Usual, replaces what differs, and is listed in package methods.
type Method[N number.Number] interface {
	// Search makes the runs.
	Search(*Search[N])
	// Arbiter judges the relations of one of them.
	Arbiter(*engine.Tester[N]) engine.Arbiter[N]
	// Diagnose shrinks the witness of a failure, and gives its cause or nil.
	Diagnose(*explain.Investigation[N]) explain.Cause
}

// Usual is the method of a claim that has none of its own.
type Usual[N number.Number] struct{}

// Search makes the runs of the plan in order. One of many small runs is too short to look for a counterexample that is needed.
func (Usual[N]) Search(s *Search[N]) {
	for i, run := range s.Plan.Runs {
		if !s.IsOver() && (!run.MustFail || !s.Settings.IsLight()) {
			s.Add(s.Try(run, s.Domain, s.Method, len(s.Plan.Runs)-i))
		}
	}
}

func (Usual[N]) Arbiter(t *engine.Tester[N]) engine.Arbiter[N]      { return engine.Usual[N]{Tester: t} }
func (Usual[N]) Diagnose(e *explain.Investigation[N]) explain.Cause { return e.Diagnose() }
