package explain

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// quantised recognises a polynomial that is rounded to a grid.
func (e *Investigation[N]) quantised() Cause {
	s := e.scatter()
	if len(s.gaps) < leastDense {
		return nil
	}
	gap := slices.Max(s.gaps)
	step := commonStep(s.values, gap)
	if e.outputKind().IsInteger() {
		step = max(step, 1) // also where the values are too long for a float to show it
	}
	if step == 0 || max(gap, e.Found.Gap) > step {
		return nil
	}
	// Large float32s are multiples of a power of two, but noise names that cause better.
	isLargeSingle := func(v float64) bool { return v == number.Float32.Nearest(v) && math.Abs(v) >= 0x1p20*step }
	if e.outputKind() == number.Float64 && !slices.ContainsFunc(s.values, func(v float64) bool { return !isLargeSingle(v) }) {
		return nil
	}
	if !slices.ContainsFunc(s.failing, e.failsAllAlong) {
		return nil
	}
	e.alphas = []float64{step / 2, step, 2 * gap}
	return Quantised{Step: step}
}

// failsAllAlong reports whether each third of a line has a piece that fails. All integers are multiples of 1, and a
// bend or two may leave gaps below that, but they leave a third of the line alone.
func (e *Investigation[N]) failsAllAlong(ends [2][]N) bool {
	const parts, tries = 3, 8
	for part := range parts {
		failed := false
		for try := 0; try < tries && !failed; try++ {
			from, to := (float64(part)+e.Rand.Float64()/4)/parts, (float64(part+1)-e.Rand.Float64()/4)/parts
			v, fits := e.lineOf(e.Rule.Degree, e.between(ends[0], ends[1], from), e.between(ends[0], ends[1], to), relation.Spacing(try%3))
			// Under an α, a piece may hold and still be off.
			failed = fits && v.Gap > v.Tolerance-e.Rule.Alpha
		}
		if !failed {
			return false
		}
	}
	return true
}

// commonStep finds the largest round number or power of two, up to 5000, of which many different values are all
// multiples. Values too large to show the step are left out.
func commonStep(values []float64, gap float64) float64 {
	const farBelow = 64 // values that miss a multiple by nearly the gap do not owe the gap to that step
	values = slices.Compact(slices.Sorted(slices.Values(values)))
	var steps []float64
	for exponent := 3; exponent >= -9; exponent-- {
		for _, factor := range [...]float64{5, 2.5, 2, 1} {
			steps = append(steps, number.Digits(factor*math.Pow10(exponent), 2))
		}
	}
	for exponent := 12; exponent >= -30; exponent-- {
		steps = append(steps, math.Ldexp(1, exponent))
	}
	slices.Sort(steps)
	for _, step := range slices.Backward(steps) {
		multiples, others := 0, 0
		for _, v := range values {
			if k := math.Round(v / step); math.Abs(k) > 1e11 {
				continue
			} else if math.Abs(v/step-k) > min(1e-4, gap/step/farBelow) || k == 0 && v != 0 {
				others++
			} else {
				multiples++
			}
		}
		if others == 0 && multiples >= 12 {
			return step
		}
	}
	return 0
}
