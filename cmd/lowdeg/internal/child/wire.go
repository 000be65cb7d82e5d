package child

import (
	"encoding/binary"
	"io"
	"math"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// A message is its length and then its contents, in words of this size.
const wordSize = 8

var order = binary.LittleEndian

// encoder gathers one message, since a round trip costs as much as a thousand calls of a small function.
type encoder struct{ message []byte }

func newEncoder() *encoder { return &encoder{make([]byte, wordSize)} }

func (e *encoder) send(w io.Writer) error {
	order.PutUint64(e.message, uint64(len(e.message)-wordSize))
	_, err := w.Write(e.message)
	return err
}

type decoder struct{ rest []byte }

func receive(r io.Reader) (*decoder, error) {
	var size [wordSize]byte
	if _, err := io.ReadFull(r, size[:]); err != nil {
		return nil, err
	}
	d := &decoder{make([]byte, order.Uint64(size[:]))}
	_, err := io.ReadFull(r, d.rest)
	return d, err
}

func (d *decoder) take(n int) (b []byte) {
	b, d.rest = d.rest[:n], d.rest[n:]
	return b
}

func (e *encoder) int(n int) { e.message = order.AppendUint64(e.message, uint64(n)) }
func (d *decoder) int() int  { return int(order.Uint64(d.take(wordSize))) }

func (e *encoder) float(v float64) { e.message = order.AppendUint64(e.message, math.Float64bits(v)) }
func (d *decoder) float() float64  { return math.Float64frombits(order.Uint64(d.take(wordSize))) }

func (e *encoder) bytes(b []byte) {
	e.int(len(b))
	e.message = append(e.message, b...)
}

func (d *decoder) bytes() []byte { return d.take(d.int()) }

func (e *encoder) ints(ns []int) {
	e.int(len(ns))
	for _, n := range ns {
		e.int(n)
	}
}

func (d *decoder) ints() (ns []int) {
	for range d.int() {
		ns = append(ns, d.int())
	}
	return ns
}

// floatDigits is the length in bits up to which every integer is a float64.
const floatDigits = 53

// rat sends the digits of v, or none and then a float. Only a float can be NaN or infinite, and it is quicker for a
// small integer.
func (e *encoder) rat(v *big.Rat) {
	var exact number.Rationals
	isSmallInteger := v.IsInt() && v.Num().BitLen() <= floatDigits
	if isSmallInteger || !exact.Finite(v) {
		e.bytes(nil)
		e.float(exact.Float(v))
		return
	}
	digits, err := v.GobEncode()
	if err != nil { // The numerator has more than 4 GB.
		panic(err)
	}
	e.bytes(digits)
}

func (d *decoder) rat() *big.Rat {
	digits := d.bytes()
	if len(digits) == 0 {
		return number.Rationals{}.FromFloat(d.float())
	}
	v := new(big.Rat)
	if err := v.GobDecode(digits); err != nil {
		panic(err)
	}
	return v
}

// encodeRows sends the numbers alone, bit for bit. The other end knows how many to expect.
func encodeRows[N number.Number](e *encoder, rows [][]N) {
	for _, row := range rows {
		for j := range row {
			switch v := any(&row[j]).(type) {
			case *float64:
				e.float(*v)
			case **big.Rat:
				e.rat(*v)
			}
		}
	}
}

func decodeRows[N number.Number](d *decoder, rows [][]N) {
	for _, row := range rows {
		for j := range row {
			switch v := any(&row[j]).(type) {
			case *float64:
				*v = d.float()
			case **big.Rat:
				*v = d.rat()
			}
		}
	}
}
