package remote

import (
	"fmt"
	"sync/atomic"
	"time"
)

// clock keeps account of a function's calls, so that a timeout can say where the time went. A call that hangs may be left
// on another goroutine, so its fields are atomic.
type clock struct {
	calls atomic.Int64
	// worked is the Duration that the children spent in calls, without the trips to them.
	worked atomic.Int64
	// waited is the Duration of the longest wait for a reply. At a timeout, the end of the child ends that wait.
	waited atomic.Int64
}

func (c *clock) addWork(d time.Duration) { c.worked.Add(int64(d)) }

// await starts a wait for so many calls, and returns what ends it.
func (c *clock) await(calls int) (done func()) {
	start := time.Now()
	c.calls.Add(int64(calls))
	return func() { c.waited.Store(max(c.waited.Load(), int64(time.Since(start)))) }
}

// lateness blames a function only if one wait for it took half of the time, or its calls a third.
func lateness(funcs []*running, limits Limits, elapsed time.Duration) *Fault {
	round := func(d time.Duration) time.Duration { return d.Round(time.Millisecond) }
	var calls int64
	var worked time.Duration
	for i, f := range funcs {
		own, waited := time.Duration(f.worked.Load())/time.Duration(limits.Processes), time.Duration(f.waited.Load())
		switch {
		case waited > elapsed/2:
			return &Fault{Timeout, roles[i], fmt.Sprintf("hangs or is very slow: it had not answered after %v", round(waited)),
				"narrow its inputs with --over, or raise --timeout"}
		case own > elapsed/3:
			return &Fault{Timeout, roles[i], fmt.Sprintf("is too slow for a verdict in %v: %d calls took %v", limits.Timeout, f.calls.Load(), round(own)),
				"raise --timeout, or ask for fewer calls with a larger --epsilon"}
		}
		calls, worked = calls+f.calls.Load(), worked+own
	}
	return &Fault{Timeout, "the run", fmt.Sprintf("needs more than %v for lowdeg's own work: %d calls of the function took only %v of %v",
		limits.Timeout, calls, round(worked), round(elapsed)), "raise --timeout, or ask for less with a lower --degree or a larger --epsilon"}
}
