package engine

import (
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// A relation that tested nothing is drawn again where that helps, so that a pass rests on as many as usual.
const (
	// sampleRedraws serve a function that rejects many points between the samples that it accepts.
	sampleRedraws = 64
	// edgeRedraws are fewer, since f often rejects the edge case itself, and not just the point that it is joined to.
	edgeRedraws = 8
	// rejectedEach bounds the calls that are rejected, for each relation of a stage. That is enough to find both ends of
	// a chord where one sample in 256 is accepted.
	rejectedEach = 512
	// hopeless is how many relations may test nothing for each that holds, and for four more in case of bad luck.
	hopeless = sampleRedraws * sampleRedraws
)

// isWorthRedrawing takes what a stage of so many relations has shown, and how often this one has been drawn again.
func isWorthRedrawing(reason relation.Reason, role Role, redraws int, c Count, planned int) bool {
	switch {
	case reason == relation.OutOfCalls || c.Untested[reason] > hopeless*(c.Held+4):
		return false
	case role != Compare:
		return redraws < edgeRedraws && (reason == relation.Rejected || reason == relation.NoRoom)
	case reason == relation.NoRoom: // those cost no call
		return redraws < hopeless/4
	case reason == relation.Swamped: // those cost the most calls
		return c.Untested[reason] < planned && redraws < sampleRedraws
	}
	return redraws < sampleRedraws
}

// pair draws the ends of a chord. On a redraw it finds each by itself, since f may hardly ever accept two at once.
func (t *Tester[N]) pair(a, b []N, both bool) {
	t.Space.Pair(t.Rand, a, b, both)
	if !t.isRedrawing || !t.Rule.Polynomial {
		return
	}
	var alone relation.Relation[N]
	spare := t.Vector()
	for _, x := range [...][]N{a, b} {
		for try := 0; try < rejectedEach; try++ {
			t.Space.Hold(b, a)
			if alone.SetValue(x); t.Evaluator.Accepts(&alone) {
				break
			}
			t.Space.Pair(t.Rand, x, spare, false)
		}
	}
	t.Space.Hold(b, a)
}
