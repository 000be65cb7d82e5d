// Package function turns a Go function of almost any numeric signature into one from flat numbers to flat numbers,
// calls it in batches, and writes its calls as Go.
//
// The command compiles this package into the user's module, so it keeps to the standard library of Go 1.22.
package function

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// MaxNumbers bounds the flattened inputs, and likewise the outputs.
const MaxNumbers = layout.MaxNumbers

var errTooManyOutputs = fmt.Errorf("the results hold more than the limit of %d numbers: test fewer at a time", MaxNumbers)

// Func is a user's function and the layout of its arguments and results.
type Func struct {
	// Inputs has the kind of each flattened input. Outputs is empty until Learn has seen the results.
	Inputs, Outputs []number.Kind
	// ResultKinds are the kinds that occur among the results, known from the type alone.
	ResultKinds []number.Kind
	// Dims is what New was given, and ResultLengths is what Learn found. With them another process can make this layout.
	Dims, ResultLengths []int

	// The function is either value or remote.
	value  reflect.Value
	remote Remote

	declaration Declaration
	signature   layout.Signature
	// leastResults is known from the type alone, and results once the lengths are.
	args, leastResults, results layout.Tuple
	isFloat                     bool
}

// New inspects f, which is a function or a Remote. dims are the lengths of its slices, in the order they occur; one
// length serves for all.
func New(f any, dims []int) (*Func, error) {
	fn := &Func{Dims: dims}
	if err := fn.adopt(f); err != nil {
		return nil, err
	}
	fn.signature = fn.declaration.Signature()
	if err := fn.layOutResults(); err != nil {
		return nil, err
	}
	if err := fn.layOutArguments(); err != nil {
		return nil, err
	}
	exact := func(k number.Kind) bool { return !k.IsFloat() }
	fn.isFloat = !slices.ContainsFunc(fn.Inputs, exact) && !slices.ContainsFunc(fn.ResultKinds, exact)
	return fn, nil
}

func (f *Func) adopt(given any) error {
	if remote, ok := given.(Remote); ok {
		f.remote, f.declaration = remote, remote
		return nil
	}
	v := reflect.ValueOf(given)
	switch {
	case !v.IsValid():
		return errors.New("expected a function, got nil: pass the function to be tested")
	case v.Kind() != reflect.Func:
		return fmt.Errorf("expected a function, got a value of type %v: pass f itself, not what it returns. "+
			"Eventually and Consistently call their argument, so give them func() any { return f }", v.Type())
	case v.IsNil():
		return fmt.Errorf("the %v is nil: assign the function before testing it", v.Type())
	}
	f.value, f.declaration = v, newCompiled(v)
	return nil
}

const wrapAdvice = "wrap it in a function whose arguments and results are numbers, or arrays, slices or structs of numbers"

func (f *Func) layOutResults() error {
	for i, t := range f.signature.Out {
		s, err := layout.Least(t)
		if err != nil {
			return remedy.Errorf("cannot test a %s: in result %d, %w; %s", f.signature.Text, i, err, wrapAdvice)
		}
		f.leastResults = append(f.leastResults, s)
	}
	switch size := f.leastResults.Size(); {
	case size == 0:
		return fmt.Errorf("cannot test a %s: it returns no number; wrap it in a function that returns what it computes", f.signature.Text)
	case size > MaxNumbers:
		return errTooManyOutputs
	}
	kinds := f.leastResults.Kinds()
	slices.Sort(kinds)
	f.ResultKinds = slices.Compact(kinds)
	return nil
}

func (f *Func) layOutArguments() error {
	text, dims, sliceCount := f.signature.Text, f.Dims, 0
	nextLength := func() int {
		sliceCount++
		if len(dims) == 0 {
			return 1
		}
		return dims[min(sliceCount, len(dims))-1]
	}
	for i, t := range f.signature.In {
		s, err := layout.Of(t, nextLength)
		if err != nil {
			return remedy.Errorf("cannot test a %s: in argument %d, %w; %s", text, i, err, wrapAdvice)
		}
		f.args = append(f.args, s)
	}
	switch size := f.args.Size(); {
	case sliceCount > 0 && len(dims) == 0:
		return remedy.Errorf("a %s takes a slice, whose length is not known: add the option %v", text, remedy.With(remedy.Dim, "n"))
	case sliceCount == 0 && len(dims) > 0:
		return remedy.Errorf("the option %v gives the lengths of slices, but a %s takes none: remove %v", remedy.Dim, text, remedy.Dim)
	case len(dims) > 1 && len(dims) != sliceCount:
		return remedy.Errorf("the option %v has %d lengths, but a %s takes %d slices: give one length for each, or one for all",
			remedy.Dim, len(dims), text, sliceCount)
	case size == 0:
		return fmt.Errorf("cannot test a %s: it takes no number; wrap it in a function of what it depends on", text)
	case size > MaxNumbers && sliceCount == 0:
		return fmt.Errorf("the arguments hold more than the limit of %d numbers: test fewer at a time", MaxNumbers)
	case size > MaxNumbers:
		return remedy.Errorf("the arguments hold more than the limit of %d numbers: use a smaller %v", MaxNumbers, remedy.Dim)
	}
	f.Inputs = f.args.Kinds()
	return nil
}

// SetResultLengths settles Outputs by what a Caller's Probe found. Its error completes a sentence that starts with the call.
func (f *Func) SetResultLengths(lengths []int) error {
	results, err := f.leastResults.Resized(lengths)
	switch {
	case err != nil:
		return remedy.Errorf("returned too much: %w", err)
	case results.Size() == 0:
		return errors.New("returned no number; there is nothing to test until the result has some")
	case results.Size() > MaxNumbers:
		return fmt.Errorf("returned too much: %w", errTooManyOutputs)
	}
	f.ResultLengths, f.results, f.Outputs = lengths, results, results.Kinds()
	return nil
}

// IsFloat reports whether every input and output is a float.
func (f *Func) IsFloat() bool { return f.isFloat }

// Arguments is the number of f's parameters.
func (f *Func) Arguments() int { return len(f.args) }

// Span gives the flattened inputs from ≤ j < to that make up an argument.
func (f *Func) Span(argument int) (from, to int) {
	from = f.args[:argument].Size()
	return from, from + f.args[argument].Size
}
