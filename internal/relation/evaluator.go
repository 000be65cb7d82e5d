package relation

import (
	"cmp"
	"context"
	"errors"
	"math"
	"time"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// ErrBudget halts a run that has used its calls.
var ErrBudget = errors.New("out of calls")

// ErrCall marks the errors that come from one call of the user's function.
var ErrCall = errors.New("the call")

// Evaluator evaluates relations. It is used from one goroutine.
type Evaluator[N number.Number] struct {
	// Calls counts the calls of f, and Limit bounds them. Calls of a reference function are not counted.
	Calls, Limit int
	// Reference is nil unless the claim has one.
	Func, Reference *function.Func
	// SkipsErrors is set if an input at which f returns an error lies outside its domain.
	SkipsErrors bool
	// SkipsPanics is set if one at which it panics does too.
	SkipsPanics bool
	// Rejected counts those.
	Rejected int
	// NormalRounding is set if nothing may be redirected, and HasRedirected once something has been.
	NormalRounding, HasRedirected bool

	ctx                 context.Context
	ofFunc, ofReference callBatch[N]
	redirected          redirectedBatch[N]
	// spent gathers the time of the calls, unless it is nil.
	spent *time.Duration
	// hasHung is set once a call has been given up on.
	hasHung bool
	// ended is nil until a redirected call has been given up on, after which nothing is called.
	ended     error
	restraint Restraint
}

// NewEvaluator makes one that must Learn before it evaluates anything. reference may be nil.
func NewEvaluator[N number.Number](ctx context.Context, f, reference *function.Func, workers int) *Evaluator[N] {
	e := &Evaluator[N]{Limit: math.MaxInt, Func: f, Reference: reference, ctx: ctx}
	e.ofFunc.caller = function.NewCaller[N](f, workers)
	if reference != nil {
		e.ofReference.caller = function.NewCaller[N](reference, workers)
	}
	return e
}

// Learn makes the first call, at x, which shows the shape of the results.
func (e *Evaluator[N]) Learn(x []N) {
	e.checkContext()
	e.Calls++
	e.learn(e.Func, e.ofFunc.caller, x)
	if e.Reference != nil {
		e.learn(e.Reference, e.ofReference.caller, x)
	}
}

func (e *Evaluator[N]) learn(f *function.Func, caller function.Caller[N], x []N) {
	if f.IsHung() && !e.NormalRounding || f.IsBlocked(e.ctx, func() { function.NewCaller[N](f, 1).Probe(x) }) {
		e.end(f)
	}
	if failure := function.Learn(f, caller, x); failure != nil {
		if f == e.Func {
			e.Calls -= 1 - callsMade(failure)
		}
		e.fail(f, x, failure)
	}
}

// Remaining is the number of calls that the limit still allows.
func (e *Evaluator[N]) Remaining() int { return e.Limit - e.Calls }

// Evaluate fills in the values of the relations. It makes all of the calls or, if they would pass the limit, none.
// If calls go wrong, it halts with the first of them in the order of the relations and their points.
func (e *Evaluator[N]) Evaluate(rels ...*Relation[N]) {
	if f, failure := e.evaluateUpToFailure(rels); failure != nil {
		e.failInBatch(f, failure)
	}
}

func (e *Evaluator[N]) failInBatch(f *function.Func, failure *function.Failure) {
	batch := &e.ofFunc
	if f == e.Reference {
		batch = &e.ofReference
	}
	e.fail(f, batch.points[failure.Index], failure)
}

// evaluateUpToFailure gives the first call that went wrong, with its function. If that is f, it has completed the relations before it.
func (e *Evaluator[N]) evaluateUpToFailure(rels []*Relation[N]) (*function.Func, *function.Failure) {
	calls := 0
	for _, rel := range rels {
		if len(rel.Values) != len(rel.Points) {
			rel.Values = Rows(rel.Values, len(rel.Points), len(e.Func.Outputs))
		}
		calls += pointsOfFunc(rel)
	}
	e.afford(calls)
	e.Calls += calls

	e.ofFunc.gather(rels, false, calls)
	projected := e.Func.IsProjected() && len(rels) > 0
	if projected {
		e.Aim(rels[0])
		e.Func.Leverage()
	}
	failure := e.call(&e.ofFunc)
	if projected {
		rels[0].Spread, rels[0].Largest = e.Func.Leverage()
	}
	if failure != nil {
		rels = relationsBefore(rels, failure.Index)
		e.Calls -= calls - failure.Index - callsMade(failure)
	}
	if own := e.evaluateReference(rels); own != nil {
		return e.Reference, own
	}
	return e.Func, failure
}

// callsMade is 1 if the call that went wrong reached f.
func callsMade(failure *function.Failure) int {
	if failure.Unmade {
		return 0
	}
	return 1
}

// afford halts unless so many more calls may be made.
func (e *Evaluator[N]) afford(calls int) {
	e.checkContext()
	switch {
	case e.ended != nil:
		halt.With(e.ended)
	case calls > e.Remaining():
		halt.With(ErrBudget)
	}
}

// Aim gives a projected function the direction of a relation, for that and for any other points until the next one.
func (e *Evaluator[N]) Aim(rel *Relation[N]) {
	if rel.Along != nil {
		e.Func.Aim(rel.Along)
	}
}

func pointsOfFunc[N number.Number](rel *Relation[N]) int { return len(rel.Points) - rel.OfReference }

// relationsBefore are those ahead of the one that needs the given call of f.
func relationsBefore[N number.Number](rels []*Relation[N], call int) []*Relation[N] {
	count := 0
	for call >= pointsOfFunc(rels[count]) {
		call -= pointsOfFunc(rels[count])
		count++
	}
	return rels[:count]
}

func (e *Evaluator[N]) evaluateReference(rels []*Relation[N]) *function.Failure {
	if e.Reference == nil {
		return nil
	}
	calls := 0
	for _, rel := range rels {
		calls += rel.OfReference
	}
	e.ofReference.gather(rels, true, calls)
	return e.call(&e.ofReference)
}

// call looks at the context before the failure, which the end of the context may have caused.
func (e *Evaluator[N]) call(b *callBatch[N]) *function.Failure {
	if e.spent != nil {
		defer func(start time.Time) { *e.spent += time.Since(start) }(time.Now())
	}
	failure := b.caller.Call(e.ctx, b.points, b.values)
	e.checkContext()
	return failure
}

func (e *Evaluator[N]) checkContext() {
	if err := e.ctx.Err(); err != nil {
		halt.With(remedy.Errorf("stopped before a verdict: %w; allow more time, or ask for less with %v or %v",
			err, remedy.Epsilon, remedy.MaxCalls))
	}
}

func (e *Evaluator[N]) fail(f *function.Func, x []N, failure *function.Failure) {
	halt.Resume(failure.Err)
	field := number.FieldOf[N]()
	call := cmp.Or(failure.Call, f.ShortCall(func(j int) string { return number.Text(field, f.Inputs[j], x[j]) }))
	mark, cause := ErrCall, failure.Explain()
	if failure.Cause == function.Panicked && len(f.Usage.Dims) > 0 {
		cause = remedy.Errorf("%w, or give it other lengths with %v", cause, remedy.Dim)
	}
	switch {
	case failure.Cause == function.Declined:
		mark = ErrDeclined
	case failure.Cause == function.Faulted:
		mark = ErrFaulted
	case e.isRejection(f, failure):
		mark = ErrRejected
	case failure.Cause == function.ReturnedError && (f == e.Func || f.IsProjected()):
		cause = remedy.Errorf("%w, or add %v", cause, remedy.With[string](remedy.SkipErrors))
	}
	if f == e.Reference {
		call += " of " + f.Role.Noun
	}
	halt.With(remedy.Errorf("%w %s %w", mark, call, cause))
}
