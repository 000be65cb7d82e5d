package explain

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

const (
	// clearance is how many times its rounding a shrunk gap must stay above α, unless the first was less clear.
	clearance = 100
	// evenDegree is the highest degree at which evenly spaced points, which are easier to read, are well conditioned.
	evenDegree = 12
	// mostRounded bounds the inputs that are rounded one by one; more would not be shown anyway.
	mostRounded = 24
	// mostKept bounds the witnesses that are kept to fall back on.
	mostKept = 6
)

// shrinker holds the two points from which the best witness so far is built.
type shrinker[N number.Number] struct {
	*explainer[N]
	a, b    []N
	spacing relation.Spacing
	// gap is that of the witness so far. leastGap is a bound on the next, for a step that wants one.
	gap, leastGap float64
}

// shrink simplifies the points that define the witness, by delta debugging (Zeller and Hildebrandt, 2002).
func (e *explainer[N]) shrink() {
	rel := e.found.Relation
	if rel.Kind == relation.Correction {
		return
	}
	a, b := rel.Ends()
	if rel.Kind == relation.Sum {
		b = rel.Points[1]
	} else if rel.Kind != relation.Line {
		b = a
	}
	s := &shrinker[N]{explainer: e, a: slices.Clone(a), b: slices.Clone(b), gap: e.found.Gap}
	if rel.Kind == relation.Line && !s.accept(s.a, s.b, relation.Chebyshev) {
		s.spacing = relation.Uneven
	}
	for range 2 {
		s.spaceEvenly()
		s.eachBlock(0, len(a), func(a, b []N, j int) { s.rest(a, j); s.rest(b, j) })
		if rel.Kind == relation.Line {
			s.eachBlock(0, len(a), func(a, b []N, j int) { s.copyInput(b, a, j) })
			s.eachBlock(0, len(a), func(a, b []N, j int) { s.copyInput(a, b, j) })
			s.shorten()
		}
		s.round()
	}
	s.spaceEvenly()
}

// isClear reports whether a verdict is a failure of the sort that was found, and well above its tolerance.
func (e *explainer[N]) isClear(v rounding.Verdict) bool {
	clearness := func(v rounding.Verdict) float64 { return (v.Gap - e.Claim.Alpha) / (v.Tolerance - e.Claim.Alpha) }
	return !v.Holds() && math.IsInf(v.Gap, 0) == math.IsInf(e.found.Gap, 0) && !(clearness(v) < min(clearance, clearness(e.found.Verdict)/2))
}

// accept takes a and b if they give a witness of the same sort that is still clear of its tolerance.
func (s *shrinker[N]) accept(a, b []N, spacing relation.Spacing) bool {
	if !s.build(a, b, spacing) {
		return false
	}
	v := s.verdict(rounding.Brief)
	// Near α a gap may not shrink much at all, or it would look like a matter of luck.
	if !s.isClear(v) || v.Gap < max(s.leastGap, min(2*s.Claim.Alpha, (s.Claim.Alpha+s.found.Gap)/2)) {
		return false
	}
	s.a, s.b, s.spacing, s.gap = a, b, spacing, v.Gap
	// Of the earlier witnesses only a few are kept, since each may hold many long vectors.
	if s.shrunk = append(s.shrunk, s.trial.Clone()); len(s.shrunk) > mostKept {
		s.shrunk = slices.Delete(s.shrunk, mostKept/2, mostKept/2+1)
	}
	return true
}

// confirm takes the last shrunk witness that survives the thorough look for rounding, which is too costly for each step.
func (e *explainer[N]) confirm() {
	for _, rel := range slices.Backward(e.shrunk) {
		if v := e.Judge.JudgeOutput(rel, e.found.Output, rounding.Thorough); e.isClear(v) {
			e.best = &engine.Failure[N]{Relation: rel, Verdict: v}
			return
		}
	}
}

func (s *shrinker[N]) build(a, b []N, spacing relation.Spacing) bool {
	switch rel := s.found.Relation; rel.Kind {
	case relation.Line:
		return s.Space.Line(&s.trial, a, b, s.Claim.Degree, spacing)
	case relation.Sum:
		fits := s.Space.Sum(&s.trial, a, b)
		if fits && len(s.moving(a, b)) == 0 && len(s.moving(a, s.trial.Points[2])) == 0 {
			return relation.Origin(s.Space, &s.trial, a) // and not f(0) + f(0) − f(0)
		}
		return fits
	case relation.Ray:
		factor := 2.0
		if s.Space.Float(rel.Weights[0])*s.Space.Float(rel.Weights[1]) > 0 {
			factor = -1
		}
		return s.Space.Ray(&s.trial, a, factor, s.Claim.Degree)
	case relation.Value:
		if s.Claim.NeedsOrigin() {
			return relation.Origin(s.Space, &s.trial, a)
		}
		s.trial.Set(rel.Kind, rel.Weights, a)
	default:
		s.trial.Set(rel.Kind, rel.Weights, a, a)
		s.trial.OfReference = rel.OfReference
	}
	return true
}

// change tries an edit of both points, and reports whether it is now in force.
func (s *shrinker[N]) change(edit func(a, b []N)) bool {
	a, b := slices.Clone(s.a), slices.Clone(s.b)
	edit(a, b)
	if s.Space.Hold(b, a); slices.EqualFunc(a, s.a, s.Space.Equal) && slices.EqualFunc(b, s.b, s.Space.Equal) {
		return true
	}
	return s.accept(a, b, s.spacing) || s.spacing != relation.Even && s.found.Relation.Kind == relation.Line && s.Claim.Degree <= evenDegree && s.accept(a, b, relation.Even)
}

