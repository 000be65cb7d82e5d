package relation

import (
	"fmt"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
)

// ErrRejected is the ErrCall of an input at which f returned an error that may be skipped.
var ErrRejected = fmt.Errorf("%w", ErrCall)

// ErrDeclined is the ErrCall of an input at which a made function has no call to make.
var ErrDeclined = fmt.Errorf("%w", ErrCall)

// EvaluateAccepted is Evaluate, except that it marks the relations that f refuses, and goes on with the others.
func (e *Evaluator[N]) EvaluateAccepted(rels ...*Relation[N]) {
	for _, rel := range rels {
		rel.Refused = Unasked
	}
	for len(rels) > 0 {
		failure := e.evaluateUpToFailure(rels)
		if failure == nil {
			return
		}
		done := len(relationsBefore(rels, failure.Index))
		switch {
		case failure.Cause == function.Declined:
			rels[done].Refused = NoRoom
		case failure.Cause == function.ReturnedError && e.SkipsErrors:
			rels[done].Refused = Rejected
			e.Rejected++
		default:
			e.fail(e.Func, e.ofFunc.points[failure.Index], failure)
		}
		rels = rels[done+1:]
	}
}

// Accepts evaluates one relation in that way, and reports whether f accepted all of its points.
func (e *Evaluator[N]) Accepts(rel *Relation[N]) bool {
	e.EvaluateAccepted(rel)
	return rel.Refused == Unasked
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
		if single.Refused == Unasked {
			list.Points, list.Values = append(list.Points, single.Points[0]), append(list.Values, single.Values[0])
		}
	}
}
