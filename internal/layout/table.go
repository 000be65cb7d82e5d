// Package layout says how a Go type becomes a run of numbers. One table has an entry for each sort of type, and
// serves both the library, which knows types by reflection, and the command, which knows them from source.
//
// The command compiles this package into the user's module, so it keeps to the standard library of Go 1.22.
package layout

import (
	"reflect"
	"slices"
)

// table is searched in order, so an entry for a particular type goes before the one for its kind.
var table = []entry{
	floatEntry{},
	complexEntry{},
	integerEntry{},
	bigIntEntry{},
	bigRatEntry{},
	matrixEntry{gonum{"Dense", "Matrix"}},
	vectorEntry{gonum{"VecDense", "Vector"}},
	symmetricEntry{gonum{"SymDense", "Symmetric"}},
	sliceEntry{},
	arrayEntry{},
	structEntry{},
	pointerEntry{},
}

// Table is the table as it applies to one function's arguments, or to its results.
type Table struct {
	// Conversions come before every entry, and a later one before an earlier one.
	Conversions []*Conversion
	// OfResults is set if values are read, and not made. SkipsFlags then passes over bools and strings.
	OfResults, SkipsFlags bool
	// Owns reports whether the test can see a package's private fields. nil stands for none.
	Owns func(importPath string) bool
}

func (t Table) builder(lengths func() int) *builder {
	b := &builder{Table: &t, entries: table, lengths: lengths}
	for _, c := range t.Conversions {
		b.entries = append([]entry{convertedEntry{c, t.OfResults}}, b.entries...)
	}
	if t.SkipsFlags {
		b.entries = append(slices.Clip(b.entries), unreadEntry{})
	}
	return b
}

// Of lays out a type. It calls nextLength for each length that it needs, in order, so the rows of a [][]T are alike.
func (t Table) Of(typ Type, nextLength func() int) (*Shape, error) {
	return t.builder(nextLength).layOut(typ)
}

// Least lays out a type with every length 1. That shows whether it is taken, and what kinds of number it holds.
func (t Table) Least(typ Type) (*Shape, error) { return t.Of(typ, func() int { return 1 }) }

// entry is all that is known about one sort of type. Its methods go through a value's numbers in one order, and are
// given only values that have an address.
type entry interface {
	takes(t Type) bool
	// layOut completes s, which has its Type, by one call of holdNumbers or holdParts.
	layOut(s *Shape, b *builder) error
	// fill sets v from the next numbers of x. The function under test may have changed anything that v reached after
	// the last fill, so whatever is reused from kept must be put back too. kept may be nil if s has neither parts nor
	// lengths.
	fill(s *Shape, v reflect.Value, kept *storage, x *row)
	// read puts the numbers of v next in y.
	read(s *Shape, v reflect.Value, y *row) error
	// measure appends the lengths that layOut must be given for the shape to fit v.
	measure(s *Shape, v reflect.Value, lengths *[]int) error
	// name is the expression for the j-th number of the value that is called whole.
	name(s *Shape, whole string, j int) string
	// literal is Go source for the value that has the next numbers of w.
	literal(s *Shape, w *writer) string
}
