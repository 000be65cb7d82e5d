package relation

import (
	"fmt"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
)

// ErrRejected is the ErrCall of an input at which f returned an error that may be skipped.
var ErrRejected = fmt.Errorf("%w", ErrCall)

// EvaluateAccepted is Evaluate, except that under SkipsErrors it marks the relations at which f returns an error, and
// goes on with the others.
func (e *Evaluator[N]) EvaluateAccepted(rels ...*Relation[N]) {
	if !e.SkipsErrors {
		e.Evaluate(rels...)
		return
	}
	for _, rel := range rels {
		rel.Rejected = false
	}
	for len(rels) > 0 {
		calls := e.Calls
		failure := e.evaluateUpToFailure(rels)
		if failure == nil {
			return
		}
		if failure.Cause != function.ReturnedError {
			e.fail(e.Func, e.ofFunc.points[failure.Index], failure)
		}
		done := len(relationsBefore(rels, failure.Index))
		rels[done].Rejected, rels = true, rels[done+1:]
		e.Calls, e.Rejected = calls+failure.Index+1, e.Rejected+1
	}
}

// Accepts evaluates one relation in that way, and reports whether f accepted all of its points.
func (e *Evaluator[N]) Accepts(rel *Relation[N]) bool {
	e.EvaluateAccepted(rel)
	return !rel.Rejected
}

// KeepAccepted evaluates a list of points that have no weights, and leaves out those that f rejects.
func (e *Evaluator[N]) KeepAccepted(list *Relation[N]) {
	if !e.SkipsErrors {
		e.Evaluate(list)
		return
	}
	singles := make([]*Relation[N], len(list.Points))
	for i := range singles {
		singles[i] = &Relation[N]{Points: [][]N{list.Points[i]}}
	}
	// A batch starts again after each error, so a long one would be gathered over and over.
	for batch := range slices.Chunk(singles, 16) {
		e.EvaluateAccepted(batch...)
	}
	list.Points, list.Values = nil, nil
	for _, single := range singles {
		if !single.Rejected {
			list.Points, list.Values = append(list.Points, single.Points[0]), append(list.Values, single.Values[0])
		}
	}
}
