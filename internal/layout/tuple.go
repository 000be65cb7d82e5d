package layout

import (
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Tuple is the layout of a function's arguments, or of its results.
type Tuple []*Shape

// Size counts the numbers, and is capped as a Shape's is.
func (t Tuple) Size() (size int) {
	for _, s := range t {
		size = min(size+s.Size, MaxNumbers+1)
	}
	return size
}

// Lengths counts the lengths that had to be chosen.
func (t Tuple) Lengths() (count int) {
	for _, s := range t {
		count += s.Lengths
	}
	return count
}

// Kinds has the kind of each number. The size must be within MaxNumbers.
func (t Tuple) Kinds() []number.Kind {
	kinds := make([]number.Kind, 0, t.Size())
	for _, s := range t {
		kinds = s.appendKinds(kinds)
	}
	return kinds
}

// Locate finds the value that has the j-th number, and the place of the number there.
func (t Tuple) Locate(j int) (index, offset int) {
	for j >= t[index].Size {
		j -= t[index].Size
		index++
	}
	return index, j
}

// Measure lists the length of every slice in values of t's types. It needs shapes from Least or Of.
func (t Tuple) Measure(values []reflect.Value) (lengths []int, err error) {
	for i, s := range t {
		if err := s.entry.measure(s, addressable(values[i]), &lengths); err != nil {
			return nil, err
		}
	}
	return lengths, nil
}

// Resized is the layout of the values in which Measure found these lengths.
func (t Tuple) Resized(lengths []int) (Tuple, error) {
	next := func() (length int) {
		length, lengths = lengths[0], lengths[1:]
		return length
	}
	resized := make(Tuple, len(t))
	for i, s := range t {
		b := s.table.builder(next)
		b.measured = true
		var err error
		if resized[i], err = b.layOut(s.Type); err != nil {
			return nil, err
		}
	}
	return resized, nil
}

// addressable is a copy of v with an address, which unexported fields need.
func addressable(v reflect.Value) reflect.Value {
	own := reflect.New(v.Type()).Elem()
	own.Set(v)
	return own
}

// Together gives the first of the numbers that are in one list, matrix or complex number with the j-th. Only a struct keeps its parts apart.
func (t Tuple) Together(j int) int {
	index, offset := t.Locate(j)
	for s := t[index]; s.hasParts() && s.Type.Kind() != reflect.Slice && s.Type.Kind() != reflect.Array; s = s.part(index) {
		index, offset = s.locate(offset)
	}
	return j - offset
}
