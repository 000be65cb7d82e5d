package function

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

var (
	errNil            = errors.New("returned a nil pointer; return a number for every input of the domain, or narrow it with Over")
	errTooManyOutputs = fmt.Errorf("the results hold more than the limit of %d numbers: test fewer at a time", MaxNumbers)
)

func lengthError(got, want int) error {
	return fmt.Errorf("returned a slice of length %d, where the first call gave %d; "+
		"the length of every output must be the same on all calls, so pad the result or return a fixed part of it", got, want)
}

// Codec moves single numbers between Go values and one arithmetic.
type Codec[N number.Number] interface {
	number.Field[N]
	store(v reflect.Value, x N)
	load(v reflect.Value) (N, error)
	// bulk views a slice as []N if that is its type, so that it can be copied whole.
	bulk(v reflect.Value) []N
	direct(f *Func) Caller[N]
}

// Floats is the codec of functions whose numbers are all floats.
type Floats struct{ number.Floats }

func (Floats) store(v reflect.Value, x float64)      { v.SetFloat(x) }
func (Floats) load(v reflect.Value) (float64, error) { return v.Float(), nil }

func (Floats) bulk(v reflect.Value) []float64 {
	if p, ok := reflect.TypeAssert[*[]float64](v.Addr()); ok {
		return *p
	}
	return nil
}

// Rationals is the codec of all other functions.
type Rationals struct{ number.Rationals }

func (Rationals) bulk(reflect.Value) []*big.Rat { return nil }

func (q Rationals) store(v reflect.Value, x *big.Rat) {
	if v.CanFloat() {
		v.SetFloat(q.Float(x))
		return
	}
	if v.Type() == bigRatType {
		v.Set(reflect.ValueOf(new(big.Rat).Set(x)))
		return
	}
	switch n := x.Num(); {
	case v.CanInt():
		v.SetInt(n.Int64())
	case v.CanUint():
		v.SetUint(n.Uint64())
	default:
		v.Set(reflect.ValueOf(new(big.Int).Set(n)))
	}
}

func (q Rationals) load(v reflect.Value) (*big.Rat, error) {
	switch {
	case v.CanFloat():
		return q.FromFloat(v.Float()), nil
	case v.CanInt():
		return number.FromInt64(v.Int()), nil
	case v.CanUint():
		return number.Whole(new(big.Int).SetUint64(v.Uint())), nil
	case v.IsNil():
		return nil, errNil
	}
	if n, ok := reflect.TypeAssert[*big.Int](v); ok {
		return new(big.Rat).SetInt(n), nil
	}
	r, _ := reflect.TypeAssert[*big.Rat](v)
	return new(big.Rat).Set(r), nil
}

// slot is a reusable Go value with storage of its own. f may change anything it can reach, so each fill puts the
// slices and pointers back as well as the numbers.
type slot struct {
	*shape
	value   reflect.Value
	storage reflect.Value // what a slice or pointer should be
	inner   []slot        // empty for a leaf and for a list of leaves
}

func newSlot(s *shape, v reflect.Value) slot {
	sl := slot{shape: s, value: v}
	if s.leaf {
		return sl
	}
	switch s.typ.Kind() {
	case reflect.Slice:
		sl.storage = reflect.MakeSlice(s.typ, s.length, s.length)
		v.Set(sl.storage)
	case reflect.Pointer:
		sl.storage = reflect.New(s.typ.Elem())
		v.Set(sl.storage)
	}
	if !sl.isListOfLeaves() {
		for i := range s.count() {
			sl.inner = append(sl.inner, newSlot(s.part(i), child(v, i)))
		}
	}
	return sl
}

func (s *shape) isListOfLeaves() bool { return s.length > 0 && s.parts[0].leaf }

func newSlots(shapes []*shape) (slots []slot, values []reflect.Value) {
	for _, s := range shapes {
		v := reflect.New(s.typ).Elem()
		slots, values = append(slots, newSlot(s, v)), append(values, v)
	}
	return slots, values
}

// fill writes x into the slots, in order.
func fill[N number.Number](c Codec[N], slots []slot, x []N) {
	for i := range slots {
		s := &slots[i]
		if s.storage.IsValid() {
			s.value.Set(s.storage)
		}
		switch {
		case s.leaf:
			storeLeaf(c, s.shape, s.value, x)
		case !s.isListOfLeaves():
			fill(c, s.inner, x)
		case copy(c.bulk(s.value), x) == 0:
			for k, element := 0, s.parts[0]; k < s.length; k++ {
				storeLeaf(c, element, s.value.Index(k), x[k*element.size:])
			}
		}
		x = x[s.size:]
	}
}

func storeLeaf[N number.Number](c Codec[N], s *shape, v reflect.Value, x []N) {
	if s.size == 2 {
		v.SetComplex(complex(c.Float(x[0]), c.Float(x[1])))
		return
	}
	c.store(v, x[0])
}

// flatten reads the addressable v, which should have shape s, into the start of y.
func flatten[N number.Number](c Codec[N], s *shape, v reflect.Value, y []N) (err error) {
	switch {
	case s.leaf && s.size == 2:
		y[0], y[1] = c.FromFloat(real(v.Complex())), c.FromFloat(imag(v.Complex()))
		return nil
	case s.leaf:
		y[0], err = c.load(v)
		return err
	case v.Kind() == reflect.Pointer && v.IsNil():
		return errNil
	case v.Kind() == reflect.Slice && v.Len() != s.length:
		return lengthError(v.Len(), s.length)
	case v.Kind() == reflect.Slice && copy(y, c.bulk(v)) > 0:
		return nil
	}
	for i := range s.count() {
		if err := flatten(c, s.part(i), child(v, i), y); err != nil {
			return err
		}
		y = y[s.part(i).size:]
	}
	return nil
}

// flattenAll reads arguments or results into y. holders give them the addresses that unexported fields need.
func flattenAll[N number.Number](c Codec[N], shapes []*shape, values, holders []reflect.Value, y []N) error {
	for i, s := range shapes {
		v := values[i]
		if !s.leaf {
			holders[i].Set(v)
			v = holders[i]
		}
		if err := flatten(c, s, v, y); err != nil {
			return err
		}
		y = y[s.size:]
	}
	return nil
}

func newHolders(shapes []*shape) []reflect.Value {
	holders := make([]reflect.Value, len(shapes))
	for i, s := range shapes {
		holders[i] = reflect.New(s.typ).Elem()
	}
	return holders
}
