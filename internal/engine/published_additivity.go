package engine

import (
	"math"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// additivity is Algorithms 7 and 8 when Radius is given, and Algorithm 9, which skips no sample, when it is not.
func (p *paperTester[N]) additivity() algorithm[N] {
	name, bounded := "multiplicative additivity tester (Algorithm 9)", p.settings.Radius > 0
	if bounded {
		name = "approximate additivity tester (Algorithms 7 and 8)"
	}
	// The lemma needs 1000 rounds for each unit of doubt, and Approximate-g is then right 113 times in 125.
	return algorithm[N]{name, bounded, p.testAdditivity(), 1000, p.approximateG(), 113.0 / 125}
}

// testAdditivity is one round of TestAdditivity. Its threshold δ = 3α is a gap of α.
func (p *paperTester[N]) testAdditivity() Stage[N] {
	n, one := len(p.a), big.NewRat(1, 1)
	x, y, z := make([]float64, n), make([]float64, n), make([]float64, n)
	sum := p.numbers(one, one, big.NewRat(-1, 1))
	return Stage[N]{Count: 3, Points: 3, Draw: func(rel *relation.Relation[N], i int) bool {
		sd, kind, weights := 1.0, relation.Sum, sum
		if i%3 == 0 {
			kind, weights = relation.Ray, sum[:2]
		} else if i%3 == 2 {
			sd = math.Sqrt2 / 2 // in place of the division by √2, which keeps the identity exact
		}
		p.gaussian(x, sd)
		p.gaussian(y, sd)
		p.gaussian(z, sd)
		if rel.Reset(kind, weights, n); kind == relation.Sum {
			rel.Form = relation.Sums
		}
		for j := range n {
			points := [...][3]float64{
				{x[j], 0 - x[j]},                        // f(x) + f(−x)
				{x[j] - y[j], y[j], x[j]},               // f(x−y) + f(y) − f(x)
				{x[j] - z[j], z[j] - y[j], x[j] - y[j]}, // f(x−z) + f(z−y) − f(x−y)
			}[i%3]
			for k, point := range rel.Points {
				p.set(point, j, points[k])
			}
		}
		return true
	}}
}

// approximateG compares f(p) with κ(f(p/κ − x) + f(x)), where κ = ⌈‖p‖/r⌉ and r = 1/50. A gap of α is an error of
// (1+2κ)α: no true claim exceeds that, and it is below the printed 5δn^1.5·κ.
func (p *paperTester[N]) approximateG() Stage[N] {
	x := make([]float64, len(p.a))
	return Stage[N]{Points: 3, Draw: func(rel *relation.Relation[N], _ int) bool {
		kappa := new(big.Rat).SetFloat64(min(max(math.Ceil(50*p.norm(p.a)), 1), math.MaxFloat64/4))
		rel.Reset(relation.Correction, p.numbers(big.NewRat(-1, 1), kappa, kappa), len(x))
		copy(rel.Points[0], p.a)
		p.gaussian(x, 1)
		for j, v := range p.a {
			p.set(rel.Points[2], j, x[j])
			near := new(big.Rat).Quo(p.Space.Rat(v), kappa)
			p.setExact(rel.Points[1], j, near.Sub(near, p.Space.Rat(rel.Points[2][j])))
		}
		return true
	}}
}
