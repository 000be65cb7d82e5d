package fit

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

// readable gives the plainest form of a fit that is nearly as close as the fit itself: powers of x with short
// coefficients if they will do, then powers of x − centre, and at worst the Chebyshev series.
func (b *basis) readable(series []float64, points [][]float64, values, residuals []float64) polynomial.Polynomial {
	rounding := 0x1p-52 * floats.Norm(values, math.Inf(1))
	allowed := 1.5*floats.Norm(residuals, math.Inf(1)) + 16*rounding
	// The standard error of a coefficient whose basis function has mean square 1.
	standard := floats.Norm(residuals, 2) / math.Sqrt(float64(len(values))*float64(len(values)-len(series)))
	origin := make([]float64, len(b.centre))
	for _, centre := range [...][]float64{origin, b.centre} {
		for _, slack := range [...]float64{5*standard + 32*rounding, 5*standard + 4*rounding, standard + rounding, standard / 16} {
			p := polynomial.New(len(origin), b.powersOf(series, centre, slack))
			if !slices.Equal(centre, origin) {
				p.Centre = centre
			}
			worst, eval := 0.0, p.Sparse()
			for i, x := range points {
				worst = max(worst, math.Abs(eval(x)-values[i]))
			}
			// Where the fit is down to rounding, a plain form may lose three more digits.
			if worst <= allowed+1024*rounding {
				return p
			}
		}
	}
	var terms []polynomial.Term
	for i, c := range series {
		terms = append(terms, polynomial.Term{Coefficient: short(c, standard/4+rounding/4), Powers: b.powers[i]})
	}
	p := polynomial.New(len(origin), terms)
	p.Centre, p.Radius = b.centre, b.radius
	return p
}

// powersOf rewrites the series in powers of x − centre, from the highest term down. Each coefficient is shortened by
// no more than moves its own Chebyshev term by slack, and the lower terms make up the rest. This is Babai's nearest
// plane rounding, done in exact arithmetic because the change of basis is ill conditioned.
func (b *basis) powersOf(series, centre []float64, slack float64) (terms []polynomial.Term) {
	left := map[string]*big.Rat{}
	for i, c := range series {
		left[key(b.powers[i])] = new(big.Rat).SetFloat64(c)
	}
	expansions := make([][][]*big.Rat, len(centre))
	for _, powers := range slices.Backward(b.powers) {
		lead, spread := big.NewRat(1, 1), 1.0
		for j, power := range powers {
			if power > 0 {
				for len(expansions[j]) <= power {
					expansions[j] = append(expansions[j], b.nextPower(expansions[j], j, centre[j]))
				}
				lead.Mul(lead, expansions[j][power][power])
				spread *= math.Sqrt2 // a Chebyshev polynomial has mean square ½
			}
		}
		exact, _ := new(big.Rat).Quo(left[key(powers)], lead).Float64()
		size, _ := lead.Float64()
		c := short(exact, slack*spread/size)
		if c == 0 || math.IsInf(c, 0) || math.IsNaN(c) {
			continue
		}
		terms = append(terms, polynomial.Term{Coefficient: c, Powers: powers})
		subtract(left, expansions, powers, make([]int, len(powers)), 0, number.Decimal(c))
	}
	return terms
}

func key(powers []int) string {
	var text []byte
	for j, power := range powers {
		if power > 0 {
			text = fmt.Appendf(text, "%d^%d ", j, power)
		}
	}
	return string(text)
}

// subtract takes c times the term with these powers off the series, one input at a time from the j-th on.
func subtract(series map[string]*big.Rat, expansions [][][]*big.Rat, powers, at []int, j int, c *big.Rat) {
	for j < len(powers) && powers[j] == 0 {
		j++
	}
	if j == len(powers) {
		series[key(at)].Sub(series[key(at)], c)
		return
	}
	for k, factor := range expansions[j][powers[j]] {
		at[j] = k
		if factor.Sign() != 0 {
			subtract(series, expansions, powers, at, j+1, new(big.Rat).Mul(c, factor))
		}
	}
}

// nextPower multiplies the last of the known powers of x − centre by one more, using 2u·Tₖ = Tₖ₊₁ + T|k−1|.
func (b *basis) nextPower(known [][]*big.Rat, j int, centre float64) []*big.Rat {
	if len(known) == 0 {
		return []*big.Rat{big.NewRat(1, 1)}
	}
	offset := new(big.Rat).Sub(new(big.Rat).SetFloat64(b.centre[j]), new(big.Rat).SetFloat64(centre))
	half := new(big.Rat).SetFloat64(b.radius[j] / 2)
	next := make([]*big.Rat, len(known)+1)
	for k := range next {
		next[k] = new(big.Rat)
	}
	for k, c := range known[len(known)-1] {
		next[k].Add(next[k], new(big.Rat).Mul(c, offset))
		for _, to := range [...]int{k + 1, max(k-1, 1-k)} {
			next[to].Add(next[to], new(big.Rat).Mul(c, half))
		}
	}
	return next
}

// short is the shortest decimal within slack of v, or a fraction such as 1/3 that is too close to be chance.
func short(v, slack float64) float64 {
	decimal := number.Shortest(v-slack, v+slack)
	for q := 3.0; q <= 720 && decimal != number.Digits(decimal, 8) && slack < 1e-9; q++ {
		if fraction := math.Round(v*q) / q; math.Abs(fraction-v) <= slack {
			return fraction
		}
	}
	return decimal
}
