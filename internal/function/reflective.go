package function

import (
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// reflectiveCall serves every signature that the layout takes.
func reflectiveCall[N number.Number](f *Func, invoke func(args []reflect.Value) ([]reflect.Value, error)) singleCall[N] {
	args, results := layout.NewValues[N](f.args), layout.NewValues[N](f.results)
	return func(x, y []N) error {
		returned, err := invoke(args.Fill(x))
		if err != nil {
			return err
		}
		return results.Read(returned, y)
	}
}

// invoke gives what f returns, less its error, and then the arguments that it writes.
func (f *Func) invoke(args []reflect.Value) ([]reflect.Value, error) {
	results, count := callWith(f.value, f.signature.Variadic, args), len(f.signature.Out)
	if f.signature.ReturnsError && !results[count].IsNil() {
		return nil, ownError{results[count].Interface().(error)}
	}
	results = results[:count]
	for _, argument := range f.Usage.Writes {
		results = append(results, args[argument])
	}
	return results, nil
}

func callWith(f reflect.Value, variadic bool, args []reflect.Value) []reflect.Value {
	if variadic {
		return f.CallSlice(args)
	}
	return f.Call(args)
}
