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
	// All the redirected calls together may take leastTotal, and totalSlowdown times the time between them.
	leastTotal, totalSlowdown = 2 * time.Second, 30
	// Once the context has ended, a call still gets the time to return from, so that it is not left running needlessly.
	patienceWhenCancelled, slowdownWhenCancelled = leastPatience / 5, 2
	// tick is short beside all of those times, and long beside most batches, which therefore never see one.
	tick = leastPatience / 20
)

// realTicks is made outside any testing/synctest bubble. A ticker made inside one stands still while a call is busy.
// It costs nothing while nobody waits for it.
var realTicks = time.NewTicker(tick).C

// watch lets one goroutine wait for a batch on another, and abandon it in a redirected call that does not end. It counts
// ticks and does not read the clock, so that the time for which the process was suspended is not held against a call.
type watch struct {
	// stage counts up by one as each redirected call starts and ends, and so is odd during one, unless it is abandoned.
	stage atomic.Int64
	// normalTime is the Duration of the normal call before the latest of them.
	normalTime atomic.Int64
	// overrun is the Duration by which the redirected calls have passed their share of the time.
	overrun  atomic.Int64
	finished chan struct{}
	// hasEnded is set once the goroutine that was abandoned is gone.
	hasEnded atomic.Bool
	// ownClock is set once a normal call has been slow. It may be asleep on a bubble's clock, which moves only while this
	// goroutine waits for that clock too.
	ownClock bool
}

const abandoned = -2

func newWatch() *watch { return &watch{finished: make(chan struct{}, 1)} }

// enter and leave enclose a redirected call.
func (w *watch) enter(normalTime time.Duration) {
	w.normalTime.Store(int64(normalTime))
	w.stage.Add(1)
}

func (w *watch) leave() {
	if stage := w.stage.Load(); stage != abandoned {
		w.stage.CompareAndSwap(stage, stage+1)
	}
}

func (w *watch) isAbandoned() bool { return w.stage.Load() == abandoned }

func (w *watch) isSpent() bool { return time.Duration(w.overrun.Load()) > leastTotal }

func (w *watch) finish() {
	w.hasEnded.Store(w.isAbandoned())
	w.finished <- struct{}{}
}

// wait reports whether the batch finished.
func (w *watch) wait(ctx context.Context) bool {
	ticks, watched, waited := realTicks, w.stage.Load(), time.Duration(0)
	for {
		if w.ownClock && ticks == realTicks {
			ticker := time.NewTicker(tick)
			defer ticker.Stop()
			ticks = ticker.C
		}
		select {
		case <-w.finished:
			return true
		case <-ticks:
		}
		// Among many busy goroutines, this gives the call a turn for each tick that is counted.
		runtime.Gosched()
		stage := w.stage.Load()
		if waited += tick; stage != watched {
			watched, waited = stage, 0
		}
		if stage%2 == 0 {
			w.overrun.Add(-int64(totalSlowdown * tick))
			w.ownClock = w.ownClock || waited >= leastPatience
			continue
		}
		w.overrun.Add(int64(tick))
		if waited >= w.patience(ctx) && w.stage.CompareAndSwap(stage, abandoned) {
			return false
		}
	}
}

func (w *watch) patience(ctx context.Context) time.Duration {
	normalTime := time.Duration(w.normalTime.Load())
	if ctx.Err() != nil {
		return patienceWhenCancelled + slowdownWhenCancelled*normalTime
	}
	return leastPatience + slowdown*normalTime
}

// ReturnsWithin does work on another goroutine, and reports whether it ended in time. If not, it is left running.
func ReturnsWithin(ctx context.Context, limit time.Duration, work func()) bool {
	return newWatch().run(ctx, max(limit-leastPatience, 0)/slowdown, work)
}

// run watches any work as it would a redirected call.
func (w *watch) run(ctx context.Context, normalTime time.Duration, work func()) bool {
	w.enter(normalTime)
	go func() {
		defer w.finish()
		work()
	}()
	return w.wait(ctx)
}
