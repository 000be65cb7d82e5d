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
	// Cursory measures nothing, and allows only what has been measured before.
	Cursory Effort = iota
	// Brief serves searches, which can bear a rare wrong answer. It is never the first to redirect f.
	Brief
	// Thorough serves verdicts.
	Thorough
)

// AllOutputs stands for them together, in place of one.
const AllOutputs = -1

// Terms are what a judge needs to know of the claim.
type Terms struct {
	// Degree is the claim's. Each value of f may be off by Alpha, plus the Relative share of its size.
	Degree          int
	Alpha, Relative float64
	// AnyRounding is set if the user accepts code that keeps no digit at all.
	AnyRounding bool
	// FreeUnits of roundoff are allowed unmeasured. NewJudge sets the usual number.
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
	// Waiting counts the gaps that the engine has postponed.
	Waiting int
	// OnExcuse, unless it is nil, is given the verdicts on those of AllOutputs that pass only for rounding that was measured.
	OnExcuse func(*relation.Relation[N], []Verdict, Effort)

	// Only, unless it is nil, gives all the rounding that an output is allowed beside the unmeasured. Nothing else is then measured.
	Only func(rel *relation.Relation[N], output int) float64

	// These are set for the first hearing.
	credits  []credit[N]
	canNudge bool
	ranges   ranges
	// latest is the one that excused the last gap.
	latest *credit[N]
	// earned has what the first look of each credit has shown, which holds for any relation of that size.
	earned         map[sizeClass][]float64
	results, lists groups
	// pooled has what they have shown of each long list, as a share of its size. That holds for all of its entries, at any size.
	pooled   map[int]float64
	evidence evidence[N]
	traits   [2]traits
	// excused is room for what OnExcuse is given.
	excused []Verdict
}

// NewJudge makes one that measures with the prober.
func NewJudge[N number.Number](p *probe.Prober[N], terms Terms) *Judge[N] {
	terms.FreeUnits = freeUnits
	return &Judge[N]{Terms: terms, Prober: p, lists: groups{skipsMarkers: true}, pooled: map[int]float64{}}
}

func (j *Judge[N]) prepareHearings() {
	if j.credits == nil {
		j.credits, j.canNudge, j.ranges, j.earned = credits[N](), canNudge(j.Prober), rangesOf(j.Space.Domain()), map[sizeClass][]float64{}
	}
}

// mostWaitingOutputs are enough to postpone a relation, which is then heard again in full. Until then the others are searched for a plain
// fault, which spares f the redirection, but takes calls for each of them.
const mostWaitingOutputs = 16

// Judge gives the verdict on one output, or on AllOutputs.
func (j *Judge[N]) Judge(rel *relation.Relation[N], output int, effort Effort) (all Verdict) {
	j.Forget()
	if output != AllOutputs {
		return j.judge(rel, output, effort)
	}
	doubts, excused := j.Doubts.Count, j.excused[:0]
	for i := range j.Precisions {
		v := j.judge(rel, i, effort)
		if v.Fails() || j.Doubts.Count-doubts > mostWaitingOutputs && j.Evaluator.Restraint() == relation.Postponed {
			return v
		}
		if v.Blur > 0 {
			excused = append(excused, v)
		}
		if i > 0 {
			v = all.Join(v)
		}
		all = v
	}
	if j.excused = excused; len(excused) > 0 && j.OnExcuse != nil {
		j.OnExcuse(rel, excused, effort)
	}
	return all
}

// HoldsAtOnce reports whether every output of an exact claim about floats is within the unmeasured rounding, as nearly all are. It is
// several times as quick as Judge, and gives the widest tolerance with its size.
func (j *Judge[N]) HoldsAtOnce(rel *relation.Relation[N]) (tolerance, size float64, holds bool) {
	floats, areFloats := any(rel).(*relation.Relation[float64])
	if !areFloats || j.Alpha > 0 || j.Relative > 0 {
		return 0, 0, false
	}
	for i := range j.Precisions {
		gap, own := number.Floats{}.Gap(floats.Weights, floats.Values, i)
		allowed := j.Unmeasured(i, own)
		if gap > allowed || gap > math.MaxFloat64 {
			return 0, 0, false
		}
		if allowed >= tolerance {
			tolerance, size = allowed, own
		}
	}
	return tolerance, size, true
}

// Unmeasured is the rounding that an output of that size is allowed without any measurement.
func (j *Judge[N]) Unmeasured(i int, size float64) float64 {
	p := j.Precisions[i]
	if p == nil {
		return 0
	}
	if scaled := j.FreeUnits * p.Unit * size; scaled > p.Underflow {
		return scaled
	}
	return p.Underflow
}

func (j *Judge[N]) judge(rel *relation.Relation[N], i int, effort Effort) Verdict {
	if j.Wrapped && j.wraps(rel, i) { // a gap of that size is slow to compute
		return Compare(i, 0, j.Alpha, j.Alpha)
	}
	gap, size := j.Space.Gap(rel.Weights, rel.Values, i)
	alpha := j.Alpha
	if j.Relative > 0 || rel.OfReference > 0 {
		alpha = j.AlphaOf(rel, i)
	}
	v := Compare(i, gap, alpha+j.Unmeasured(i, size), alpha)
	v.Size = size
	switch {
	case gap > math.MaxFloat64:
		v.Outcome, v.Tolerance = Failed, alpha
	case v.Holds():
	case j.Precisions[i] == nil:
		if j.wraps(rel, i) {
			v.Outcome, v.Gap, j.Wrapped = Held, 0, true
		}
	case gap <= alpha+j.shared(rel, i):
		v.Outcome, v.Tolerance = Held, alpha+j.shared(rel, i)
	case j.Only != nil:
		v = Compare(i, gap, max(v.Tolerance, alpha+j.Only(rel, i), alpha+j.shared(rel, i)), alpha)
		v.Size = size
	default:
		return j.hear(rel, v, effort)
	}
	return v
}

// wraps reports whether an integer output of the default domain fits the claim modulo the size of its type.
func (j *Judge[N]) wraps(rel *relation.Relation[N], i int) bool {
	if j.Space.Domain().Shape != domain.Everywhere {
		return false
	}
	width := j.Evaluator.Func.Width(i)
	if width.Step != nil {
		residue, _ := rel.Residue(j.Space, i, width.Modulus())
		return residue == 0
	}
	return width.Kind.Bits() > 0 && rel.HoldsModulo(i, width.Kind.Bits())
}