func (s *shrinker[N]) spaceEvenly() {
	if s.found.Relation.Kind == relation.Line && s.spacing != relation.Even && s.Claim.Degree <= evenDegree {
		s.accept(s.a, s.b, relation.Even)
	}
}

// shorten halves a line for as long as most of its gap stays, which brings a long line to the fault. It stops while
// the points can still be whole, or at least short beside their size.
func (s *shrinker[N]) shorten() {
	defer func() { s.leastGap = 0 }()
	s.leastGap = 0.75 * s.gap
	for shortened := true; shortened; {
		if length := relation.Distance(s.Space, s.a, s.b); length < 2*float64(s.Claim.Degree+1) || length < relation.Size(s.Space, s.a)/2 {
			return
		}
		shortened = slices.ContainsFunc([]float64{0, 0.5, 0.25}, func(from float64) bool {
			return s.accept(s.between(s.a, s.b, from), s.between(s.a, s.b, from+0.5), s.spacing)
		})
	}
}

// eachBlock applies an edit to all of the inputs from ≤ j < to or, failing that, to each half of them.
func (s *shrinker[N]) eachBlock(from, to int, edit func(a, b []N, j int)) {
	done := s.change(func(a, b []N) {
		for j := from; j < to; j++ {
			edit(a, b, j)
		}
	})
	if middle := (from + to) / 2; !done && to-from > 1 {
		s.eachBlock(from, middle, edit)
		s.eachBlock(middle, to, edit)
	}
}

func (s *shrinker[N]) set(x []N, j int, v float64) {
	d := s.Space.Domain()
	if d.Kinds[j].IsFloat() {
		v = d.Kinds[j].Nearest(v)
	}
	if !d.Admits(j, v) {
		return
	}
	if x[j] = s.Space.FromFloat(v); d.Kinds[j] == number.Rational && d.Lo[j] < v && v < d.Hi[j] {
		x[j] = s.Space.FromRat(number.Decimal(v))
	}
}

func (s *shrinker[N]) restValue(j int) float64 {
	d := s.Space.Domain()
	return number.Shortest(d.Lo[j], d.Hi[j])
}

func (s *shrinker[N]) rest(x []N, j int) { s.set(x, j, s.restValue(j)) }

func (s *shrinker[N]) copyInput(to, from []N, j int) {
	if s.Space.Domain().Movable(j) {
		to[j] = from[j]
	}
}

// round gives each value that is left as few digits as it can bear.
func (s *shrinker[N]) round() {
	rounded := 0
	for j := range s.a {
		rest := s.restValue(j)
		if !s.Space.Domain().Movable(j) || s.Space.Float(s.a[j]) == rest && s.Space.Float(s.b[j]) == rest {
			continue
		}
		if rounded++; rounded > mostRounded {
			return
		}
		s.roundValue(j, func() N { return s.a[j] })
		s.roundValue(j, func() N { return s.b[j] })
		s.roundStep(j)
	}
}

func (s *shrinker[N]) roundValue(j int, current func() N) {
	old := current()
	v := s.Space.Float(old)
	candidates := []float64{s.restValue(j), 1, -1, 2, math.Copysign(math.Pow10(int(math.Floor(math.Log10(math.Abs(v))))), v)}
	for digits := 1; digits < 16; digits++ {
		short := number.Digits(v, digits)
		unit := math.Pow10(int(math.Floor(math.Log10(math.Abs(v)))) - digits + 1)
		candidates = append(candidates, short, number.Digits(short+math.Copysign(unit, v-short), digits))
	}
	for _, c := range candidates {
		if c == v {
			return
		}
		// Equal inputs change together, since their being equal may be the fault.
		done := s.change(func(a, b []N) {
			for _, x := range [...][]N{a, b} {
				for k := range x {
					if s.Space.Equal(x[k], old) && (k == j || v != s.restValue(k)) {
						s.set(x, k, c)
					}
				}
			}
		})
		if done && !s.Space.Equal(current(), old) {
			return
		}
	}
}

// roundStep moves one end of an even line so that the points between are round too.
func (s *shrinker[N]) roundStep(j int) {
	from, to, steps := s.Space.Float(s.a[j]), s.Space.Float(s.b[j]), float64(s.Claim.Degree+1)
	if s.found.Relation.Kind != relation.Line || from == to || s.Claim.Degree > evenDegree {
		return
	}
	step := (to - from) / steps
	power := math.Copysign(math.Pow10(int(math.Floor(math.Log10(math.Abs(step))))), step)
	for _, short := range [...]float64{math.Copysign(1, step), power, number.Digits(step, 1), math.Trunc(step/power) * power, number.Digits(step, 2)} {
		if math.Abs(short-step) <= 1e-12*math.Abs(step) {
			return
		}
		for end := range 2 {
			a, b := slices.Clone(s.a), slices.Clone(s.b)
			if end == 0 {
				s.set(b, j, number.Digits(from+steps*short, 15))
			} else {
				s.set(a, j, number.Digits(to-steps*short, 15))
			}
			if (s.Space.Float(a[j]) != from || s.Space.Float(b[j]) != to) && s.accept(a, b, relation.Even) {
				return
			}
		}
	}
}
