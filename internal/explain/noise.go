package explain

import (
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// noiseLines are sampled to size the noise. The largest of so many gaps is within a factor of two of its bound.
const noiseLines = 200

// scatter is what random lines show of the failing output.
type scatter[N number.Number] struct {
	values []float64
	// gaps are those clear of the last bits of their values; shares are those that fail, relative to their values.
	gaps, shares []float64
	failing      [][2][]N // a few
}

func (e *explainer[N]) scatter() *scatter[N] {
	if e.scattered != nil {
		return e.scattered
	}
	s, a, b := new(scatter[N]), e.Vector(), e.Vector()
	for range noiseLines {
		e.Space.Pair(e.Rand, a, b, false)
		if !e.Space.Chord(&e.trial, e.Rand, a, b, e.Claim.Degree) {
			continue
		}
		v := e.verdict(rounding.Brief)
		if math.IsInf(v.Gap, 0) {
			continue
		}
		_, size := e.Space.Gap(e.trial.Weights, e.trial.Values, e.best.Output)
		if s.values = append(s.values, e.Space.Float(e.trial.Values[0][e.best.Output])); !v.Holds() || v.Gap > 0x1p-40*size {
			s.gaps = append(s.gaps, v.Gap)
		}
		if !v.Holds() {
			if s.shares = append(s.shares, v.Gap/size); len(s.failing) < 3 {
				s.failing = append(s.failing, [2][]N{slices.Clone(a), slices.Clone(b)})
			}
		}
	}
	slices.Sort(s.shares)
	e.scattered = s
	return s
}

// quantised recognises a polynomial that is rounded to a grid.
func (e *explainer[N]) quantised() string {
	s := e.scatter()
	step := commonStep(s.values)
	if step == 0 || len(s.gaps) < noiseLines/16 || slices.Max(s.gaps) > step || e.found.Gap > step {
		return ""
	}
	// Large float32s are multiples of a power of two, but noise names that cause better.
	if e.Oracle.Func.Outputs[e.best.Output] == number.Float64 &&
		!slices.ContainsFunc(s.values, func(v float64) bool { return v != number.Float32.Nearest(v) || math.Abs(v) < 0x1p20*step }) {
		return ""
	}
	what := fmt.Sprintf("It is quantised: every value is a multiple of %s", number.FloatText(step))
	if fraction, exponent := math.Frexp(step); fraction == 0.5 && step < 0.1 {
		what = fmt.Sprintf("It is quantised: every value is a multiple of 2^%d (fixed point, or a large number added and taken off?)", exponent-1)
	} else if step == 0.01 {
		what += " (cents?)"
	} else if !e.Oracle.Func.Outputs[e.best.Output].IsFloat() && step == 1 {
		what = "It is quantised: its results are rounded to whole numbers (integer division?)"
	}
	return what + "." + e.suggest(step/2, step, 2*slices.Max(s.gaps))
}

// mostNoise is the share of f's size above which there is no polynomial left to speak of.
const mostNoise = 0.02

// roughness is the typical gap as a share of f's size, and 0 unless the errors are dense.
func (e *explainer[N]) roughness() float64 {
	s := e.scatter()
	if len(s.shares) < noiseLines/16 || !e.isRough(s.failing) {
		return 0
	}
	return s.shares[len(s.shares)/2]
}

// noise recognises a polynomial with dense, small errors.
func (e *explainer[N]) noise() string {
	share := e.roughness()
	if share == 0 || share > mostNoise {
		return ""
	}
	what := fmt.Sprintf("It is noisy, by about %s of its size", number.FloatText(number.Digits(share, 1)))
	if e.Oracle.Func.Outputs[e.best.Output] == number.Float64 && 0x1p-29 < share && share < 0x1p-22 {
		what += ", which is the precision of a float32"
	}
	largest := slices.Max(e.scatter().gaps)
	if e.Space.Domain().Shape == domain.Everywhere && largest > 1e3*e.found.Gap+1e3*share {
		return what + ". The noise grows with the inputs, so BeApproxLowDegree would need a bounded Over."
	}
	return what + "." + e.suggest(2*largest, 4*largest)
}

func (e *explainer[N]) erratic() string {
	if e.roughness() <= mostNoise {
		return ""
	}
	return "It is erratic: even on short lines, it is off by a large share of its size." + e.suggest(2*slices.Max(e.scatter().gaps))
}

// commonStep finds the largest round number or power of two, up to 5000, of which many different values are all
// multiples. Values too large to show the step are left out.
func commonStep(values []float64) float64 {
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
			} else if math.Abs(v/step-k) > 1e-4 || k == 0 && v != 0 {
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

// isRough reports whether the gaps of most lines stay as large on much shorter pieces, and come from jumps.
func (e *explainer[N]) isRough(lines [][2][]N) bool {
	rough := 0
	for _, l := range lines {
		whole, _ := e.line(l[0], l[1])
		pieces := 0
		for i := range 8 {
			from := (float64(i) + 0.3) / 8
			a, b := e.between(l[0], l[1], from), e.between(l[0], l[1], from+0x1p-6)
			if v, _ := e.line(a, e.between(a, b, 0x1p-10)); v.Gap > whole.Gap/128 {
				pieces++
			} else if v, fits := e.line(a, b); fits && !v.Holds() && v.Gap > whole.Gap/64 {
				if _, _, last := e.closeIn(a, b, 10); last > whole.Gap/256 {
					pieces++
				}
			}
		}
		if pieces >= 4 {
			rough++
		}
	}
	return 2*rough > len(lines)
}

// suggest names the first α that passes.
func (e *explainer[N]) suggest(alphas ...float64) string {
	for _, alpha := range alphas {
		if short := number.Digits(alpha, 1); short != alpha {
			alpha = number.Digits(1.1*alpha, 2)
		}
		if alpha > e.Claim.Alpha && e.passes(claim.Claim{Kind: claim.LowDegree, Degree: e.Claim.Degree, Alpha: alpha}) {
			return fmt.Sprintf(" BeApproxLowDegree(%d, %s) would pass.", e.Claim.Degree, number.FloatText(alpha))
		}
	}
	return ""
}

// closeIn halves a failing line for as long as some half fails, and gives the last piece with its gap.
func (e *explainer[N]) closeIn(a, b []N, halvings int) (left, right []N, gap float64) {
	for range halvings {
		found := false
		for _, from := range [...]float64{0, 0.5, 0.25} {
			l, r := e.between(a, b, from), e.between(a, b, from+0.5)
			if relation.Distance(e.Space, l, r) >= relation.Distance(e.Space, a, b) {
				continue
			}
			if v, fits := e.line(l, r); fits && !v.Holds() {
				a, b, gap, found = l, r, v.Gap, true
				break
			}
		}
		if !found {
			break
		}
	}
	if gap == 0 {
		v, _ := e.line(a, b)
		gap = v.Gap
	}
	return a, b, gap
}
