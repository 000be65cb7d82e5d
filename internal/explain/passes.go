package explain

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// passes lists the ways to propose a simpler witness. Those that can remove most come first, so that the later ones
// have less to work on.
func (s *shrinker[N]) passes() []func() {
	if s.form == nil {
		return []func(){s.flattenPoints, s.snapPoints}
	}
	return []func(){s.reverse, s.takeFewerPoints, s.spaceEvenly, s.restInputs, s.holdInputs, s.shorten, s.temperTogether, s.recentre, s.roundInputs, s.reverse}
}

// reverse lays the witness from its second point, which is on the grid of floats even if the first is not.
func (s *shrinker[N]) reverse() {
	if (s.isLine() || s.complexity.inexact > 0) && s.lay(s.recipe) {
		s.accept(s.with(slices.Clone(s.trial.Points[s.trial.Second]), s.a, s.spacing))
	}
}

// takeFewerPoints tries the rule's other forms at either point. A line stays one, since the diagnoses need it.
func (s *shrinker[N]) takeFewerPoints() {
	if s.isLine() || s.Found.Relation.Kind == relation.Repeat {
		return
	}
	for _, form := range append([]*relation.Form{s.Rule.Fixed}, s.Rule.Extras...) {
		if form != nil && form != relation.Lines && !s.accept(recipe[N]{form: form, a: s.a, b: s.a}) {
			s.accept(recipe[N]{form: form, a: s.b, b: s.b})
		}
	}
}

func (s *shrinker[N]) spaceEvenly() {
	if s.mayBeEven() {
		s.accept(s.with(s.a, s.b, relation.Even))
	}
}

// restInputs sets as many inputs as it can to their simplest value.
func (s *shrinker[N]) restInputs() {
	s.eachBlock(0, len(s.a), func(a, b []N, j int) {
		s.set(a, j, s.rest[j])
		s.set(b, j, s.rest[j])
	})
}

