package relation

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
)

// Move is the outputs of one call, and those of the same call with rounding redirected. Both are nil if either failed.
type Move[N number.Number] struct{ Normal, Redirected []N }

// Redirect calls f, or its reference, twice at each point. It reports false where rounding cannot be redirected. The
// moves are overwritten by the next call.
func (e *Evaluator[N]) Redirect(mode redirect.Mode, points [][]N, ofReference bool) (moves []Move[N], ok bool) {
	batch, calls := &e.ofFunc, 2*len(points)
	if ofReference {
		batch, calls = &e.ofReference, 0
	}
	if calls > e.Remaining() {
		halt.With(ErrBudget)
	}
	r, outputs := &e.redirected, len(e.Func.Outputs)
	r.normal, r.moved = Rows(r.normal, len(points), outputs), Rows(r.moved, len(points), outputs)
	r.measured, r.moves = slices.Grow(r.measured[:0], len(points))[:len(points)], r.moves[:0]
	ok = batch.caller.Redirect(e.ctx, mode, points, r.normal, r.moved, r.measured)
	e.checkContext()
	if !ok {
		return nil, false
	}
	e.Calls += calls
	for k, measured := range r.measured {
		r.moves = append(r.moves, Move[N]{})
		if measured {
			r.moves[k] = Move[N]{r.normal[k], r.moved[k]}
		}
	}
	return r.moves, true
}

// redirectedBatch is storage that Redirect keeps between calls.
type redirectedBatch[N number.Number] struct {
	normal, moved [][]N
	measured      []bool
	moves         []Move[N]
}
