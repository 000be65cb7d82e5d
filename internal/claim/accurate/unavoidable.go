package accurate

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
)

// Rounding x changes f by about u·Σ|xᵢ·∂f/∂xᵢ|, and rounding the result by u·|f|. No code does better than their sum. The slope
// comes from the shortest step over which f changes clearly more than it is off: on a shorter one its error would pose as the slope,
// and a longer one would underrate a wave, and overrate a double root.

// clearly is how many times its error f must change.
const clearly = 16

// mostRatio is how many times the unavoidable error stable code may have. It is empirical: five digits of a float64, and three of a float32.
func mostRatio(p *probe.Precision) float64 {
	if p == probe.Single {
		return 1e3
	}
	return 1e5
}

// unavoidable is that error at x for the largest of some outputs, which are off by so much. isClear is false if f changed clearly on no
// step, and the slope is then the most that it can be.
func (m *meter[N]) unavoidable(x, values []N, outputs []int, off float64) (least float64, isClear bool) {
	const longer, longest = 8, 1.0 / 16
	p, precision := m.Rounding.Prober, m.Rounding.Precisions[outputs[0]]
	size := m.largest(outputs, func(i int) float64 { return math.Abs(m.Space.Float(values[i])) })
	if beside := m.atNextIntegers(x, outputs); size < mostRatio(precision)*precision.Unit*beside {
		size = beside
	}
	switch {
	case m.floats == nil:
		return precision.Unit * size, true
	case !m.canNudge():
		all := p.Unavoidable(probe.Func, x, values)
		return m.largest(outputs, func(i int) float64 { return all[i] }), true
	}
	// The first step is the one at which a clear change leaves f just stable.
	slope, before := 0.0, 0.0
	for share := clearly * mostRatio(p.Coarsest) * p.Coarsest.Unit; share <= longest; share *= longer {
		change, taken, furthest := m.change(x, values, outputs, share)
		switch {
		case taken == 0 && before == 0: // every input is 0
			return precision.Unit * size, true
		case change >= clearly*off && (before == 0 || m.isCoherent(furthest, outputs, change)): // steps of random signs add up as the root of their number
			return precision.Unit * (size + change/taken*math.Sqrt(float64(len(m.floats)))), true
		case taken <= 2*before: // the range has no room for more
			return precision.Unit * (size + slope), false
		}
		slope, before = (change+2*off)/taken, taken
	}
	return precision.Unit * (size + slope), false
}

// atNextIntegers is the size of the outputs where the integer inputs are 1 more or less. Digits at a root are counted from that, since an
// integer is not rounded, but the π of sin(kπ/180) is.
func (m *meter[N]) atNextIntegers(x []N, outputs []int) (size float64) {
	d := m.Space.Domain()
	if d.KeepsToSamples() || !slices.ContainsFunc(d.Kinds, number.Kind.IsInteger) {
		return 0
	}
	for _, by := range []float64{-1, 1} {
		y := slices.Clone(x)
		for j, kind := range d.Kinds {
			if kind.IsInteger() {
				m.set(y, j, m.Space.Float(x[j])+by)
			}
		}
		for _, row := range m.Rounding.ValuesAt(probe.Func, y) {
			size = max(size, m.largest(outputs, func(i int) float64 { return math.Abs(m.Space.Float(row[i])) }))
		}
	}
	return size
}

// change is the largest in the outputs over a few steps of that share of the inputs, with the longest share that there was room for.
// furthest is where that was.
func (m *meter[N]) change(x, values []N, outputs []int, share float64) (change, taken float64, furthest []N) {
	const steps = 6 // one misses the slope of a difference once in four, and has the wrong side of a bend once in two
	p := m.Rounding.Prober
	defer p.TakeBack(p.Loans())
	for range steps {
		y := m.stepped(x, share)
		for _, row := range p.ValuesAt(probe.Func, y) {
			if own := m.largest(outputs, func(i int) float64 { return p.Distance(row[i], values[i]) }); own > change {
				change, furthest = own, append(furthest[:0], y...)
			}
			taken = max(taken, p.RelativeDistance(x, y))
		}
	}
	return change, taken, furthest
}

// stepped lends x with its floats changed by about that share. Its integers are not rounded, and stay.
func (m *meter[N]) stepped(x []N, share float64) []N {
	y := m.Rounding.Scaled(x, share, probe.Apart)
	for j, kind := range m.Space.Domain().Kinds {
		if !kind.IsFloat() {
			y[j] = x[j]
		}
	}
	return y
}

// isCoherent reports whether f changes far less than that just beside y. A wave that is too fast for the floats changes as much on any step.
func (m *meter[N]) isCoherent(y []N, outputs []int, change float64) bool {
	p := m.Rounding.Prober
	values := p.ValuesAt(probe.Func, y)
	if values == nil {
		return false
	}
	nearby, _, _ := m.change(y, values[0], outputs, math.Pow(p.Coarsest.Unit, 2.0/3))
	return 4*nearby < change
}

func (m *meter[N]) largest(outputs []int, of func(i int) float64) (largest float64) {
	for _, i := range outputs {
		if v := of(i); v > largest && v <= math.MaxFloat64 {
			largest = v
		}
	}
	return largest
}
