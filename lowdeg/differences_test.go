package lowdeg_test

import (
	"math"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// smallBend is a share of a function's size.
const smallBend = 1e-8

// inDifferences is a sum of products of differences of inputs, as of timestamps or map coordinates. Its range lies up to
// 1e10 times its width from 0, and it is about 1 in size.
type inDifferences struct {
	inputs, degree int
	lo, width      float64
	terms          []differenceTerm
}

type differenceTerm struct {
	coefficient float64
	pairs       [][2]int
}

func newInDifferences(seed uint64) *inDifferences {
	r := rand.New(rand.NewPCG(seed, 0xd1342543de82ef95))
	p := &inDifferences{inputs: 2 + r.IntN(5), degree: 1 + r.IntN(4), width: math.Pow(10, 6*r.Float64()-2)}
	p.lo = p.width * math.Pow(10, 10*r.Float64())
	if r.IntN(8) == 0 { // across a power of two, where the grid of the floats changes
		p.lo = math.Ldexp(1, math.Ilogb(p.lo)) - p.width*r.Float64()
	}
	if r.IntN(4) == 0 {
		p.lo = -p.lo - p.width
	}
	for k := range 1 + r.IntN(4) {
		term, factors := differenceTerm{coefficient: math.Copysign(0.5+r.Float64(), r.NormFloat64())}, p.degree
		if k > 0 {
			factors = r.IntN(p.degree + 1)
		}
		for range factors {
			term.pairs = append(term.pairs, [2]int(r.Perm(p.inputs)))
		}
		p.terms = append(p.terms, term)
	}
	return p
}

// claim is true by algebra if the bend is 0, and false if not.
func (p *inDifferences) claim(bend float64) claim {
	f := func(x []float64) float64 {
		sum := bend * math.Abs(x[0]-x[1]) / p.width
		for _, term := range p.terms {
			product := term.coefficient
			for _, pair := range term.pairs {
				product *= (x[pair[0]] - x[pair[1]]) / p.width
			}
			sum += product
		}
		return sum
	}
	return claim{f: f, p: degree(p.degree), opts: opts{lowdeg.Dim(p.inputs), over(p.lo, p.lo+p.width)}}
}
