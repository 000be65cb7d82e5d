//go:build go1.25

package function

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"
)

// The clock in this test is a fake one, so nothing depends on the speed of the machine.
func TestPatienceFollowsTheNormalCall(t *testing.T) {
	for name, c := range map[string]struct {
		normal, redirected  time.Duration
		cancelled, finishes bool
	}{
		"a pause in a quick call":          {redirected: time.Second / 2, finishes: true},
		"a quick call that hangs":          {redirected: 2 * time.Second},
		"a very slow normal call":          {normal: time.Hour, finishes: true},
		"a hundred times slower":           {normal: time.Second, redirected: 100 * time.Second, finishes: true},
		"a thousand times slower":          {normal: time.Second, redirected: 1000 * time.Second},
		"as slow, when cancelled":          {normal: time.Minute, redirected: time.Minute, cancelled: true, finishes: true},
		"ten times slower, when cancelled": {normal: time.Minute, redirected: 10 * time.Minute, cancelled: true},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(context.Background())
			defer cancel()
			if c.cancelled {
				cancel()
			}
			w := newWatch()
			w.ownClock = true
			w.overrun.Store(-int64(time.Hour))
			go func() {
				defer w.finish()
				for row := 0; row < 5 && !w.isAbandoned(); row++ {
					time.Sleep(c.normal)
					w.enter(c.normal)
					time.Sleep(c.redirected)
					w.leave()
				}
			}()
			finished := w.wait(ctx)
			if !finished {
				<-w.finished
			}
			NewWithT(t).Expect(finished).To(Equal(c.finishes), name)
		})
	}
}

func TestSlowCallsAreBoundedInTotal(t *testing.T) {
	for slower, isSpent := range map[time.Duration]bool{10: false, 100: true} {
		synctest.Test(t, func(t *testing.T) {
			w := newWatch()
			w.ownClock = true
			go func() {
				defer w.finish()
				for row := 0; row < 2000 && !w.isSpent(); row++ {
					time.Sleep(997 * time.Microsecond)
					w.enter(time.Millisecond)
					time.Sleep(slower * time.Millisecond)
					w.leave()
				}
			}()
			g := NewWithT(t)
			g.Expect(w.wait(context.Background())).To(BeTrue())
			g.Expect(w.isSpent()).To(Equal(isSpent), "%d times slower", slower)
		})
	}
}
