package explain

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// place looks for one spot on the failing line on both sides of which the claim holds.
func (e *explainer[N]) place() string {
	rel := e.best.Relation
	a, b := rel.Ends()
	for i := range rel.Points {
		if diagnosis := e.isolated(i); diagnosis != "" {
			return diagnosis
		}
	}
	// A narrow fault may lie under one point of the witness and under none of its halves', so start next to a point.
	left, right := a, b
	for i := 1; i < len(rel.Points); i++ {
		if e.fails(rel.Points[i-1], rel.Points[i]) {
			left, right = rel.Points[i-1], rel.Points[i]
			break
		}
	}
	left, right, gap := e.closeIn(left, right, 52) // down to the line's own rounding
	// Sides may reach past the witness, whose end is often the very place.
	wideA, wideB := e.beyond(b, a), e.beyond(a, b)
	before, okBefore := e.side(left, wideA, left, right)
	after, okAfter := e.side(right, wideB, left, right)
	if !okBefore || !okAfter {
		return e.outlier()
	}
	// The claim holds up to last, and from first on. They overlap at a bend, and do not at a jump.
	last, first := e.extent(before, left, right), e.extent(after, right, left)
	moving := e.moving(a, b)
	along := func(x, y []N, j int) float64 { return e.Space.Float(y[j]) - e.Space.Float(x[j]) }
	lead := slices.MaxFunc(moving, func(i, k int) int { return cmp.Compare(math.Abs(along(a, b, i)), math.Abs(along(a, b, k))) })
	kinds, verb := e.Space.Domain().Kinds, "jumps"
	if kinds[lead].IsInteger() && along(last, first, lead)*along(a, b, lead) <= 0 ||
		// Rounding blurs the overlap. What tells them apart is whether the gap faded on the way in.
		!kinds[lead].IsInteger() && gap/e.best.Gap < math.Sqrt(along(left, right, lead)/along(a, b, lead)) {
		verb = "bends"
	}
	values := map[int]string{}
	for _, j := range moving {
		lo, hi := slices.MinFunc([]N{last[j], first[j]}, e.Space.Compare), slices.MaxFunc([]N{last[j], first[j]}, e.Space.Compare)
		slack := 0.0
		if !kinds[j].IsInteger() {
			if slack = math.Abs(along(a, b, j))*0x1p-50 + math.Abs(along(last, first, j)); verb == "bends" {
				slack += math.Abs(along(left, right, j))
			}
		}
		values[j] = number.FloatText(number.Shortest(e.Space.Float(lo)-slack, e.Space.Float(hi)+slack))
		if kinds[j].IsInteger() && verb == "jumps" {
			values[j] = number.Text(e.Space, number.BigInt, lo) + " to " + number.Text(e.Space, number.BigInt, hi)
		}
	}
	// A threshold in the code is likely to be the shortest number.
	slices.SortStableFunc(moving, func(i, k int) int { return len(values[i]) - len(values[k]) })
	var places []string
	for _, j := range moving[:min(len(moving), mostNamed)] {
		places = append(places, e.Oracle.Func.InputName(j)+" = "+values[j])
	}
	diagnosis := fmt.Sprintf("It %s at %s", verb, strings.Join(places, " and "))
	if len(moving) > 1 {
		diagnosis += " on this line"
	}
	if e.fails(wideA, left) || e.fails(right, wideB) {
		return diagnosis + ", and goes wrong at other places too."
	}
	return diagnosis + ", and fits the claim on either side."
}

// beyond continues the line from a through b, as far again or as far as the domain is known to go.
func (e *explainer[N]) beyond(a, b []N) []N {
	d := e.Space.Domain()
	// A few integers hold no line beside the witness, so they get eight times as far.
	share := int64(8)
	if d.Kinds[e.moving(a, b)[0]].IsInteger() {
		share = 1
	}
	for ; share <= 1<<15; share *= 2 {
		x, inside := slices.Clone(b), true
		for _, j := range e.moving(a, b) {
			v := new(big.Rat).Sub(e.Space.Rat(b[j]), e.Space.Rat(a[j]))
			v.Mul(v, big.NewRat(8, share)).Add(v, e.Space.Rat(b[j]))
			near := d.Kinds[j].Nearest(number.Rationals{}.Float(v))
			inside = inside && d.Admits(j, near) && (v.IsInt() || !d.Kinds[j].IsInteger()) && (d.Kinds[j].IsFloat() || d.Lo[j] < near && near < d.Hi[j])
			if x[j] = e.Space.FromRat(v); d.Kinds[j].IsFloat() {
				x[j] = e.Space.FromFloat(near)
			}
		}
		if inside {
			return x
		}
	}
	return b
}

