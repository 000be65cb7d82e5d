package rounding

import (
	"math"
	"math/bits"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/chebyshev"
	"github.com/lowdeg/go-lowdeg/internal/geometry"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Measured noise is credited only as far as rounding could explain it. This file says how far that is.

// conditionUnits of roundoff, times a condition number, cover Horner's bound of 2d at the highest degree, twice.
const conditionUnits = 256

// credit is the tolerance that a survey earns for output i.
func (j *Judge[N]) credit(s *survey[N], i int, size, stairs float64) float64 {
	noise := min(margin*max(s.fine[i], stairs), j.ceiling(s, i, size))
	white := s.typical(i, func(w window) float64 { return w.noise })
	if j.isLargeScale(s) {
		// Two large terms that differ by little round alike, and so leave noise too sparse for the white windows.
		noise = max(noise, min(margin*max(s.fine[i], stairs), j.termCeiling(i, s.reach)))
	}
	if white == 0 {
		return noise
	}
	return max(noise, min(margin*s.fine[i], 64*margin*white, j.cancellationCeiling(s, i, false)))
}

// ceiling is a share of f's size or, for an ill-conditioned f, what Horner's rule and the rounding of the inputs lose.
func (j *Judge[N]) ceiling(s *survey[N], i int, size float64) float64 {
	out := &j.outputs[i]
	condition := s.typical(i, func(w window) float64 { return w.sensitivity })
	if j.expansions != nil {
		condition = max(condition, j.expansions[i])
	}
	return max(out.ceiling*max(size, s.size[i], j.ordinary.size[i]), conditionUnits*out.unit*condition)
}

// cancellationCeiling lets the size of the inputs stand in where f has cancelled and lost its own. That needs
// evidence, unless assume is set: values whose low bits are zero, or that are nothing but noise.
func (j *Judge[N]) cancellationCeiling(s *survey[N], i int, assume bool) float64 {
	out, reach := &j.outputs[i], s.reach
	if j.isDefault() {
		if j.isLargeScale(s) {
			// Terms of up to four degrees more may have cancelled.
			return out.ceiling * max(j.ordinary.size[i], 1) * math.Pow(reach, float64(j.degree+4))
		}
		reach = max(reach, 1)
	}
	if j.continuous && conditionUnits*out.unit*j.hidden >= 1 {
		return math.Inf(1)
	}
	white := s.typical(i, func(w window) float64 { return w.noise })
	coarse := assume || s.typical(i, func(w window) float64 { return w.quantum }) >= max(white/1024, 64*out.unit*s.size[i])
	if !coarse && s.size[i] > 256*white {
		return 0
	}
	linear := out.ceiling * max(reach, j.ordinary.reach)
	// Noise alone is weak evidence, so it earns no floor: rounding must then shrink towards the origin.
	if !j.continuous || !coarse && s == j.ordinary {
		return linear
	}
	return max(linear, j.termCeiling(i, reach))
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

// unknownDegree is the highest degree looked for in a function that is not claimed to be a polynomial.
const unknownDegree = 32

// expand estimates Σ|cₖ||x|ᵏ for each output written in powers of x. That is the condition number of evaluating it
// so (Higham, Accuracy and Stability of Numerical Algorithms, §5.1), and far exceeds f on an off-centre box.
func (m *meter[N]) expand(s *survey[N]) []float64 {
	expansions, degree := make([]float64, len(s.fine)), m.degree
	if !m.polynomial {
		degree = unknownDegree
	}
	values := make([]float64, degree+2)
	for _, l := range s.lines {
		a, b := m.ends(l)
		if !m.space.Line(&m.window, a, b, degree, geometry.Chebyshev) {
			continue
		}
		m.evaluate(l)
		growth := m.growth(a, b)
		for i := range expansions {
			for k := range values {
				values[k] = m.space.Float(m.window.Values[k][i])
			}
			series, err := chebyshev.Fit(m.window.Positions, values, degree+1)
			if err != nil {
				continue
			}
			// A coefficient counts if it stands clear of the noise, and of the one that should be zero.
			noise := max(s.fine[i], math.Abs(series[degree+1]), m.precision.unit*s.size[i])
			top := degree
			for top > 0 && math.Abs(series[top]) <= 16*noise {
				top--
			}
			// A polynomial's coefficients stop abruptly; a smooth function's fade into the noise.
			if !m.polynomial && math.Abs(series[top]) < 1024*noise {
				top = min(top, 1)
			}
			sum := 0.0
			for _, c := range slices.Backward(series[:top+1]) {
				sum = sum*growth + math.Abs(c)
			}
			expansions[i] = max(expansions[i], sum)
		}
	}
	return expansions
}

// growth is the factor by which each further Chebyshev polynomial of the line from a to b grows when it is written
// in powers of x. Each input is measured in widths of its own range.
func (m *meter[N]) growth(a, b []N) float64 {
	var centre, half float64
	for j := range a {
		if lo, hi := m.space.Domain().Near(j); lo < hi && m.space.Varies(j) {
			from, to := m.space.Float(a[j]), m.space.Float(b[j])
			centre, half = max(centre, math.Abs(from+to)/(hi-lo)), max(half, math.Abs(to-from)/(hi-lo))
		}
	}
	if half == 0 {
		return 1
	}
	z := 1 + 2*centre/half
	return z + math.Hypot(z, 1)
}
