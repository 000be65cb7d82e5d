// Package rounding decides whether the gap of a relation is more than rounding. It asks two questions apart: whether
// the gap is rounding at all, which it finds by calling f again with the processor's rounding redirected (Kahan, "How
// Futile are Mindless Assessments of Roundoff in Floating-Point Computation?", 2006), and whether that much rounding is
// itself a fault. docs/rounding.md gives the whole rule.
package rounding

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// precision holds what depends on the floating-point type.
type precision struct {
	unit      float64 // the unit roundoff
	underflow float64 // a few of the smallest subnormal
	// lossShare of f's size is the most that rounding is taken to lose without any question.
	lossShare float64
	// slopeStep is a share of the inputs. Noise over such a step poses as a slope only unit/slopeStep times its size.
	slopeStep float64
	// window is a share of the inputs over which no smooth function differs from a quartic.
	window float64
}

var (
	double = precision{unit: 0x1p-53, underflow: 0x1p-1070, lossShare: 0x1p-32, slopeStep: 0x1p-16, window: 0x1p-20}
	single = precision{unit: 0x1p-24, underflow: 0x1p-145, lossShare: 0x1p-13, slopeStep: 0x1p-8, window: 0x1p-10}
)

const (
	// freeUnits of roundoff are allowed unmeasured: the last few operations of f, and the weighted sum itself.
	freeUnits = 8
	// margin multiplies what is measured. One operation that is off by half an ulp moves by a whole one or not at all, so
	// a half would do for it; the rest is for operations whose moves cancel, and is empirical.
	margin = 3
	// glaring is how many times its credit a gap must be to count without a thorough look.
	glaring = 0x1p20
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
	// Alpha is the part of the tolerance that the claim gives. The rest is rounding.
	Alpha float64
}

// Holds reports whether the gap is within the tolerance.
func (v Verdict) Holds() bool { return v.Gap <= v.Tolerance }

// Terms are what a judge needs to know of the claim.
type Terms struct {
	// Degree is the claim's. Each value of f may be off by Alpha, plus the Relative share of its size.
	Degree          int
	Alpha, Relative float64
	// Digits is above 0 if the claim is about accuracy itself.
	Digits int
	// AnyRounding leaves out the second question.
	AnyRounding bool
	// FreeUnits of roundoff are allowed unmeasured, beside the usual ones.
	FreeUnits float64
}

// Judge judges the relations of one run. It is used from one goroutine.
type Judge[N number.Number] struct {
	Terms
	// Wrapped is set once integer overflow has been excused.
	Wrapped bool
	// Undecided is set once a gap has been let through for want of calls to measure with.
	Undecided bool
	// Loss is the first rounding that was identified as a fault. Its relation was let through, so that a run can go on
	// to find out whether there is a worse one.
	Loss *Loss[N]

	prober[N]
	// precisions is nil for an output that is exact.
	precisions []*precision
	// known has the credit that other points have earned, for relations of one size.
	known map[sizeClass]float64
	// fixed, if it is above 0, is the only rounding that is allowed.
	fixed float64

	allowance allowance
	evidence  evidence[N]
	signs     signs
	accuracy  accuracy
}

// sizeClass is an output, with the binary exponents of a relation's inputs and values.
type sizeClass struct{ output, inputs, values int }

// NewJudge draws from r alone, so that how much it measures moves no test.
func NewJudge[N number.Number](space relation.Space[N], e *relation.Evaluator[N], r *rand.Rand, terms Terms) *Judge[N] {
	j := &Judge[N]{Terms: terms, prober: prober[N]{space: space, evaluator: e, rand: r, precision: &double}, known: map[sizeClass]float64{}}
	singleInput := slices.Contains(e.Func.Inputs, number.Float32)
	j.precisions = make([]*precision, len(e.Func.Outputs))
	for i, kind := range e.Func.Outputs {
		switch {
		case kind == number.Float32 || kind == number.Float64 && singleInput:
			j.precisions[i], j.precision = &single, &single
		case kind == number.Float64:
			j.precisions[i] = &double
		}
	}
	return j
}