// side finds the far end of a piece from near towards far that holds, and is much longer than the failing piece from
// left to right. A smooth deviation has none.
func (e *explainer[N]) side(near, far, left, right []N) ([]N, bool) {
	least := 32 * relation.Distance(e.Space, left, right)
	if e.Space.Domain().Kinds[e.moving(left, right)[0]].IsInteger() {
		least /= 16
	}
	for share := 1.0; share > 0x1p-16; share /= 4 {
		end := e.between(near, far, share)
		if relation.Distance(e.Space, near, end) < least {
			break
		}
		if e.holds(near, end) {
			return end, true
		}
	}
	return nil, false
}

// extent bisects between good and bad for the furthest point up to which the line from anchor holds.
func (e *explainer[N]) extent(anchor, good, bad []N) []N {
	for range 32 {
		middle := e.between(good, bad, 0.5)
		if len(e.moving(middle, good)) == 0 || len(e.moving(middle, bad)) == 0 {
			break
		}
		if e.holds(anchor, middle) {
			good = middle
		} else {
			bad = middle
		}
	}
	return good
}

// nextTo is the point a hair from x towards far, or one step for integers.
func (e *explainer[N]) nextTo(x, far []N) []N {
	for share := 0x1p-48; share < 1; share *= 2 {
		if y := e.between(x, far, share); len(e.moving(x, y)) == len(e.moving(x, far)) {
			return y
		}
	}
	return far
}

// isolated reports whether the i-th point of the witness alone is wrong: lines hold right up to it, and across it.
func (e *explainer[N]) isolated(i int) string {
	rel := e.best.Relation
	a, b := rel.Ends()
	x, wideA, wideB := rel.Points[i], e.beyond(b, a), e.beyond(a, b)
	sides := 0
	for _, far := range [...][]N{wideA, wideB} {
		if len(e.moving(x, far)) == 0 {
			continue
		}
		v, fits := e.line(e.nextTo(x, far), far)
		if !fits || !v.Holds() || !e.fails(x, far) {
			return ""
		}
		sides++
	}
	if sides == 0 || sides == 2 && !e.holds(e.between(x, wideA, 0.83), wideB) && !e.holds(wideA, e.between(x, wideB, 0.61)) {
		return ""
	}
	where := "one isolated input"
	if len(x) > 1 {
		where += " of this line"
	}
	return fmt.Sprintf("It is wrong at %s: %s", where, e.expectation(i))
}

// outlier is a weaker finding: the line holds once a small piece at one end is left off.
func (e *explainer[N]) outlier() string {
	rel := e.best.Relation
	a, b := rel.Ends()
	// A smooth deviation would shrink by a few times at most.
	if e.best.Gap < 1e4*e.best.Tolerance || e.Claim.Degree > evenDegree || e.isWidespread(e.found.Relation.Ends()) {
		return ""
	}
	if e.holds(e.between(a, b, 1.0/64), b) {
		return "It is wrong at or close to one input: " + e.expectation(0)
	} else if e.holds(a, e.between(a, b, 63.0/64)) {
		return "It is wrong at or close to one input: " + e.expectation(len(rel.Points)-1)
	}
	return ""
}

// expectation solves the witness for its i-th value.
func (e *explainer[N]) expectation(i int) string {
	rel, output := e.best.Relation, e.best.Output
	rel.Anchor = i // the call to reproduce
	total := 0.0
	for _, w := range rel.Weights {
		total += math.Abs(e.Space.Float(w))
	}
	others := slices.Clone(rel.Weights)
	others[i] = e.Space.FromFloat(0)
	expected := e.Space.Solve(others, rel.Values, output, rel.Weights[i])
	text := e.value(expected)
	if v, slack := e.Space.Float(expected), e.best.Tolerance*total/math.Abs(e.Space.Float(rel.Weights[i])); slack > 0 {
		text = number.FloatText(number.Shortest(v-slack, v+slack))
	}
	return fmt.Sprintf("%s = %s, where its neighbours predict %s.", e.call(rel.Points[i]), e.value(rel.Values[i][output]), text)
}
