package engine

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// Sight is the least error that would have failed at any sample of ordinary size.
type Sight struct {
	Error float64
	// Share gives it relative to f, whose size counts as the Floor where it is less.
	Share, Floor float64
	// IsRelative is set if the Error is above f's ordinary size, so that only the Share says anything.
	IsRelative bool
	// IsUnmeasured is set if f's rounding could not be measured, and so may be more.
	IsUnmeasured bool

	usualSize float64
}

// settle chooses between the two, once the arbiter has had its say.
func (s *Sight) settle() { s.IsRelative = s.Error > s.usualSize && 0 < s.Share && s.Share < 1 }

func (s *Sight) merge(other Sight) {
	s.Error, s.Share, s.Floor = max(s.Error, other.Error), max(s.Share, other.Share), max(s.Floor, other.Floor)
	s.IsRelative, s.IsUnmeasured = s.IsRelative || other.IsRelative, s.IsUnmeasured || other.IsUnmeasured
}

// firstSamples show f's ordinary size, and each sort of line.
const firstSamples = 16

// lookout follows the samples that hold.
type lookout[N number.Number] struct {
	Sight
	sizes []float64
	// f's rounding is measured at the first sample, at the one with the largest error, and at the furthest from 0 of the first few.
	first, widest, furthest heldSample[N]
}

type heldSample[N number.Number] struct {
	rel *relation.Relation[N]
	rounding.Verdict
}

func (s *heldSample[N]) keep(rel *relation.Relation[N], v rounding.Verdict) {
	if s.rel == nil {
		s.rel = new(relation.Relation[N])
	}
	s.Verdict = v
	s.rel.CopyFrom(rel)
}

// mayIgnore reports whether a sample that held with no measured rounding could add nothing. The weights of a float line sum to less than four
// times its first for each point, which spares most of them the sum.
func (l *lookout[N]) mayIgnore(t *Tester[N], rel *relation.Relation[N], tolerance float64) bool {
	return len(l.sizes) == firstSamples && rel.Kind == relation.Line && 8*float64(len(rel.Points))*tolerance <= l.Error && t.Evaluator.Func.IsFloat()
}

func (l *lookout[N]) watch(t *Tester[N], rel *relation.Relation[N], v rounding.Verdict) {
	isEarly := len(l.sizes) < firstSamples
	if v.Tolerance == 0 || v.Blur == 0 && l.mayIgnore(t, rel, v.Tolerance) || !t.isOrdinary(rel) {
		return
	}
	before := l.Error
	size := l.see(t, rel, v)
	if isEarly {
		l.sizes = append(l.sizes, size)
	}
	if l.first.rel == nil {
		l.first.keep(rel, v)
	} else if l.Error > before {
		l.widest.keep(rel, v)
	} else if isEarly && (l.furthest.rel == nil || t.Rounding.Reach(rel) > t.Rounding.Reach(l.furthest.rel)) {
		l.furthest.keep(rel, v)
	}
}

func (l *lookout[N]) see(t *Tester[N], rel *relation.Relation[N], v rounding.Verdict) (size float64) {
	least, size := t.arbiter.Least(rel, v)
	if l.Floor == 0 {
		l.Floor = min(size, 1)
		if t.Space.Domain().HasLogarithmic() { // the first sample may have any size
			l.Floor = 1
		}
	}
	l.Error, l.Share = max(l.Error, least), max(l.Share, least/max(size, l.Floor, math.SmallestNonzeroFloat64))
	return size
}

// measure replaces the tolerance that some samples happened to need by the one that they would have been given. Nobody reads
// that of a run which failed, or which a framework drives.
func (l *lookout[N]) measure(t *Tester[N], failure *Failure[N]) Sight {
	if failure != nil || t.Settings.Drawn != nil {
		return Sight{}
	}
	const spareCalls = 1000 // a few times what it takes, so that the runs which follow are not starved for it
	ranOut := t.Evaluator.Remaining() < spareCalls || t.Evaluator.RunsOut(func() {
		for _, s := range [...]heldSample[N]{l.widest, l.furthest, l.first} {
			if s.rel != nil && l.Error > 0 {
				t.Evaluator.Aim(s.rel)
				l.see(t, s.rel, t.Rounding.Foresee(s.rel, s.Verdict))
				l.IsUnmeasured = l.IsUnmeasured || !t.Rounding.CanForesee(s.rel)
			}
		}
	})
	l.IsUnmeasured = l.IsUnmeasured || ranOut
	if l.usualSize = probe.Quantile(l.sizes, 0.5); t.Space.Domain().HasLogarithmic() {
		l.usualSize = 0
	}
	return l.Sight
}

// isOrdinary leaves out the large scales of the default domain, where any tolerance is large.
func (t *Tester[N]) isOrdinary(rel *relation.Relation[N]) bool {
	d := t.Space.Domain()
	if d.Shape != domain.Everywhere {
		return true
	}
	a, b := rel.Ends()
	for j := range a {
		_, hi := d.Near(j)
		if d.ShapeOf(j) == domain.Everywhere && max(math.Abs(t.Space.Float(a[j])), math.Abs(t.Space.Float(b[j]))) > 4*hi {
			return false
		}
	}
	return true
}
