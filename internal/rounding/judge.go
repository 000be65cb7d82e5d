// Package rounding decides whether the gap of a relation is more than rounding. It measures the function's own noise
// with differences over short steps, after Moré and Wild, "Estimating Computational Noise" (2011), and credits it up
// to a ceiling. The measurement is made only when a gap exceeds a few ulps, and grows with the doubt.
package rounding

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// precision holds what depends on the floating-point type.
type precision struct {
	unit      float64 // the unit roundoff
	underflow float64 // a few of the smallest subnormal
	// ceiling is the share of f's size up to which noise counts as rounding. Above it lie floor, cents and, in
	// float64, a stray float32. It is no power of two, or rounding to a binary grid would often lie right on it.
	ceiling float64
	// cancelled is the same share for values whose low bits are zero, as they are after a large constant is taken off.
	cancelled float64
	// glaring is a gap, relative to the values and to 1, that only rounding which is seen nearby can excuse.
	glaring float64
	// Windows of these shares of a line are too short for a smooth deviation to show in.
	fineWidths []float64
	// whiteStep is a step, relative to the inputs, over which only rounding varies erratically.
	whiteStep float64
}

var (
	double = precision{0x1p-53, 0x1p-1070, 0x1.4p-32, 0x1p-29, 0x1p-20, []float64{0x1p-20, 0x1p-27, 0x1p-39}, 0x1p-32}
	single = precision{0x1p-24, 0x1p-145, 0x1p-13, 0x1p-13, 0x1p-8, []float64{0x1p-10, 0x1p-12, 0x1p-15}, 0x1p-17}
)

const (
	// freeUnits of roundoff are allowed unmeasured: the last few operations of f, and the weighted sum itself.
	freeUnits = 8
	// margin multiplies the largest noise seen, which is about two standard deviations of it.
	margin = 8
)

// Effort says how hard to look for rounding before a gap counts.
type Effort uint8

const (
	// Brief serves searches and votes, which can bear a rare wrong answer.
	Brief Effort = iota
	// Thorough serves verdicts.
	Thorough
)

// Verdict is the judgement of one output of a relation.
type Verdict struct {
	Output         int
	Gap, Tolerance float64
}

// Holds reports whether the gap is within the tolerance.
func (v Verdict) Holds() bool { return v.Gap <= v.Tolerance }

// output is what is known of one output's rounding at ordinary inputs.
type output struct {
	*precision      // nil if it is exact
	floor, relative float64
	stairs          float64
	soughtStairs    bool
	// confirmed is the part of the floor that has been seen where f is small.
	confirmed     float64
	soughtPlateau bool
}

// Judge judges the relations of one run. It is used from one goroutine.
type Judge[N number.Number] struct {
	// Alpha is added to every tolerance.
	Alpha float64
	// Wrapped is set once integer overflow has been excused.
	Wrapped bool

	meter[N]
	outputs         []output
	ordinary, local *survey[N]
	expansions      []expansion
	hidden          float64
	abroad          map[int]*survey[N] // by the binary exponent of their reach
}

// NewJudge makes a judge for claims of the degree. polynomial is false if the claim does not say that f is one.
func NewJudge[N number.Number](space relation.Space[N], o *relation.Evaluator[N], r *rand.Rand, degree int, polynomial bool) *Judge[N] {
	j := &Judge[N]{
		meter:   meter[N]{space: space, oracle: o, rand: r, degree: degree, polynomial: polynomial, precision: &double},
		abroad:  map[int]*survey[N]{},
		outputs: make([]output, len(o.Func.Outputs)),
	}
	singleInput := slices.Contains(o.Func.Inputs, number.Float32)
	for i, kind := range o.Func.Outputs {
		if !kind.IsFloat() {
			continue
		}
		p := &double
		if singleInput || kind == number.Float32 {
			p, j.precision = &single, &single
		}
		j.outputs[i] = output{precision: p, floor: p.underflow, relative: freeUnits * p.unit}
	}
	return j
}

// Judge gives the verdict on the first output that fails or, if all hold, on the one with the widest tolerance.
func (j *Judge[N]) Judge(rel *relation.Relation[N], effort Effort) (widest Verdict) {
	surveyed := false
	if len(j.outputs) == 1 {
		return j.judge(rel, 0, effort, &surveyed)
	}
	for i := range j.outputs {
		v := j.judge(rel, i, effort, &surveyed)
		if !v.Holds() {
			return v
		}
		if v.Tolerance >= widest.Tolerance {
			widest = v
		}
	}
	return widest
}

// JudgeOutput gives the verdict on one output.
func (j *Judge[N]) JudgeOutput(rel *relation.Relation[N], i int, effort Effort) Verdict {
	return j.judge(rel, i, effort, new(bool))
}

