package layout

import (
	"reflect"
	"strconv"
	"sync"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Fixed is the shape of an argument that holds no number, and has the same value on every call. The value has the
// argument's own type. name writes it if no literal can, and reports whether that is Go source.
func Fixed(value reflect.Value, name func(*Scope) (text string, compiles bool)) *Shape {
	own := reflect.New(value.Type()).Elem()
	copyInto(own, addressable(value))
	return &Shape{Type: reflected{value.Type()}, entry: &fixedEntry{value: own, fallback: name}, values: 1}
}

// fixedEntry is in no table, since it is chosen by an argument's position and not by its type.
type fixedEntry struct {
	unreadEntry
	value    reflect.Value
	fallback func(*Scope) (text string, compiles bool)
}

func (e *fixedEntry) fill(_ *Shape, v reflect.Value, _ *storage, _ *row) { copyInto(v, e.value) }

// copyInto makes a copy that f may change. It follows a pointer only to plain numbers: any other may be a service
// whose identity matters. Both values have an address.
func copyInto(to, from reflect.Value) {
	to.Set(from)
	switch from.Kind() {
	case reflect.Slice:
		if !from.IsNil() {
			to.Set(reflect.MakeSlice(from.Type(), from.Len(), from.Cap()))
			reflect.Copy(to, from)
			copyElements(to, from)
		}
	case reflect.Array:
		copyElements(to, from)
	case reflect.Struct:
		for i := range from.NumField() {
			copyInto(fieldOf(to, i), fieldOf(from, i))
		}
	case reflect.Pointer:
		if !from.IsNil() && isNumbers(from.Type()) {
			to.Set(reflect.New(from.Type().Elem()))
			copyInto(to.Elem(), from.Elem())
		}
	case reflect.Interface:
		if !from.IsNil() {
			held := reflect.New(from.Elem().Type()).Elem()
			copyInto(held, addressable(from.Elem()))
			to.Set(held)
		}
	}
}

func copyElements(to, from reflect.Value) {
	if element := from.Type().Elem(); element.Kind() > reflect.Complex128 && element.Size() > 0 {
		for i := range from.Len() {
			copyInto(to.Index(i), from.Index(i))
		}
	}
}

// numberTypes remembers, by reflect.Type, what isNumbers found.
var numberTypes sync.Map

func isNumbers(t reflect.Type) bool {
	known, ok := numberTypes.Load(t)
	if !ok {
		_, err := Table{}.Least(reflected{t})
		known, _ = numberTypes.LoadOrStore(t, err == nil)
	}
	return known.(bool)
}

func (e *fixedEntry) literal(_ *Shape, w *writer) string {
	v := e.value
	if v.Kind() == reflect.Interface && !v.IsNil() {
		v = v.Elem()
	}
	text, ok := constantOf(v)
	if !ok {
		text, ok = numbersOf(v, w.Scope)
	}
	switch {
	case !ok:
		text, ok = e.fallback(w.Scope)
		w.Require(ok)
	case v.Type() != e.value.Type() && (v.Kind() <= reflect.Complex128 || v.Kind() == reflect.String || text == "nil"):
		// An interface would give a constant its default type.
		if pkg, name := (reflected{v.Type()}).Declared(); pkg.Path != "" || name != "int" && name != "bool" && name != "string" {
			typeName := w.TypeName(reflected{v.Type()})
			if name == "" {
				typeName = "(" + typeName + ")"
			}
			text = typeName + "(" + text + ")"
		}
	}
	return text
}

// constantOf writes the values that hold no number.
func constantOf(v reflect.Value) (text string, ok bool) {
	switch v.Kind() {
	case reflect.Bool:
		return strconv.FormatBool(v.Bool()), true
	case reflect.String:
		return strconv.Quote(v.String()), true
	case reflect.Slice, reflect.Pointer, reflect.Interface, reflect.Func, reflect.Map, reflect.Chan:
		return "nil", v.IsNil()
	}
	return "", false
}

// numbersOf writes a value that the table takes, if all of its numbers are finite.
func numbersOf(v reflect.Value, scope *Scope) (text string, ok bool) {
	least, err := Table{}.Least(reflected{v.Type()})
	if err != nil {
		return "", false
	}
	values := []reflect.Value{v}
	lengths, err := Tuple{least}.Measure(values)
	if err != nil {
		return "", false
	}
	shapes, err := Tuple{least}.Resized(lengths)
	if err != nil || shapes.Size() > MaxNumbers {
		return "", false
	}
	x, kinds := make([]number.Exact, shapes.Size()), shapes.Kinds()
	ok = NewValues[number.Exact](shapes).Read(values, x) == nil
	for _, n := range x {
		ok = ok && n.IsFinite()
	}
	if !ok {
		return "", false
	}
	return shapes.Literals(scope, func(j int) string { return number.Text[number.Exact](number.Rationals{}, kinds[j], x[j]) })[0], true
}

// unreadEntry passes over a result that holds no number.
type unreadEntry struct{ scalar }

func (unreadEntry) takes(t Type) bool { return t.Kind() == reflect.Bool || t.Kind() == reflect.String }

func (unreadEntry) layOut(s *Shape, _ *builder) error {
	s.holdNumbers(0, number.Float64)
	return nil
}

func (unreadEntry) fill(*Shape, reflect.Value, *storage, *row) {}
func (unreadEntry) read(*Shape, reflect.Value, *row) error     { return nil }
