package engine

import (
	"math"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/accuracy"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Tester is a function set up for testing one rule on one domain.
type Tester[N number.Number] struct {
	Rule      claim.Rule
	Space     relation.Space[N]
	Evaluator *relation.Evaluator[N]
	Rand      *rand.Rand
	// Rounding says whether a gap is that, and Loss whether so much is a fault. accuracy is nil unless the rule is about that.
	Rounding *rounding.Judge[N]
	Loss     *loss.Finder[N]
	accuracy *accuracy.Meter[N]

	settings *settings.Settings
	// judge stands in for the thorough verdict, and onHold is told of each relation that holds. Either may be nil.
	judge  func(*relation.Relation[N]) rounding.Verdict
	onHold func(*relation.Relation[N], rounding.Verdict)
	// tried has points at which f has been called, for a comparison with one polynomial.
	tried relation.Relation[N]
	// isRedrawing is set while relations that f has rejected are being replaced.
	isRedrawing bool
	// undefined is set once a chord has been left out, because the primitive is not finite where it starts.
	undefined bool
}

// New sets a rule up.
func New[N number.Number](rule claim.Rule, space relation.Space[N], e *relation.Evaluator[N], s *settings.Settings) *Tester[N] {
	t := &Tester[N]{Rule: rule, Space: space, Evaluator: e, Rand: s.Rand(settings.TestStream), settings: s}
	p := probe.New(space, e, s.Rand(settings.NoiseStream))
	terms := rounding.Terms{Degree: rule.Degree, Alpha: rule.Alpha, Relative: rule.Relative, FreeUnits: rule.FreeUnits}
	terms.AnyRounding = s.AnyRounding || rule.Coefficients != nil // a difference formula may lose every digit by design
	t.Rounding, t.Loss = rounding.NewJudge(p, terms), loss.NewFinder(p, rule.Degree)
	if !s.AnyRounding && !rule.AnyRounding {
		t.Rounding.OnExcuse = t.Loss.Examine
	}
	if rule.Digits > 0 {
		t.accuracy = accuracy.New(p, rule.Digits)
	}
	return t
}

// Vector makes room for one point.
func (t *Tester[N]) Vector() []N { return make([]N, len(t.Evaluator.Func.Inputs)) }

// varying lists the inputs that the rule is about, and that have more than one value.
func (t *Tester[N]) varying() (inputs []int) {
	d := t.Space.Domain()
	for j := range d.Kinds {
		if t.Space.Varies(j) && d.Lo[j] < d.Hi[j] {
			inputs = append(inputs, j)
		}
	}
	return inputs
}

// newSketch has room for two points, and lets its lines choose their course.
func (t *Tester[N]) newSketch() *relation.Sketch[N] {
	return &relation.Sketch[N]{Space: t.Space, Degree: t.Rule.Degree, A: t.Vector(), B: t.Vector(), Rand: t.Rand}
}

// pointsEach is the most points that one of the rule's relations has.
func (t *Tester[N]) pointsEach() int {
	if t.Rule.Polynomial {
		return t.Rule.Degree + 2
	}
	return max(t.Rule.Points, 2)
}

func (t *Tester[N]) verdict(rel *relation.Relation[N]) rounding.Verdict {
	switch {
	case t.judge != nil:
		return t.judge(rel)
	case rel.Kind == relation.Integral:
		return t.judgeShortened(rel, rounding.Thorough)
	case t.Rule.Otherwise != nil:
		return t.judgeEither(rel)
	}
	return t.Judge(rel, rounding.Thorough)
}

// mayRaise is a quick test of whether a relation can have a higher threshold: the weights of a float line sum to
// less than four times its first for each point.
func (t *Tester[N]) mayRaise(threshold float64, rel *relation.Relation[N], v rounding.Verdict) bool {
	if rel.Kind == relation.Line && t.Evaluator.Func.IsFloat() {
		return 4*float64(len(rel.Points))*v.Tolerance > threshold
	}
	return v.Tolerance > 0
}

// isOrdinary leaves out the large scales of the default domain, where any threshold is large.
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

// Repeat calls f at x again, and fails if the results differ from the earlier ones by more than the tolerance.
func (t *Tester[N]) Repeat(x, earlier []N) *Failure[N] {
	var again, rel relation.Relation[N]
	again.SetValue(x)
	t.Evaluator.Evaluate(&again)
	rel.SetDifference(relation.Repeat, x)
	rel.Spread, rel.Largest = again.Spread, again.Largest
	rel.Form, rel.Values = relation.Repeats, [][]N{earlier, again.Values[0]}
	if v := t.verdict(&rel); !v.Holds() {
		return &Failure[N]{rel.Clone(), v}
	}
	return nil
}
