package derivative

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// No node of a rule is at the start of its chord, where an edge case is. A derivative may rightly be NaN or infinite there: at a
// bend, at a jump, or where the primitive is vertical. It is a fault if the derivative tends to one finite value from all sides,
// or if it is no better anywhere near.

// undefinedAtStart gives an entry of the derivative that is not finite at the start of a chord, or nil.
func (a *arbiter) undefinedAtStart(c *chord) *relation.Relation[float64] {
	start, end := endsOf(c)
	undefinedIn := func(inputs []int) float64 {
		a.Evaluator.Func.Aim(along(inputs, len(start)))
		if values := a.Rounding.ValuesAt(probe.Func, start); values != nil && slices.ContainsFunc(values[0], a.isUndefinedValue) {
			return 1
		}
		return 0
	}
	defer a.Evaluator.Aim(c)
	moving := relation.Moving(a.Space, start, end)
	if undefinedIn(moving) == 0 {
		return nil
	}
	direction := along([]int{explain.Isolate(moving, undefinedIn)}, len(start))
	lay := func(s *relation.Sketch[float64]) bool {
		s.Relation.SetValue(s.A)
		s.Relation.Along = direction
		return true
	}
	return layChord(a.Tester, &relation.Form{Name: "a point", Floats: lay, WhyFinite: whyFinite}, start, start)
}

const whyFinite = "The function to differentiate is finite there, and is not seen to bend, to jump or to be vertical. Look for a 0/0, or for an overflow on the way."

// along is the direction in which some inputs grow alike. Its entries are small enough for no sum of finite numbers to overflow.
func along(inputs []int, count int) []float64 {
	direction := make([]float64, count)
	for _, j := range inputs {
		direction[j] = 1 / float64(len(inputs))
	}
	return direction
}

func (a *arbiter) isUndefinedValue(v float64) bool { return !a.Space.Finite(v) }

// judgeValue fails an entry of the derivative that is wrongly NaN or infinite. No other value of it can be judged alone.
func (a *arbiter) judgeValue(rel *relation.Relation[float64]) rounding.Verdict {
	a.Evaluator.Aim(rel)
	if output := slices.IndexFunc(rel.Values[0], a.isUndefinedValue); output >= 0 {
		if n := a.neighbourhood(rel.Points[0], output); (n.hasLimit() || n.isNowhereFinite()) && n.isPrimitiveTame() {
			return rounding.Compare(output, math.Inf(1), 0, 0)
		}
	}
	return rounding.Untested(relation.NotFinite)
}

// neighbourhood is the derivative along one chord, on ever smaller rings around its start.
type neighbourhood struct {
	*arbiter
	centre []float64
	output int
	points [rings][][]float64
	values [rings][]float64
}

const rings = 6

func (a *arbiter) neighbourhood(centre []float64, output int) *neighbourhood {
	// Each direction is taken both ways, where the domain allows, so a bend has points on both of its sides.
	const directions = 8
	n, d := &neighbourhood{arbiter: a, centre: centre, output: output}, a.Space.Domain()
	for range directions {
		towards, factor := a.sampleBeside(centre), a.Rounding.Factors(probe.Apart)
		steps := make([]float64, len(centre))
		for j, v := range centre {
			steps[j] = factor() * min(max(math.Abs(v), 1), a.Rounding.Width(j))
		}
		for ring := range rings {
			// The rings are evenly spread over the digits of the type.
			share := math.Pow(a.Rounding.Coarsest.Unit, float64(ring+1)/(rings+2))
			for _, sign := range [...]float64{1, -1} {
				x := a.Vector()
				a.Space.Between(x, centre, towards, share)
				for j, v := range centre {
					if step := sign * share * steps[j]; a.Space.Varies(j) && d.Movable(j) {
						if x[j] = d.Kinds[j].Nearest(v + step); !d.Admits(j, x[j]) {
							x[j] = min(max(d.Kinds[j].Nearest(v-step), d.Lo[j]), d.Hi[j])
						}
					}
				}
				for _, row := range a.Rounding.ValuesAt(probe.Func, x) {
					n.points[ring], n.values[ring] = append(n.points[ring], x), append(n.values[ring], row[output])
				}
			}
		}
	}
	return n
}

// hasLimit reports whether the values draw together as the rings shrink. At a bend they stay the same way apart, however small it is.
// On the smallest rings they may be lost in the rounding of the very 0/0 that is at fault.
func (n *neighbourhood) hasLimit() bool {
	const clearRings, shrinks, same = 3, 0.6, 0.25
	before := math.Inf(1)
	for ring := range rings - 1 {
		both := slices.Concat(n.values[ring], n.values[ring+1])
		if len(n.values[ring]) == 0 || len(n.values[ring+1]) == 0 {
			return false
		}
		spread := slices.Max(both) - slices.Min(both)
		switch {
		case spread <= n.Rounding.Unmeasured(n.output, floats.Norm(both, math.Inf(1))) && n.Space.Finite(spread):
			return true
		case ring < clearRings && !(spread < shrinks*before) || isSame(before, spread, same):
			return false
		}
		before = spread
	}
	return true
}

func (n *neighbourhood) isNowhereFinite() bool {
	near := slices.Concat(n.values[rings/2:]...)
	return len(near) > 0 && !slices.ContainsFunc(near, n.Space.Finite)
}

// isPrimitiveTame reports whether the primitive goes to its value at the centre from all sides, and with a slope that is far from
// the largest float.
func (n *neighbourhood) isPrimitiveTame() bool {
	const margin = 0x1p-16
	_, steepest := n.Evaluator.Func.Outputs[n.output].Range()
	var changes [2]float64
	for k, ring := range [...]int{0, 2} {
		values := n.Rounding.ValuesAt(probe.Reference, append([][]float64{n.centre}, n.points[ring]...)...)
		if values == nil {
			return false
		}
		for i, row := range values[1:] {
			change := math.Abs(row[n.output] - values[0][n.output])
			if !(change <= margin*steepest*relation.Distance(n.Space, n.centre, n.points[ring][i])) {
				return false
			}
			changes[k] = max(changes[k], change-n.Rounding.Unmeasured(n.output, math.Abs(row[n.output])))
		}
	}
	return changes[1] <= changes[0]/2
}
