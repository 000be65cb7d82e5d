package child

import (
	"encoding/binary"
	"io"
	"math"
	"math/big"
	"reflect"
)

// The first byte of a reply. Results follow Returned, and a message follows the others.
const (
	Returned byte = iota
	Failed
	Panicked
)

var order = binary.LittleEndian

// Send writes a batch of messages. A round trip costs as much as a thousand calls of a small function.
func Send(w io.Writer, messages [][]byte) error {
	b := make([]byte, 8)
	for _, message := range messages {
		b = append(order.AppendUint64(b, uint64(len(message))), message...)
	}
	order.PutUint64(b, uint64(len(b)-8))
	_, err := w.Write(b)
	return err
}

// Receive reads one batch.
func Receive(r io.Reader) (messages [][]byte, err error) {
	var size [8]byte
	if _, err := io.ReadFull(r, size[:]); err != nil {
		return nil, err
	}
	d := decoder{make([]byte, order.Uint64(size[:]))}
	if _, err := io.ReadFull(r, d.rest); err != nil {
		return nil, err
	}
	for len(d.rest) > 0 {
		messages = append(messages, d.take(int(d.word())))
	}
	return messages, nil
}

// Encode appends values bit for bit. Names play no part, so any types of the same structure can decode them.
func Encode(b []byte, values []reflect.Value) []byte {
	for _, v := range values {
		addressable := reflect.New(v.Type()).Elem()
		addressable.Set(v)
		b = encode(b, addressable)
	}
	return b
}

// Decode reads count values that Encode wrote.
func Decode(b []byte, count int, typeOf func(int) reflect.Type) []reflect.Value {
	d := decoder{b}
	values := make([]reflect.Value, count)
	for i := range values {
		values[i] = reflect.New(typeOf(i)).Elem()
		d.decode(values[i])
	}
	return values
}

// bigNumber is *big.Int or *big.Rat.
type bigNumber interface {
	GobEncode() ([]byte, error)
	GobDecode([]byte) error
}

func asBig(v reflect.Value) (bigNumber, bool) {
	switch n := v.Interface().(type) {
	case *big.Int:
		return n, true
	case *big.Rat:
		return n, true
	}
	return nil, false
}

// field reaches unexported fields too.
func field(v reflect.Value, i int) reflect.Value {
	return reflect.NewAt(v.Field(i).Type(), v.Field(i).Addr().UnsafePointer()).Elem()
}

func encode(b []byte, v reflect.Value) []byte {
	switch {
	case v.CanFloat():
		return order.AppendUint64(b, math.Float64bits(v.Float()))
	case v.CanComplex():
		b = order.AppendUint64(b, math.Float64bits(real(v.Complex())))
		return order.AppendUint64(b, math.Float64bits(imag(v.Complex())))
	case v.CanInt():
		return order.AppendUint64(b, uint64(v.Int()))
	case v.CanUint():
		return order.AppendUint64(b, v.Uint())
	case v.Kind() == reflect.Pointer:
		if v.IsNil() {
			return order.AppendUint64(b, 0)
		}
		b = order.AppendUint64(b, 1)
		if n, ok := asBig(v); ok {
			digits, err := n.GobEncode()
			if err != nil {
				panic(err)
			}
			return append(order.AppendUint64(b, uint64(len(digits))), digits...)
		}
		return encode(b, v.Elem())
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			b = encode(b, field(v, i))
		}
		return b
	}
	b = order.AppendUint64(b, uint64(v.Len()))
	for i := range v.Len() {
		b = encode(b, v.Index(i))
	}
	return b
}

type decoder struct{ rest []byte }

func (d *decoder) take(n int) (b []byte) {
	b, d.rest = d.rest[:n], d.rest[n:]
	return b
}

func (d *decoder) word() uint64   { return order.Uint64(d.take(8)) }
func (d *decoder) float() float64 { return math.Float64frombits(d.word()) }

func (d *decoder) decode(v reflect.Value) {
	switch {
	case v.CanFloat():
		v.SetFloat(d.float())
	case v.CanComplex():
		v.SetComplex(complex(d.float(), d.float()))
	case v.CanInt():
		v.SetInt(int64(d.word()))
	case v.CanUint():
		v.SetUint(d.word())
	case v.Kind() == reflect.Pointer:
		if d.word() == 0 {
			return
		}
		v.Set(reflect.New(v.Type().Elem()))
		if n, ok := asBig(v); !ok {
			d.decode(v.Elem())
		} else if err := n.GobDecode(d.take(int(d.word()))); err != nil {
			panic(err)
		}
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			d.decode(field(v, i))
		}
	default:
		length := int(d.word())
		if v.Kind() == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), length, length))
		}
		for i := range length {
			d.decode(v.Index(i))
		}
	}
}
