package function

import (
	"errors"
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Failure is the first call of a batch that went wrong. Advice that names an option is added only by Explain, so a
// Failure can cross from another process as two numbers and a text.
type Failure struct {
	// Index is the row of the call.
	Index int
	Cause Cause
	Err   error
	// Call is set if the call that went wrong is not the one that was asked for, but one behind it.
	Call string
	// Unmade is set if the function under test was not reached.
	Unmade bool
}

// Cause says how a call went wrong, and what the Err of its Failure is.
type Cause uint8

const (
	// Other has an error that completes a sentence which starts with the call.
	Other Cause = iota
	// Panicked has a halt.Panic.
	Panicked
	// ReturnedError has the function's own error.
	ReturnedError
	// ReturnedNil has layout.ErrNil.
	ReturnedNil
	// Exited has an error that adds nothing. The function ended the goroutine of a worker.
	Exited
	// Cancelled has the error of the context, which ended before the call was made.
	Cancelled
	// Declined has ErrDeclined.
	Declined
	// Faulted has the error of a Fault.
	Faulted
)

// Explain gives the cause and the remedy, to complete a sentence that starts with the call.
func (f *Failure) Explain() error {
	switch f.Cause {
	case Panicked:
		return remedy.Errorf("%w; fix the function or, if that input is outside its domain, narrow the domain with %v", f.Err, remedy.Over)
	case ReturnedError:
		return remedy.Errorf("returned an error: %w; if that input is outside its domain, narrow the domain with %v", f.Err, remedy.Over)
	case ReturnedNil:
		return remedy.Errorf("returned %w; return a number for every input of the domain, or narrow it with %v", f.Err, remedy.Over)
	case Exited:
		return remedy.Errorf("stopped its goroutine, as t.Fatal does; return an error instead, or leave out %v", remedy.Workers)
	case Cancelled:
		return fmt.Errorf("was not made: %w", f.Err)
	}
	return f.Err
}

// ownError marks an error that the function returned, which might otherwise be taken for one of ours.
type ownError struct{ error }

// cancellation marks the error of a context.
type cancellation struct{ error }

var errExited = errors.New("the goroutine ended")

// failureOf classifies the error of a call in this process.
func failureOf(index int, err error) *Failure {
	switch err := err.(type) {
	case halt.Panic:
		return &Failure{Index: index, Cause: Panicked, Err: err}
	case ownError:
		switch own := err.error.(type) {
		case Fault:
			return &Failure{Index: index, Cause: Faulted, Err: own.Err}
		case Early:
			return &Failure{Index: index, Cause: ReturnedError, Err: own.Err, Unmade: true}
		}
		if errors.Is(err.error, ErrDeclined) {
			return &Failure{Index: index, Cause: Declined, Err: ErrDeclined, Unmade: true}
		}
		return &Failure{Index: index, Cause: ReturnedError, Err: err.error}
	case cancellation:
		return &Failure{Index: index, Cause: Cancelled, Err: err.error}
	case layout.LengthError:
		return &Failure{Index: index, Cause: Other, Err: fmt.Errorf("returned %w, where the first call gave %d; "+
			"the length of every output must be the same on all calls, so pad the result or return a fixed part of it", err, err.Want)}
	}
	switch err {
	case layout.ErrNil:
		return &Failure{Index: index, Cause: ReturnedNil, Err: err}
	case errExited:
		return &Failure{Index: index, Cause: Exited, Err: err}
	}
	return &Failure{Index: index, Cause: Other, Err: err}
}
