package layout

import (
	"reflect"
	"unsafe"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// This file takes one type for another that has the same float64s in the same places, which package unsafe allows.

// floatView is the memory of a value that has an address, if that is nothing but the float64s of its shape, in order. It is otherwise nil.
// Filling and reading a struct field by field costs several times as much as calling a small function does.
func floatView(s *Shape, v reflect.Value) []float64 {
	if s.Size == 0 || !s.isFloat64s() || v.Type().Size() != uintptr(s.Size)*unsafe.Sizeof(float64(0)) {
		return nil
	}
	return unsafe.Slice((*float64)(v.Addr().UnsafePointer()), s.Size)
}

func (s *Shape) isFloat64s() bool {
	switch s.entry.(type) {
	case floatEntry, complexEntry:
		return s.kind == number.Float64
	case structEntry, arrayEntry:
		for _, part := range s.parts {
			if !part.isFloat64s() {
				return false
			}
		}
		return true
	}
	return false
}

// View is the first numbers of x as a V, which must be made of float64s alone. It panics if x has too few.
func View[V any](x []float64) *V {
	var v V
	_ = x[unsafe.Sizeof(v)/unsafe.Sizeof(x[0])-1]
	return (*V)(unsafe.Pointer(&x[0]))
}

// Recast gives f as an F, if each of its arguments and results is made of float64s, and is built as that of F is.
func Recast[F any](f reflect.Value) (recast F, ok bool) {
	from, to := f.Type(), reflect.TypeFor[F]()
	ok = from.NumIn() == to.NumIn() && from.NumOut() == to.NumOut()
	for i := 0; ok && i < from.NumIn(); i++ {
		ok = isPassedAs(from.In(i), to.In(i))
	}
	for i := 0; ok && i < from.NumOut(); i++ {
		ok = isPassedAs(from.Out(i), to.Out(i))
	}
	if ok {
		reflect.NewAt(from, unsafe.Pointer(&recast)).Elem().Set(f)
	}
	return recast, ok
}

// isPassedAs reports whether a call passes t as it does plain, which is a float64, a complex128, or a struct or an array of several float64s.
// Go puts the fields of a struct in registers, however they are nested, and any array of several elements on the stack.
func isPassedAs(t, plain reflect.Type) bool {
	switch {
	case t.Kind() != plain.Kind() || t.Size() != plain.Size():
		return false
	case t.Kind() == reflect.Struct:
		return hasFloat64sAlone(t, false)
	}
	return t.Kind() != reflect.Array || t.Len() > 1 && hasFloat64sAlone(t, true)
}

func hasFloat64sAlone(t reflect.Type, mayHaveArrays bool) bool {
	switch t.Kind() {
	case reflect.Array:
		return mayHaveArrays && hasFloat64sAlone(t.Elem(), true)
	case reflect.Struct:
		for i := range t.NumField() {
			if !hasFloat64sAlone(t.Field(i).Type, mayHaveArrays) {
				return false
			}
		}
		return true
	}
	return t.Kind() == reflect.Float64
}
