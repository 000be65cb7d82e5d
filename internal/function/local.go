package function

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// local is the Caller of a function in this process.
type local[N number.Number] struct {
	f *Func
	// workers are made as they are needed.
	workers []*worker[N]
	// taken counts the rows of the batch that workers have claimed.
	taken atomic.Int64
	// redirector is made when it is first needed.
	redirector *redirector[N]
}

// singleCall evaluates the function at x. It keeps storage between calls, so each worker has its own.
type singleCall[N number.Number] func(x, y []N) error

func newSingleCall[N number.Number](f *Func) singleCall[N] {
	call := directCall[N](f)
	if call == nil {
		call = reflectiveCall[N](f, f.invoke)
	}
	return picking(f, call)
}

type worker[N number.Number] struct {
	call singleCall[N]
	// scalar is f itself if that is a func(float64) float64, which is often quicker than the call that wraps it.
	scalar func(float64) float64
	// row is the one that it is on, or that gave err.
	row int
	err error
}

func (c *local[N]) Probe(x []N) (resultLengths []int, failure *Failure) {
	err := halt.Guard(func() error {
		results, err := c.f.invoke(layout.NewValues[N](c.f.args).Fill(x))
		if err == nil {
			resultLengths, err = c.f.leastResults.Measure(results)
		}
		return err
	})
	if err != nil {
		return nil, failureOf(0, err)
	}
	return resultLengths, nil
}

func (c *local[N]) Call(ctx context.Context, x, y [][]N) *Failure {
	c.taken.Store(0)
	workers := min(len(c.workers), len(x))
	// The caller's goroutine is the first worker, so with one worker f runs where the test does.
	if workers > 1 {
		c.workTogether(ctx, workers, x, y)
	} else {
		c.work(ctx, c.worker(0), len(x), x, y)
	}
	// Rows are taken in order, so the first to fail is the same however many workers there are.
	var first *worker[N]
	for _, w := range c.workers[:workers] {
		if w.err != nil && (first == nil || w.row < first.row) {
			first = w
		}
	}
	if first == nil {
		return nil
	}
	return failureOf(first.row, first.err)
}

func (c *local[N]) workTogether(ctx context.Context, workers int, x, y [][]N) {
	var others sync.WaitGroup
	defer others.Wait()
	for i := 1; i < workers; i++ {
		w := c.worker(i)
		others.Add(1)
		go func() {
			defer others.Done()
			c.work(ctx, w, 1, x, y)
		}()
	}
	c.work(ctx, c.worker(0), 1, x, y)
}

func (c *local[N]) worker(i int) *worker[N] {
	if c.workers[i] == nil {
		c.workers[i] = &worker[N]{call: newSingleCall[N](c.f)}
		if c.f.Usage.IsPlain() {
			c.workers[i].scalar, _ = as[func(float64) float64](c.f)
		}
	}
	return c.workers[i]
}

// work takes rows, so many at a time, until none is left.
func (c *local[N]) work(ctx context.Context, w *worker[N], share int, x, y [][]N) {
	w.err = errExited // This stands if runtime.Goexit keeps Guard from returning.
	w.err = halt.Guard(func() error {
		for {
			end := int(c.taken.Add(int64(share)))
			if w.row = end - share; w.row >= len(x) {
				return nil
			}
			if err := w.callRows(ctx, x[:end], y[:end]); err != nil {
				return err
			}
		}
	})
	if w.err != nil {
		c.taken.Store(int64(len(x)))
	}
}

// callRows goes on from the worker's row.
func (w *worker[N]) callRows(ctx context.Context, x, y [][]N) error {
	canEnd := ctx.Done() != nil
	if !canEnd && w.scalar != nil {
		w.callScalar(any(x).([][]float64), any(y).([][]float64))
	}
	for ; w.row < len(x); w.row++ {
		if canEnd && ctx.Err() != nil {
			return cancellation{ctx.Err()}
		}
		if err := w.call(x[w.row], y[w.row]); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker[N]) callScalar(x, y [][]float64) {
	for ; w.row < len(x); w.row++ {
		y[w.row][0] = w.scalar(x[w.row][0])
	}
}