// Judge gives the verdict on the first output that fails or, if all hold, on the one with the widest tolerance. It
// also asks the second question, and keeps the answer in Loss.
func (j *Judge[N]) Judge(rel *relation.Relation[N], effort Effort) (widest Verdict) {
	j.evidence.rel, j.allowance.isCurrent = nil, false
	for i := range j.precisions {
		v, size := j.judge(rel, i, effort)
		if !v.Holds() {
			return v
		}
		if p := j.precisions[i]; p != nil && v.Gap-v.Alpha > p.lossShare*size {
			j.seekLoss(rel, v, size, effort)
		}
		if v.Tolerance >= widest.Tolerance {
			widest = v
		}
	}
	return widest
}

// JudgeOutput gives the verdict on one output, by the first question alone.
func (j *Judge[N]) JudgeOutput(rel *relation.Relation[N], i int, effort Effort) Verdict {
	j.evidence.rel, j.allowance.isCurrent = nil, false
	v, _ := j.judge(rel, i, effort)
	return v
}

// Unmeasured is the rounding that an output of that size is allowed without any measurement.
func (j *Judge[N]) Unmeasured(i int, size float64) float64 {
	p := j.precisions[i]
	if p == nil {
		return 0
	}
	if scaled := (freeUnits + j.FreeUnits) * p.unit * size; scaled > p.underflow {
		return scaled
	}
	return p.underflow
}

// judge also gives the size of the relation's largest value.
func (j *Judge[N]) judge(rel *relation.Relation[N], i int, effort Effort) (v Verdict, size float64) {
	if j.Wrapped && j.wraps(rel, i) { // a gap of that size is slow to compute
		return Verdict{i, 0, j.Alpha, j.Alpha}, 0
	}
	gap, size := j.space.Gap(rel.Weights, rel.Values, i)
	alpha := j.Alpha
	if j.Relative > 0 || rel.OfReference > 0 {
		alpha = j.alphaOf(rel, i)
	}
	v = Verdict{i, gap, alpha + j.Unmeasured(i, size), alpha}
	switch {
	case gap > math.MaxFloat64:
		v.Tolerance = alpha
	case rel.Kind == relation.Redirected:
		v = j.judgeAccuracy(rel, i)
		v.Tolerance, v.Alpha = v.Tolerance+alpha, alpha
	case v.Holds():
	case j.precisions[i] == nil:
		if j.wraps(rel, i) {
			v.Gap, j.Wrapped = 0, true
		}
	case j.fixed > 0:
		v.Tolerance = alpha + max(j.fixed, j.precisions[i].lossShare*size)
	default:
		v.Tolerance = alpha + j.credit(rel, i, gap-alpha, size, effort)
	}
	return v, size
}

// wraps reports whether an integer output of the default domain fits the claim modulo the size of its type.
func (j *Judge[N]) wraps(rel *relation.Relation[N], i int) bool {
	bits := j.evaluator.Func.Outputs[i].Bits()
	return bits > 0 && j.space.Domain().Shape == domain.Everywhere && rel.HoldsModulo(i, bits)
}

// credit is the most rounding that has been seen for one output of a relation. It measures until that covers the
// excess, or there is nothing more to try.
func (j *Judge[N]) credit(rel *relation.Relation[N], i int, excess, size float64, effort Effort) float64 {
	e := &j.evidence
	if e.rel != rel {
		e.start(j.space, rel, len(j.precisions))
	}
	class := sizeClass{i, math.Ilogb(max(e.reach, 1)), math.Ilogb(size)}
	for {
		if e.elsewhere[i] > j.known[class] {
			j.known[class] = e.elsewhere[i]
		}
		credit := max(j.Unmeasured(i, size), e.here[i], j.known[class])
		short := j.evaluator.Remaining() < briefSteps*callsInAStep
		switch {
		case excess <= credit || e.steps == thoroughSteps || effort == Brief && e.steps >= briefSteps:
			return credit
		case effort == Brief && excess > glaring*credit && e.steps >= cheapSteps:
			return credit
		case short && excess > glaring*credit && (e.steps > 0 || j.evaluator.Remaining() < 2*len(rel.Points)):
			return credit
		case short && effort == Thorough && e.steps >= cheapSteps:
			// The calls that are left are better spent on other relations, where a fault may be glaring.
			j.Undecided = true
			return 2 * excess
		}
		j.measure(e, i, excess)
	}
}
