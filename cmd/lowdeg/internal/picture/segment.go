package picture

import (
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// steps gives a curve a point for every two or three pixels.
const steps = 400

// segment works in rationals, so that its points never leave it and integer inputs stay exactly on it.
type segment[N number.Number] struct {
	field      number.Field[N]
	from, span []*big.Rat
	// stops is how many equal steps the integer inputs can take together, or 0 if none of them moves.
	stops *big.Int
}

func newSegment[N number.Number](kinds []number.Kind, from, to []N) segment[N] {
	s := segment[N]{field: number.FieldOf[N](), stops: new(big.Int)}
	for j, kind := range kinds {
		s.from = append(s.from, s.field.Rat(from[j]))
		s.span = append(s.span, new(big.Rat).Sub(s.field.Rat(to[j]), s.from[j]))
		if kind.IsInteger() {
			s.stops.GCD(nil, nil, s.stops, s.span[j].Num())
		}
	}
	return s
}

// positions run from 0 to 1.
func (s segment[N]) positions() (positions []*big.Rat) {
	for i := range int64(steps + 1) {
		t := big.NewRat(i, steps)
		if s.stops.Sign() > 0 {
			t.SetFrac(number.Round(t.Mul(t, new(big.Rat).SetInt(s.stops))), s.stops)
		}
		positions = append(positions, t)
	}
	return positions
}

func (s segment[N]) at(t *big.Rat) []N {
	x := make([]N, len(s.from))
	for j := range x {
		offset := new(big.Rat).Mul(t, s.span[j])
		x[j] = s.field.FromRat(offset.Add(offset, s.from[j]))
	}
	return x
}
