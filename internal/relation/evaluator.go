package relation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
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

	ctx     context.Context
	codec   function.Codec[N]
	workers []*worker[N]
	batch   []*Relation[N]
	jobs    []job
	taken   atomic.Int64
}

// job is one point of one relation of the batch.
type job struct {
	relation, point int32
	ofReference     bool
}

type worker[N number.Number] struct {
	call, callReference function.Caller[N]
	job                 int // the one it is on, or failed on
	err                 error
}

// NewEvaluator makes the first call, at x, which shows the shape of f's results. reference may be nil.
func NewEvaluator[N number.Number](ctx context.Context, f *function.Func, reference any, codec function.Codec[N], workers int, x []N) *Evaluator[N] {
	o := &Evaluator[N]{Calls: 1, Limit: math.MaxInt, Func: f, ctx: ctx, codec: codec, workers: make([]*worker[N], workers)}
	o.checkContext()
	if err := halt.Guard(func() error { return function.Learn(f, codec, x) }); err != nil {
		o.fail(f, x, err)
	}
	if reference != nil {
		o.Reference = f.Reference(reference)
	}
	return o
}

// Remaining is the number of calls that the limit still allows.
func (o *Evaluator[N]) Remaining() int { return o.Limit - o.Calls }

// Evaluate fills in the values of the relations. It makes all of the calls or, if they would pass the limit, none.
func (o *Evaluator[N]) Evaluate(rels ...*Relation[N]) {
	o.batch, o.jobs = append(o.batch[:0], rels...), o.jobs[:0]
	calls := 0
	for r, rel := range rels {
		if len(rel.Values) != len(rel.Points) {
			rel.Values = Rows(rel.Values, len(rel.Points), len(o.Func.Outputs))
		}
		ofFunc := len(rel.Points) - rel.OfReference
		calls += ofFunc
		for i := range rel.Points {
			o.jobs = append(o.jobs, job{int32(r), int32(i), i >= ofFunc})
		}
	}
	if calls > o.Remaining() {
		halt.With(ErrBudget)
	}
	o.Calls += calls
	o.taken.Store(0)
	if o.Func.Preview != nil {
		function.Announce(o.Func, o.codec, o.points)
	}

	// The caller's goroutine is the first worker, so with one worker f runs where the test does.
	workers := min(len(o.workers), len(o.jobs))
	if workers > 1 {
		o.workTogether(workers)
	} else {
		o.work(o.worker(0), len(o.jobs))
	}
	o.checkContext()

	// Jobs are taken in order, so the first to fail is the same however many workers there are.
	var failed *worker[N]
	for _, w := range o.workers[:workers] {
		if w.err != nil && (failed == nil || w.job < failed.job) {
			failed = w
		}
	}
	if failed != nil {
		j, f := o.jobs[failed.job], o.Func
		if j.ofReference {
			f = o.Reference
		}
		o.fail(f, rels[j.relation].Points[j.point], failed.err)
	}
}

// points lists where the batch calls f.
func (o *Evaluator[N]) points(yield func([]N) bool) {
	for _, j := range o.jobs {
		if !j.ofReference && !yield(o.batch[j.relation].Points[j.point]) {
			return
		}
	}
}

func (o *Evaluator[N]) workTogether(workers int) {
	var others sync.WaitGroup
	defer others.Wait()
	for i := 1; i < workers; i++ {
		w := o.worker(i)
		others.Go(func() { o.work(w, 1) })
	}
	o.work(o.worker(0), 1)
}

func (o *Evaluator[N]) worker(i int) *worker[N] {
	if o.workers[i] == nil {
		o.workers[i] = &worker[N]{call: function.NewCaller(o.Func, o.codec)}
		if o.Reference != nil {
			o.workers[i].callReference = function.NewCaller(o.Reference, o.codec)
		}
	}
	return o.workers[i]
}

var errGoexit = errors.New("stopped its goroutine, as t.Fatal does; return an error instead, or leave out Workers")

// work takes jobs, so many at a time, until none is left.
func (o *Evaluator[N]) work(w *worker[N], share int) {
	w.err = errGoexit
	w.err = halt.Guard(func() error {
		cancelled := o.ctx.Done()
		for {
			end := int(o.taken.Add(int64(share)))
			if end-share >= len(o.jobs) {
				return nil
			}
			for i, j := range o.jobs[end-share : end] {
				w.job = end - share + i
				if cancelled != nil && o.ctx.Err() != nil {
					return nil
				}
				call := w.call
				if j.ofReference {
					call = w.callReference
				}
				rel := o.batch[j.relation]
				if err := call(rel.Points[j.point], rel.Values[j.point]); err != nil {
					return err
				}
			}
		}
	})
	if w.err != nil {
		o.taken.Store(int64(len(o.jobs)))
	}
}

func (o *Evaluator[N]) checkContext() {
	if err := o.ctx.Err(); err != nil {
		halt.With(fmt.Errorf("stopped before a verdict: %w; allow more time, or ask for less with Epsilon or MaxCalls", err))
	}
}

func (o *Evaluator[N]) fail(f *function.Func, x []N, err error) {
	halt.Resume(err)
	if errors.As(err, new(halt.Panic)) {
		err = fmt.Errorf("%w; fix the function or, if that input is outside its domain, narrow the domain with Over", err)
	}
	call := function.ShortCall(f, o.codec, x)
	if f == o.Reference {
		call += " of the reference"
	}
	halt.With(fmt.Errorf("%w %s %w", ErrCall, call, err))
}
