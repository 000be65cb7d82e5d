package function

import (
	"fmt"
	"runtime"
)

// goroutineStarts finds out whether a function starts goroutines. Each of the runtime's processors numbers its new goroutines in
// order (newproc1 in runtime/proc.go), whatever the others do. So two that are started just before and just after a call have
// consecutive numbers only if it started none.
type goroutineStarts struct {
	// calls counts those that were observed, until one was seen to start none.
	calls       int
	areRuledOut bool
}

func (s *goroutineStarts) observe(call func()) {
	const enough = 64 // a look costs as much as a hundred small calls, and the numbers do not skip that often by chance
	if s.areRuledOut || s.calls == enough {
		call()
		return
	}
	before := startNumbered()
	call()
	after := startNumbered()
	s.calls, s.areRuledOut = s.calls+1, <-after == <-before+1
}

// areLikely waits for several calls, since the numbers also skip after every sixteenth, and when a call changes processor.
func (s *goroutineStarts) areLikely() bool { return !s.areRuledOut && s.calls >= 8 }

// startNumbered starts a goroutine that sends its own number.
func startNumbered() <-chan uint64 {
	sent := make(chan uint64, 1)
	go func() {
		var header [32]byte
		var number uint64
		_, _ = fmt.Sscanf(string(header[:runtime.Stack(header[:], false)]), "goroutine %d", &number) // 0 follows no number
		sent <- number
	}()
	return sent
}
