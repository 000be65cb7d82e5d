package target

import (
	"fmt"
	"go/types"
	"math/big"
	"reflect"
	"slices"
)

// maxParams is the limit of reflect.FuncOf.
const maxParams = 128

// numbers has the types that are read as numbers, by the name that go/types gives them.
var numbers = func() map[string]reflect.Type {
	byName := map[string]reflect.Type{
		"*math/big.Int": reflect.TypeFor[*big.Int](), "*math/big.Rat": reflect.TypeFor[*big.Rat](),
		"byte": reflect.TypeFor[byte](), "rune": reflect.TypeFor[rune](),
	}
	for _, zero := range []any{
		float32(0), float64(0), complex64(0), complex128(0), 0, int8(0), int16(0), int32(0), int64(0),
		uint(0), uint8(0), uint16(0), uint32(0), uint64(0), uintptr(0),
	} {
		byName[reflect.TypeOf(zero).Name()] = reflect.TypeOf(zero)
	}
	return byName
}()

// mirror builds a type with the structure of t.
func (f *Func) mirror(t types.Type, enclosing []types.Type) (reflect.Type, error) {
	t = types.Unalias(t)
	if number, ok := numbers[t.Underlying().String()]; ok {
		return number, nil
	}
	name := types.TypeString(t, (*types.Package).Name)
	if slices.Contains(enclosing, t) {
		return nil, fmt.Errorf("%s contains itself", name)
	}
	enclosing = append(enclosing, t)
	around := func(element types.Type, wrap func(reflect.Type) reflect.Type) (reflect.Type, error) {
		inner, err := f.mirror(element, enclosing)
		if err != nil {
			return nil, err
		}
		return wrap(inner), nil
	}
	switch u := t.Underlying().(type) {
	case *types.Pointer:
		return around(u.Elem(), reflect.PointerTo)
	case *types.Slice:
		return around(u.Elem(), reflect.SliceOf)
	case *types.Array:
		return around(u.Elem(), func(e reflect.Type) reflect.Type { return reflect.ArrayOf(int(u.Len()), e) })
	case *types.Struct:
		var fields []reflect.StructField
		for field := range u.Fields() {
			inner, err := f.mirror(field.Type(), enclosing)
			if err != nil {
				return nil, fmt.Errorf("field %s of %s is not a number", field.Name(), name)
			}
			// The tag keeps apart two types with the same fields, so that each keeps its name.
			mirrored := reflect.StructField{Name: field.Name(), Type: inner, Tag: reflect.StructTag(name)}
			if !field.Exported() {
				mirrored.PkgPath = f.Package.Path
			}
			fields = append(fields, mirrored)
		}
		mirrored := reflect.StructOf(fields)
		f.typeNames[mirrored] = name
		return mirrored, nil
	}
	return nil, fmt.Errorf("%s is not a number", name)
}

func isSlice(t reflect.Type) bool { return t.Kind() == reflect.Slice }

func isNumber(t reflect.Type) bool {
	return reflect.Int <= t.Kind() && t.Kind() <= reflect.Complex128 || isBig(t)
}

func isBig(t reflect.Type) bool {
	return t == reflect.TypeFor[*big.Int]() || t == reflect.TypeFor[*big.Rat]()
}

// holds reports whether t, or a type within it, is of the wanted sort.
func holds(t reflect.Type, wanted func(reflect.Type) bool) bool {
	if wanted(t) || isBig(t) {
		return wanted(t)
	}
	switch t.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Array:
		return holds(t.Elem(), wanted)
	case reflect.Struct:
		for i := range t.NumField() {
			if holds(t.Field(i).Type, wanted) {
				return true
			}
		}
	}
	return false
}

func anyHolds(ts []reflect.Type, wanted func(reflect.Type) bool) bool {
	return slices.ContainsFunc(ts, func(t reflect.Type) bool { return holds(t, wanted) })
}
