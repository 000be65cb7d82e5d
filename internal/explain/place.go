package explain

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// place looks for one spot on the failing line on both sides of which the claim holds.
func (e *Investigation[N]) place() Cause {
	// The first point comes last, since a line from just beside it also misses an outlier among the others.
	for k, count := 1, len(e.Best.Relation.Points); k <= count; k++ {
		if cause := e.isolated(k % count); cause != nil {
			return cause
		}
	}
	if cause := e.bendOrJump(); cause != nil {
		return cause
	}
	return e.blurredOutlier()
}

func (e *Investigation[N]) bendOrJump() Cause {
	rel := e.Best.Relation
	a, b := rel.Ends()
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
		return nil
	}
	// The claim holds up to last, and from first on. They overlap at a bend, and do not at a jump.
	last, first := e.extent(before, left, right), e.extent(after, right, left)
	moving := e.moving(a, b)
	along := func(x, y []N, j int) float64 { return e.Space.Float(y[j]) - e.Space.Float(x[j]) }
	lead := slices.MaxFunc(moving, func(i, k int) int { return cmp.Compare(math.Abs(along(a, b, i)), math.Abs(along(a, b, k))) })
	found := Break{Jumps: e.Space.Compare(last[lead], first[lead])*e.Space.Compare(a[lead], b[lead]) > 0}
	if !e.isInteger(lead) {
		// Rounding blurs the overlap. What tells them apart is whether the gap faded on the way in.
		found.Jumps = !(gap/e.Best.Gap < math.Sqrt(along(left, right, lead)/along(a, b, lead)))
	}
	for _, j := range moving {
		slack := math.Abs(along(a, b, j))*0x1p-50 + math.Abs(along(last, first, j))
		if !found.Jumps {
			slack += math.Abs(along(left, right, j))
		}
		found.Place = append(found.Place, e.coordinate(j, last[j], first[j], slack, found.Jumps))
	}
	// A threshold in the code is likely to be the shortest number.
	slices.SortStableFunc(found.Place, func(c, d Coordinate) int { return len(c.From.String()) - len(d.From.String()) })
	found.Alone = !e.failsOnTheWay(left, wideA) && !e.failsOnTheWay(right, wideB)
	return found
}

// failsOnTheWay tries lines of several lengths, since the points of any one may fall in step with a sawtooth.
func (e *Investigation[N]) failsOnTheWay(near, far []N) bool {
	return e.fails(near, far) || slices.ContainsFunc([]float64{1 / math.Phi, 1 / math.E, 1 / math.Pi}, func(share float64) bool {
		return e.fails(near, e.between(near, far, share))
	})
}

// coordinate gives the shortest number near two values of an input. An integer that jumps keeps both.
func (e *Investigation[N]) coordinate(j int, from, to N, slack float64, jumps bool) Coordinate {
	if e.Space.Compare(from, to) > 0 {
		from, to = to, from
	}
	if e.isInteger(j) {
		if jumps {
			return Coordinate{j, number.ValueOf(e.Space, number.BigInt, from), number.ValueOf(e.Space, number.BigInt, to)}
		}
		short := number.Shortest(e.Space.Float(from), e.Space.Float(to))
		whole := number.ValueOf(e.Space, number.BigInt, e.Space.FromFloat(math.Round(short)))
		return Coordinate{j, whole, whole}
	}
	short := number.Value{Float: number.Shortest(e.Space.Float(from)-slack, e.Space.Float(to)+slack)}
	return Coordinate{j, short, short}
}

// closeIn halves a failing line for as long as some half fails, and gives the last piece with its gap.
func (e *Investigation[N]) closeIn(a, b []N, halvings int) (left, right []N, gap float64) {
	for range halvings {
		found := false
		for _, from := range halves {
			l, r := e.between(a, b, from), e.between(a, b, from+0.5)
			if relation.Distance(e.Space, l, r) >= relation.Distance(e.Space, a, b) {
				continue
			}
			if v, fits := e.line(l, r); fits && v.Fails() {
				a, b, gap, found = l, r, v.Gap, true
				break
			}
		}
		if !found {
			break
		}
	}
	if gap == 0 {
		v, _ := e.line(a, b)
		gap = v.Gap
	}
	return a, b, gap
}

// beyond continues the line from a through b, as far again or as far as the domain is known to go.
func (e *Investigation[N]) beyond(a, b []N) []N {
	d := e.Space.Domain()
	// A few integers hold no line beside the witness, so they get eight times as far.
	share := int64(8)
	if e.isInteger(e.moving(a, b)[0]) {
		share = 1
	}
	for ; share <= 1<<15; share *= 2 {
		x, inside := slices.Clone(b), true
		for _, j := range e.moving(a, b) {
			v := new(big.Rat).Sub(e.Space.Rat(b[j]), e.Space.Rat(a[j]))
			v.Mul(v, big.NewRat(8, share)).Add(v, e.Space.Rat(b[j]))
			near := e.Space.Float(e.Space.FromRat(v))
			if d.Kinds[j].IsFloat() {
				near = d.Kinds[j].Nearest(near)
			}
			inside = inside && d.Admits(j, near) && (v.IsInt() || !e.isInteger(j))
			// An exact value that rounds to a bound may lie just past it.
			if exact, _ := v.Float64(); !d.Kinds[j].IsFloat() && (exact == d.Lo[j] || exact == d.Hi[j]) {
				inside = inside && v.Cmp(new(big.Rat).SetFloat64(exact)) == 0
			}
			x[j] = e.Space.FromRat(v)
			if d.Kinds[j].IsFloat() {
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
func (e *Investigation[N]) side(near, far, left, right []N) ([]N, bool) {
	least := 32 * relation.Distance(e.Space, left, right)
	if e.isInteger(e.moving(left, right)[0]) {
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
func (e *Investigation[N]) extent(anchor, good, bad []N) []N {
	last, _ := relation.Bisect(e.Space, good, bad, 32, func(x []N) bool { return e.holds(anchor, x) })
	return last
}
