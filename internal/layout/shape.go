package layout

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

const (
	// MaxNumbers bounds the flattened inputs, and likewise the outputs. A line of the highest degree through so many
	// inputs already takes 2 GB.
	MaxNumbers = 1 << 22
	// maxTypes bounds the fields and element types that one type is made of. Nobody writes so many, but a struct that
	// doubles at each level soon has them.
	maxTypes = 1 << 16
	// maxEmptyValues bounds a value that holds no number, which MaxNumbers cannot. Markers and padding are far smaller.
	maxEmptyValues = 1 << 10
)

var errTooIntricate = errors.New("the type has too many parts")

// Shape is the layout of one Go value as a run of numbers.
type Shape struct {
	Type Type
	// Size counts the numbers. Any count above MaxNumbers is given as MaxNumbers+1.
	Size int
	// Lengths counts the lengths that had to be chosen, such as one for each slice.
	Lengths int

	entry entry
	// table laid the shape out, and lays it out again for other lengths.
	table *Table
	// rows and columns are those of a matrix.
	rows, columns int
	// kind is that of every number, in a shape without parts.
	kind number.Kind
	// count is the number of fields, elements or targets. One of parts serves for all of them unless they differ.
	count int
	parts []*Shape
	// values counts this value and all within it, and is capped as Size is.
	values int
}

func (s *Shape) holdNumbers(count int, kind number.Kind) { s.Size, s.kind, s.values = count, kind, 1 }

func (s *Shape) holdParts(count int, parts ...*Shape) {
	s.count, s.parts = count, parts
	// These are floats, so that nested lengths cannot overflow.
	size, values, repeats := 0.0, 1.0, 1.0
	if len(parts) == 1 {
		repeats = float64(count)
	}
	for _, part := range parts {
		size += repeats * float64(part.Size)
		values += repeats * float64(part.values)
	}
	s.Size, s.values = int(min(size, MaxNumbers+1)), int(min(values, MaxNumbers+1))
}

func (s *Shape) part(i int) *Shape { return s.parts[min(i, len(s.parts)-1)] }

func (s *Shape) hasParts() bool { return len(s.parts) > 0 }

// locate finds the part that has the j-th number, and the place of the number there.
func (s *Shape) locate(j int) (i, offset int) {
	if len(s.parts) == 1 {
		return j / s.parts[0].Size, j % s.parts[0].Size
	}
	return Tuple(s.parts).Locate(j)
}

func (s *Shape) appendKinds(kinds []number.Kind) []number.Kind {
	if !s.hasParts() {
		for range s.Size {
			kinds = append(kinds, s.kind)
		}
	}
	for i := range s.count {
		kinds = s.part(i).appendKinds(kinds)
	}
	return kinds
}

// Name is the expression for the j-th number of the value that is called whole: x[617], p.X, real(z).
func (s *Shape) Name(whole string, j int) string { return s.entry.name(s, whole, j) }

// builder carries what the entries share while they lay out one type.
type builder struct {
	*Table
	entries []entry
	lengths func() int
	// measured is set when the lengths are those of a value, in which the elements of a list may differ. Its type has
	// already passed maxTypes.
	measured                bool
	lengthsTaken, typesSeen int
	enclosing               []Type
}

func (b *builder) nextLength() int {
	b.lengthsTaken++
	return b.lengths()
}

// mostEmptyValues is higher for a measured value, which may well be a long list of empty slices.
func (b *builder) mostEmptyValues() int {
	if b.measured {
		return MaxNumbers
	}
	return maxEmptyValues
}

func (b *builder) layOut(t Type) (*Shape, error) {
	b.typesSeen++
	found := slices.IndexFunc(b.entries, func(e entry) bool { return e.takes(t) })
	switch {
	case found < 0:
		return nil, refuse(t, "%v is not made of numbers", t)
	case slices.Contains(b.enclosing, t):
		return nil, refuse(t, "%v contains itself", t)
	case !b.measured && b.typesSeen > maxTypes && len(b.enclosing) > 0:
		return nil, fmt.Errorf("%w: %v is made of more than %d fields", errTooIntricate, b.enclosing[0], maxTypes)
	}
	s, takenBefore := &Shape{Type: t, entry: b.entries[found], table: b.Table}, b.lengthsTaken
	b.enclosing = append(b.enclosing, t)
	err := s.entry.layOut(s, b)
	b.enclosing = b.enclosing[:len(b.enclosing)-1]
	if err != nil {
		return nil, err
	}
	if s.Size == 0 && s.values > b.mostEmptyValues() {
		return nil, fmt.Errorf("%w: %v holds more than %d values and no number", errTooIntricate, t, b.mostEmptyValues())
	}
	s.Lengths = b.lengthsTaken - takenBefore
	return s, nil
}
