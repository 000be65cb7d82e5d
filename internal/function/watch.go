package function

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// leastPatience outlasts the pauses of a busy machine, and is spent only once on a function that hangs.
	leastPatience = time.Second
	// slowdown is how many times longer than the normal call a redirected one may take on top of that. A loop that
	// stopped at a tolerance may now run to its limit of steps.
	slowdown = 300
	// slowdownWhenCancelled still lets a slow call end, so that cancelling does not make it seem to hang.
	slowdownWhenCancelled = 2
	// tick is short beside leastPatience, and long beside most batches, which therefore never see one.
	tick = leastPatience / 10
)

// watch lets one goroutine wait for a batch on another, and abandon it in a redirected call that does not end.
type watch struct {
	// state is idle, abandoned, or the positive number of the redirected call that is under way.
	state atomic.Int64
	// calls counts the redirected calls, and belongs to the working goroutine.
	calls int64
	// normalTime is the Duration of the normal call before the latest of them.
	normalTime atomic.Int64
	epoch      time.Time
	finished   chan struct{}
}

const (
	idle      = 0
	abandoned = -1
)

func newWatch() *watch { return &watch{epoch: time.Now(), finished: make(chan struct{}, 1)} }

// now reads only the monotonic clock, at half the cost of time.Now.
func (w *watch) now() time.Duration { return time.Since(w.epoch) }

// enter and leave enclose a redirected call.
func (w *watch) enter(normalTime time.Duration) {
	w.calls++
	w.normalTime.Store(int64(normalTime))
	w.state.Store(w.calls)
}

func (w *watch) leave() { w.state.CompareAndSwap(w.calls, idle) }

func (w *watch) isAbandoned() bool { return w.state.Load() == abandoned }

func (w *watch) finish() { w.finished <- struct{}{} }

// wait reports whether the batch finished. It counts ticks and does not read the clock, so that the time for which
// the process was suspended is not held against a call.
func (w *watch) wait(ctx context.Context) bool {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	var watched int64
	var waited time.Duration
	for {
		select {
		case <-w.finished:
			return true
		case <-ticker.C:
		}
		// Among many busy goroutines, this gives the call a turn for each tick that is counted.
		runtime.Gosched()
		call := w.state.Load()
		if call == idle || call != watched {
			watched, waited = call, 0
			continue
		}
		waited += tick
		if waited >= w.patience(ctx) && w.state.CompareAndSwap(call, abandoned) {
			return false
		}
	}
}

func (w *watch) patience(ctx context.Context) time.Duration {
	normalTime := time.Duration(w.normalTime.Load())
	if ctx.Err() != nil {
		return leastPatience + slowdownWhenCancelled*normalTime
	}
	return leastPatience + slowdown*normalTime
}
