package piecewise

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// A line that fails within a piece may cross a knot that is not yet known. It is halved until its halves hold, which
// leaves a short stretch about the knot. A smooth function gets there too, once the stretch is too short to show that it
// curves. The difference is that beside a knot, much longer stretches hold.

// longerBeside is how many times as long those must be. That multiplies a smooth function's gap by 4ᵈ⁺¹.
const longerBeside = 4

// knotSearch follows one input, with the others as they were in the failure.
type knotSearch[N number.Number] struct {
	*engine.Tester[N]
	*pieces
	output int
	found  *relation.Relation[N]
	lo, hi float64
	rel    relation.Relation[N]
}

// findKnot reports whether a failure of the run on one piece is due to a knot, and finds it.
func findKnot[N number.Number](t *engine.Tester[N], p *pieces, failure *engine.Failure[N]) (k knot, found bool) {
	if failure.Relation.Kind != relation.Line || math.IsInf(failure.Gap, 0) {
		return k, false
	}
	d, j := t.Space.Domain(), p.input
	s := &knotSearch[N]{Tester: t, pieces: p, output: failure.Output, found: failure.Relation, lo: d.Lo[j], hi: d.Hi[j]}
	// The last steps may have followed rounding away from the knot, so the search backs out, a few steps at a time.
	const backOut = 3
	stretches := s.closeIn()
	for i := len(stretches) - 1; i > -backOut && !found; i -= backOut {
		k, found = s.knotIn(stretches[max(i, 0)][0], stretches[max(i, 0)][1])
	}
	return k, found
}

func (s *knotSearch[N]) knotIn(a, b float64) (k knot, found bool) {
	left := s.stretchBeside(a, b-a, -1)
	if left == 0 {
		return k, false
	}
	right := s.stretchBeside(b, b-a, 1)
	if right == 0 {
		return k, false
	}
	// Each piece can be followed a little past a knot at which they touch, and up to the very edge of a jump.
	endOfLeft, startOfRight := s.follow(a-left, a, b), s.follow(b+right, b, a)
	a, b = min(endOfLeft, startOfRight), max(endOfLeft, startOfRight)
	margin := max(b-a, 16*domain.Ulp(s.kind, max(-a, b)))
	if s.kind.IsInteger() {
		margin = 0
	}
	return s.settle(knot{at: number.Shortest(a, b), shown: number.Shortest(a, b), margin: margin, reach: min(left, right)}, a, b)
}

func (s *knotSearch[N]) at(v float64) []N {
	x := slices.Clone(s.found.Points[0])
	x[s.input] = s.Space.FromFloat(min(max(s.kind.Nearest(v), s.lo), s.hi))
	return x
}

// try lays lines that start at a. Both results are false if there is no room for one.
func (s *knotSearch[N]) try(a, b float64) (holds, fails bool) {
	from, to := s.at(a), s.at(b)
	if width := relation.Distance(s.Space, from, to); s.kind.IsFloat() && width < 8*float64(s.Rule.Degree+1)*domain.Ulp(s.kind, max(math.Abs(a), math.Abs(b))) {
		return false, false
	}
	for _, spacing := range [...]relation.Spacing{relation.Chebyshev, relation.Uneven} {
		if !s.Space.Line(&s.rel, from, to, s.Rule.Degree, spacing) || !s.Evaluator.Accepts(&s.rel) {
			return false, false
		}
		// Beside a root, a brief look may take the last digits of larger terms for a fault.
		v := s.Judge(&s.rel, rounding.Brief)
		if _, size := s.Space.Gap(s.found.Weights, s.found.Values, v.Output); v.Fails() && v.Gap > s.Rounding.Unmeasured(v.Output, size) {
			return false, true
		}
	}
	return true, false
}

