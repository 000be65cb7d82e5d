// Package function turns a Go function of almost any numeric signature into one from flat numbers to flat numbers.
package function

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Func is a user's function and the layout of its arguments and results.
type Func struct {
	// Inputs has the kind of each flattened input. Outputs is empty until Learn has seen the results.
	Inputs, Outputs []number.Kind
	// ResultKinds are the kinds that occur among the results, known from the type alone.
	ResultKinds []number.Kind
	// Preview is nil unless the function runs in another process.
	Preview Preview

	value                 reflect.Value
	args, results         []*shape
	returnsError, isFloat bool
	names                 Names
}

// New inspects f. dims are the lengths of its slices, in the order they occur; one length serves for all.
func New(f any, dims []int, names Names) (*Func, error) {
	v := reflect.ValueOf(f)
	switch {
	case !v.IsValid():
		return nil, errors.New("expected a function, got nil: pass the function to be tested")
	case v.Kind() != reflect.Func:
		return nil, fmt.Errorf("expected a function, got a value of type %v: pass f itself, not what it returns. "+
			"Eventually and Consistently call their argument, so give them func() any { return f }", v.Type())
	case v.IsNil():
		return nil, fmt.Errorf("the %v is nil: assign the function before testing it", v.Type())
	}
	fn := &Func{value: v, names: names}
	if err := fn.layOutResults(); err != nil {
		return nil, err
	}
	if err := fn.layOutArguments(dims); err != nil {
		return nil, err
	}
	exact := func(k number.Kind) bool { return !k.IsFloat() }
	fn.isFloat = !slices.ContainsFunc(fn.Inputs, exact) && !slices.ContainsFunc(fn.ResultKinds, exact)
	return fn, nil
}

const wrapAdvice = "wrap it in a function whose arguments and results are numbers, or arrays, slices or structs of numbers"

func (f *Func) layOutResults() error {
	t := f.value.Type()
	f.returnsError = t.NumOut() > 0 && t.Out(t.NumOut()-1) == errorType
	for i := range f.resultCount() {
		s, err := shapeOfType(t.Out(i), func() int { return 1 }, nil)
		if err != nil {
			return fmt.Errorf("cannot test a %v: in result %d, %w; %s", t, i, err, wrapAdvice)
		}
		if s.size > MaxNumbers {
			return errTooManyOutputs
		}
		f.ResultKinds = s.appendKinds(f.ResultKinds)
	}
	if len(f.ResultKinds) == 0 {
		return fmt.Errorf("cannot test a %v: it returns no number; wrap it in a function that returns what it computes", t)
	}
	slices.Sort(f.ResultKinds)
	f.ResultKinds = slices.Compact(f.ResultKinds)
	return nil
}

func (f *Func) resultCount() int {
	if f.returnsError {
		return f.value.Type().NumOut() - 1
	}
	return f.value.Type().NumOut()
}

func (f *Func) layOutArguments(dims []int) error {
	t := f.value.Type()
	sliceCount, size := 0, 0
	nextLength := func() int {
		sliceCount++
		if len(dims) == 0 {
			return 1
		}
		return dims[min(sliceCount, len(dims))-1]
	}
	for i := range t.NumIn() {
		s, err := shapeOfType(t.In(i), nextLength, nil)
		if err != nil {
			return fmt.Errorf("cannot test a %v: in argument %d, %w; %s", t, i, err, wrapAdvice)
		}
		f.args = append(f.args, s)
		size += s.size
	}
	switch {
	case sliceCount > 0 && len(dims) == 0:
		return fmt.Errorf("a %v takes a slice, whose length is not known: add the option Dim(n)", t)
	case sliceCount == 0 && len(dims) > 0:
		return fmt.Errorf("the option Dim gives the lengths of slices, but a %v takes none: remove Dim", t)
	case len(dims) > 1 && len(dims) != sliceCount:
		return fmt.Errorf("the option Dim has %d lengths, but a %v takes %d slices: give one length for each, or one for all",
			len(dims), t, sliceCount)
	case size == 0:
		return fmt.Errorf("cannot test a %v: it takes no number; wrap it in a function of what it depends on", t)
	case size > MaxNumbers:
		return fmt.Errorf("the arguments hold more than the limit of %d numbers: use a smaller Dim", MaxNumbers)
	}
	f.Inputs = flatKinds(f.args, size)
	return nil
}

func flatKinds(shapes []*shape, size int) []number.Kind {
	kinds := make([]number.Kind, 0, size)
	for _, s := range shapes {
		kinds = s.appendKinds(kinds)
	}
	return kinds
}

// Reference adapts a function that is to be compared with f. It shares f's layout, so f must have learnt its results.
func (f *Func) Reference(ref any) *Func {
	twin := *f
	twin.value, twin.names = reflect.ValueOf(ref).Convert(f.value.Type()), Names{}
	twin.names.Func = FuncName(ref)
	return &twin
}

// CheckReference returns an error unless ref can be compared with f.
func (f *Func) CheckReference(ref any) error {
	v := reflect.ValueOf(ref)
	switch {
	case !v.IsValid() || v.Kind() == reflect.Func && v.IsNil():
		return errors.New("the reference function is nil: pass the function to compare with")
	case v.Kind() != reflect.Func || !v.Type().ConvertibleTo(f.value.Type()):
		return fmt.Errorf("the reference is a %v, but the function is a %v: wrap one so that the signatures are the same",
			v.Type(), f.value.Type())
	}
	return nil
}

// IsFloat reports whether every input and output is a float.
func (f *Func) IsFloat() bool { return f.isFloat }

// Arguments is the number of f's parameters.
func (f *Func) Arguments() int { return len(f.args) }

// Span gives the flattened inputs from ≤ j < to that make up an argument.
func (f *Func) Span(argument int) (from, to int) {
	for _, s := range f.args[:argument] {
		from += s.size
	}
	return from, from + f.args[argument].size
}