// holdInputs stops as many inputs as it can from moving along a line.
func (s *shrinker[N]) holdInputs() {
	if !s.isLine() {
		return
	}
	hold := func(to, from []N, j int) {
		if s.Space.Domain().Movable(j) {
			to[j] = from[j]
		}
	}
	s.eachBlock(0, len(s.a), func(a, b []N, j int) { hold(b, a, j) })
	s.eachBlock(0, len(s.a), func(a, b []N, j int) { hold(a, b, j) })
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

// halves are where the three half-length pieces of a line start. The last keeps a fault that lies at the middle.
var halves = []float64{0, 0.5, 0.25}

// shorten halves a line for as long as most of its gap stays, which brings a long line to the fault. It stops while
// the points can still be whole, or at least short beside their size.
func (s *shrinker[N]) shorten() {
	leastGap, shortest := 0.75*s.gap, s.recipe
	for halved := s.isLine(); halved; {
		a, b := shortest.a, shortest.b
		if relation.Distance(s.Space, a, b) < max(2*float64(s.Rule.Degree+1), relation.Size(s.Space, a)/2) {
			break
		}
		halved = slices.ContainsFunc(halves, func(from float64) bool {
			half := s.with(s.between(a, b, from), s.between(a, b, from+0.5), s.spacing)
			_, ok := s.witnessGap(half, leastGap)
			if ok {
				shortest = half
			}
			return ok
		})
	}
	s.accept(shortest)
}

// recentre serves a single point whose inputs must be close to each other. It gives them a short centre, and short offsets from that.
func (s *shrinker[N]) recentre() {
	const near = 0.02
	for j := 0; j < min(len(s.a)-1, mostShown) && s.complexity.moving == 0; j++ {
		old := s.Space.Float(s.a[j])
		for _, centre := range [...]float64{1, math.Copysign(1, old), number.Digits(old, 1)} {
			moved := s.change(func(a, b []N) {
				for k, v := range s.a {
					if offset := math.Abs(s.Space.Float(v)/old) - 1; math.Abs(offset) < near {
						to := math.Copysign(number.Digits(centre+number.Digits(offset*centre, 1), 15), centre*s.Space.Float(v)/old)
						s.set(a, k, to)
						s.set(b, k, to)
					}
				}
			})
			if moved {
				break
			}
		}
	}
}

// roundInputs gives each input that is left as few digits as it can bear.
func (s *shrinker[N]) roundInputs() {
	rounded := 0
	for j := 0; j < len(s.a) && rounded < mostShown; j++ {
		if !s.Space.Domain().Movable(j) || s.Space.Float(s.a[j]) == s.rest[j] && s.Space.Float(s.b[j]) == s.rest[j] {
			continue
		}
		rounded++
		s.roundValue(j, func() N { return s.a[j] })
		s.temper(j, j+1)
		s.roundValue(j, func() N { return s.b[j] })
		s.roundStep(j)
	}
}

func (s *shrinker[N]) roundValue(j int, current func() N) {
	old := current()
	v := s.Space.Float(old)
	candidates := []float64{s.rest[j], 1, -1, 2, decade(v)}
	for digits := 1; digits < 16 && s.Space.Finite(old); digits++ {
		short, unit := number.Digits(v, digits), math.Abs(decade(v))*math.Pow10(1-digits)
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
					if s.Space.Equal(x[k], old) && (k == j || v != s.rest[k]) {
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

func (s *shrinker[N]) temperTogether() { s.temper(0, len(s.a)) }

// temper brings the inputs from ≤ j < to of a single point towards 1 if they are huge or tiny, by ever fewer powers of ten.
func (s *shrinker[N]) temper(from, to int) {
	const ordinary = 2 // powers of ten
	for step := 256; step > 0 && s.complexity.moving == 0; step /= 2 {
		exponent := math.Log10(relation.Size(s.Space, s.a[from:to]))
		if math.IsInf(exponent, 0) || !(math.Abs(exponent) >= float64(step+ordinary)) {
			continue
		}
		s.change(func(a, b []N) {
			for j := from; j < to; j++ {
				tempered := number.Digits(s.Space.Float(s.a[j])*math.Pow10(-int(math.Copysign(float64(step), exponent))), 15)
				s.set(a, j, tempered)
				s.set(b, j, tempered)
			}
		})
	}
}

// roundStep moves one end of an even line, or both, so that the points between are round too.
func (s *shrinker[N]) roundStep(j int) {
	from, to, steps := s.Space.Float(s.a[j]), s.Space.Float(s.b[j]), float64(s.Rule.Degree+1)
	if !s.mayBeEven() || from == to {
		return
	}
	step := (to - from) / steps
	power, binary := decade(step), math.Copysign(math.Ldexp(1, math.Ilogb(step)), step)
	// A tenth is no float, so steps below 1 are exact only if they are powers of two, or few of those.
	for _, short := range [...]float64{math.Copysign(1, step), power, number.Digits(step, 1), math.Trunc(step/power) * power, number.Digits(step, 2),
		2 * binary, binary, math.Round(4*step/binary) * binary / 4} {
		for _, start := range [...]float64{s.rest[j], s.rest[j] - steps*short, from, to - steps*short, math.Round(from/short) * short} {
			r := s.with(slices.Clone(s.a), slices.Clone(s.b), relation.Even)
			s.set(r.a, j, number.Digits(start, 15))
			s.set(r.b, j, number.Digits(start+steps*short, 15))
			if s.accept(r) {
				return
			}
		}
	}
}

// editPoints proposes the points of the witness so far, with one edit made to each of their movable inputs.
func (s *shrinker[N]) editPoints(edit func(x []N, j int)) bool {
	points := make([][]N, len(s.points))
	for i, x := range s.points {
		points[i] = slices.Clone(x)
		for j := range x {
			if s.Space.Domain().Movable(j) {
				edit(points[i], j)
			}
		}
	}
	isSame := func(x, y []N) bool { return slices.EqualFunc(x, y, s.Space.Equal) }
	return !slices.EqualFunc(points, s.points, isSame) && s.accept(recipe[N]{points: points})
}

// flattenPoints gives one input after another the same value at all points. Fewer terms then need fewer points.
func (s *shrinker[N]) flattenPoints() {
	for input := range min(len(s.rest), mostShown) {
		_, hi := s.Space.Domain().Near(input)
		for _, v := range [...]float64{s.rest[input], hi} {
			flattened := s.editPoints(func(x []N, j int) {
				if j == input {
					s.set(x, j, v)
				}
			})
			if flattened {
				break
			}
		}
	}
}

// snapPoints moves all points to a grid, the coarsest first. Points on a grid also need fewer others to fail.
func (s *shrinker[N]) snapPoints() {
	const mostDigits = 6
	for digits := range mostDigits {
		snapped := s.editPoints(func(x []N, j int) {
			lo, hi := s.Space.Domain().Near(j)
			v := s.Space.Float(x[j])
			step := decade(max(hi-lo, math.Abs(v)/10)) * math.Pow10(-digits)
			s.set(x, j, number.Digits(math.Round(v/step)*step, 15))
		})
		if snapped {
			return
		}
	}
}

// decade is the power of ten at or below v in size, with v's sign.
func decade(v float64) float64 {
	if v == 0 || !(number.Floats{}).Finite(v) {
		return 0
	}
	return math.Copysign(math.Pow10(int(math.Floor(math.Log10(math.Abs(v))))), v)
}

// set gives an input a value, if the domain allows that.
func (s *shrinker[N]) set(x []N, j int, v float64) {
	d := s.Space.Domain()
	if d.Kinds[j].IsFloat() {
		v = d.Kinds[j].Nearest(v)
	}
	switch {
	case !d.Admits(j, v):
	case d.Kinds[j] == number.Rational && d.Lo[j] < v && v < d.Hi[j]:
		x[j] = s.Space.FromRat(number.Decimal(v))
	default:
		x[j] = s.Space.FromFloat(v + 0)
	}
}
