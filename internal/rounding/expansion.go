package rounding

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// unknownDegree is the highest degree looked for in a function that is not claimed to be a polynomial.
const unknownDegree = 32

// expansion is what is known of an output written in powers of x.
type expansion struct {
	// condition estimates Σ|cₖ||x|ᵏ, the condition number of evaluating it so (Higham, Accuracy and Stability of
	// Numerical Algorithms, §5.1). It far exceeds f on an off-centre box.
	condition float64
	// level is set if f varies by little of its size. It then has no roots nearby, and so has not cancelled.
	level bool
}

// levelShare is less than a polynomial varies on a box within a few widths of its roots.
const levelShare = 1.0 / 16

func (m *meter[N]) expand(s *survey[N]) []expansion {
	expansions, degree := make([]expansion, len(s.fine)), m.degree
	if !m.polynomial {
		degree = unknownDegree
	}
	for i := range expansions {
		expansions[i].level = true
	}
	values, smooth := make([]float64, degree+2), make([]bool, len(expansions))
	for n, l := range s.lines {
		a, b := m.ends(l)
		if !m.space.Line(&m.window, a, b, degree, relation.Chebyshev) {
			continue
		}
		m.evaluate(l)
		growth := m.growth(a, b)
		for i := range expansions {
			for k := range values {
				values[k] = m.space.Float(m.window.Values[k][i])
			}
			series, err := polynomial.FitSeries(m.window.Positions, values, degree+1)
			if err != nil {
				continue
			}
			if lo, hi := slices.Min(values), slices.Max(values); hi-lo > levelShare*max(hi, -lo) {
				expansions[i].level = false
			}
			// A coefficient counts if it stands clear of the noise, and of the one that should be zero.
			noise := max(s.fine[i], math.Abs(series[degree+1]), m.precision.unit*s.size[i])
			top := degree
			for top > 0 && math.Abs(series[top]) <= 16*noise {
				top--
			}
			// A polynomial's coefficients stop abruptly; a smooth function's fade into the noise.
			// On a short line they fade so fast as to seem to stop, so the first line, which is long, decides.
			fades := !m.polynomial && math.Abs(series[top]) < 1024*noise
			if smooth[i] = smooth[i] || fades && n == 0; fades || smooth[i] {
				top = min(top, 1)
			}
			sum := 0.0
			for _, c := range slices.Backward(series[:top+1]) {
				sum = sum*growth + math.Abs(c)
			}
			expansions[i].condition = max(expansions[i].condition, sum)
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
