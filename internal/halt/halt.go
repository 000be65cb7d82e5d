// Package halt ends a run from deep inside it. Nearly every line of the testers calls the user's function, which may
// fail, be cancelled or run out of calls; unwinding keeps that out of the numerics. No halt leaves the module.
package halt

import (
	"fmt"
	"reflect"
	"strings"
)

type signal struct{ err error }

// With unwinds to the nearest Catch, which returns err.
func With(err error) { panic(signal{err}) }

// Catch runs work and returns the error that halted it, if any. Other panics go on.
func Catch(work func()) (err error) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case signal:
			err = p.err
		default:
			panic(p)
		}
	}()
	work()
	return nil
}

// Panic is a panic in the user's code.
type Panic struct{ Value any }

func (p Panic) Error() string { return fmt.Sprintf("panicked: %v", p.Value) }

// Guard runs the user's code and returns its panic, if any, as a Panic.
func Guard(work func() error) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = Panic{p}
		}
	}()
	return work()
}

// Resume panics again, unchanged, if err is how rapid or Ginkgo fail or skip a test: those are not ours to report.
func Resume(err error) {
	p, ok := err.(Panic)
	if !ok {
		return
	}
	from := reflect.TypeOf(p.Value).PkgPath()
	if from == "pgregory.net/rapid" || strings.HasPrefix(from, "github.com/onsi/ginkgo") {
		panic(p.Value)
	}
}
