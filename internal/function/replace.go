package function

import (
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Replace returns a function of f's own type whose outputs are those that answer writes to y. Where answer reports
// false, f answers instead. An error from answer, or for arguments that do not fit the layout, is returned if f's type
// can return one, and is the value of a panic if not. f must be in this process, and have learnt its results.
func Replace[N number.Number](f *Func, answer func(x, y []N) (ok bool, err error)) reflect.Value {
	return reflect.MakeFunc(f.value.Type(), func(args []reflect.Value) []reflect.Value {
		x, y := make([]N, len(f.Inputs)), make([]N, len(f.Outputs))
		if layout.NewValues[N](f.args).Read(args, x) != nil {
			return f.failWith(remedy.Errorf("lowdeg: the corrected %s got a nil pointer, or a slice whose length is not the one given in %v",
				f.Name(), remedy.Dim))
		}
		ok, err := answer(x, y)
		switch {
		case err != nil:
			return f.failWith(err)
		case !ok:
			return callWith(f.value, f.signature.Variadic, args)
		}
		results := layout.NewValues[N](f.results).Fill(y)
		if f.signature.ReturnsError {
			results = append(results, reflect.Zero(reflect.TypeFor[error]()))
		}
		return results
	})
}

func (f *Func) failWith(err error) (results []reflect.Value) {
	if !f.signature.ReturnsError {
		panic(err)
	}
	for i := range f.results {
		results = append(results, reflect.Zero(f.value.Type().Out(i)))
	}
	return append(results, reflect.ValueOf(&err).Elem())
}
