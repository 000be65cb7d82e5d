package engine

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"time"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// The default domain keeps integers small enough that no ordinary polynomial overflows. Real faults, such as a clamp or
// a conversion to a narrower type, often lie past that. So the integers then climb, one rung for each power of two.

const (
	// rungRelations are laid on each rung for each input, up to four inputs. The first few are its edge cases.
	rungRelations = 12
	// tiedRelations are added if there are several inputs.
	tiedRelations = 16
	// bigIntBits takes a *big.Int well past every machine type.
	bigIntBits = 100
	// exactBits is the length up to which every integer is a float64, which is far cheaper than a big.Int.
	exactBits = 53
	// narrowBits is the width up to which a type is small enough to be sampled as a whole.
	narrowBits = 16

	// patience is how much longer than a hundred other calls a call at the very end of a narrow type may take.
	patience = 2 * time.Second
)

// Stop says why a climb ended.
type Stop uint8

const (
	// AtTop means that every input reached the ends of its type.
	AtTop Stop = iota
	// AtOverflow means that every output had overflowed.
	AtOverflow
	// AtCost means that the calls grew slow. It is the one thing in a run that a seed does not replay.
	AtCost
	// AtRefusal means that f panicked, returned an error, or gave a value that is not finite.
	AtRefusal
	// AtLimit means that the calls ran out.
	AtLimit
	// AtRounding means that an output went wrong after its rounding had grown as large as its values.
	AtRounding
)

// Ascent is how far the integers climbed.
type Ascent struct {
	// Bits is the last rung that held in full, and Domain is as wide as that, or as the default.
	Bits   int
	Domain *domain.Domain
	Stop   Stop
	// Overflowed is set if a jump was taken for overflow, and excused.
	Overflowed bool
	Relations  int
}

// climbs reports whether the rule is about integers of the default domain.
func (t *Tester[N]) climbs() bool {
	return t.Space.Domain().HasDefaultIntegers() && (t.Rule.Polynomial || t.Evaluator.Reference != nil && !t.Evaluator.Func.IsProjected())
}

// climber is the state of one climb.
type climber[N number.Number] struct {
	// Tester is that of the current rung, and base that of the default domain.
	*Tester[N]
	base *Tester[N]
	Ascent
	// rung is the number of bits that the current one has, once that is past the default domain, and top that of the last.
	rung, top int
	// kinds has that of each input which climbs, and Float64 for the others.
	kinds []number.Kind
	// overflowed marks the outputs that have done so, and retired those that did on an earlier rung.
	overflowed, retired []bool
	// swamped marks those whose rounding has been as large as their values.
	swamped []bool
	wrapped bool
	costs   costs[N]
}

// climb adds to the outcome. It returns the tester of the widest domain on which f is known to be free of overflow and
// cheap to sample.
func (t *Tester[N]) climb(out *Outcome[N]) (safe *Tester[N]) {
	outputs := len(t.Evaluator.Func.Outputs)
	c := &climber[N]{Tester: t, base: t, overflowed: make([]bool, outputs), retired: make([]bool, outputs), swamped: make([]bool, outputs), costs: costs[N]{evaluator: t.Evaluator}}
	c.Domain = t.Space.Domain()
	c.kinds = make([]number.Kind, len(c.Domain.Kinds))
	for j, kind := range c.Domain.Kinds {
		if c.Domain.IsDefaultInteger(j) {
			c.kinds[j], c.top = kind, max(c.top, valueBits(kind))
		}
	}
	// A rung of 2 bits is the first with an edge that the default's own edge cases leave out.
	for bits := 2; bits <= c.top && c.Stop == AtTop && out.Failure == nil; bits++ {
		out.Failure = c.tryRung(bits)
		// The other signs of lost digits are common in right code at such inputs.
		if found := c.Loss.Found; t.Loss.Found == nil && found != nil && found.Sign == loss.Float32Inside {
			t.Loss.Found, out.Tester, c.judge = found, c.Tester, nil
		}
	}
	out.Ascent, out.Wrapped = &c.Ascent, c.wrapped
	if out.Failure != nil {
		out.Tester, c.judge = c.Tester, nil
	}
	if c.Stop == AtTop && c.top <= narrowBits && !c.wrapped && !c.Overflowed {
		c.judge, c.tried = nil, t.tried
		return c.Tester
	}
	return t
}

