package probe

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// On a short enough line any smooth function is a polynomial of low degree, so what a difference leaves there is noise
// (Moré and Wild, "Estimating Computational Noise", 2011).

// WindowDegree is the degree that a window's difference removes.
const WindowDegree = 4

// ShortestWindow is in units of roundoff, and gives steps of an ulp or two.
const ShortestWindow = 24

// ofRange is the most that a window spans, or on a range far from 0 a bend would show as noise.
const ofRange = 0x1p-10

// Window is a line that has been evaluated. The next one takes its place.
type Window[N number.Number] struct {
	relation.Relation[N]
	field number.Field[N]
}

// Line gives nil if there is no room for one from a to b, or the function fails on it.
func (p *Prober[N]) Line(side Side, a, b []N, degree int, spacing relation.Spacing) *Window[N] {
	w := &p.window
	if w.field = p.Space; !p.IsFinite(a) || !p.IsFinite(b) || !p.Space.Line(&w.Relation, a, b, degree, spacing) || !p.evaluate(side, &w.Relation) {
		return nil
	}
	return w
}

// WindowBeside spans about that share of the inputs. It leaves x itself out, or a special case there would count as noise.
func (p *Prober[N]) WindowBeside(side Side, x []N, share float64, how Course) *Window[N] {
	defer p.TakeBack(p.Loans())
	if p.domain.KeepsToSamples() {
		return nil
	}
	factor, shortest := p.Factors(how), ShortestWindow*p.Coarsest.Unit
	end := p.Moved(x, 2*share*relation.Size(p.Space, x), func(j int, v float64) float64 {
		return 2 * factor() * v * max(min(share, ofRange*p.Width(j)/max(math.Abs(v), math.SmallestNonzeroFloat64)), shortest)
	})
	return p.Line(side, p.Between(x, end, 0.25), end, WindowDegree, relation.Even)
}

// WholeWindowBeside is WindowBeside with steps that are long enough to move every integer.
func (p *Prober[N]) WholeWindowBeside(side Side, x []N, share float64, how Course) *Window[N] {
	const steps = WindowDegree + 2 // the first leaves x out
	defer p.TakeBack(p.Loans())
	if p.domain.KeepsToSamples() {
		return nil
	}
	factor := p.Factors(how)
	end := p.Moved(x, max(share*relation.Size(p.Space, x), steps), func(j int, v float64) float64 {
		by := factor()
		step := math.Abs(by) * min(share*math.Abs(v), ofRange*p.Width(j)) / steps
		if p.domain.Kinds[j].IsInteger() {
			step = math.Floor(step + 1)
		}
		return math.Copysign(steps*step, by)
	})
	return p.Line(side, p.Between(x, end, 1.0/steps), end, WindowDegree, relation.Even)
}

// Noise estimates the deviation of one value of an output from the gap, which averages over all of them. It is +Inf if a
// value is not finite.
func (w *Window[N]) Noise(i int) float64 {
	gap, _ := w.field.Gap(w.Weights, w.Values, i)
	return gap * math.Sqrt(float64(len(w.Points)))
}

// JumpBetween is about the height of the largest jump in one output on the way from a to b, once a polynomial of the degree
// is taken away. Both ends are called as they are, so that no jump is stepped over. It is +Inf if there is no telling.
func (p *Prober[N]) JumpBetween(side Side, a, b []N, degree, output int) float64 {
	defer p.TakeBack(p.Loans())
	moving := relation.Moving(p.Space, a, b)
	if moving == nil {
		return 0
	}
	// The weights are for the places that the longest input has, after rounding.
	lead := slices.MaxFunc(moving, func(i, k int) int { return cmp.Compare(p.Distance(a[i], b[i]), p.Distance(a[k], b[k])) })
	points, places := make([][]N, degree+2), make([]float64, degree+2)
	for k := range points {
		// Chebyshev's places, each moved at random, or a sawtooth that one piece misses by chance would be missed by the next too.
		turn := float64(k)
		if 0 < k && k <= degree {
			turn += (p.Rand.Float64() - 0.5) / 2
		}
		points[k] = p.Between(a, b, (1-math.Cos(math.Pi*turn/float64(degree+1)))/2)
		places[k] = 4 * p.Distance(a[lead], points[k][lead]) / p.Distance(a[lead], b[lead])
	}
	sum, largest := 0.0, 0.0
	for k, row := range p.ValuesAt(side, points...) {
		weight := 1.0
		for other, place := range places {
			if other != k {
				weight /= places[k] - place
			}
		}
		sum, largest = sum+weight*p.Space.Float(row[output]), max(largest, math.Abs(weight))
	}
	if jump := 2 * math.Abs(sum) / largest; !math.IsNaN(jump) {
		return jump
	}
	return math.Inf(1)
}

// Grid is the largest power of two that divides all the values of one output, and +Inf if they are all 0.
func Grid[N number.Number](field number.Field[N], values [][]N, i int) float64 {
	grid := math.Inf(1)
	for _, row := range values {
		if v := field.Float(row[i]); v != 0 {
			grid = min(grid, math.Ldexp(1, math.Ilogb(v)+1-SignificantBits(v)))
		}
	}
	return grid
}

// SignificantBits is the length of a mantissa without the zeros that it ends in.
func SignificantBits(v float64) int {
	if v == 0 {
		return 0
	}
	return 53 - bits.TrailingZeros64(math.Float64bits(v)|1<<52)
}
