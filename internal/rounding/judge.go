// Package rounding decides whether the gap of a relation is more than rounding. It asks f's values first, and redirects
// f's rounding only for a gap that they can neither excuse nor convict. credits.go lists the excuses, and docs/rounding.md
// gives the rule in plain words.
package rounding

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// freeUnits of roundoff are allowed unmeasured. They cover most right code, and still let an error of 1e-14 be found.
const freeUnits = 64

// Effort says how hard to look for rounding before a gap counts.
type Effort uint8

const (
	// Brief serves searches, which can bear a rare wrong answer. It is never the first to redirect f.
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
	// AnyRounding is set if the user accepts code that keeps no digit at all.
	AnyRounding bool
	// FreeUnits of roundoff are allowed unmeasured, beside the usual ones.
	FreeUnits float64
}

// Doubts counts the gaps that were let through undecided.
type Doubts struct {
	// Count is of them all. Glaring counts those that were far above what ordinary code loses.
	Count, Glaring int
}

// Outweigh reports whether a pass that rests on so many tests would mean nothing beside the doubts.
func (d Doubts) Outweigh(tests int) bool { return d.Glaring > 0 || 8*d.Count > tests }

// Judge judges the relations of one run. It is used from one goroutine.
type Judge[N number.Number] struct {
	Terms
	*probe.Prober[N]
	// Wrapped is set once integer overflow has been excused.
	Wrapped bool
	Doubts  Doubts
	// OnExcuse, unless it is nil, is told by Judge of each output that holds only for rounding that was measured.
	OnExcuse func(*relation.Relation[N], Verdict, Effort)

	credits []credit[N]
	// earned has what the first look of each credit has shown, which holds for any relation of that size.
	earned map[sizeClass][]float64
	// only, if it is above 0, is all the rounding that is allowed.
	only float64

	allowance allowance
	evidence  evidence[N]
	traits    [2]traits
}

// NewJudge makes one that measures with the prober.
func NewJudge[N number.Number](p *probe.Prober[N], terms Terms) *Judge[N] {
	return &Judge[N]{Terms: terms, Prober: p}
}

// AllowOnly makes the judge allow no more rounding than that, or than the loss share of a relation's values.
func (j *Judge[N]) AllowOnly(rounding float64) { j.only = rounding }

// Judge gives the verdict on the first output that fails or, if all hold, on the one with the widest tolerance.
func (j *Judge[N]) Judge(rel *relation.Relation[N], effort Effort) (widest Verdict) {
	j.evidence.rel, j.allowance.isCurrent = nil, false
	for i := range j.Precisions {
		v, excused := j.judge(rel, i, effort)
		if !v.Holds() {
			return v
		}
		if excused && j.OnExcuse != nil {
			j.OnExcuse(rel, v, effort)
		}
		if v.Tolerance >= widest.Tolerance {
			widest = v
		}
	}
	return widest
}

// JudgeOutput gives the verdict on one output.
func (j *Judge[N]) JudgeOutput(rel *relation.Relation[N], i int, effort Effort) Verdict {
	j.evidence.rel, j.allowance.isCurrent = nil, false
	v, _ := j.judge(rel, i, effort)
	return v
}

// Unmeasured is the rounding that an output of that size is allowed without any measurement.
func (j *Judge[N]) Unmeasured(i int, size float64) float64 {
	p := j.Precisions[i]
	if p == nil {
		return 0
	}
	if scaled := (freeUnits + j.FreeUnits) * p.Unit * size; scaled > p.Underflow {
		return scaled
	}
	return p.Underflow
}

func (j *Judge[N]) judge(rel *relation.Relation[N], i int, effort Effort) (v Verdict, excused bool) {
	if j.Wrapped && j.wraps(rel, i) { // a gap of that size is slow to compute
		return Verdict{i, 0, j.Alpha, j.Alpha}, false
	}
	gap, size := j.Space.Gap(rel.Weights, rel.Values, i)
	alpha := j.Alpha
	if j.Relative > 0 || rel.OfReference > 0 {
		alpha = j.AlphaOf(rel, i)
	}
	v = Verdict{i, gap, alpha + j.Unmeasured(i, size), alpha}
	switch {
	case gap > math.MaxFloat64:
		v.Tolerance = alpha
	case v.Holds():
	case j.Precisions[i] == nil:
		if j.wraps(rel, i) {
			v.Gap, j.Wrapped = 0, true
		}
	case j.only > 0:
		v.Tolerance = alpha + max(j.only, j.Precisions[i].LossShare*size)
	default:
		return j.hear(rel, v, size, effort)
	}
	return v, false
}

// wraps reports whether an integer output of the default domain fits the claim modulo the size of its type.
func (j *Judge[N]) wraps(rel *relation.Relation[N], i int) bool {
	bits := j.Evaluator.Func.Outputs[i].Bits()
	return bits > 0 && j.Space.Domain().Shape == domain.Everywhere && rel.HoldsModulo(i, bits)
}
