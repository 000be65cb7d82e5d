package explain

import (
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/geometry"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// noiseLines are sampled to size the noise. The largest of so many gaps is within a factor of two of its bound.
const noiseLines = 200

// noise recognises a function that is a polynomial but for quantisation or dense, small errors.
func (e *explainer[N]) noise() string {
	a, b := e.Vector(), e.Vector()
	var values, shares []float64
	var largest float64
	var failing [][2][]N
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
		values, largest = append(values, e.Space.Float(e.trial.Values[0][e.best.Output])), max(largest, v.Gap)
		if !v.Holds() {
			shares = append(shares, v.Gap/size)
			if len(failing) < 3 {
				failing = append(failing, [2][]N{slices.Clone(a), slices.Clone(b)})
			}
		}
	}
	slices.Sort(shares)
	step := commonStep(values)
	if step > 0 && largest <= step && len(shares) >= noiseLines/16 {
		what := fmt.Sprintf("It is quantised: every value is a multiple of %s", number.FloatText(step))
		if step == 0.01 {
			what += " (cents?)"
		} else if !e.Oracle.Func.Outputs[e.best.Output].IsFloat() && step == 1 {
			what += " (integer division?)"
		}
		return what + "." + e.suggest(step/2, step, 2*largest)
	}
	if len(shares) < noiseLines/16 || !e.isRough(failing) {
		return ""
	}
	share := shares[len(shares)/2]
	what := fmt.Sprintf("It is noisy, by about %s of its size", number.FloatText(number.Digits(share, 1)))
	if e.Oracle.Func.Outputs[e.best.Output] == number.Float64 && 0x1p-29 < share && share < 0x1p-22 {
		what += ", which is the precision of a float32"
	}
	if e.Space.Domain().Shape == domain.Everywhere && largest > 1e3*e.found.Gap+1e3*share {
		return what + ". The noise grows with the inputs, so BeApproxLowDegree would need a bounded Over."
	}
	return what + "." + e.suggest(2*largest, 4*largest)
}

// commonStep finds a round number, up to 1000, of which many different values are all multiples.
func commonStep(values []float64) float64 {
	slices.Sort(values)
	if values = slices.Compact(values); len(values) < 12 {
		return 0
	}
	for exponent := 3; exponent >= -9; exponent-- {
		for _, factor := range [...]float64{5, 2.5, 2, 1} {
			step := number.Digits(factor*math.Pow10(exponent), 2)
			if values[len(values)-1]-values[0] > step && !slices.ContainsFunc(values, func(v float64) bool {
				return math.Abs(v/step) > 1e11 || math.Abs(v/step-math.Round(v/step)) > 1e-4
			}) {
				return step
			}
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
			if geometry.Distance(e.Space, l, r) >= geometry.Distance(e.Space, a, b) {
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
