package lowdeg_test

import (
	"fmt"
	"math"
	"math/rand/v2"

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

// circuit makes a true claim from a seed: a random program of sums and products, with the degree that its form has.
// Values are reused, so terms cancel and are absorbed in every way.
func circuit(seed uint64) (c claim) {
	r := rand.New(rand.NewPCG(seed, 0x2545f4914f6cdd1d))
	n := 1 + r.IntN(5)
	var gates []gate
	degrees := make([]int, n)
	for j := range degrees {
		degrees[j] = 1
	}
	for count := 3 + r.IntN(14); len(gates) < count; {
		last := len(degrees) - 1
		g := gate{"+--**ck"[r.IntN(7)], last - r.IntN(min(last+1, 2)), r.IntN(last + 1), math.Round(300*r.NormFloat64()) / 100}
		d := max(degrees[g.left], degrees[g.right])
		if g.op == '*' {
			d = degrees[g.left] + degrees[g.right]
		} else if g.op == 'c' {
			d = degrees[g.left]
		}
		if d <= 6 {
			gates, degrees = append(gates, g), append(degrees, d)
		}
	}
	c.p, c.opts = degree(degrees[len(degrees)-1]), opts{lowdeg.Dim(n)}
	width, domain := math.Pow(10, 4*r.Float64()-1), r.IntN(5)
	switch domain {
	case 1:
		c.opts = append(c.opts, over(-width, width))
	case 2:
		c.opts = append(c.opts, over(0, width))
	case 3:
		c.opts = append(c.opts, over(width, width*(1+math.Pow(10, -2*r.Float64()))))
	case 4:
		c.opts = append(c.opts, lowdeg.Over(lowdeg.Normal(width, width)))
	}
	if c.f = evaluate[float64](gates, r.IntN(2) == 0); r.IntN(5) == 0 {
		c.f = evaluate[float32](gates, r.IntN(2) == 0)
	}
	c.name = fmt.Sprintf("seed %d: %T of %d inputs, domain %d of width %.3g, gates %v", seed, c.f, n, domain, width, gates)
	return c
}
