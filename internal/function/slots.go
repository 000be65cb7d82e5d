package function

import "reflect"

// The places of arguments and results are those of "Go internal ABI specification", src/cmd/compile/abi-internal.md.

const registers = 15 + moreRegisters

// allRegisters takes one for each field. An array of one element counts as a field, and one of none as nothing.
type allRegisters struct {
	More                                        [moreRegisters]float64
	A, B, C, D, E, F, G, H, I, J, K, L, M, N, O float64
}

// slot is the place of one float, in bytes.
type slot struct {
	offset    uintptr
	isFloat32 bool
}

// place finds the slots in a frame of a function's arguments, or of its results. Each goes into the next registers if there are
// enough left and it has no array of several elements, and otherwise on the stack as it lies in memory.
func place(typeAt func(int) reflect.Type, count int) (slots []slot, stackWords int, fits bool) {
	const word = 8
	var used, stack uintptr
	for i := range count {
		t, value := typeAt(i), floatsInMemory{}
		if t.Size() > word*mostStackWords || !value.add(t, 0) {
			return nil, 0, false
		}
		if !value.hasArray && used+uintptr(len(value.slots)) <= registers {
			for _, s := range value.slots {
				slots = append(slots, slot{word * used, s.isFloat32})
				used++
			}
			continue
		}
		stack = roundUp(stack, uintptr(t.Align()))
		for _, s := range value.slots {
			slots = append(slots, slot{word*registers + stack + s.offset, s.isFloat32})
		}
		stack += t.Size()
	}
	stackWords = int(roundUp(stack, word) / word)
	return slots, stackWords, stackWords <= mostStackWords
}

func roundUp(n, multiple uintptr) uintptr { return (n + multiple - 1) / multiple * multiple }

// floatsInMemory are those of one value.
type floatsInMemory struct {
	slots    []slot
	hasArray bool
}

// add reports whether a part of the value is made of floats alone. One of no size is not.
func (v *floatsInMemory) add(t reflect.Type, offset uintptr) bool {
	ok := t.Size() > 0
	switch kind := t.Kind(); kind {
	case reflect.Float32, reflect.Float64:
		v.slots = append(v.slots, slot{offset, kind == reflect.Float32})
	case reflect.Complex64, reflect.Complex128:
		v.slots = append(v.slots, slot{offset, kind == reflect.Complex64}, slot{offset + t.Size()/2, kind == reflect.Complex64})
	case reflect.Array:
		v.hasArray = v.hasArray || t.Len() > 1
		for i := 0; ok && i < t.Len(); i++ {
			ok = v.add(t.Elem(), offset+uintptr(i)*t.Elem().Size())
		}
	case reflect.Struct:
		for i := 0; ok && i < t.NumField(); i++ {
			ok = v.add(t.Field(i).Type, offset+t.Field(i).Offset)
		}
	default:
		return false
	}
	return ok
}
