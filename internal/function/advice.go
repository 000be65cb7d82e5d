package function

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Each of these ends the message of a signature that cannot be laid out.

func convertAdvice(cause error) error {
	var refused layout.TypeError
	if !errors.As(cause, &refused) {
		return errors.New("; wrap the function in one that has fewer")
	}
	return fmt.Errorf("; say which numbers it stands for, as in Convert(func(x float64) %[1]v { … }, func(v %[1]v) float64 { … })", refused.Type)
}

func argumentAdvice(cause error, argument int, t layout.Type) error {
	fix := remedy.With(remedy.Fix, fmt.Sprint(argument), "value")
	if slices.Contains([]reflect.Kind{reflect.Bool, reflect.String, reflect.Func, reflect.Chan}, t.Kind()) {
		return remedy.Errorf("; hold it with %v", fix)
	}
	return remedy.Errorf("%w, or hold it with %v", convertAdvice(cause), fix)
}

func (f *Func) resultAdvice(cause error) error {
	var refused layout.TypeError
	switch {
	case !errors.As(cause, &refused) || refused.Type.Kind() != reflect.Bool && refused.Type.Kind() != reflect.String:
		return convertAdvice(cause)
	case len(f.signature.Out) == 1:
		return f.writesAdvice()
	}
	return remedy.Errorf("; pick the numbers that the claim is about with %v", remedy.Outputs)
}

func (f *Func) writesAdvice() error {
	if argument := slices.IndexFunc(f.signature.In, IsWritable); argument >= 0 && f.Usage.Writes == nil {
		return remedy.Errorf("; if it writes an argument, name that one with %v, as in %v", remedy.Writes, remedy.With(remedy.Writes, argument))
	}
	return errors.New("; wrap it in a function that returns what it computes")
}
