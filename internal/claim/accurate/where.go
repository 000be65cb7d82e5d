package accurate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// state is what f is like around one point.
type state uint8

const (
	// blank is where f is 0 or not finite, as it is once it has lost everything, or where there is no such point.
	blank state = iota
	steady
	unsteady
)

// locator finds the part of the domain in which one result is unstable.
type locator[N number.Number] struct {
	*stabiliser[N]
	x      []N
	output int
	// stair is about the share of the inputs over which the error stays the same.
	stair float64
}

// where takes a point whose error is so many times the unavoidable one. It completes "It is unstable", and is empty if nothing could be checked. share is that of the samples at which it is.
func (s *stabiliser[N]) where(x []N, output int, ratio float64) (where string, share float64) {
	const samples = 32
	l, a, b := locator[N]{s, x, output, s.stairWidth(ratio)}, s.Vector(), s.Vector()
	for range samples {
		if s.Space.Pair(s.Rand, a, b, false); l.around(a, s.floats, aLittle) == unsteady {
			share += 1.0 / samples
		}
	}
	switch {
	case share > 0.75:
		return "at most of the inputs that were tried", share
	case !s.canNudge():
		return "", share
	}
	return cmp.Or(l.closeInputs(), l.oneInput()), share
}

// aLittle changes every rounding of most functions.
const aLittle = 0x1p-10

// around tries x, and a few points at which some of its inputs are scaled alike by up to the spread, since any one may happen not to move.
func (l locator[N]) around(x []N, inputs []int, spread float64) (worst state) {
	const tries = 10
	for k := 0; k < tries && worst != unsteady; k++ {
		y, factor := slices.Clone(x), 1+spread*(2*l.Rand.Float64()-1)
		for _, j := range inputs {
			if k > 0 && l.Space.Finite(x[j]) {
				l.set(y, j, factor*l.Space.Float(x[j]))
			}
		}
		switch r, ok := l.rateAt(y, l.output, 1); {
		case r.ratio > 1:
			worst = unsteady
		case ok && r.size > 0 && r.off > 0 && !r.isUnclear: // a whole stair may happen not to move
			worst = steady
		}
	}
	return worst
}

func (l locator[N]) at(j int) float64 { return l.Space.Float(l.x[j]) }

// with is the state with other values of some inputs, and blank if the domain lacks one of them.
func (l locator[N]) with(inputs []int, spread float64, value func(j int) float64) state {
	x, d := slices.Clone(l.x), l.Space.Domain()
	for _, j := range inputs {
		v := d.Kinds[j].Nearest(value(j))
		if !d.Admits(j, v) {
			return blank
		}
		x[j] = l.Space.FromFloat(v)
	}
	return l.around(x, inputs, spread)
}

// active are the first few float inputs that are not 0.
func (l locator[N]) active() []int {
	const most = 8
	inputs := slices.DeleteFunc(slices.Clone(l.floats), func(j int) bool { return l.at(j) == 0 || !l.Space.Finite(l.x[j]) })
	return inputs[:min(len(inputs), most)]
}

// closeInputs asks whether f is steady once they are moved apart, and not if they move together.
func (l locator[N]) closeInputs() string {
	isClose := func(j, k int) bool { return math.Abs(math.Abs(l.at(j)/l.at(k))-1) < 0.02 }
	needsClose := func(inputs []int) bool {
		return slices.ContainsFunc([]float64{-0.25, 0.25}, func(by float64) bool {
			isOdd := func(j int) int { place, _ := slices.BinarySearch(inputs, j); return place % 2 }
			apart := func(j int) float64 { return l.at(j) * (1 + by*float64(isOdd(j))) }
			return l.with(inputs, aLittle, apart) == steady && l.with(inputs, aLittle, func(j int) float64 { return l.at(j) * (1 + by) }) == unsteady
		})
	}
	active, name := l.active(), l.Evaluator.Func.InputName
	if len(l.floats) > 2 && !slices.ContainsFunc(l.floats, func(j int) bool { return !isClose(j, l.floats[0]) }) && needsClose(l.floats) {
		return "where its inputs are close to each other"
	}
	for i, k := range active {
		for _, j := range active[:i] {
			switch {
			case !isClose(j, k) || !needsClose([]int{j, k}):
			case l.at(j)*l.at(k) < 0:
				return fmt.Sprintf("where %s is close to -%s", name(j), name(k))
			default:
				return fmt.Sprintf("where %s is close to %s", name(j), name(k))
			}
		}
	}
	return ""
}

