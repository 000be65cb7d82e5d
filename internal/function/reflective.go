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
	results, err := Invoke(f.value, args)
	if err != nil {
		return nil, ownError{err}
	}
	for _, argument := range f.Usage.Writes {
		results = append(results, args[argument])
	}
	return results, nil
}

func (f *Func) callValue(args []reflect.Value) []reflect.Value {
	if f.signature.Variadic {
		return f.value.CallSlice(args)
	}
	return f.value.Call(args)
}
