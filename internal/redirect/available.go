package redirect

import (
	"fmt"
	"os"
	"sync"
)

// variable turns redirection off when it is "off".
const variable = "LOWDEG_REDIRECT"

// Available reports whether With has an effect here, and the user has not turned it off.
func Available() bool { return os.Getenv(variable) != "off" && hasEffect() }

// CheckEnvironment returns an error for a setting that would otherwise be silently taken for "on".
func CheckEnvironment() error {
	switch value := os.Getenv(variable); value {
	case "", "on", "off":
		return nil
	default:
		return fmt.Errorf("the environment variable %s is %q: set it to on or off, or unset it", variable, value)
	}
}

// hasEffect tries each mode, since an emulator may accept the setting and ignore it.
var hasEffect = sync.OnceValue(func() bool {
	// To nearest, a tenth is rounded away from zero, so each mode moves it for one sign or both.
	const tenth = 0.1
	moves := func(mode Mode, sign float64) (moved bool) {
		With(mode, func() { moved = divide(sign, 10) != sign*tenth })
		return moved
	}
	return moves(TowardZero, 1) && moves(Down, 1) && moves(Up, -1)
})

// divide is not inlined, or the compiler might work the quotient out itself.
//
//go:noinline
func divide(a, b float64) float64 { return a / b }
