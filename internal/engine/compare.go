package engine

import (
	"cmp"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/minimax"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Lines see only what shows along a line. That loses a factor of up to 2ᵈ under an approximate claim, and everything on
// a small grid or a short record. There f is compared with the one polynomial that is nearest to it, as in the paper's
// second stage. The dual of that fit is a relation, which the judge treats like any other.

const (
	// slack is how much more than α the polynomial of a pass may be off. Between the two, either verdict may come.
	slack = 1.1
	// mostTried bounds the numbers that are kept from earlier stages, and so the time of a fit.
	mostTried = 1 << 20
	// A grid of up to mostEnumerated points is tried in full, and a box at up to mostCorners of its corners.
	mostEnumerated, mostCorners = 1 << 14, 256
	// heldSettings of the inputs that do not vary each get a polynomial of their own.
	heldSettings = 8
	// mostRefits is far more than a function within α needs: each adds the fresh samples that the last fit missed.
	mostRefits = 8
)

// Skipped says why f was not compared with one polynomial.
type Skipped uint8

// The reasons.
const (
	NotSkipped Skipped = iota
	TooManyTerms
	TooFewCalls
	NoFit
	Tolerant
	RelativeError
	Modular
)

// Comparison is what a comparison with one polynomial found.
type Comparison struct {
	Skipped Skipped
	// Points counts those that were fitted, and Error is the polynomial's largest error there and on fresh samples.
	Points int
	Error  float64
	// Whole is set if the points were all that the domain has.
	Whole bool
	// Settings counts those of the held inputs, and is 0 if none is held.
	Settings int
	// Reach bounds the inputs, in the default domain. Past it the rounding of f would swamp α.
	Reach float64
	// Mixed counts the mixed differences that stood in for it.
	Mixed int
}

func (t *Tester[N]) needsComparison() bool {
	return t.Rule.Polynomial && (t.Rule.Alpha > 0 || t.Rule.Relative > 0 || t.isGrid() || t.Space.Domain().Record != nil)
}

// obstacle says what about the rule keeps f from being compared with a polynomial of up to so many terms.
func (t *Tester[N]) obstacle(mostTerms int) Skipped {
	switch terms := t.terms().Count(mostTerms); {
	case t.Settings.Modulus != nil:
		return Modular
	case t.Rule.Relative > 0:
		return RelativeError
	// The time goes with the outputs too, each of which has a polynomial of its own.
	case terms > mostTerms || t.Rule.Alpha > 0 && terms*terms*len(t.Evaluator.Func.Outputs) > 16*mostTerms*mostTerms:
		return TooManyTerms
	}
	return NotSkipped
}

// variables are the inputs that the polynomial is of. One that is fixed stands for a constant term, which a homogeneous
// polynomial does not otherwise have.
func (t *Tester[N]) variables() (inputs []int) {
	if !t.Rule.Homogeneous {
		return t.varying()
	}
	for j := range t.Space.Domain().Kinds {
		if t.Space.Varies(j) {
			inputs = append(inputs, j)
		}
	}
	return inputs
}

func (t *Tester[N]) terms() minimax.Terms {
	d, variables := t.Space.Domain(), t.variables()
	terms := minimax.Terms{Variables: len(variables), Degree: t.Rule.Degree, Homogeneous: t.Rule.Homogeneous}
	for _, j := range variables {
		highest := t.Rule.Degree
		// A Normal or a Sampler may pass its bounds.
		if d.Kinds[j].IsInteger() && (d.ShapeOf(j) == domain.Declared || d.Record != nil) {
			highest = int(min(float64(highest), d.Hi[j]-d.Lo[j]))
		}
		terms.Highest = append(terms.Highest, highest)
	}
	return terms
}

// holdsInputs reports whether some input takes several values, but only one in each relation.
func (t *Tester[N]) holdsInputs() bool {
	d := t.Space.Domain()
	for j := range d.Kinds {
		if !t.Space.Varies(j) && d.Lo[j] < d.Hi[j] {
			return true
		}
	}
	return false
}

// keepTriedPoints has the points of the stages that follow kept, so that the polynomial must fit them too.
func (t *Tester[N]) keepTriedPoints() {
	terms := t.terms().Count(minimax.MostTerms)
	if !t.Rule.Polynomial || terms > minimax.MostTerms || t.holdsInputs() {
		return
	}
	most := mostTried / (terms + len(t.Evaluator.Func.Inputs) + len(t.Evaluator.Func.Outputs))
	t.onHold = func(rel *relation.Relation[N], _ rounding.Verdict) {
		if len(t.tried.Points) < most {
			kept := rel.Clone()
			t.tried.Points, t.tried.Values = append(t.tried.Points, kept.Points...), append(t.tried.Values, kept.Values...)
		}
	}
}

// compare adds to the outcome. Where it cannot compare, it lays mixed differences instead if the domain is a grid.
func (t *Tester[N]) compare(s *settings.Settings, mostTerms int, out *Outcome[N]) {
	out.Comparison = &Comparison{Skipped: t.obstacle(mostTerms)}
	if out.Comparison.Skipped != NotSkipped {
		t.layMixedDifferences(s, out)
		return
	}
	c := &comparer[N]{Tester: t, settings: s, Comparison: out.Comparison, groups: 1}
	if t.holdsInputs() {
		c.Comparison.Settings, c.groups = heldSettings, heldSettings
	}
	cut := t.Evaluator.RunsOut(func() {
		for group := 0; group < c.groups && out.Failure == nil; group++ {
			out.Failure = c.run()
		}
	})
	if cut {
		c.Skipped = TooFewCalls
	}
	if c.Skipped == NotSkipped {
		out.Narrow, out.Samples = 0, cmp.Or(out.Samples, c.Points)
	}
}

// Distance is how far f is from every function that the rule allows, at least. It takes the failure into account, and
// the points that a comparison adds.
func (t *Tester[N]) Distance(failure *Failure[N]) float64 {
	if failure.Relation.Kind == relation.Combination {
		return failure.Gap
	}
	var out Outcome[N]
	t.tried.Points, t.tried.Values = slices.Concat(t.tried.Points, failure.Relation.Points), slices.Concat(t.tried.Values, failure.Relation.Values)
	t.compare(settings.Default(), minimax.MostTerms, &out)
	if out.Failure == nil || math.IsInf(out.Failure.Gap, 0) {
		return failure.Gap
	}
	return max(failure.Gap, out.Failure.Gap)
}

// comparer compares f with one polynomial for each setting of the held inputs.
type comparer[N number.Number] struct {
	*Tester[N]
	*Comparison
	settings *settings.Settings
	groups   int

	// The rest is of the current setting, which held has.
	held   []N
	cloud  *cloud[N]
	points relation.Relation[N]
}

func (c *comparer[N]) run() *Failure[N] {
	c.held, c.cloud = c.Vector(), c.newCloud()
	c.Space.Pair(c.Rand, c.held, c.Vector(), false)
	c.points.Points = nil
	c.Whole = c.choosePoints()
	if failure := c.evaluate(); failure != nil {
		return failure
	}
	known := []*relation.Relation[N]{&c.points}
	if c.groups == 1 {
		known = append(known, &c.tried)
	}
	c.Reach = c.reach(known)
	for _, rel := range known {
		for i, x := range rel.Points {
			if c.isWithinReach(x) {
				c.cloud.add(x, rel.Values[i])
			}
		}
	}
	defer func() { c.Points += len(c.cloud.points) }()
	// What f's errors have left may be so few points that some polynomial fits them whatever f is.
	if c.Evaluator.Rejected > 0 && len(c.cloud.points) <= c.terms().Count(minimax.MostTerms) {
		c.Skipped = NoFit
		return nil
	}
	for refit := range mostRefits {
		fits, failure := c.cloud.fitAll()
		if failure != nil {
			return failure
		}
		missed, failure := c.tryFreshSamples(fits, refit)
		if failure != nil || !missed {
			return failure
		}
	}
	c.Skipped = NoFit
	return nil
}

// addPoint adds a point to those that are evaluated next, with the held inputs of the current setting.
func (c *comparer[N]) addPoint(fill func(x []float64)) {
	x := c.Vector()
	c.Space.Draw(x, c.Vector(), func(x, _ []float64) { fill(x) })
	c.Space.Hold(x, c.held)
	c.points.Points = append(c.points.Points, x)
}

func (c *comparer[N]) addSamples(count int) {
	for spare := c.Vector(); count > 0; count-- {
		x := c.Vector()
		c.Space.Pair(c.Rand, x, spare, false)
		c.Space.Hold(x, c.held)
		if c.isWithinReach(x) {
			c.points.Points = append(c.points.Points, x)
		}
	}
}

// choosePoints takes the whole domain if that is small, and reports so. Otherwise it takes the places where a
// polynomial has most freedom, and samples.
func (c *comparer[N]) choosePoints() (whole bool) {
	d, samples := c.Space.Domain(), c.freshSamples(0)
	most := mostEnumerated / c.groups
	if c.settings.EpsilonIsOption || c.settings.MaxCalls > 0 {
		most = min(most, samples, c.Evaluator.Remaining())
	}
	if d.Record != nil && len(d.Record) <= most {
		for _, row := range d.Record {
			c.addPoint(func(x []float64) { copy(x, row) })
		}
		return true
	}
	if size := c.gridSize(); size <= float64(most) {
		for i := range int(size) {
			c.addPoint(func(x []float64) { c.gridPoint(x, i) })
		}
		return true
	}
	variables := c.varying()
	corners := min(1<<min(len(variables), 30), mostCorners)
	for i := range corners {
		c.addPoint(func(x []float64) {
			d.Ordinary(c.Rand, x)
			for k, j := range variables {
				high := i>>k&1 == 1 || corners == mostCorners && k >= 8 && c.Rand.IntN(2) == 0
				if lo, hi := d.Near(j); d.Movable(j) {
					x[j] = map[bool]float64{false: lo, true: hi}[high]
				}
			}
		})
	}
	for range 10 * c.terms().Count(minimax.MostTerms) {
		c.addPoint(func(x []float64) { d.Chebyshev(c.Rand, x) })
	}
	if c.groups > 1 || len(c.tried.Points) < samples {
		c.addSamples(min(samples, c.Evaluator.Remaining()/4))
	}
	return false
}

// gridSize counts the points of a declared box of integers, and is +Inf for any other domain.
func (c *comparer[N]) gridSize() float64 {
	d, size := c.Space.Domain(), 1.0
	for _, j := range c.varying() {
		if d.ShapeOf(j) != domain.Declared || !d.Kinds[j].IsInteger() || max(-d.Lo[j], d.Hi[j]) > 1<<53 {
			return math.Inf(1)
		}
		size *= d.Hi[j] - d.Lo[j] + 1
	}
	return size
}

func (c *comparer[N]) gridPoint(x []float64, index int) {
	d := c.Space.Domain()
	for j := range x {
		x[j] = d.Lo[j]
		if side := int(d.Hi[j]-d.Lo[j]) + 1; c.Space.Varies(j) {
			x[j], index = x[j]+float64(index%side), index/side
		}
	}
}

// evaluate calls f at the points that were added. A value that is not finite is a failure by itself.
func (c *comparer[N]) evaluate() *Failure[N] {
	c.points.Values = nil
	c.Evaluator.KeepAccepted(&c.points)
	for i, row := range c.points.Values {
		if output := slices.IndexFunc(row, func(v N) bool { return !c.Space.Finite(v) }); output >= 0 {
			rel := &relation.Relation[N]{Values: [][]N{row}}
			rel.SetValue(c.points.Points[i])
			return &Failure[N]{rel, rounding.Compare(output, math.Inf(1), c.Rule.Alpha, 0)}
		}
	}
	return nil
}

// reach is 0 for a domain that the user gave. Of the default it keeps the scales at which f's last digits are small
// beside α, and always the ordinary ones.
func (c *comparer[N]) reach(known []*relation.Relation[N]) (reach float64) {
	d := c.Space.Domain()
	if d.Shape != domain.Everywhere {
		return 0
	}
	reach, ordinary := slices.Max(d.Hi), 0.0
	for j := range d.Kinds {
		lo, hi := d.Near(j)
		ordinary = max(ordinary, -lo, hi)
	}
	for _, rel := range known {
		for i, row := range rel.Values {
			for output, v := range row {
				if 16*c.Rounding.Unmeasured(output, math.Abs(c.Space.Float(v))) > c.Rule.Alpha {
					reach = min(reach, max(number.Digits(relation.Size(c.Space, rel.Points[i])/2, 1), ordinary))
				}
			}
		}
	}
	return reach
}

func (c *comparer[N]) isWithinReach(x []N) bool {
	return c.Reach == 0 || relation.Size(c.Space, x) <= c.Reach
}

// freshSamples is so many that a polynomial which is off on a share ε fits them all with probability δ/2ᵏ⁺¹ at most, on
// the k-th refit. Those chances add up to less than δ, which is 1 − confidence.
func (c *comparer[N]) freshSamples(refit int) int {
	s := c.settings
	doubt := -math.Log1p(-s.Confidence) + float64(refit+1)*math.Ln2
	return int(math.Ceil(doubt / s.Epsilon / float64(c.groups)))
}

// tryFreshSamples adds those that a polynomial misses to the cloud, and reports whether there were any.
func (c *comparer[N]) tryFreshSamples(fits []fitted[N], refit int) (missed bool, failure *Failure[N]) {
	const batch = 1 << 10 // keeps the memory small, however small ε is
	largest := 0.0
	for _, fit := range fits {
		largest = max(largest, fit.Error)
		if fit.Error > slack*fit.allowed {
			c.Skipped = NoFit
		}
	}
	for left := c.freshSamples(refit); left > 0 && !c.Whole && c.Skipped == NotSkipped; left -= batch {
		c.points.Points = nil
		c.addSamples(min(left, batch))
		if failure := c.evaluate(); failure != nil {
			return false, failure
		}
		for i, x := range c.points.Points {
			variables, misses := c.cloud.variablesOf(x), false
			for output, fit := range fits {
				off := fit.ErrorAt(variables, c.points.Values[i][output])
				largest, misses = max(largest, off), misses || off > slack*fit.allowed
			}
			if misses {
				c.cloud.add(x, c.points.Values[i])
				missed = true
			}
		}
	}
	if !missed {
		c.Error = max(c.Error, largest)
	}
	return missed, nil
}