// valueBits is the rung at which a kind ends, and 0 if it is no integer.
func valueBits(kind number.Kind) int {
	lo, _ := kind.Range()
	switch {
	case kind == number.BigInt:
		return bigIntBits
	case kind.IsInteger() && lo < 0:
		return kind.Bits() - 1
	}
	return kind.Bits()
}

// takesWholeType reports whether the top rung gets as many samples as the default domain had.
func (c *climber[N]) takesWholeType() bool {
	return c.comparesLimbs() || slices.ContainsFunc(c.kinds, func(kind number.Kind) bool { return kind.Bits() > 0 && kind.Bits() <= narrowBits })
}

// comparesLimbs reports whether a carry could be lost between unsigned inputs. That shows on the top rung, and only to a reference.
func (c *climber[N]) comparesLimbs() bool {
	return c.Evaluator.Reference != nil && slices.ContainsFunc(c.kinds, func(kind number.Kind) bool {
		lo, _ := kind.Range()
		return kind.Bits() > 0 && lo == 0
	})
}

// tryRung gives a failure, or sets Stop, or records that the rung held.
func (c *climber[N]) tryRung(bits int) *Failure[N] {
	whole := bits == c.top && c.takesWholeType()
	base, wide := c.base.Space.Domain(), c.base.Space.Domain().Widened(bits)
	past := !slices.Equal(wide.Hi, base.Hi)
	if past {
		c.Tester, c.rung = c.on(wide), bits
		c.Rand, c.judge, c.Rounding.Wrapped = c.base.Rand, c.judgePastDefault, c.wrapped
	}
	count := rungRelations * min(len(base.Kinds), 4)
	if len(base.Kinds) > 1 {
		count += tiedRelations
	}
	stages := []Stage[N]{c.rungStage(bits, count, true)}
	if whole {
		samples := int(c.relationsFor(c.Settings))
		stages = append(stages, c.rungStage(bits, samples/4, true), c.rungStage(bits, samples, false))
	}
	var p Progress[N]
	var err error
	calls := c.Evaluator.Calls
	spent := c.Evaluator.Time(func() {
		err = halt.Catch(func() {
			if c.returnsAtEnds(bits) {
				p = c.RunStages(stages...)
			} else {
				c.Stop = AtCost
			}
		})
	})
	c.Relations, c.wrapped = c.Relations+p.counts[Edges].Held, c.wrapped || c.Rounding.Wrapped
	if bits == c.top-1 && c.comparesLimbs() { // a sum of this rung's edges overflows, which must not keep it from the next
		copy(c.overflowed, c.retired)
	}
	// Past the default range nothing was promised, so f may refuse such inputs as it likes.
	refused := errors.Is(err, relation.ErrCall) || p.Failure != nil && math.IsInf(p.Failure.Gap, 0) && p.Failure.Relation.Fault == nil
	switch {
	case past && refused:
		c.Stop = AtRefusal
	case errors.Is(err, relation.ErrBudget) || p.Cut:
		c.Stop = AtLimit
	case err != nil:
		halt.With(err)
	case p.Failure != nil && c.swamped[p.Failure.Output]: // g(n+1) − g(n) ends as 0 on a whole rung, where nothing is left to move
		c.Stop = AtRounding
	case p.Failure != nil:
		return p.Failure
	case !slices.Contains(c.overflowed, false):
		c.Stop = AtOverflow
	case c.Stop == AtTop:
		c.Bits, c.Domain = bits, wide
		copy(c.retired, c.overflowed)
		if !whole && c.costs.areTooHigh(spent, c.Evaluator.Calls-calls) {
			c.Stop = AtCost
		}
	}
	return nil
}

// on sets the same rule up on a wider domain.
func (c *climber[N]) on(wide *domain.Domain) *Tester[N] {
	return New(c.Rule, c.Space.On(wide), c.Evaluator, c.Settings, c.appoint)
}

