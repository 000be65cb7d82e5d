package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// halvings of a line divide the gap of a bend by thousands.
const halvings = 13

// creditJumps serves a large term that absorbs a small one, as in (a+x·x)−x·x, where redirection shows nothing. That error is
// flat across any window, and changes by jumps. So this closes in on the roughest place of a whole line, which takes away a
// wrong term or a bend and leaves a jump. A real jump looks the same, so no more is credited than the rounding of one term of
// the claim's degree.
func (j *Judge[N]) creditJumps(e *evidence[N], output int, excess float64) {
	// A line may have met only one of the smaller jumps, hence the margin. Both constants are empirical.
	const units, jumpMargin = 64, 64
	p := j.precisions[output]
	ceiling := units * p.unit * float64(len(e.rel.Points[0])) * math.Pow(e.reach, float64(j.Degree))
	if !j.isLarge(e) {
		ceiling = min(ceiling, max(p.lossShare, stairsShare)*e.sizes[output])
	}
	// Inputs within ±1 make no large term, and a short budget is better spent on tests.
	calls := 2 * halvings * (j.Degree + 3)
	if e.reach <= 1 || ceiling < excess || j.evaluator.Remaining() < 16*calls {
		return
	}
	a, b := e.rel.Ends()
	if j.rand.IntN(2) == 0 {
		a, b = j.anyPoint(e.rel), j.ofSameSize(e.rel)
	}
	e.here[output] = max(e.here[output], min(jumpMargin*j.roughestNoise(a, b, output), ceiling))
}

// roughestNoise keeps to the rougher half of the line, again and again.
func (j *Judge[N]) roughestNoise(from, to []N, output int) (noise float64) {
	w, a, b := &j.window, j.vector(), j.vector()
	for start, length := 0.0, 0.5; length >= 1.0/(1<<halvings); length /= 2 {
		var halves [2]float64
		for half := range halves {
			j.space.Between(a, from, to, start+float64(half)*length)
			j.space.Between(b, from, to, start+float64(half+1)*length)
			if !j.space.Line(&w.Relation, a, b, j.Degree+1, relation.Uneven) {
				return 0
			}
			if w.Values = j.valuesAt(false, w.Points...); w.Values == nil {
				return 0
			}
			halves[half], _ = w.noise(j.space, output)
		}
		if noise = max(halves[0], halves[1]); halves[1] > halves[0] {
			start += length
		}
	}
	return noise
}
