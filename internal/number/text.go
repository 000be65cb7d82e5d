package number

import (
	"math"
	"strconv"
	"strings"
)

// Text writes v as a Value of the kind does.
func Text[N Number](field Field[N], kind Kind, v N) string { return ValueOf(field, kind, v).String() }

// FloatText writes v in full, with an exponent only when it is very large or small.
func FloatText(v float64) string { return format(v, 64) }

// Rough writes v to two digits, for sizes and tolerances.
func Rough(v float64) string { return FloatText(Digits(v, 2)) }

func format(v float64, bits int) string {
	if size := math.Abs(v); v == 0 || 1e-4 <= size && size < 1e9 || v == math.Trunc(v) && size < 1e15 && v != Digits(v, 3) {
		return strconv.FormatFloat(v+0, 'f', -1, bits)
	}
	return shortExponent.Replace(strconv.FormatFloat(v, 'e', -1, bits))
}

var shortExponent = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")
