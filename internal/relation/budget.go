package relation

import (
	"errors"

	"github.com/lowdeg/go-lowdeg/internal/halt"
)

// RunsOut does work that evaluates relations, and reports whether it was stopped for want of calls. Any other halt
// goes on.
func (e *Evaluator[N]) RunsOut(work func()) bool {
	err := halt.Catch(work)
	if err != nil && !errors.Is(err, ErrBudget) {
		halt.With(err)
	}
	return err != nil
}

// Allow lowers the limit to at most so many more calls, until restore is called.
func (e *Evaluator[N]) Allow(calls int) (restore func()) {
	limit := e.Limit
	e.Limit = e.Calls + min(calls, e.Remaining())
	return func() { e.Limit = limit }
}
