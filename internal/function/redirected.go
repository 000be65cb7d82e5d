package function

import (
	"context"
	"reflect"
	"slices"
	"time"

	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
)

func (c *local[N]) Redirect(ctx context.Context, mode redirect.Mode, x, normal, redirected [][]N, measured []bool) Redirection {
	clear(measured)
	if c.redirector == nil {
		c.redirector = newRedirector[N](c.f)
	}
	r := c.redirector
	switch {
	case !r.available:
		return Unavailable
	case r.watch.isAbandoned() || hung.hasMany(r.identity.code):
		return Hung
	case r.watch.isSpent():
		return TooSlow
	}
	r.load(mode, x)
	go r.work(ctx, 0)
	if !r.watch.wait(ctx) {
		hung.add(r.identity, r.watch)
		return Hung
	}
	if r.watch.isSpent() {
		return TooSlow
	}
	for i, row := range r.rows[:len(x)] {
		measured[i] = row.measured
		if row.measured {
			copy(normal[i], row.normal)
			copy(redirected[i], row.redirected)
		}
	}
	if r.starts.areLikely() {
		return RedirectedInPart
	}
	return Redirected
}

// redirector makes the calls of Redirect on another goroutine. It shares no storage with its caller, so that it can be
// left behind in a call that hangs.
type redirector[N number.Number] struct {
	f                          *Func
	identity                   identity
	available                  bool
	normalCall, redirectedCall singleCall[N]
	watch                      *watch
	mode                       redirect.Mode
	starts                     goroutineStarts
	// rows are kept from one batch to the next, and the first count of them are in use.
	rows  []pairOfCalls[N]
	count int
	// spared counts the calls of the batch that were not made.
	spared int
}

type pairOfCalls[N number.Number] struct {
	x, normal, redirected []N
	measured              bool
}

func newRedirector[N number.Number](f *Func) *redirector[N] {
	r := &redirector[N]{f: f, identity: identityOf(f.value), available: redirect.Available(), watch: newWatch()}
	r.normalCall = newSingleCall[N](f)
	r.redirectedCall = picking(f, redirectedCall[N](f, &r.mode))
	return r
}

// redirectedCall leaves the conversion of arguments and results to ordinary rounding, so that f gets the same
// arguments in both calls. The user's own conversions are redirected with f, since their rounding is in its values too.
func redirectedCall[N number.Number](f *Func, mode *redirect.Mode) singleCall[N] {
	var whole singleCall[N]
	if len(f.Usage.Conversions) > 0 {
		whole = reflectiveCall[N](f, f.invoke)
	} else if !slices.Contains(f.Inputs, number.Float32) { // a direct call rounds those itself
		whole = directCall[N](f)
	}
	if whole != nil {
		return func(x, y []N) (err error) {
			redirect.With(*mode, func() { err = whole(x, y) })
			return err
		}
	}
	return reflectiveCall[N](f, func(args []reflect.Value) (results []reflect.Value, err error) {
		redirect.With(*mode, func() { results, err = f.invoke(args) })
		return results, err
	})
}

func (r *redirector[N]) load(mode redirect.Mode, x [][]N) {
	r.mode, r.count, r.spared = mode, len(x), 2*len(x)
	for len(r.rows) < len(x) {
		inputs, outputs := len(r.f.Inputs), len(r.f.Outputs)
		r.rows = append(r.rows, pairOfCalls[N]{x: make([]N, inputs), normal: make([]N, outputs), redirected: make([]N, outputs)})
	}
	for i := range x {
		copy(r.rows[i].x, x[i])
		r.rows[i].measured = false
	}
}

// work does the rows from next on.
func (r *redirector[N]) work(ctx context.Context, next int) {
	exited := true
	defer func() {
		if exited { // Nothing stops runtime.Goexit, so another goroutine takes over.
			go r.work(ctx, next+1)
		} else {
			r.watch.finish()
		}
	}()
	for ; next < r.count && ctx.Err() == nil && !r.watch.isAbandoned() && !r.watch.isSpent(); next++ {
		_ = halt.Guard(func() error { return r.callTwice(&r.rows[next]) }) // What went wrong is of no interest.
	}
	exited = false
}

func (r *redirector[N]) callTwice(row *pairOfCalls[N]) error {
	start := time.Now()
	var err error
	r.spared--
	if r.starts.observe(func() { err = r.normalCall(row.x, row.normal) }); err != nil {
		if failureOf(0, err).Unmade {
			r.spared++
		}
		return err
	}
	r.spared--
	r.watch.enter(time.Since(start))
	defer r.watch.leave()
	err = r.redirectedCall(row.x, row.redirected)
	row.measured = err == nil
	return err
}