func (j *Judge[N]) judge(rel *relation.Relation[N], i int, effort Effort, surveyed *bool) Verdict {
	gap, size := j.space.Gap(rel.Weights, rel.Values, i)
	v, out := Verdict{i, gap, j.Alpha}, &j.outputs[i]
	switch {
	case gap > math.MaxFloat64:
		return v
	case out.precision == nil:
		if !v.Holds() && j.isDefault() && j.Overflowed(rel, i, j.oracle.Func.Outputs[i].Bits()) {
			v.Gap, j.Wrapped = 0, true
		}
		return v
	}
	if v.Tolerance += out.allowance(size); !v.Holds() {
		v = j.investigate(rel, v, size, effort, surveyed)
	}
	if excess := gap - j.Alpha; excess > out.glaring && excess <= out.floor && excess > out.glaring*size {
		return j.confirmFloor(rel, v, size, effort, surveyed)
	}
	return v
}

// allowance is the rounding that needs no further measurement.
func (o *output) allowance(size float64) float64 {
	if scaled := o.relative * size; scaled > o.floor {
		return scaled
	}
	return o.floor
}

// investigate measures more and more, until the gap is excused or nothing is left that could excuse it.
func (j *Judge[N]) investigate(rel *relation.Relation[N], v Verdict, size float64, effort Effort, surveyed *bool) Verdict {
	i, gap, out := v.Output, v.Gap, &j.outputs[v.Output]
	var measured float64
	holds := func() bool {
		v.Tolerance = j.Alpha + max(out.allowance(size), measured)
		return v.Holds()
	}
	if j.ordinary == nil {
		if j.calibrate(); holds() {
			return v
		}
	}
	if !*surveyed {
		j.local, *surveyed = j.surveyNear(j.local, rel), true
	}
	recount := func() bool {
		measured = j.credit(j.local, i, size, 0)
		return holds()
	}
	if recount() {
		return v
	}
	if j.expansions == nil {
		j.expansions, j.hidden = j.expand(j.ordinary), j.hiddenGrowth()
		if j.setFloors(); recount() {
			return v
		}
	}
	// No further measurement could excuse a gap past every ceiling.
	if gap-j.Alpha > 4*max(j.ceiling(j.local, i, size), j.cancellationCeiling(j.local, i, true)) && !j.isAbsorbed(rel, i, gap) {
		return v
	}
	if !out.soughtStairs {
		out.stairs, out.soughtStairs = j.stairs(j.ordinary, i), true
		if j.setFloor(i); holds() {
			return v
		}
	}
	if effort == Brief {
		return v
	}
	if j.continuous && j.isAbsorption(rel, i, gap-j.Alpha, size) {
		v.Tolerance = gap
		return v
	}
	if j.deepen(j.local); recount() {
		return v
	}
	if j.isAbsorbed(rel, i, gap) {
		v.Tolerance = gap
		return v
	}
	if measured = j.credit(j.local, i, size, j.stairs(j.local, i)); holds() {
		return v
	}
	measured = max(measured, j.creditAbroad(i, size))
	holds()
	return v
}

func (j *Judge[N]) calibrate() {
	j.ordinary = j.surveyOrdinary()
	j.setFloors()
}

func (j *Judge[N]) setFloors() {
	for i := range j.outputs {
		j.setFloor(i)
	}
}

// setFloor keeps an absolute allowance from ordinary inputs: (x+1e4)-1e4 is flat, then jumps, at tiny x.
func (j *Judge[N]) setFloor(i int) {
	out := &j.outputs[i]
	if out.precision == nil {
		return
	}
	size := j.ordinary.size[i]
	out.floor = max(out.floor, freeUnits*out.unit*size, j.credit(j.ordinary, i, 0, out.stairs))
	if size > 0 {
		out.relative = max(out.relative, min(out.floor/size, out.ceiling))
	}
}

// Overflowed reports whether an integer output looks as if it wrapped around at so many bits: the relation holds
// modulo that power of two, and a value comes near the end of the range.
func (j *Judge[N]) Overflowed(rel *relation.Relation[N], i, bits int) bool {
	if bits == 0 || !j.oracle.Func.Outputs[i].IsInteger() {
		return false
	}
	sum, size := new(big.Rat), 0.0
	for k, w := range rel.Weights {
		v := rel.Values[k][i]
		sum.Add(sum, new(big.Rat).Mul(j.space.Rat(w), j.space.Rat(v)))
		size = max(size, math.Abs(j.space.Float(v)))
	}
	return sum.IsInt() && int(sum.Num().TrailingZeroBits()) >= bits && size > math.Ldexp(1, bits-3)
}
