package relation

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Modulo makes a space of integers compare results modulo m. If its domain is all the residues of m, its lines and
// sums wrap around too, as in the test of Rubinfeld and Sudan.
func Modulo[N number.Number](s Space[N], m *big.Int) Space[N] {
	reduced := reducedSpace{any(s).(*exactSpace), number.FromBigInt(m)}
	if s.Domain().Modulus == nil {
		return any(reduced).(Space[N])
	}
	return any(wrappingSpace{reduced}).(Space[N])
}

// reducedSpace takes the weighted sum of a relation modulo m. Its weights are whole, so it then holds for every
// polynomial whose coefficients are residues.
type reducedSpace struct {
	*exactSpace
	modulus number.Exact
}

func (s reducedSpace) reduce(v number.Exact) number.Exact {
	rest := v.Sub(v.TruncatedQuo(s.modulus).Mul(s.modulus))
	if rest.Sign() < 0 {
		return rest.Add(s.modulus)
	}
	return rest
}

// Gap measures the sum from the nearest multiple of m.
func (s reducedSpace) Gap(weights []number.Exact, values [][]number.Exact, column int) (gap, size float64) {
	rest := s.reduce(s.Solve(weights, values, column, integer(-1)))
	if rest.Sign() == 0 {
		return 0, 0
	}
	var total number.Exact
	for _, w := range weights {
		total = total.Add(w.Abs())
	}
	return max(lesser(rest, s.modulus.Sub(rest)).Quo(total).Float(), math.SmallestNonzeroFloat64), 0
}

// wrappingSpace has all the residues for inputs. Line still keeps between its ends, which makes a witness easier to read.
type wrappingSpace struct{ reducedSpace }

// Draw takes the upper bound, which a float64 may hold only roughly, for the last residue.
func (s wrappingSpace) Draw(a, b []number.Exact, fill func(a, b []float64)) {
	s.reducedSpace.Draw(a, b, fill)
	for _, x := range [...][]number.Exact{a, b} {
		for j, v := range x {
			if v.Float() == s.domain.Hi[j] {
				x[j] = s.modulus.Sub(integer(1))
			}
		}
	}
}

func (s wrappingSpace) Pair(r *rand.Rand, a, b []number.Exact, _ bool) {
	for j := range a {
		a[j], b[j] = drawBelow(r, s.modulus), drawBelow(r, s.modulus)
	}
	s.Hold(b, a)
}

// Chord takes equal steps from a, the first of which reaches b.
func (s wrappingSpace) Chord(rel *exactRelation, _ *rand.Rand, a, b []number.Exact, degree int) bool {
	p := s.pattern(degree, integer(degree+1), Even)
	rel.Reset(Line, p.weights, len(a))
	rel.Positions = p.positions
	for i, x := range rel.Points {
		for j := range x {
			x[j] = s.reduce(a[j].AddProduct(p.cuts[i], b[j].Sub(a[j])))
		}
	}
	return !slices.EqualFunc(a, b, s.Equal)
}

func (s wrappingSpace) Sum(rel *exactRelation, a, b []number.Exact) bool {
	rel.Set(Sum, exactSumWeights, a, b, a)
	for j := range a {
		if s.Varies(j) {
			rel.Points[2][j] = s.reduce(a[j].Add(b[j]))
		}
	}
	return true
}

// Ray lets the multiple vary with the point. A few fixed ones might all have small order, and then hide a lower term.
func (s wrappingSpace) Ray(rel *exactRelation, a []number.Exact, factor float64, degree int) bool {
	multiple := s.reduce(a[0].Add(number.FromFloat(4 * factor).Round()))
	rel.Set(Ray, []number.Exact{s.reduce(multiple.Pow(degree)), integer(-1)}, a, a)
	for j, v := range a {
		if s.Varies(j) {
			rel.Points[1][j] = s.reduce(v.Mul(multiple))
		}
	}
	return true
}
