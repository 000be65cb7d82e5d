package engine

import (
	"math"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// exact is Algorithms 1 and 2.
func (p *paperTester[N]) exact() algorithm[N] {
	d := p.positiveDegree()
	return p.lowDegree("exact tester (Algorithms 1 and 2)", false, math.Pow(3*d, -6), func(i int) float64 {
		return float64(i+1) / float64(p.Rule.Degree+2) // i/(d+1) would put the last node on the edge of the open ball
	})
}

// approximate is Algorithms 3 and 4. Their threshold δ = 2^(d+1) α is a gap of α. So is the threshold that we compute
// for the second stage, α(1 + (2^(d+1) − 1) Σ|ℓᵢ(1)|), where the printed one is beyond any float.
func (p *paperTester[N]) approximate() algorithm[N] {
	d := p.positiveDegree()
	return p.lowDegree("approximate tester (Algorithms 3 and 4)", true, math.Pow(4*d, -6), func(i int) float64 {
		return math.Sin(math.Pi * float64(p.Rule.Degree-2*i) / float64(2*p.Rule.Degree+2)) // cos(π(i+½)/(d+1))
	})
}

// positiveDegree stands for d in the radii and counts, which are undefined at 0.
func (p *paperTester[N]) positiveDegree() float64 { return float64(max(p.Rule.Degree, 1)) }

// lowDegree takes the radius r of the small ball, and the nodes as shares of it.
func (p *paperTester[N]) lowDegree(name string, bounded bool, r float64, node func(i int) float64) algorithm[N] {
	d, n := p.positiveDegree(), len(p.a)
	start, step := make([]float64, n), make([]float64, n)
	characterise := p.characterisation(func(rel *relation.Relation[N], _ int, sdP, sdQ float64, _ bool) {
		p.gaussian(start, sdP)
		p.gaussian(step, sdQ)
		for i, x := range rel.Points {
			for j := range x {
				p.set(x, j, start[j]+float64(i)*step[j])
			}
		}
	})
	query := p.queryG(func(q []*big.Rat) {
		p.gaussian(step, 1)
		for j := range q {
			q[j] = number.FromFloat(step[j]).Rat()
		}
	}, func(norm float64) (nodes []*big.Rat) {
		for i := 0; i <= p.Rule.Degree && norm >= r; i++ {
			nodes = append(nodes, new(big.Rat).SetFloat64(node(i)*r/norm))
		}
		return nodes
	})
	// The claim on ρ needs (30d)² rounds for each unit of doubt; each of the d+1 nodes is then wrong once in 7d at most.
	return algorithm[N]{name, bounded, characterise, 900 * d * d, query, 1 - (d+1)/(7*d)}
}

// alphas are the αᵢ = (−1)^(i+1) C(d+1, i).
func (p *paperTester[N]) alphas() (alphas []*big.Rat) {
	for i := range int64(p.Rule.Degree + 2) {
		alpha := number.Whole(new(big.Int).Binomial(int64(p.Rule.Degree+1), i))
		if i%2 == 0 {
			alpha.Neg(alpha)
		}
		alphas = append(alphas, alpha)
	}
	return alphas
}

// characterisation is one round of CharacterizationTest. line fills in p + iq, given j and the deviations of p and q;
// both is set in the test that draws q like p.
func (p *paperTester[N]) characterisation(line func(rel *relation.Relation[N], j int, sdP, sdQ float64, both bool)) Stage[N] {
	d, weights := p.Rule.Degree, p.numbers(p.alphas()...)
	positions := make([]float64, d+2)
	for i := range positions {
		positions[i] = float64(i) / float64(d+1)
	}
	each := 2*(d+2) + 1
	return Stage[N]{Count: (d + 1) * each, Points: d + 2, Draw: func(rel *relation.Relation[N], i int) bool {
		rel.Reset(relation.Line, weights, len(p.a))
		rel.Positions = positions
		j, test := 1+i/each%(d+1), i%each
		t := math.Hypot(float64(test/2), 1)
		switch {
		case test == each-1: // j² vs. j²
			line(rel, j, float64(j), float64(j), true)
		case test%2 == 0: // j²(t²+1) vs. 1
			line(rel, j, float64(j)*t, 1, false)
		default: // j² vs. t²+1
			line(rel, j, float64(j), t, false)
		}
		return true
	}}
}

// queryG compares f(p) with Query-g(p) = Σᵢ ℓᵢ(1) Σₖ αₖ f(cᵢp + kqᵢ), for the sample p.a. nodes gives the cᵢ, or none
// if p is in the small ball. Each Query-g-InBall uses one direction (Arora, Kelman and Meir, arXiv:2411.14431).
func (p *paperTester[N]) queryG(direction func(q []*big.Rat), nodes func(norm float64) []*big.Rat) Stage[N] {
	d, alphas, q, one := p.Rule.Degree, p.alphas(), make([]*big.Rat, len(p.a)), big.NewRat(1, 1)
	return Stage[N]{Points: 1 + (d+1)*(d+1), Draw: func(rel *relation.Relation[N], _ int) bool {
		cs := nodes(p.norm(p.a))
		if cs == nil {
			cs = []*big.Rat{one}
		}
		weights := []*big.Rat{big.NewRat(-1, 1)}
		for i, c := range cs {
			lagrange := big.NewRat(1, 1)
			for k, other := range cs {
				if k != i {
					lagrange.Mul(lagrange, new(big.Rat).Sub(one, other)).Quo(lagrange, new(big.Rat).Sub(c, other))
				}
			}
			for _, alpha := range alphas[1:] {
				weights = append(weights, new(big.Rat).Mul(lagrange, alpha))
			}
		}
		rel.Reset(relation.Correction, p.numbers(weights...), len(p.a))
		copy(rel.Points[0], p.a)
		for i, c := range cs {
			direction(q)
			for j, v := range p.a {
				node := new(big.Rat).Mul(c, p.Space.Rat(v))
				for k := 1; k <= d+1; k++ {
					p.setExact(rel.Points[i*(d+1)+k], j, number.FromRat(node).AddProduct(number.FromInt64(int64(k)), number.FromRat(q[j])).Rat())
				}
			}
		}
		return true
	}}
}
