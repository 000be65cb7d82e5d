package lowdeg_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// gate is one operation on two earlier values of a circuit, which start with the inputs.
type gate struct {
	op          byte
	left, right int
	constant    float64
}

func evaluate[T float32 | float64](gates []gate, fused bool) func([]T) T {
	var values []T
	return func(x []T) T {
		values = append(values[:0], x...)
		for _, g := range gates {
			a, b, c := values[g.left], values[g.right], T(g.constant)
			var v T
			switch g.op {
			case '+':
				v = a + b
			case '-':
				v = a - b
			case '*':
				v = a * b
			case 'c':
				v = a + c
			case 'k':
				if v = T(a*c) + b; fused {
					v = T(math.FMA(float64(a), float64(c), float64(b)))
				}
			}
			values = append(values, v)
		}
		return values[len(values)-1]
	}
}

// circuit is a random program of sums and products, with the degree that its form has. Values are reused, so terms
// cancel and are absorbed in every way.
type circuit struct {
	seed           uint64
	inputs, degree int
	gates          []gate
	domain         int
	width, end     float64
	single, fused  bool
}

func newCircuit(seed uint64) *circuit {
	r := rand.New(rand.NewPCG(seed, 0x2545f4914f6cdd1d))
	c := &circuit{seed: seed, inputs: 1 + r.IntN(5)}
	degrees := slices.Repeat([]int{1}, c.inputs)
	for count := 3 + r.IntN(14); len(c.gates) < count; {
		last := len(degrees) - 1
		g := gate{"+--**ck"[r.IntN(7)], last - r.IntN(min(last+1, 2)), r.IntN(last + 1), math.Round(300*r.NormFloat64()) / 100}
		d := max(degrees[g.left], degrees[g.right])
		if g.op == '*' {
			d = degrees[g.left] + degrees[g.right]
		} else if g.op == 'c' {
			d = degrees[g.left]
		}
		if d <= 6 {
			c.gates, degrees = append(c.gates, g), append(degrees, d)
		}
	}
	c.degree, c.width, c.domain = degrees[len(degrees)-1], math.Pow(10, 4*r.Float64()-1), r.IntN(5)
	if c.domain == 3 {
		c.end = c.width * (1 + math.Pow(10, -2*r.Float64()))
	}
	c.fused, c.single = r.IntN(2) == 0, r.IntN(5) == 0
	if c.single {
		c.fused = r.IntN(2) == 0
	}
	return c
}

// claim is true by algebra.
func (c *circuit) claim() claim {
	made := claim{name: fmt.Sprintf("%+v", *c), f: evaluate[float64](c.gates, c.fused), p: degree(c.degree), opts: opts{lowdeg.Dim(c.inputs)}}
	if c.single {
		made.f = evaluate[float32](c.gates, c.fused)
	}
	if c.domain > 0 {
		domains := opts{over(-c.width, c.width), over(0, c.width), over(c.width, c.end), lowdeg.Over(lowdeg.Normal(c.width, c.width))}
		made.opts = append(made.opts, domains[c.domain-1])
	}
	return made
}

// exactly runs the program in rationals, with the constants that its type holds.
func (c *circuit) exactly(x []float64) *big.Rat {
	var values []*big.Rat
	for _, v := range x {
		values = append(values, new(big.Rat).SetFloat64(v))
	}
	for _, g := range c.gates {
		a, b, constant, v := values[g.left], values[g.right], new(big.Rat).SetFloat64(g.constant), new(big.Rat)
		if c.single {
			constant.SetFloat64(float64(float32(g.constant)))
		}
		switch g.op {
		case '+':
			v.Add(a, b)
		case '-':
			v.Sub(a, b)
		case '*':
			v.Mul(a, b)
		case 'c':
			v.Add(a, constant)
		case 'k':
			v.Add(v.Mul(a, constant), b)
		}
		values = append(values, v)
	}
	return values[len(values)-1]
}

// losesDigitsAt reports whether some value of the witness is off by more than 2⁻³² of the largest, or 2⁻¹³ in float32.
func (c *circuit) losesDigitsAt(w *lowdeg.Witness) bool {
	var size, worst float64
	for i, x := range w.Points {
		exact := c.exactly(x)
		value, _ := exact.Float64()
		off, _ := exact.Sub(exact, new(big.Rat).SetFloat64(w.Values[i])).Float64()
		size, worst = max(size, math.Abs(value)), max(worst, math.Abs(off))
	}
	if c.single {
		return worst > 0x1p-13*size
	}
	return worst > 0x1p-32*size
}
