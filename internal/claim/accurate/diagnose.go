package accurate

import (
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// Diagnose shows an input that is about as bad as any, at which f still keeps a digit or two. Where it keeps none its value says
// nothing of the true one, nor of how many digits a stable version would keep.
func (stability[N]) Diagnose(e *explain.Investigation[N]) explain.Cause {
	const twoDigits, aLittleBetter = 200, 30
	s := e.Arbiter().(*stabiliser[N])
	e.Step(func() {
		s.leastDigits = twoDigits
		start, ok := s.withDigits(e.Found)
		if !ok {
			s.leastDigits = 0
			return
		}
		worst := s.climb(start, longClimb, func(r rating[N]) bool { return r.size > 10*twoDigits*r.off })
		s.strictness = max(worst.ratio/aLittleBetter, 1)
		if !e.Restart(s.failureAt(worst.x)) {
			s.strictness, s.leastDigits = 1, 0
			return
		}
		e.Found.Tolerance = (e.Found.Gap + e.Found.Alpha) / 2 // the shrinker need keep no more clear of it than that
	})
	s.shunsLuck = true
	e.Shrink()
	s.strictness, s.leastDigits, s.shunsLuck = 1, 0, false
	unavoidableOf := func(f *engine.Failure[N]) float64 {
		return (f.Tolerance - f.Alpha) / mostRatio(s.Rounding.Precisions[f.Output])
	}
	found := explain.Unstable{Size: e.Best.Size}
	e.Step(func() {
		e.Restart(e.Try(e.Best.Relation.Form, e.Best.Relation.Points[0], nil, rounding.Thorough))
		found.Size = e.Best.Size
		found.Where, found.Share = s.where(e.Best.Relation.Points[0], e.Best.Output, e.Best.Gap/unavoidableOf(e.Best))
	})
	unavoidable := unavoidableOf(e.Best)
	found.Kept = s.digitsOf(e.Best.Output, found.Size, e.Best.Gap)
	found.Possible = s.digitsOf(e.Best.Output, max(found.Size, e.Best.Gap), unavoidable)
	found.Say = func(who explain.Who) (gist, rest string) {
		gist = fmt.Sprintf("%s keeps %v at this input, where a stable version would keep %d", who.It, explain.Digits(found.Kept), found.Possible)
		if found.Kept == 0 {
			gist = fmt.Sprintf("%s keeps no digit at this input, where the error of a stable version would be %s times smaller", who.It, number.FloatText(number.Digits(e.Best.Gap/unavoidable, 1)))
		}
		if found.Where == "" {
			return gist, "."
		}
		return gist, ". It is unstable " + found.Where + "."
	}
	return found
}

// withDigits finds a failing point that has some: the one that was found, or one that is some way off from there.
func (s *stabiliser[N]) withDigits(found *engine.Failure[N]) (rating[N], bool) {
	const samples, decades = 8, 18
	p, x := s.Rounding.Prober, found.Relation.Points[0]
	for try := range samples * decades {
		y := x
		if try > 0 && !s.Space.Domain().KeepsToSamples() {
			mark, share := p.Loans(), math.Pow10(try%decades-decades)
			if try/decades%2 == 0 { // that leaves an input of 0, and the other way soon leaves a tiny one behind
				y = slices.Clone(s.stepped(x, share))
			} else {
				y = slices.Clone(p.Between(x, p.Sample(), share))
			}
			p.TakeBack(mark)
		}
		if r, ok := s.rateAt(y, found.Output, 1); ok && r.ratio > 1 && r.size >= s.leastDigits*r.off {
			return r, true
		}
	}
	return rating[N]{}, false
}
