package engine

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// lattice is Algorithms 5 and 6. Every query lies on the fine lattice Zⁿ/B′, and the nodes on (d+1)! times it.
func (p *paperTester[N]) lattice() algorithm[N] {
	d, coarse := p.positiveDegree(), big.NewInt(p.settings.Lattice)
	characterise := p.characterisation(func(rel *relation.Relation[N], j int, sP, sQ float64, both bool) {
		// G(jL, s) is j times G(L, s/j).
		draw := func(s float64, multiple int) *big.Int {
			k := discreteGaussian(p.Rand, p.Fine, s/float64(multiple))
			return k.Mul(k, big.NewInt(int64(multiple)))
		}
		multiple := 1
		if both {
			multiple = j
		}
		for input := range p.a {
			at, step := draw(sP, j), draw(sQ, multiple)
			for _, x := range rel.Points {
				x[input] = p.Space.FromRat(new(big.Rat).SetFrac(at, p.Fine))
				at.Add(at, step)
			}
		}
	})
	query := p.queryG(func(q []*big.Rat) {
		for j := range q {
			q[j] = new(big.Rat).SetFrac(discreteGaussian(p.Rand, p.Fine, 1), p.Fine)
		}
	}, func(float64) (nodes []*big.Rat) {
		// cᵢ = i (d+1)! B/B′ puts cᵢp where the proof needs it, so even a p in the small ball is extrapolated.
		unit := new(big.Int).MulRange(1, int64(p.Rule.Degree+1))
		unit.Mul(unit, coarse)
		for i := range int64(p.Rule.Degree + 1) {
			nodes = append(nodes, new(big.Rat).SetFrac(new(big.Int).Mul(unit, big.NewInt(i+1)), p.Fine))
		}
		return nodes
	})
	// A node is wrong at most once in 4(d+2) if 4(d+1)(ρ + 196d²η) ≤ 1/(4(d+2)). The paper's ρ = (4d)⁻² is too large for
	// that at every d. These rounds give ρ half of the room, and fineLattice gives η the other half.
	return algorithm[N]{"lattice tester (Algorithms 5 and 6)", true, characterise, 32 * (d + 1) * (d + 2), query, 1 - (d+1)/(4*(d+2))}
}

// fineLattice gives B′: B times the first power of two that meets the theorem's bounds, all in log₂. The smoothing
// parameter η of the fine lattice lies between √(n/π)/B′ and √(n + ln(400dn))/B′, and r = d√η.
func (p *paperTester[N]) fineLattice() *big.Int {
	d, coarse := p.positiveDegree(), big.NewInt(p.settings.Lattice)
	n, b, radius := float64(len(p.a)), math.Log2(float64(p.settings.Lattice)), math.Log2(max(p.Radius, 1))
	factorial, _ := math.Lgamma(d + 2)
	factorial /= math.Ln2
	r := math.Log2(d) + math.Log2(n/math.Pi)/4 // log₂(r√B′)
	least := max(
		4+(2.5+2*d)*math.Log2(n)+2*d*math.Log2(d),
		4+2*b+2*radius-math.Log2(n)/2,
		math.Log2(6272*d*d*(d+1)*(d+2))+math.Log2(n+math.Log(400*d*n))/2, // 196d²η ≤ 1/(32(d+1)(d+2))
		2*(factorial+(1.5+d)*math.Log2(n)-r),                             // rB′ > (d+1)! n^(3/2+d)
		2*(math.Log2(d+1)+factorial+b+radius-r),                          // the last node is in the small ball
	)
	return new(big.Int).Lsh(coarse, uint(max(math.Floor(least-b)+1, 0)))
}

// snap puts a sample on the lattice. The default distribution is ours to round; the user's must be there already.
func (p *paperTester[N]) snap(x []N) {
	b := big.NewRat(p.settings.Lattice, 1)
	for j, v := range x {
		point := number.Whole(number.Round(new(big.Rat).Mul(p.Space.Rat(v), b)))
		x[j] = p.Space.FromRat(point.Quo(point, b))
		// A few roundings' worth, as in 0.1+0.2, or in a difference of numbers the size of the lattice's step.
		sample := p.Space.Float(v)
		slack := 16 * domain.Ulp(number.Float64, max(math.Abs(sample), 1/float64(p.settings.Lattice)))
		if d := p.Space.Domain(); d.Shape != domain.Everywhere && math.Abs(sample-p.Space.Float(x[j])) > slack {
			halt.With(remedy.Errorf("%s gave %v, which is not on the lattice of multiples of 1/%d: "+
				"give inputs that keep to it, as with %v", d.Name, sample, p.settings.Lattice, remedy.Points))
		}
	}
}

// discreteGaussian draws an integer k with probability proportional to exp(−π(k/(s·scale))²), by rejection.
func discreteGaussian(r *rand.Rand, scale *big.Int, s float64) *big.Int {
	// Past 50 bits the mass is flat across a block to within rounding, so the low bits are drawn uniformly.
	shift := max(scale.BitLen()-50, 0)
	width := s * float64(new(big.Int).Rsh(scale, uint(shift)).Int64())
	reach := int64(4*width) + 1 // the mass beyond is below 1e-22
	for {
		k := r.Int64N(2*reach+1) - reach
		if z := float64(k) / width; r.ExpFloat64() < math.Pi*z*z {
			continue
		}
		drawn := big.NewInt(k)
		for ; shift > 0; shift -= min(shift, 32) {
			bits := min(shift, 32)
			drawn.Lsh(drawn, uint(bits)).Add(drawn, big.NewInt(r.Int64N(1<<bits)))
		}
		return drawn
	}
}