// returnsAtEnds tries the ends of the narrow types that this rung reaches first. A loop such as `for i := uint8(0);
// i <= n; i++` never ends there, and is too short anywhere else for its cost to give a warning.
func (c *climber[N]) returnsAtEnds(bits int) bool {
	base := c.base.Space.Domain()
	isNewEnd := func(j int) bool {
		_, hi := c.kinds[j].Range()
		return valueBits(c.kinds[j]) == bits && bits <= narrowBits && base.Hi[j] < hi
	}
	low, high, reached := c.Vector(), c.Vector(), false
	if base.IsMixed() {
		c.Space.Pair(c.Rand, low, high, false)
	}
	for j, kind := range c.kinds {
		lo, hi := 1.0, 1.0
		if isNewEnd(j) {
			lo, hi = kind.Range()
			reached = true
		}
		if base.ShapeOf(j) == domain.Everywhere {
			low[j], high[j] = c.Space.FromFloat(lo), c.Space.FromFloat(hi)
		}
	}
	return !reached || c.Evaluator.ReturnsWithin(patience+100*c.costs.cheapest, low, high)
}

// rungStage draws the integers up to so many bits, and the other inputs as usual. With edges, its first relations have
// every integer at one edge of the rung, the next mix edges of this rung and lower ones with random values, and the last tie two inputs.
func (c *climber[N]) rungStage(bits, count int, edges bool) Stage[N] {
	const edgesOfARung = 6 // ±2ᵏ, and the neighbours of both
	sketch, kinds := c.newSketch(), c.kinds
	return Stage[N]{Edges, count, c.Rule.pointsEach(), func(rel *relation.Relation[N], i int) bool {
		c.Space.Pair(c.Rand, sketch.A, sketch.B, false)
		isTied := edges && i >= count-tiedRelations && len(kinds) > 1
		for j, kind := range kinds {
			if !kind.IsInteger() {
				continue
			}
			rung := min(bits, valueBits(kind))
			sketch.A[j], sketch.B[j] = c.uniform(kind, rung), c.uniform(kind, rung)
			switch choice := c.Rand.IntN(4); {
			case isTied:
			case edges && i < edgesOfARung:
				sketch.A[j] = c.edge(j, rung, i)
			case edges && choice == 0:
				sketch.A[j] = c.edge(j, rung, c.Rand.IntN(edgesOfARung))
			case edges && choice == 1 && len(kinds) > 1:
				sketch.A[j] = c.edge(j, c.Rand.IntN(rung), c.Rand.IntN(edgesOfARung))
			}
		}
		if isTied {
			c.Space.Tie(sketch.A, c.Space.Domain().TieOf(c.Rand, i))
		}
		c.Space.Hold(sketch.B, sketch.A)
		laid := sketch.Lay(rel, c.Rule.Samples...)
		if laid {
			c.costs.note(rel)
		}
		return laid
	}}
}

// edge is the which-th of 2ᵏ−1, 2ᵏ, 2ᵏ+1 and their negatives, or the nearest value that input j has.
func (c *climber[N]) edge(j, bits, which int) N {
	kind := c.Domain.Kinds[j]
	lo, _ := kind.Range()
	offset, negative := int64(which%3-1), which >= 3 && lo < 0
	if kind != number.BigInt && bits == valueBits(kind) {
		offset = -1
		if negative {
			offset = min(int64(which%3-1), 0)
		}
	}
	if bits < exactBits {
		v := math.Ldexp(1, bits) + float64(offset)
		if negative {
			v = -v
		}
		return c.Space.FromFloat(v)
	}
	v := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	v.Add(v, big.NewInt(offset))
	if negative {
		v.Neg(v)
	}
	return c.Space.FromRat(new(big.Rat).SetInt(v))
}

// uniform draws a value of the kind that has at most so many bits.
func (c *climber[N]) uniform(kind number.Kind, bits int) N {
	lo, _ := kind.Range()
	low, sign := c.Rand.Uint64()>>max(64-bits, 0), 1
	if lo < 0 && c.Rand.IntN(2) == 0 {
		sign = -1
	}
	if bits <= exactBits {
		return c.Space.FromFloat(float64(sign) * float64(low))
	}
	v := new(big.Int).SetUint64(c.Rand.Uint64() >> (64 - max(bits-64, 0)))
	v.Lsh(v, 64).Or(v, new(big.Int).SetUint64(low))
	return c.Space.FromRat(new(big.Rat).SetInt(v.Mul(v, big.NewInt(int64(sign)))))
}
