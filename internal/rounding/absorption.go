package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// In (a+H)−H, a large term H absorbs the low bits of a. The error is flat over long stretches, and where a is constant
// it jumps only as H passes a power of two, so short windows miss it. These tests look along whole lines instead.

// roughGap is the gap of the line at a degree well above the claim's, if it is more than the values' own rounding and
// a still higher degree does not reduce it. A smooth deviation gives 0.
func (m *meter[N]) roughGap(a, b []N, i int, unit float64, ofReference bool) (gap, size float64) {
	const lower, higher, kept = 2, 10, 32
	var gaps [2]float64
	for k, extra := range [...]int{lower, higher} {
		for _, spacing := range [...]relation.Spacing{relation.Chebyshev, relation.Uneven} {
			if !m.space.Line(&m.window, a, b, max(m.degree, leastOrder)+extra, spacing) {
				return 0, 0
			}
			m.evaluate(line[N]{ofReference: ofReference})
			gap, size = m.space.Gap(m.window.Weights, m.window.Values, i)
			gaps[k] = max(gaps[k], gap)
		}
		if gaps[k] <= 2*unit*size || math.IsInf(gaps[k], 0) {
			return 0, size
		}
	}
	if kept*gaps[1] < gaps[0] {
		return 0, size
	}
	return gaps[0], size
}

// isAbsorption reports whether a gap, of which excess is beyond α, is of this sort.
func (j *Judge[N]) isAbsorption(rel *relation.Relation[N], i int, excess, size float64) bool {
	out, reach := &j.outputs[i], j.local.reach
	share, ceiling := out.ceiling, j.termCeiling(i, reach)
	if j.isDefault() {
		share, ceiling = out.cancelled, j.largeScaleCeiling(i, reach)
	}
	// Within ±1 the rounding of a power of the inputs is a few ulps, so this costs no power there.
	small := excess <= min(share*size, j.termCeiling(i, reach/2))
	if small && reach > 1 && excess <= conditionUnits*out.unit*size {
		return true // too faint to tell from a smooth deviation
	}
	large := reach > 1 && excess <= ceiling
	if rel.Kind == relation.Agreement || rel.Kind == relation.Value { // one point, and so no line of its own
		return large && j.growsFromRounding(rel, i, excess/size)
	}
	return (small || large) && j.isJagged(rel, i, excess) && (small || j.growsFromRounding(rel, i, excess/size))
}

// isJagged reports whether jumps between the points of a relation account for its gap.
func (j *Judge[N]) isJagged(rel *relation.Relation[N], i int, excess float64) bool {
	// The error may be at one point alone, so each is the end of a line. The last line closes the loop.
	for k, x := range rel.Points {
		if gap, _ := j.roughGap(x, rel.Points[(k+1)%len(rel.Points)], i, j.outputs[i].unit, false); 16*gap >= excess {
			return true
		}
	}
	return false
}

// growsFromRounding follows a relation towards the origin. The rounding of a large term is rough at every scale on the
// way, and shrinks until it is under the ceiling. A clamp or an overflow is gone at once, and cents grow beside f.
func (j *Judge[N]) growsFromRounding(rel *relation.Relation[N], i int, share float64) bool {
	d, out, origin := j.space.Domain(), &j.outputs[i], make([]N, len(j.a))
	for k := range origin {
		if !d.Movable(k) {
			return false
		}
		origin[k] = j.space.FromFloat(min(max(0, d.Lo[k]), d.Hi[k]))
	}
	// Ordinary noise is no evidence: it must be a sixth of the way from one ulp to all of f, in digits.
	least := max(min(share/4096, math.Pow(out.unit, 5.0/6)), freeUnits*out.unit)
	a, b := rel.Ends()
	for side := range 1 + rel.OfReference {
		// H may be large at either end, or only between them.
		for _, ends := range [...][2][]N{{a, a}, {b, b}, {a, b}, {b, a}} {
			if j.isRoughAtManyScales(origin, ends, i, least, side == 1) {
				return true
			}
		}
	}
	return false
}

func (j *Judge[N]) isRoughAtManyScales(origin []N, ends [2][]N, i int, least float64, ofReference bool) bool {
	// A sixth power goes from the last bits to the ceiling in about five such steps.
	const leastScales, ratio = 4, 0.75
	out, from, to := &j.outputs[i], make([]N, len(origin)), make([]N, len(origin))
	rough, slight := 0, false
	for share := 1.0; share*j.local.reach > 0.25 && share > 0x1p-30 && !(rough >= leastScales && slight); share *= ratio {
		j.space.Between(from, origin, ends[0], share)
		j.space.Between(to, origin, ends[1], share*ratio)
		j.space.Hold(to, from)
		if gap, size := j.roughGap(from, to, i, out.unit, ofReference); gap > least*size {
			rough, slight = rough+1, slight || gap <= out.ceiling*size
		}
	}
	return rough >= leastScales && slight
}
