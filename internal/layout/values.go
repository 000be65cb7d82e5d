package layout

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// ErrNil is the error of reading or measuring a value that has a nil pointer in it.
var ErrNil = errors.New("a nil pointer")

// LengthError is the error of reading a value with a length that is not that of its shape.
type LengthError struct {
	Got, Want int
	// Of goes before the word "length", and is empty for a slice.
	Of string
}

func (e LengthError) Error() string {
	return fmt.Sprintf("%s length %d", cmp.Or(e.Of, "a slice of"), e.Got)
}

// Values moves numbers in and out of the Go values of a tuple. It reuses its storage, so each goroutine needs its own,
// and one serves either to Fill or to Read.
type Values[N number.Number] struct {
	shapes Tuple
	values []reflect.Value
	kept   []storage
	// views has the floatView of each value.
	views [][]float64
	row   row
	// copies is nil unless the tuple has an Alias.
	copies []*Values[N]
}

// NewValues needs a tuple that was laid out from a SignatureOf, since only reflection can make values.
func NewValues[N number.Number](t Tuple) *Values[N] {
	v := &Values[N]{shapes: t, values: make([]reflect.Value, len(t)), kept: make([]storage, len(t))}
	for i, s := range t {
		v.values[i] = reflect.New(s.Type.(reflected).t).Elem()
		v.views = append(v.views, floatView(s, v.values[i]))
		if _, isAlias := s.entry.(aliasEntry); isAlias {
			v.copies = make([]*Values[N], len(t))
		}
	}
	return v
}

// Fill returns the values that have the numbers x. They last until the next Fill.
func (v *Values[N]) Fill(x []N) []reflect.Value {
	v.row = rowOf(x)
	for i, s := range v.shapes {
		if v.views[i] != nil {
			takeFloats(&v.row, v.views[i])
		} else {
			s.entry.fill(s, v.values[i], &v.kept[i], &v.row)
		}
	}
	if v.copies != nil {
		v.fillAliases(x)
	}
	return v.values
}

// Read writes the numbers of the values to y. Its error is ErrNil or a LengthError.
func (v *Values[N]) Read(values []reflect.Value, y []N) error {
	v.row = rowOf(y)
	for i, s := range v.shapes {
		v.values[i].Set(values[i]) // The copy has an address, which unexported fields need.
		if v.views[i] != nil {
			putFloats(&v.row, v.views[i])
		} else if err := s.entry.read(s, v.values[i], &v.row); err != nil {
			return err
		}
	}
	return nil
}

// storage is the memory behind a value, which is made on the first fill and reused by the others.
type storage struct {
	// reference is what a slice or pointer should be.
	reference reflect.Value
	// fields are those of a struct, which is at the same address on every fill.
	fields []reflect.Value
	parts  []storage
}

// part is the storage of the i-th part of a value of shape s. A part that has neither parts nor lengths gets none, or a
// long list of plain numbers would keep several times its own size.
func (kept *storage) part(s *Shape, i int) *storage {
	if part := s.part(i); !part.hasParts() && part.Lengths == 0 {
		return nil
	}
	if kept.parts == nil {
		kept.parts = make([]storage, s.count)
	}
	return &kept.parts[i]
}
