package layout

import (
	"fmt"
	"reflect"
	"strings"
)

// pointerEntry makes a pointer stand for its target.
type pointerEntry struct{}

func (pointerEntry) takes(t Type) bool { return t.Kind() == reflect.Pointer }

func (pointerEntry) layOut(s *Shape, b *builder) error {
	target, err := b.layOut(s.Type.Elem())
	if refused, ok := err.(TypeError); ok && refused.Type == s.Type.Elem() {
		refused.Type = s.Type // the pointer is what callers make and read
		return refused
	}
	if err != nil {
		return err
	}
	s.holdParts(1, target)
	return nil
}

func (pointerEntry) fill(s *Shape, v reflect.Value, kept *storage, x *row) {
	if !kept.reference.IsValid() {
		kept.reference = reflect.New(v.Type().Elem())
	}
	v.Set(kept.reference)
	s.parts[0].entry.fill(s.parts[0], v.Elem(), kept.part(s, 0), x)
}

func (pointerEntry) read(s *Shape, v reflect.Value, y *row) error {
	if v.IsNil() {
		return ErrNil
	}
	return s.parts[0].entry.read(s.parts[0], v.Elem(), y)
}

func (pointerEntry) measure(s *Shape, v reflect.Value, lengths *[]int) error {
	if v.IsNil() {
		return ErrNil
	}
	return s.parts[0].entry.measure(s.parts[0], v.Elem(), lengths)
}

func (pointerEntry) name(s *Shape, whole string, j int) string {
	if s.Type.Elem().Kind() != reflect.Struct { // A selector follows a pointer by itself.
		whole = "(*" + whole + ")"
	}
	return s.parts[0].Name(whole, j)
}

func (pointerEntry) literal(s *Shape, w *writer) string {
	name, target := w.TypeName(s.Type.Elem()), w.literal(s.parts[0])
	if strings.HasPrefix(target, name+"{") {
		return "&" + target
	}
	// Only a composite literal has an address, so any other value is put in one.
	return fmt.Sprintf("&[]%s{%s}[0]", name, target)
}
