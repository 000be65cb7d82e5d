package relation

import (
	"errors"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Move is the outputs of one call, and those of the same call with rounding redirected. Index is that of its point.
type Move[N number.Number] struct {
	Index              int
	Normal, Redirected []N
}

// Restraint keeps f from being redirected for the first time. Once it has been, there is no more harm to spare it.
type Restraint uint8

const (
	// Unrestrained lets a judge redirect f if it must.
	Unrestrained Restraint = iota
	// Postponed leaves a gap undecided for now, since a later one may be plain without redirection.
	Postponed
	// Withheld has it judged by the values alone.
	Withheld
)

// Restraint is the one in force.
func (e *Evaluator[N]) Restraint() Restraint {
	if e.HasRedirected || e.NormalRounding {
		return Unrestrained
	}
	return e.restraint
}

// Restrain lasts until restore is called. It does not loosen a stronger restraint.
func (e *Evaluator[N]) Restrain(r Restraint) (restore func()) {
	before := e.restraint
	e.restraint = max(before, r)
	return func() { e.restraint = before }
}

// ErrHung marks the error of a redirected call that did not return.
var ErrHung = errors.New("did not return from a call with the processor's rounding redirected")

// Redirect calls f, or its reference, twice at each point. It leaves out the points at which either call fails, and halts
// if one hangs. The moves are overwritten by the next call.
func (e *Evaluator[N]) Redirect(mode redirect.Mode, points [][]N, ofReference bool) ([]Move[N], function.Redirection) {
	if e.NormalRounding {
		return nil, function.Unavailable
	}
	f, batch, calls := e.Func, &e.ofFunc, 2*len(points)
	if ofReference {
		f, batch, calls = e.Reference, &e.ofReference, 0
	}
	e.afford(calls)
	r, outputs := &e.redirected, len(e.Func.Outputs)
	r.normal, r.moved = Rows(r.normal, len(points), outputs), Rows(r.moved, len(points), outputs)
	r.measured, r.moves = slices.Grow(r.measured[:0], len(points))[:len(points)], r.moves[:0]
	outcome := batch.caller.Redirect(e.ctx, mode, points, r.normal, r.moved, r.measured)
	e.checkContext()
	if outcome == function.Hung {
		e.end(f)
	}
	if !outcome.WasMade() {
		return nil, outcome
	}
	if e.HasRedirected = true; !ofReference {
		e.Calls += calls - function.Spared(batch.caller)
	}
	for k, measured := range r.measured {
		if measured {
			r.moves = append(r.moves, Move[N]{k, r.normal[k], r.moved[k]})
		}
	}
	return r.moves, outcome
}

func (e *Evaluator[N]) end(f *function.Func) {
	who := "the function"
	if f == e.Reference {
		who = "the function that it is compared with"
	} else if f.IsMade() {
		who = "a function of the claim"
	}
	e.ended = remedy.Errorf("%s %w, which is how lowdeg measures rounding. Go cannot stop such a call, and it keeps any lock that it holds. "+
		"Look for a loop that ends only under ordinary rounding, or add %v", who, ErrHung, remedy.With[string](remedy.NormalRounding))
	halt.With(e.ended)
}

// redirectedBatch is storage that Redirect keeps between calls.
type redirectedBatch[N number.Number] struct {
	normal, moved [][]N
	measured      []bool
	moves         []Move[N]
}
