package domain

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

const (
	// SmallestScale and largestScale bound those that the default mixes.
	SmallestScale, largestScale = 1e-6, 1e6
	// largestBigScale takes *big.Int past every machine type, where code that passes through one goes wrong.
	largestBigScale = 1e30
	// tail is how many scales from 0 a default sample may lie.
	tail = 4

	// One turn of the cycle visits each half decade once, and spends the rest on ordinary and on mixed inputs.
	ladderSlots, ordinarySlots, mixedSlots = 25, 14, 8
	cycleSlots                             = ladderSlots + ordinarySlots + mixedSlots
	// cycleStride is coprime to cycleSlots, and spreads a short run over all three sorts of slot.
	cycleStride = 18
)

// Unguarded, as the degree for integers, leaves their ranges as wide as the default ever has them.
const Unguarded = -1

// Default is the distribution of a claim about all inputs. It is narrowed so that ordinary polynomials of the given
// degrees, one for floats and one for integers, do not overflow the results.
func Default(results []number.Kind, floatDegree, integerDegree int) Distribution {
	return binder(func(d *Domain, r *rand.Rand) error {
		d.Name, d.Shape = "the default mix of scales", Everywhere
		d.scales = &scaleCycle{kinds: d.Kinds, slot: r.IntN(cycleSlots)}
		n := len(d.Kinds)
		d.Lo, d.Hi, d.nearLo, d.nearHi = make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
		inputs := slices.Compact(slices.Sorted(slices.Values(slices.Compact(slices.Clone(d.Kinds)))))
		for _, kind := range inputs {
			if kind.IsInteger() {
				d.scales.ladders[kind] = integerLadder(kind, slices.Concat(inputs, results), results, integerDegree, n)
			} else {
				d.scales.ladders[kind] = floatLadder(slices.Concat(inputs, results), floatDegree)
			}
		}
		for j, kind := range d.Kinds {
			l := &d.scales.ladders[kind]
			d.Lo[j], d.Hi[j] = kind.Inward(-l.bound, l.bound)
			d.nearLo[j], d.nearHi[j] = kind.Inward(-l.ordinary, l.ordinary)
		}
		d.draw = func(r *rand.Rand, x []float64) { uniformIn(r, x, d.Kinds, d.nearLo, d.nearHi) }
		return nil
	})
}

// Widened is the default domain with its integers drawn up to so many bits, where their types hold that. It is never
// narrower than d.
func (d *Domain) Widened(bits int) *Domain {
	wide, scales := *d, *d.scales
	wide.Lo, wide.Hi, wide.scales = slices.Clone(d.Lo), slices.Clone(d.Hi), &scales
	for j, kind := range d.Kinds {
		if !d.IsDefaultInteger(j) {
			continue
		}
		l := &scales.ladders[kind]
		if bound := math.Ldexp(1, bits) + 1; l.bound < bound {
			*l = newLadder(l.rungs[0], bound, l.ordinary, bound)
		}
		wide.Lo[j], wide.Hi[j] = kind.Inward(-l.bound, l.bound)
	}
	return &wide
}

// ladder holds the scales at which one kind of input is drawn.
type ladder struct {
	rungs           [ladderSlots]float64
	ordinary, bound float64
}

func newLadder(smallest, largest, ordinary, bound float64) ladder {
	l := ladder{ordinary: ordinary, bound: bound}
	rung, ratio := largest, math.Pow(largest/smallest, 1.0/(ladderSlots-1))
	for i := ladderSlots - 1; i >= 0; i-- {
		l.rungs[i], rung = rung, rung/ratio
	}
	return l
}

// powerLimit is the largest x whose power stays within so many bits.
func powerLimit(bits float64, degree int) float64 { return math.Exp2(bits / float64(max(degree, 1))) }

func floatLadder(kinds []number.Kind, degree int) ladder {
	// Powers may take half of float64's exponents, leaving the other half to coefficients. float32 cannot spare half.
	bits := math.Inf(1)
	if slices.Contains(kinds, number.Float32) {
		bits = 80
	} else if slices.Contains(kinds, number.Float64) {
		bits = 500
	}
	// The factor 2 is for a power of a sum, such as (x+y)^d.
	largest := min(largestScale, number.Digits(powerLimit(bits, degree)/(2*tail), 1))
	return newLadder(SmallestScale, largest, min(1, largest), tail*largest)
}

func integerLadder(kind number.Kind, kinds, results []number.Kind, degree, inputs int) ladder {
	// A third of the result's bits is left to coefficients. Any machine integer may be multiplied as an int.
	bound, room := largestScale, 63.0
	for _, k := range results {
		if k.Bits() > 0 {
			room = min(room, float64(k.Bits()-1))
		}
	}
	switch {
	case degree == Unguarded:
	case slices.ContainsFunc(kinds, func(k number.Kind) bool { return k.Bits() > 0 }):
		bound = min(bound, powerLimit(room*2/3-math.Log2(float64(inputs))/2, degree))
	case slices.ContainsFunc(kinds, number.Kind.IsFloat):
		bound = floatLadder(kinds, degree).bound
	default:
		bound = largestBigScale
	}
	least := float64(max(degree, 0) + 2) // room for a line
	if lo, _ := kind.Range(); lo < 0 {
		least = math.Ceil(least / 2)
	}
	_, greatest := kind.Range()
	bound = min(max(math.Floor(bound), least), greatest)
	ordinary := min(max(16, 4*least), bound)
	return newLadder(least, bound, ordinary, bound)
}

// scaleCycle visits the scales in turn and not at random. The two ends of a chord share a scale, yet are then
// independent samples, and both count towards ε.
type scaleCycle struct {
	kinds   []number.Kind
	ladders [number.Uint64 + 1]ladder
	slot    int
}

func (c *scaleCycle) pair(r *rand.Rand, a, b []float64) {
	c.slot += cycleStride
	if c.slot >= cycleSlots {
		c.slot -= cycleSlots
	}
	for j, kind := range c.kinds {
		a[j], b[j] = c.draw(r, kind), c.draw(r, kind)
	}
}

func (c *scaleCycle) draw(r *rand.Rand, kind number.Kind) float64 {
	l := &c.ladders[kind]
	scale := l.ordinary
	if c.slot < ladderSlots {
		scale = l.rungs[c.slot]
	} else if c.slot >= ladderSlots+ordinarySlots {
		scale = l.rungs[r.IntN(ladderSlots)]
	}
	if kind.IsInteger() {
		lo, hi := kind.Inward(-scale, scale)
		return min(math.Floor(lo+r.Float64()*(hi-lo+1)), hi) + 0
	}
	z := r.NormFloat64()
	for math.Abs(z) > tail*0.999 { // short of the bound, which rounding must not pass
		z = r.NormFloat64()
	}
	if kind == number.Float32 {
		return float64(float32(scale * z))
	}
	return scale * z
}
