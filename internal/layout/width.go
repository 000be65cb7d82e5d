package layout

import (
	"math/big"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Width says where a result overflows.
type Width struct {
	// Kind is that of the number in which the result is kept.
	Kind number.Kind
	// Step is what 1 in that number is read as, for a converted type such as an int64 of cents. It is nil for any other.
	Step *big.Rat
	// IsUnknown is set for a converted type that has bounds, but is no single integer.
	IsUnknown bool
}

// Modulus is the amount by which a machine integer wraps around, as it is read.
func (w Width) Modulus() *big.Rat {
	modulus := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(w.Kind.Bits())))
	if w.Step != nil {
		modulus.Mul(modulus, w.Step)
	}
	return modulus
}

// ConversionAt gives the conversion whose Read returns the j-th number and no other, or nil.
func (t Tuple) ConversionAt(j int) *Conversion {
	index, offset := t.Locate(j)
	for s := t[index]; s.hasParts(); s = s.part(index) {
		if e, ok := s.entry.(convertedEntry); ok && !s.parts[0].hasParts() {
			return e.Conversion
		}
		index, offset = s.locate(offset)
	}
	return nil
}

// Width is that of a type which is read as one exact number of the kind. It may call Build and Read.
func (c *Conversion) Width(read number.Kind) Width {
	c.measured.Do(func() {
		c.width = Width{Kind: read}
		if !holdsBigNumber(c.Type()) {
			c.width.IsUnknown = read.Bits() == 0
			c.findFixedPoint()
		}
	})
	return c.width
}

// fieldsOf are those of a struct, with any structs in it opened. Any other value is its own only field.
func fieldsOf(v reflect.Value) (fields []reflect.Value) {
	if v.Kind() != reflect.Struct {
		return []reflect.Value{v}
	}
	for i := range v.NumField() {
		if field := v.Field(i); field.Kind() == reflect.Struct {
			fields = append(fields, fieldsOf(field)...)
		} else {
			fields = append(fields, field)
		}
	}
	return fields
}

// holdsBigNumber reports whether the type has a number of math/big, or a list of digits of its own.
func holdsBigNumber(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return slices.ContainsFunc(fieldsOf(reflect.Zero(t)), func(field reflect.Value) bool {
		switch t := field.Type(); t.Kind() {
		case reflect.Pointer:
			return t.Elem().PkgPath() == bigPackage.Path
		case reflect.Slice:
			return integerKinds[t.Elem().Kind()].IsInteger()
		}
		return false
	})
}

// findFixedPoint builds a few small values, and looks for a widest integer field that is in proportion to what is read.
func (c *Conversion) findFixedPoint() {
	defer func() { _ = recover() }() // Build may be nil, or refuse these
	in := c.Build.Type().In(0)
	var steps []*big.Rat
	var kind number.Kind
	for _, n := range []int64{1, 3, -3} {
		if !integerKinds[in.Kind()].IsInteger() || n < 0 && reflect.Zero(in).CanUint() {
			break
		}
		built := c.Build.Call([]reflect.Value{reflect.ValueOf(n).Convert(in)})
		field, ok := widestInteger(fieldsOf(reflect.Indirect(built[0])))
		if !ok || field.IsZero() {
			return
		}
		kind, steps = integerKinds[field.Kind()], append(steps, new(big.Rat).Quo(exactValue(c.Read.Call(built)[0]), exactValue(field)))
	}
	isNarrower := c.width.Kind.Bits() == 0 || kind.Bits() < c.width.Kind.Bits()
	if steps != nil && steps[0].Sign() > 0 && isNarrower && !slices.ContainsFunc(steps, func(s *big.Rat) bool { return s.Cmp(steps[0]) != 0 }) {
		c.width = Width{Kind: kind, Step: steps[0]}
	}
}

// widestInteger is the first of them. It reports false if another has the same type, as the halves of a 128-bit integer have.
func widestInteger(fields []reflect.Value) (widest reflect.Value, isAlone bool) {
	for _, field := range fields {
		switch bits := integerKinds[field.Kind()].Bits(); {
		case bits > integerKinds[widest.Kind()].Bits():
			widest, isAlone = field, true
		case bits > 0 && field.Type() == widest.Type():
			isAlone = false
		}
	}
	return widest, isAlone
}

// exactValue takes a machine integer, a *big.Int or a *big.Rat.
func exactValue(v reflect.Value) *big.Rat {
	switch {
	case v.CanInt():
		return big.NewRat(v.Int(), 1)
	case v.CanUint():
		return new(big.Rat).SetUint64(v.Uint())
	case pointsToBig(reflected{v.Type()}, "Int"):
		return new(big.Rat).SetInt((*big.Int)(v.UnsafePointer()))
	}
	return (*big.Rat)(v.UnsafePointer())
}
