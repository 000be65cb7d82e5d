package layout

import (
	"reflect"
	"unsafe"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// This file takes one type for another that has the same floats in the same places.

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

// View is the first bytes of x as a V, which must be made of floats alone. It panics if x has too few.
func View[V any](x []float64) *V {
	var v V
	_ = x[: (unsafe.Sizeof(v)+7)/8 : len(x)]
	return (*V)(unsafe.Pointer(unsafe.SliceData(x)))
}

// Recast takes the function f for an F. The caller answers for the two being called alike.
func Recast[F any](f reflect.Value) (recast F) {
	reflect.NewAt(f.Type(), unsafe.Pointer(&recast)).Elem().Set(f)
	return recast
}
