// Package redirect controls the direction in which the processor rounds. Rounding error moves with that direction,
// and what a function does on purpose stays put.
//
// The command compiles this package into the user's module, so it keeps to the standard library of Go 1.22.
package redirect

import "runtime"

// Mode is a direction of rounding other than the usual one, to nearest.
type Mode uint8

const (
	// TowardZero is the least likely to keep a loop from ending, since it lets terms of either sign decay to 0.
	TowardZero Mode = iota
	// Up is toward +Inf.
	Up
	// Down is toward -Inf.
	Down
)

// With runs work with rounding redirected, and restores it however work ends. Goroutines that work starts round as
// usual, and so does work itself where there is no control.
func With(mode Mode, work func()) { withField(roundingField[mode], work) }

// Suspended runs work with ordinary rounding, even inside With. That is 0 in the field of every processor.
func Suspended(work func()) { withField(0, work) }

func withField(field uint32, work func()) {
	// The setting belongs to the thread. A locked thread runs no other goroutine, and starts no thread to inherit it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	previous := swapRounding(field)
	defer swapRounding(previous)
	work()
}
