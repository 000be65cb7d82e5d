package layout

import (
	"reflect"
	"slices"
	"sync"
)

// Conversion lets a type stand for the numbers of two others: one that it is built from, and one that it is read as.
type Conversion struct {
	// Build is a func(In) T and Read is a func(T) Out. One of them may be nil.
	Build, Read reflect.Value
	// BuildName is Go source for Build, and is empty if the scope has no name for it.
	BuildName func(*Scope) string

	measured sync.Once
	width    Width
}

// Type is the one that is converted.
func (c *Conversion) Type() reflect.Type { return c.Build.Type().Out(0) }

// convertedEntry holds the numbers of a conversion's In, or for a result those of its Out.
type convertedEntry struct {
	*Conversion
	ofResults bool
}

func (e convertedEntry) takes(t Type) bool {
	convert := e.Build
	if e.ofResults {
		convert = e.Read
	}
	return t == Type(reflected{e.Type()}) && !convert.IsNil()
}

func (e convertedEntry) layOut(s *Shape, b *builder) error {
	numbers := e.Build.Type().In(0)
	if e.ofResults {
		numbers = e.Read.Type().Out(0)
	}
	// A conversion does not apply within itself, so a quaternion may be built from angles and read as it is.
	entries, enclosing := b.entries, b.enclosing
	b.enclosing = nil
	b.entries = slices.DeleteFunc(slices.Clone(entries), func(other entry) bool { return other == entry(e) })
	part, err := b.layOut(reflected{numbers})
	b.entries, b.enclosing = entries, enclosing
	if err == nil {
		s.holdParts(1, part)
	}
	return err
}

func (e convertedEntry) fill(s *Shape, v reflect.Value, kept *storage, x *row) {
	if !kept.reference.IsValid() {
		kept.reference = reflect.New(e.Build.Type().In(0)).Elem()
	}
	s.parts[0].entry.fill(s.parts[0], kept.reference, kept.part(s, 0), x)
	v.Set(e.Build.Call([]reflect.Value{kept.reference})[0])
}

func (e convertedEntry) numbersOf(v reflect.Value) reflect.Value {
	return addressable(e.Read.Call([]reflect.Value{v})[0])
}

func (e convertedEntry) read(s *Shape, v reflect.Value, y *row) error {
	return s.parts[0].entry.read(s.parts[0], e.numbersOf(v), y)
}

func (e convertedEntry) measure(s *Shape, v reflect.Value, lengths *[]int) error {
	return s.parts[0].entry.measure(s.parts[0], e.numbersOf(v), lengths)
}

func (convertedEntry) name(s *Shape, whole string, j int) string { return s.parts[0].Name(whole, j) }

func (e convertedEntry) literal(s *Shape, w *writer) string {
	build := e.BuildName(w.Scope)
	if build == "" {
		build = "build"
	}
	return build + "(" + w.literal(s.parts[0]) + ")"
}

// Converts reports whether some value of the tuple goes through the conversion.
func (t Tuple) Converts(c *Conversion) bool {
	return slices.ContainsFunc(t, func(s *Shape) bool {
		e, ok := s.entry.(convertedEntry)
		return ok && e.Type() == c.Type() || Tuple(s.parts).Converts(c)
	})
}
