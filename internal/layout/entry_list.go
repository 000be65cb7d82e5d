package layout

import (
	"fmt"
	"reflect"
	"strings"
)

// shortList is the longest list that is written out whole when most of its elements are the same.
const shortList = 9

var slicesPackage = Package{Path: "slices", Name: "slices"}

type arrayEntry struct{ list }

func (arrayEntry) takes(t Type) bool { return t.Kind() == reflect.Array }

func (e arrayEntry) layOut(s *Shape, b *builder) error { return e.layOutElements(s, b, s.Type.Len()) }

func (e arrayEntry) literal(s *Shape, w *writer) string {
	return e.write(s, w, func() (before, after string) {
		return fmt.Sprintf("%s(%s([]%s", w.TypeName(s.Type), w.Qualify(slicesPackage, "Repeat"), w.TypeName(s.Type.Elem())), "))"
	})
}

type sliceEntry struct{ list }

func (sliceEntry) takes(t Type) bool { return t.Kind() == reflect.Slice }

func (e sliceEntry) layOut(s *Shape, b *builder) error { return e.layOutElements(s, b, b.nextLength()) }

func (e sliceEntry) fill(s *Shape, v reflect.Value, kept *storage, x *row) {
	if !kept.reference.IsValid() {
		kept.reference = reflect.MakeSlice(v.Type(), s.count, s.count)
	}
	v.Set(kept.reference)
	switch floats := v.Addr().Interface().(type) {
	case *[]float64:
		takeFloats(x, *floats)
	case *[]float32:
		takeFloats(x, *floats)
	default:
		e.list.fill(s, v, kept, x)
	}
}

func (e sliceEntry) read(s *Shape, v reflect.Value, y *row) error {
	if v.Len() != s.count {
		return LengthError{Got: v.Len(), Want: s.count}
	}
	switch floats := v.Addr().Interface().(type) {
	case *[]float64:
		putFloats(y, *floats)
	case *[]float32:
		putFloats(y, *floats)
	default:
		return e.list.read(s, v, y)
	}
	return nil
}

func (e sliceEntry) measure(s *Shape, v reflect.Value, lengths *[]int) error {
	*lengths = append(*lengths, v.Len())
	return e.list.measure(s, v, lengths)
}

func (e sliceEntry) literal(s *Shape, w *writer) string {
	return e.write(s, w, func() (before, after string) {
		return w.Qualify(slicesPackage, "Repeat") + "(" + w.TypeName(s.Type), ")"
	})
}

// list has what the entries for arrays and slices share.
type list struct{}

func (list) layOutElements(s *Shape, b *builder, length int) error {
	if b.measured && length == 0 { // No element was there to give lengths.
		s.holdParts(0)
		return nil
	}
	var elements []*Shape
	for {
		element, err := b.layOut(s.Type.Elem())
		if err != nil {
			return err
		}
		elements = append(elements, element)
		mayDiffer := b.measured && element.Lengths > 0
		if !mayDiffer || len(elements) == length {
			s.holdParts(length, elements...)
			return nil
		}
	}
}

func (list) fill(s *Shape, v reflect.Value, kept *storage, x *row) {
	for i := range s.count {
		element := s.part(i)
		element.entry.fill(element, v.Index(i), kept.part(s, i), x)
	}
}

func (list) read(s *Shape, v reflect.Value, y *row) error {
	for i := range s.count {
		element := s.part(i)
		if err := element.entry.read(element, v.Index(i), y); err != nil {
			return err
		}
	}
	return nil
}

func (list) measure(s *Shape, v reflect.Value, lengths *[]int) error {
	element := s.parts[0]
	if element.Lengths == 0 && element.Size == 0 { // There may be any number of these, since they take no memory.
		return nil
	}
	for i := range v.Len() {
		if err := element.entry.measure(element, v.Index(i), lengths); err != nil {
			return err
		}
	}
	return nil
}

func (list) name(s *Shape, whole string, j int) string {
	i, offset := s.locate(j)
	return s.part(i).Name(fmt.Sprintf("%s[%d]", whole, i), offset)
}

// write gives a long list as its commonest element and the exceptions. repeat has the text around "{element}, length"
// in an expression that repeats one element.
func (list) write(s *Shape, w *writer, repeat func() (before, after string)) string {
	name, elements := w.TypeName(s.Type), make([]string, s.count)
	for i := range elements {
		elements[i] = w.literal(s.part(i))
	}
	if len(elements) <= shortList {
		return composite(name, elements)
	}
	// The names are asked for even if they go unused, so that whether a literal compiles never depends on its numbers.
	before, after := repeat()
	common, ok := majority(elements)
	switch {
	case !ok:
		return composite(name, elements)
	case common == "0":
		return composite(name, keyedNonzero(elements))
	}
	filled := fmt.Sprintf("%s{%s}, %d%s", before, common, len(elements), after)
	var assignments strings.Builder
	for i, element := range elements {
		if element != common {
			fmt.Fprintf(&assignments, "v[%d] = %s; ", i, element)
		}
	}
	if assignments.Len() == 0 {
		return filled
	}
	return fmt.Sprintf("func() %s { v := %s; %sreturn v }()", name, filled, &assignments)
}

func majority(elements []string) (common string, ok bool) {
	counts := map[string]int{}
	for _, element := range elements {
		counts[element]++
		if 2*counts[element] > len(elements) {
			return element, true
		}
	}
	return "", false
}

// keyedNonzero always has the last element, whose index gives a slice literal its length.
func keyedNonzero(elements []string) (keyed []string) {
	for i, element := range elements {
		if element != "0" || i == len(elements)-1 {
			keyed = append(keyed, fmt.Sprintf("%d: %s", i, element))
		}
	}
	return keyed
}
