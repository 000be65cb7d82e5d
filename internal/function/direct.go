package function

import (
	"math/big"
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Common signatures are called directly: reflection costs ten times as much as a small function does, and allocates.

// as gives f as a plain F, also when its type is a named one.
func as[F any](f *Func) (typed F, ok bool) {
	t := reflect.TypeFor[F]()
	if !f.value.Type().ConvertibleTo(t) {
		return typed, false
	}
	return f.value.Convert(t).Interface().(F), true
}

// directCall is nil unless f has one of those signatures.
func directCall[N number.Number](f *Func) (call singleCall[N]) {
	if f.Usage.adaptsCall() {
		return nil
	}
	switch call := any(&call).(type) {
	case *singleCall[float64]:
		*call = directFloats(f)
	case *singleCall[number.Exact]:
		*call = directExact(f)
	}
	return call
}

func directFloats(f *Func) singleCall[float64] {
	if g, ok := as[func(float64) float64](f); ok {
		return func(x, y []float64) error { y[0] = g(x[0]); return nil }
	}
	if call := framedCall(f); call != nil {
		return call
	}
	return directSlices(f)
}

func directSlices(f *Func) singleCall[float64] {
	var own []float64
	// refill gives f a copy, which it may change.
	refill := func(x []float64) []float64 {
		own = append(own[:0], x...)
		return own[:len(x):len(x)]
	}
	keep := func(y, result []float64, err error) error {
		if err != nil {
			return ownError{err}
		}
		if len(result) != len(y) {
			return layout.LengthError{Got: len(result), Want: len(y)}
		}
		copy(y, result)
		return nil
	}
	if g, ok := as[func([]float64) float64](f); ok {
		return func(x, y []float64) error { y[0] = g(refill(x)); return nil }
	}
	if g, ok := as[func(...float64) float64](f); ok {
		return func(x, y []float64) error { y[0] = g(refill(x)...); return nil }
	}
	if g, ok := as[func(a, b []float64) float64](f); ok {
		split := f.args[0].Size
		return func(x, y []float64) error {
			both := refill(x)
			y[0] = g(both[:split:split], both[split:])
			return nil
		}
	}
	if g, ok := as[func([]float64) []float64](f); ok {
		return func(x, y []float64) error { return keep(y, g(refill(x)), nil) }
	}
	if g, ok := as[func([]float64) ([]float64, error)](f); ok {
		return func(x, y []float64) error {
			result, err := g(refill(x))
			return keep(y, result, err)
		}
	}
	return nil
}

func directExact(f *Func) singleCall[number.Exact] {
	keep := func(y []number.Exact, result *big.Rat) error {
		if result == nil {
			return layout.ErrNil
		}
		y[0] = number.FromRat(new(big.Rat).Set(result))
		return nil
	}
	if g, ok := as[func(*big.Rat) *big.Rat](f); ok {
		own := new(big.Rat)
		return func(x, y []number.Exact) error { return keep(y, g(own.Set(x[0].Rat()))) }
	}
	if g, ok := as[func([]*big.Rat) *big.Rat](f); ok {
		own, pointers := make([]big.Rat, len(f.Inputs)), make([]*big.Rat, len(f.Inputs))
		return func(x, y []number.Exact) error {
			for j := range own {
				pointers[j] = own[j].Set(x[j].Rat())
			}
			return keep(y, g(pointers))
		}
	}
	if g, ok := as[func(int) int](f); ok {
		return directInteger(g)
	}
	if g, ok := as[func(int64) int64](f); ok {
		return directInteger(g)
	}
	return nil
}

func directInteger[I int | int64](g func(I) I) singleCall[number.Exact] {
	return func(x, y []number.Exact) error {
		y[0] = number.FromInt64(int64(g(I(x[0].Int64()))))
		return nil
	}
}
