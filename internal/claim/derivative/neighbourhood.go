package derivative

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// neighbourhood is ever smaller rings of points around one. Their sizes are evenly spread over the digits of the type.
type neighbourhood struct {
	*arbiter
	centre []float64
	// Each direction is taken both ways, where the domain allows, so a bend has points on both of its sides. Inputs that only the
	// distribution may choose go towards a sample instead.
	steps, samples [directions][]float64
	rings          [rings][][]float64
}

const directions, rings = 8, 8

func (a *arbiter) neighbourhood(centre []float64) *neighbourhood {
	n, factor := &neighbourhood{arbiter: a, centre: slices.Clone(centre)}, a.Rounding.Factors(probe.Apart)
	for k := range directions {
		n.samples[k], n.steps[k] = a.sampleBeside(centre), a.Vector()
		for j, v := range centre {
			if a.Space.Varies(j) {
				n.steps[k][j] = factor() * min(max(math.Abs(v), 1), a.Rounding.Width(j))
			}
		}
	}
	return n
}

// ring leaves out the points that round to the centre.
func (n *neighbourhood) ring(ring int) [][]float64 {
	d, share := n.Space.Domain(), math.Pow(n.Rounding.Coarsest.Unit, float64(ring+1)/rings)
	for k := 0; k < 2*directions && (k > 0 || n.rings[ring] == nil); k++ {
		x, sign := n.Vector(), float64(1-k%2*2)
		n.Space.Between(x, n.centre, n.samples[k/2], share)
		for j, v := range n.centre {
			if step := sign * share * n.steps[k/2][j]; d.Movable(j) && step != 0 {
				if x[j] = d.Kinds[j].Nearest(v + step); !d.Admits(j, x[j]) {
					x[j] = min(max(d.Kinds[j].Nearest(v-step), d.Lo[j]), d.Hi[j])
				}
			}
		}
		if !slices.Equal(x, n.centre) {
			n.rings[ring] = append(n.rings[ring], x)
		}
	}
	return n.rings[ring]
}

// valuesOn gives one output of a side at the points of a ring, and NaN where the call goes wrong.
func (n *neighbourhood) valuesOn(side probe.Side, ring, output int) (values []float64) {
	for _, x := range n.ring(ring) {
		values = append(values, n.valueAt(side, x, output))
	}
	return values
}

func (n *neighbourhood) valueAt(side probe.Side, x []float64, output int) float64 {
	if values := n.Rounding.ValuesAt(side, x); values != nil {
		return values[0][output]
	}
	return math.NaN()
}

// isUndefinedNearby reports whether an entry is not finite at some random point either, where the primitive's slope is far from the
// largest float. Closer to the centre than these rings, the rounding of a right formula may make that so.
func (n *neighbourhood) isUndefinedNearby(direction []float64, output int) bool {
	const margin = 0x1p-16
	_, steepest := n.Evaluator.Func.Outputs[output].Range()
	n.Evaluator.Func.Aim(direction)
	level := n.valueAt(probe.Reference, n.centre, output)
	return slices.ContainsFunc(slices.Concat(n.ring(1), n.ring(2)), func(x []float64) bool {
		values := n.Rounding.ValuesAt(probe.Func, x)
		return values != nil && !n.Space.Finite(values[0][output]) &&
			math.Abs(n.valueAt(probe.Reference, x, output)-level)+n.Rounding.Unmeasured(output, math.Abs(level)) <= margin*steepest*relation.Distance(n.Space, n.centre, x)
	})
}

// isSmooth reports whether the primitive goes to its value at the centre, and the whole gradient to one finite value, from all sides.
func (n *neighbourhood) isSmooth(output int) bool {
	n.Evaluator.Func.Aim(n.steps[0])
	level := n.valueAt(probe.Reference, n.centre, output)
	return n.drawTogether(output, func(ring int) []float64 { return n.valuesOn(probe.Func, ring, output) }) &&
		n.drawTogether(output, func(ring int) []float64 { return append(n.valuesOn(probe.Reference, ring, output), level) })
}

// drawTogether reports whether some values do so as the rings shrink. At a bend or a jump they stay the same way apart, however small
// it is. On the smallest rings they may be lost in the rounding of the very 0/0 that is at fault.
func (n *neighbourhood) drawTogether(output int, valuesOn func(ring int) []float64) bool {
	const clearRings, shrinks, same = 3, 0.6, 0.25
	before, outer := math.Inf(1), valuesOn(0)
	for ring := range rings - 1 {
		inner := valuesOn(ring + 1)
		if len(n.ring(ring+1)) == 0 {
			return ring >= clearRings
		}
		both := slices.Concat(outer, inner)
		spread := slices.Max(both) - slices.Min(both)
		switch {
		case spread <= n.Rounding.Unmeasured(output, floats.Norm(both, math.Inf(1))) && n.Space.Finite(spread):
			return true
		case ring < clearRings && !(spread < shrinks*before) || isSame(before, spread, same):
			return false
		}
		before, outer = spread, inner
	}
	return true
}

// outlier gives the next float in one input if that agrees with most of the neighbours, and a finite value at a random centre is far
// from theirs. allowed is the largest gap between the two that would not be.
func (n *neighbourhood) outlier(direction []float64, output int, v float64) (next []float64, allowed float64) {
	const ring, spreads = rings * 5 / 8, 64
	if !n.isRandom(n.centre) || !n.Space.Finite(v) {
		return nil, 0
	}
	n.Evaluator.Func.Aim(direction)
	values := n.valuesOn(probe.Func, ring, output)
	slices.Sort(values)
	// The closest majority spans both sides of a bend.
	spread, middle, half := math.Inf(1), 0.0, len(values)/2
	for i := 0; i+half < len(values) && half >= directions/2; i++ {
		if width := values[i+half] - values[i]; width < spread {
			spread, middle = width, values[i+half/2]
		}
	}
	// Beside a root or a flat stretch, a value may be all rounding.
	d, input := n.Space.Domain(), slices.Index(direction, 1)
	lo, hi := d.Near(input)
	size := max(math.Abs(v), math.Abs(middle), n.typicalSlope(output)/(hi-lo))
	allowed = spreads*spread + (roughShare+4*n.Rule.Relative)*size + 2*n.Rule.Alpha
	for _, sign := range [...]float64{1, -1} {
		next = slices.Clone(n.centre)
		next[input] += sign * domain.Ulp(d.Kinds[input], next[input])
		if math.Abs(v-middle) > 2*allowed && d.Admits(input, next[input]) && math.Abs(n.valueAt(probe.Func, next, output)-middle) < allowed {
			return next, allowed / 2
		}
	}
	return nil, 0
}