// closeIn looks at the halves of a stretch and, in case they step over a narrow piece, between the points of the line that
// failed last. It gives all of the stretches that failed.
func (s *knotSearch[N]) closeIn() (all [][2]float64) {
	const finest = 256 // finer than the share of the inputs that a run finds by default
	// Beside 0 there is no end to the floats, so the search stops at the last digit of the range.
	least, failed := 4*domain.Ulp(s.kind, max(-s.lo, s.hi)), s.found
	for {
		var places []float64
		for _, x := range failed.Points {
			places = append(places, s.Space.Float(x[s.input]))
		}
		slices.Sort(places)
		a, b := places[0], places[len(places)-1]
		all = append(all, [2]float64{a, b})
		quarter := (b - a) / 4
		stretches := [][2]float64{{a, a + 2*quarter}, {b - 2*quarter, b}, {a + quarter, b - quarter}}
		for i := range places[1:] {
			stretches = append(stretches, [2]float64(places[i:]))
		}
		// The run may have failed by the merest touch of a narrow piece, which no brief look repeats.
		for i := 0.0; failed == s.found && i < finest-1; i++ {
			stretches = append(stretches, [2]float64{a + (b-a)*i/finest, a + (b-a)*(i+2)/finest})
		}
		if b-a <= least || !slices.ContainsFunc(stretches, func(stretch [2]float64) bool {
			from, to := s.kind.Nearest(stretch[0]), s.kind.Nearest(stretch[1])
			_, fails := s.try(from, to)
			return fails && to-from < b-a
		}) {
			return all
		}
		failed = s.rel.Clone()
	}
}

// stretchBeside is how far lines hold from one end of the short stretch, away from it. It is 0 if that is not much further.
func (s *knotSearch[N]) stretchBeside(end, width, side float64) (held float64) {
	room, length := max(side*(s.hi-end), side*(s.lo-end)), longerBeside*width
	if s.kind.IsInteger() && !s.Evaluator.Func.Outputs[s.output].IsFloat() { // without rounding, no stretch is too short to show a curve
		length = float64(s.Rule.Degree + 1)
	}
	for ; length > 0 && length <= room; length *= 2 {
		holds, fails := s.try(end, end+side*length)
		if fails {
			break
		}
		if holds {
			held = length
		}
	}
	// The last stretch that held may reach a little past the next knot.
	if held > longerBeside*width {
		return held * 0.75
	}
	return held
}

// follow bisects for the last place between good and bad to which the piece that reaches back to start goes on.
func (s *knotSearch[N]) follow(start, good, bad float64) float64 {
	goesOn := func(x []N) bool {
		_, fails := s.try(s.Space.Float(x[s.input]), start)
		return !fails
	}
	if goesOn(s.at(bad)) {
		return bad
	}
	last, _ := relation.Bisect(s.Space, s.at(good), s.at(bad), 64, goesOn)
	return s.Space.Float(last[s.input])
}

// jump is that of one derivative at the knot, and the part of it that may be rounding. ok is false if there is no room.
func (s *knotSearch[N]) jump(k knot, derivative int) (jump, doubt float64, ok bool) {
	sketch := relation.Sketch[N]{Space: s.Space, A: s.found.Points[0]}
	j := joint{pieces: s.pieces, knot: k, derivative: derivative, sides: bothSides}
	if !sketch.Lay(&s.rel, j.form()) || !s.Evaluator.Accepts(&s.rel) {
		return 0, 0, false
	}
	total := 0.0
	for _, w := range s.rel.Weights {
		total += math.Abs(s.Space.Float(w))
	}
	return s.rel.WeightedSum(s.Space, s.output), total * s.JudgeOutput(&s.rel, s.output, rounding.Brief).Tolerance, true
}

// settle moves a knot between a and b to where its pieces touch, and rounds it. Pieces that join smoothly part too slowly
// to show the place well, but the highest derivative that they share has a simple root there, which Newton's method
// finds. found is false if they are the same polynomial, so that the fault is an isolated one.
func (s *knotSearch[N]) settle(k knot, a, b float64) (settled knot, found bool) {
	slope := 0.0
	for derivative := s.Rule.Degree; derivative >= 0; derivative-- {
		jump, doubt, ok := s.jump(k, derivative)
		if !ok {
			return k, true
		}
		if slope != 0 {
			blur := doubt / math.Abs(slope)
			slack := b - a + blur
			if s.kind.IsInteger() {
				slack = blur
			}
			if root := k.at - jump/slope; a-slack <= root && root <= b+slack {
				k.at = root
				if again, _, ok := s.jump(k, derivative); ok {
					k.at -= again / slope
				}
				blur = max(blur, 2*domain.Ulp(number.Float64, max(math.Abs(k.at), k.reach)))
				if k.shown = number.Shortest(k.at-blur, k.at+blur); s.kind.IsInteger() && k.shown == math.Round(k.shown) {
					k.at = k.shown
				}
				if !s.kind.IsInteger() {
					k.margin = max(k.margin, k.at-a, b-k.at)
				}
				return k, true
			}
		}
		slope = 0
		if math.Abs(jump) > doubt {
			slope, found = jump, true
		}
	}
	return k, found
}
