package function

import (
	"errors"
	"fmt"
	"iter"
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Caller evaluates the function at x and writes its results to y. It keeps storage between calls, so each goroutine
// needs its own. Its error completes a sentence that starts with the call.
type Caller[N number.Number] func(x, y []N) error

// NewCaller needs a function that has learnt its results.
func NewCaller[N number.Number](f *Func, c Codec[N]) Caller[N] {
	if call := c.direct(f); call != nil {
		return call
	}
	slots, args := newSlots(f.args)
	holders := newHolders(f.results)
	return func(x, y []N) error {
		fill(c, slots, x)
		results, err := f.invoke(args)
		if err != nil {
			return err
		}
		return flattenAll(c, f.results, results, holders, y)
	}
}

// Preview is shown the arguments of the next calls, in order, so that they can cross to another process together.
type Preview func(calls iter.Seq[[]reflect.Value])

// Announce shows f's Preview the calls at the points.
func Announce[N number.Number](f *Func, c Codec[N], points iter.Seq[[]N]) {
	slots, args := newSlots(f.args)
	f.Preview(func(yield func([]reflect.Value) bool) {
		for x := range points {
			if fill(c, slots, x); !yield(args) {
				return
			}
		}
	})
}

// Learn calls f once, at x, to find the lengths of the slices that it returns.
func Learn[N number.Number](f *Func, c Codec[N], x []N) error {
	slots, args := newSlots(f.args)
	fill(c, slots, x)
	results, err := f.invoke(args)
	if err != nil {
		return err
	}
	size := 0
	f.results = nil
	for _, result := range results[:f.resultCount()] {
		holder := reflect.New(result.Type()).Elem()
		holder.Set(result)
		s, err := shapeOfValue(holder)
		if err != nil {
			return err
		}
		f.results = append(f.results, s)
		size += s.size
	}
	switch {
	case size == 0:
		return errors.New("returned no number; there is nothing to test until the result has some")
	case size > MaxNumbers:
		return fmt.Errorf("returned too much: %w", errTooManyOutputs)
	}
	f.Outputs = flatKinds(f.results, size)
	return nil
}

func (f *Func) call(args []reflect.Value) []reflect.Value {
	if f.value.Type().IsVariadic() {
		return f.value.CallSlice(args)
	}
	return f.value.Call(args)
}

func (f *Func) invoke(args []reflect.Value) ([]reflect.Value, error) {
	results := f.call(args)
	if last := results[len(results)-1]; f.returnsError && !last.IsNil() {
		err, _ := reflect.TypeAssert[error](last)
		return nil, returned(err)
	}
	return results, nil
}

func returned(err error) error {
	return fmt.Errorf("returned an error: %w; if that input is outside its domain, narrow the domain with Over", err)
}

// Replace returns a function of f's own type that answers with replacement. Where replacement reports false, f
// answers instead. Arguments that do not fit the layout give an error if f can return one, and a panic if not.
func Replace[N number.Number](f *Func, c Codec[N], replacement func(x, y []N) bool) reflect.Value {
	t := f.value.Type()
	return reflect.MakeFunc(t, func(args []reflect.Value) []reflect.Value {
		x, y := make([]N, len(f.Inputs)), make([]N, len(f.Outputs))
		slots, results := newSlots(f.results)
		var err error
		if flattenAll(c, f.args, args, newHolders(f.args), x) != nil {
			err = fmt.Errorf("lowdeg: the corrected %s got a nil pointer, or a slice whose length is not the one given in Dim", f.Name())
			if !f.returnsError {
				panic(err)
			}
		} else if replacement(x, y) {
			fill(c, slots, y)
		} else {
			return f.call(args)
		}
		if f.returnsError {
			results = append(results, reflect.ValueOf(&err).Elem())
		}
		return results
	})
}
