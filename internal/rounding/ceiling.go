package rounding

import (
	"math"
	"math/bits"

	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Measured noise is credited only as far as rounding could explain it. This file says how far that is.

// conditionUnits of roundoff, times a condition number, cover Horner's bound of 2d at the highest degree, twice.
const conditionUnits = 256

// Values no more than onlyNoise times their noise have no size of their own.
const onlyNoise = 256

// credit is the tolerance that a survey earns for output i.
func (j *Judge[N]) credit(s *survey[N], i int, size, stairs float64) float64 {
	noise := min(margin*max(s.fine[i], stairs), j.ceiling(s, i, size))
	white := s.typical(i, func(w window) float64 { return w.noise })
	if j.isLargeScale(s) {
		// Two large terms that differ by little round alike, and so leave noise too sparse for the white windows.
		noise = max(noise, min(margin*max(s.fine[i], stairs), j.termCeiling(i, s.reach)))
	}
	if white == 0 {
		if s != j.ordinary && j.continuous && s.size[i] <= onlyNoise*s.fine[i] {
			// f has cancelled to 0, and exactly so in most places.
			return max(noise, min(margin*s.fine[i], j.termCeiling(i, s.reach)))
		}
		return noise
	}
	return max(noise, min(margin*s.fine[i], 64*margin*white, j.cancellationCeiling(s, i, false)))
}

// ceiling is a share of f's size or, for an ill-conditioned f, what Horner's rule and the rounding of the inputs lose.
func (j *Judge[N]) ceiling(s *survey[N], i int, size float64) float64 {
	out := &j.outputs[i]
	condition := s.typical(i, func(w window) float64 { return w.sensitivity })
	if j.expansions != nil {
		condition = max(condition, j.expansions[i].condition)
	}
	size, share := max(size, s.size[i], j.ordinary.size[i]), out.ceiling
	if s.typical(i, func(w window) float64 { return w.quantum }) >= out.ceiling/2*j.ordinary.size[i] {
		share = out.cancelled
	}
	return max(share*size, conditionUnits*out.unit*condition)
}

// cancellationCeiling lets the size of the inputs stand in where f has cancelled and lost its own. That needs
// evidence, unless assume is set: values whose low bits are zero, or that are nothing but noise.
func (j *Judge[N]) cancellationCeiling(s *survey[N], i int, assume bool) float64 {
	out, reach := &j.outputs[i], s.reach
	white := s.typical(i, func(w window) float64 { return w.noise })
	coarse := s.typical(i, func(w window) float64 { return w.quantum }) >= max(white/1024, 64*out.unit*s.size[i])
	switch {
	case j.isLargeScale(s) && (coarse || assume && s.size[i] <= onlyNoise*s.fine[i]):
		return math.Inf(1)
	case j.isLargeScale(s):
		return j.largeScaleCeiling(i, reach)
	case j.continuous && conditionUnits*out.unit*j.hidden >= 1 && !j.expansions[i].level:
		return math.Inf(1)
	case !coarse && !assume && s.size[i] > onlyNoise*white:
		return 0
	case j.isDefault():
		reach = max(reach, 1)
	}
	linear := out.ceiling * max(reach, j.ordinary.reach)
	// Noise alone is weak evidence, so it earns no floor: rounding must then shrink towards the origin.
	if !j.continuous || !coarse && !assume && s == j.ordinary {
		return linear
	}
	return max(linear, j.termCeiling(i, reach))
}

// largeScaleCeiling allows that terms of up to four degrees more than the claim's have cancelled.
func (j *Judge[N]) largeScaleCeiling(i int, reach float64) float64 {
	return j.outputs[i].ceiling * max(j.ordinary.size[i], 1) * math.Pow(reach, float64(j.degree+4))
}

// termCeiling is the rounding of terms of one degree more than the claim's, at inputs of that reach.
func (j *Judge[N]) termCeiling(i int, reach float64) float64 {
	return 64 * j.outputs[i].unit * float64(len(j.oracle.Func.Inputs)) * math.Pow(2*reach, float64(j.degree+1))
}

// isLargeScale reports whether a survey is at the large inputs of the default domain. More can be excused there,
// because noise that is real will also show at the smaller scales of the same run.
func (j *Judge[N]) isLargeScale(s *survey[N]) bool {
	return j.isDefault() && j.continuous && s != j.ordinary && s.reach > 1
}

// offCentre is the growth of a box that lies a width or more from the origin.
const offCentre = 14

// hiddenGrowth is how much larger than itself the top term of the claim can be in powers of x, on a box far from the
// origin. Once that passes 1/u the term's rounding can bury it, and no size of f bounds the noise.
func (m *meter[N]) hiddenGrowth() float64 {
	if growth := m.growth(m.ends(line[N]{from: m.targets[0], target: 1})); m.polynomial && growth >= offCentre {
		return math.Pow(growth, float64(m.degree))
	}
	return 0
}

// isAbsorbed recognises a term so small that adding it to a constant left a few wide stairs, as in (1+x⁸)−1 near
// 0: f is flat wherever it was probed, and the gap is one ulp of a constant between 2⁻¹² and 2²⁰.
func (j *Judge[N]) isAbsorbed(rel *relation.Relation[N], i int, gap float64) bool {
	step := math.Inf(1)
	for _, row := range rel.Values {
		step = min(step, quantum(j.space.Float(row[i])))
	}
	flat := j.local.typical(i, func(w window) float64 { return w.sensitivity }) == 0
	return flat && j.continuous && 0x1p-64 <= step && step <= 0x1p-32 && gap-j.Alpha <= 2*step
}

// quantum is the largest power of two that divides v.
func quantum(v float64) float64 {
	if v == 0 {
		return math.Inf(1)
	}
	fraction, exponent := math.Frexp(math.Abs(v))
	return math.Ldexp(1, exponent-53+bits.TrailingZeros64(uint64(fraction*(1<<53))))
}
