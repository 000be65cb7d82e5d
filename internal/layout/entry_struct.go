package layout

import (
	"errors"
	"reflect"
)

// structEntry takes the fields in order, exported or not.
type structEntry struct{}

func (structEntry) takes(t Type) bool { return t.Kind() == reflect.Struct }

func (structEntry) layOut(s *Shape, b *builder) error {
	var parts []*Shape
	for _, field := range s.Type.Fields() {
		part, err := b.layOut(field.Type)
		if errors.Is(err, errTooIntricate) {
			return err
		}
		if err != nil {
			return refuse(s.Type, "%v has the field %s, whose type %v is not made of numbers alone", s.Type, field.Name, field.Type)
		}
		parts = append(parts, part)
	}
	s.holdParts(len(parts), parts...)
	if b.measured { // its type has passed already
		return nil
	}
	return b.checkPrivate(s)
}

// fieldOf can be set and read even if it is unexported.
func fieldOf(v reflect.Value, i int) reflect.Value {
	field := v.Field(i)
	if field.CanSet() {
		return field
	}
	return reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem()
}

func (structEntry) fill(s *Shape, v reflect.Value, kept *storage, x *row) {
	for i, part := range s.parts {
		if i == len(kept.fields) {
			kept.fields = append(kept.fields, fieldOf(v, i))
		}
		part.entry.fill(part, kept.fields[i], kept.part(s, i), x)
	}
}

func (structEntry) read(s *Shape, v reflect.Value, y *row) error {
	for i, part := range s.parts {
		if err := part.entry.read(part, fieldOf(v, i), y); err != nil {
			return err
		}
	}
	return nil
}

func (structEntry) measure(s *Shape, v reflect.Value, lengths *[]int) error {
	for i, part := range s.parts {
		if err := part.entry.measure(part, fieldOf(v, i), lengths); err != nil {
			return err
		}
	}
	return nil
}

func (structEntry) name(s *Shape, whole string, j int) string {
	i, offset := s.locate(j)
	return s.parts[i].Name(whole+"."+s.Type.Fields()[i].Name, offset)
}

func (structEntry) literal(s *Shape, w *writer) string {
	var keyed []string
	for i, field := range s.Type.Fields() {
		part := s.parts[i]
		// No code can read a blank field, and a private one without numbers has nothing to set.
		if field.Name == "_" || part.Size == 0 && !w.reachesField(field) {
			w.skip(part.Size)
			continue
		}
		w.Require(w.reachesField(field))
		keyed = append(keyed, field.Name+": "+w.literal(part))
	}
	return composite(w.TypeName(s.Type), keyed)
}
