package claim

import (
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Method is what a claim does in its own way. One embeds Usual, and replaces what differs.
type Method[N number.Number] interface {
	instance
	// Search makes the runs.
	Search(*Search[N])
	// Arbiter judges the relations of one of them.
	Arbiter(*engine.Tester[N]) engine.Arbiter[N]
	// Diagnose shrinks the witness of a failure, and gives its cause or nil.
	Diagnose(*explain.Investigation[N]) explain.Cause
}

// Methods are the two instances of one generic Method. Its type names neither of them, because Go compiles a generic type again,
// with all that its methods call, in every package that can reach it. Each build of a user's tests would take seconds longer.
type Methods struct{ floats, exact instance }

type instance interface{ isMethod() }

// NewMethods takes nil for the Usual one.
func NewMethods(floats Method[float64], exact Method[number.Exact]) Methods {
	return Methods{floats, exact}
}

// MethodOf picks the one for an arithmetic.
func MethodOf[N number.Number](m Methods) Method[N] {
	if own, ok := m.floats.(Method[N]); ok {
		return own
	}
	if own, ok := m.exact.(Method[N]); ok {
		return own
	}
	return Usual[N]{}
}

// Usual is the method of a claim that has none of its own.
type Usual[N number.Number] struct{}

func (Usual[N]) isMethod() {}

// Search makes the runs of the plan in order. One of many small runs is too short to look for a counterexample that is needed.
func (Usual[N]) Search(s *Search[N]) {
	for i, run := range s.Plan.Runs {
		if !s.IsOver() && (!run.MustFail || !s.Settings.IsLight()) {
			s.Add(s.Try(run, s.Domain, MethodOf[N](s.Plan.Methods), len(s.Plan.Runs)-i))
		}
	}
}

func (Usual[N]) Arbiter(t *engine.Tester[N]) engine.Arbiter[N]      { return engine.Usual[N]{Tester: t} }
func (Usual[N]) Diagnose(e *explain.Investigation[N]) explain.Cause { return e.Diagnose() }
