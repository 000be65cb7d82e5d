package function

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// MaxNumbers bounds the flattened inputs, and likewise the outputs. A line of the highest degree through so many
// inputs already takes 2 GB.
const MaxNumbers = 1 << 22

var (
	bigIntType = reflect.TypeFor[*big.Int]()
	bigRatType = reflect.TypeFor[*big.Rat]()
	errorType  = reflect.TypeFor[error]()
)

// shape is the layout of one Go value as a run of numbers.
type shape struct {
	typ    reflect.Type
	size   int         // flattened numbers
	leaf   bool        // a number, or the two of a complex one
	kind   number.Kind // of a leaf
	length int         // of an array or slice
	// parts holds a struct's fields, a pointer's target, or a list's elements: one serves for all unless they differ.
	parts []*shape
}

// part is the shape of the i-th field or element.
func (s *shape) part(i int) *shape { return s.parts[min(i, len(s.parts)-1)] }

// count is the number of fields or elements.
func (s *shape) count() int {
	if k := s.typ.Kind(); k == reflect.Array || k == reflect.Slice {
		return s.length
	}
	return len(s.parts)
}

func (s *shape) appendKinds(kinds []number.Kind) []number.Kind {
	if s.leaf {
		for range s.size {
			kinds = append(kinds, s.kind)
		}
		return kinds
	}
	for i := range s.count() {
		kinds = s.part(i).appendKinds(kinds)
	}
	return kinds
}

func leafOf(t reflect.Type) (s *shape, ok bool) {
	s = &shape{typ: t, size: 1, leaf: true}
	bySize := func(smallest number.Kind) number.Kind {
		return smallest + number.Kind(slices.Index([]int{8, 16, 32, 64}, t.Bits()))
	}
	switch k := t.Kind(); {
	case t == bigIntType:
		s.kind = number.BigInt
	case t == bigRatType:
		s.kind = number.Rational
	case k == reflect.Float64:
	case k == reflect.Float32:
		s.kind = number.Float32
	case k == reflect.Complex128:
		s.size = 2
	case k == reflect.Complex64:
		s.kind, s.size = number.Float32, 2
	case reflect.Int <= k && k <= reflect.Int64:
		s.kind = bySize(number.Int8)
	case reflect.Uint <= k && k <= reflect.Uintptr:
		s.kind = bySize(number.Uint8)
	default:
		return nil, false
	}
	return s, true
}

// shapeOfType lays out a type, asking nextLength for each slice it meets.
func shapeOfType(t reflect.Type, nextLength func() int, enclosing []reflect.Type) (*shape, error) {
	if s, ok := leafOf(t); ok {
		return s, nil
	}
	if slices.Contains(enclosing, t) {
		return nil, fmt.Errorf("%v contains itself", t)
	}
	s := &shape{typ: t}
	var inner []reflect.Type
	switch t.Kind() {
	case reflect.Slice:
		s.length, inner = nextLength(), []reflect.Type{t.Elem()}
	case reflect.Array:
		s.length, inner = t.Len(), []reflect.Type{t.Elem()}
	case reflect.Pointer:
		inner = []reflect.Type{t.Elem()}
	case reflect.Struct:
		for i := range t.NumField() {
			inner = append(inner, t.Field(i).Type)
		}
	default:
		return nil, fmt.Errorf("%v is not made of numbers", t)
	}
	size := 0.0 // a float, so that nested lengths cannot overflow
	for i, it := range inner {
		part, err := shapeOfType(it, nextLength, append(enclosing, t))
		if err != nil && t.Kind() == reflect.Struct {
			return nil, fmt.Errorf("%v has the field %s, whose type %v is not made of numbers alone", t, t.Field(i).Name, it)
		} else if err != nil {
			return nil, err
		}
		s.parts = append(s.parts, part)
		size += float64(part.size)
	}
	if t.Kind() == reflect.Slice || t.Kind() == reflect.Array {
		size *= float64(s.length)
	}
	s.size = int(min(size, MaxNumbers+1))
	return s, nil
}

// shapeOfValue lays out a result, whose slices have whatever lengths f gave them.
func shapeOfValue(v reflect.Value) (*shape, error) {
	if s, ok := leafOf(v.Type()); ok {
		return s, nil
	}
	s := &shape{typ: v.Type()}
	count := 1
	switch v.Kind() {
	case reflect.Pointer:
		if v.IsNil() {
			return nil, errNil
		}
	case reflect.Struct:
		count = v.NumField()
	default:
		count, s.length = v.Len(), v.Len()
		if element, ok := leafOf(v.Type().Elem()); ok {
			s.parts, s.size = []*shape{element}, count*element.size
			return s, nil
		}
	}
	for i := range count {
		part, err := shapeOfValue(child(v, i))
		if err != nil {
			return nil, err
		}
		s.parts = append(s.parts, part)
		s.size += part.size
	}
	return s, nil
}

// child is the i-th field or element of an addressable value, or a pointer's target. It can be set and read even
// if it is unexported.
func child(v reflect.Value, i int) reflect.Value {
	switch v.Kind() {
	case reflect.Pointer:
		return v.Elem()
	case reflect.Struct:
		field := v.Field(i)
		if !field.CanSet() {
			return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
		}
		return field
	}
	return v.Index(i)
}