// oneInput describes the stretch of the input that is furthest from 1, of those for which it ends somewhere.
func (l locator[N]) oneInput() string {
	inputs, oddity := l.active(), func(j int) float64 { return math.Abs(math.Log(math.Abs(l.at(j)))) }
	slices.SortStableFunc(inputs, func(j, k int) int { return cmp.Compare(oddity(k), oddity(j)) })
	for _, j := range inputs {
		if stretch := l.stretch(j); stretch != "" && len(l.x) > 1 {
			return stretch + ", with the other inputs as they are here"
		} else if stretch != "" {
			return stretch
		}
	}
	return ""
}

func (l locator[N]) stretch(j int) string {
	v, name := l.at(j), l.Evaluator.Func.InputName(j)
	inner, innerEnds := l.end(j, -1)
	outer, outerEnds := l.end(j, 1)
	switch {
	case !innerEnds && !outerEnds:
		return ""
	case innerEnds && outerEnds && math.Abs(outer-inner) < math.Abs(v)/4:
		return fmt.Sprintf("near %s = %s", name, number.FloatText(number.Shortest(min(inner, outer), max(inner, outer))))
	case innerEnds && outerEnds:
		return fmt.Sprintf("for %s from %s to %s", name, number.FloatText(min(inner, outer)), number.FloatText(max(inner, outer)))
	case innerEnds:
		return fmt.Sprintf("for %s %s %s", name, map[bool]string{true: "above", false: "below"}[v > 0], number.FloatText(inner))
	}
	switch mirrored := l.with([]int{j}, 0.25, func(int) float64 { return -v }); {
	case mirrored == blank && v > 0:
		return fmt.Sprintf("for %s below %s", name, number.FloatText(outer))
	case mirrored == unsteady:
		return fmt.Sprintf("for %s below %s in size", name, number.FloatText(math.Abs(outer)))
	}
	return fmt.Sprintf("for %s between 0 and %s", name, number.FloatText(outer))
}

// end goes towards 0 or away from it, in steps that grow, until f has been steady for a while. It gives a short number between the
// last place at which f was unstable and the first at which it was not.
func (l locator[N]) end(j int, direction float64) (end float64, ends bool) {
	const mostSteps, largestStep = 40, 1.15 // half a decade
	last, first := l.at(j), math.NaN()
	for k, distance := 0, l.stair; k < mostSteps; k, distance = k+1, distance+min(3*distance, largestStep) {
		v := l.at(j) * math.Exp(direction*distance)
		if d := l.Space.Domain(); !d.Admits(j, d.Kinds[j].Nearest(v)) {
			break
		}
		switch state := l.with([]int{j}, min(distance/2, 0.25), func(int) float64 { return v }); {
		case state == unsteady:
			last, first = v, math.NaN()
		case state == blank:
			first = math.NaN()
		case math.IsNaN(first):
			first = v
		case math.Abs(math.Log(v/first)) > min(distance/2, 2*largestStep):
			return l.between(j, last, first), true
		}
	}
	if math.IsNaN(first) {
		return 0, false
	}
	return l.between(j, last, first), true
}

// between narrows a step, in which the error of a tail may grow by many digits.
func (l locator[N]) between(j int, unstable, stable float64) float64 {
	for range 3 {
		half := math.Sqrt(stable / unstable)
		if l.with([]int{j}, math.Abs(math.Log(half))/4, func(int) float64 { return unstable * half }) == unsteady {
			unstable *= half
		} else {
			stable = unstable * half
		}
	}
	return number.Shortest(min(unstable, stable), max(unstable, stable))
}
