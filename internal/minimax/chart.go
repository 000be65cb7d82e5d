package minimax

import (
	"math"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

// chart maps the bounding box of a cloud onto [−1, 1] along each axis, and evaluates a well-conditioned basis there:
// products of Chebyshev polynomials. Homogeneous terms do not survive a shift, so they are only scaled.
type chart[N number.Number] struct {
	field number.Field[N]
	exact bool
	basis *basis
	axes  []axis[N]
}

// axis measures from an origin among the points, so that a narrow box far from 0 keeps its digits.
type axis[N number.Number] struct {
	origin         N
	centre, radius float64 // of the offsets from the origin
}

func newChart[N number.Number](c *Cloud[N]) *chart[N] {
	ch := &chart[N]{c.field, c.exact, c.basis, make([]axis[N], len(c.basis.inputs))}
	for a, input := range c.basis.inputs {
		origin := c.field.FromFloat(0)
		if !c.basis.homogeneous && c.Len() > 0 {
			origin = c.x[0][input]
		}
		var lo, hi float64
		for _, x := range c.x {
			offset := ch.offset(x[input], origin)
			lo, hi = min(lo, offset), max(hi, offset)
		}
		if c.basis.homogeneous {
			lo, hi = min(lo, -hi), max(hi, -lo)
		}
		ch.axes[a] = axis[N]{origin, lo/2 + hi/2, hi/2 - lo/2}
	}
	return ch
}

// offset is half of v − origin. The half keeps it finite.
func (ch *chart[N]) offset(v, origin N) float64 {
	from := ch.field.Float(origin) / 2
	offset := ch.field.Float(v)/2 - from
	// Exact numbers are rounded on their way here, which shows once their first four bits have cancelled.
	if ch.exact && math.Abs(offset) < math.Abs(from)/16 && !ch.field.Equal(v, origin) {
		return ch.field.Float(ch.field.FromRat(new(big.Rat).Sub(ch.field.Rat(v), ch.field.Rat(origin)))) / 2
	}
	return offset
}

// rows evaluates every term at every point.
func (ch *chart[N]) rows(points ...[]N) [][]float64 {
	rows, powers := table[float64](len(points), len(ch.basis.terms)), table[float64](len(ch.axes), ch.basis.degree+1)
	for i, x := range points {
		for a, axis := range ch.axes {
			var u float64
			if axis.radius != 0 {
				u = (ch.offset(x[ch.basis.inputs[a]], axis.origin) - axis.centre) / axis.radius
			}
			ch.fillPowers(powers[a], u)
		}
		for t, term := range ch.basis.terms {
			product := 1.0
			for _, f := range term {
				product *= powers[f.axis][f.power]
			}
			rows[i][t] = product
		}
	}
	return rows
}

func (ch *chart[N]) fillPowers(powers []float64, u float64) {
	if !ch.basis.homogeneous {
		polynomial.Chebyshev(powers, u)
		return
	}
	powers[0] = 1
	for p := 1; p < len(powers); p++ {
		powers[p] = powers[p-1] * u
	}
}
