package function

import (
	"errors"
	"fmt"
	"reflect"
)

// CheckReference returns an error unless ref can be compared with f.
func (f *Func) CheckReference(ref any) error {
	v := reflect.ValueOf(ref)
	switch {
	case !v.IsValid() || v.Kind() == reflect.Func && v.IsNil():
		return errors.New("the reference function is nil: pass the function to compare with")
	case f.remote != nil:
		return errors.New("a function in another process cannot have a reference: compare the two in a test")
	case v.Kind() != reflect.Func || !v.Type().ConvertibleTo(f.value.Type()):
		return fmt.Errorf("the reference is a %v, but the function is a %v: wrap one so that the signatures are the same",
			v.Type(), f.value.Type())
	}
	return nil
}

// Reference adapts a function that is to be compared with f. It shares f's layout, so f must have learnt its results.
func (f *Func) Reference(ref any) *Func {
	twin := *f
	twin.value = reflect.ValueOf(ref).Convert(f.value.Type())
	twin.declaration = newCompiled(twin.value)
	return &twin
}
