package engine

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// The relation of a derivative holds only in the limit, so a chord that fails is shortened until one holds. What
// matters is how the error falls on the way. That of the Gauss rule falls as the 11th power of the length. That of a kink,
// a jump or a narrow bump drops to nothing once the chord no longer reaches it. Only a wrong derivative makes an error
// that is in proportion to the length, all the way down to rounding.

const (
	// shortening is the ratio of one chord to the next, and mostChords take one from 1e6 to the last digit of 1e-6.
	shortening, mostChords = 4, 48
	// proportionalChords in a row must have the same error for their length, to within sameShare.
	proportionalChords, sameShare = 3, 0.15
	// An error above roughShare of the values is no rounding that is worth measuring before the chord is shortened.
	roughShare = 0x1p-10
)

// Shorten gives the failure that the chord from a to b shows after a brief look for rounding, or nil.
func (t *Tester[N]) Shorten(a, b []N) *Failure[N] {
	var rel relation.Relation[N]
	if !t.layChord(&rel, t.Rule.Samples[0], a, b) {
		return nil
	}
	if v := t.judgeShortened(&rel, rounding.Brief); !v.Holds() {
		return &Failure[N]{&rel, v}
	}
	return nil
}

// ChordError is the weighted sum of one output on the chord from a to b, or 0 if that cannot be laid.
func (t *Tester[N]) ChordError(a, b []N, output int) float64 {
	var rel relation.Relation[N]
	if !t.layChord(&rel, t.Rule.Samples[0], a, b) {
		return 0
	}
	return rel.WeightedSum(t.Space, output)
}

// layChord also evaluates the relation, and reports false if there is no room or f rejects a point.
func (t *Tester[N]) layChord(rel *relation.Relation[N], form *relation.Form, a, b []N) bool {
	sketch := relation.Sketch[N]{Space: t.Space, A: a, B: b}
	return sketch.Lay(rel, form) && t.Evaluator.Accepts(rel)
}

// ChordOf gives the ends of an Integral.
func ChordOf[N number.Number](rel *relation.Relation[N]) (a, b []N) {
	return rel.Points[len(rel.Points)-1], rel.Points[len(rel.Points)-2]
}

// judgeShortened replaces a relation that fails by the chord that shows the fault best.
func (t *Tester[N]) judgeShortened(rel *relation.Relation[N], effort rounding.Effort) rounding.Verdict {
	chords := []*relation.Relation[N]{rel}
	for last := rel; len(chords) < mostChords; chords = append(chords, last) {
		finite, rough := t.inspect(last)
		switch {
		case finite && !rough && t.Judge(last, rounding.Brief).Holds():
			return t.judgeChords(rel, chords, effort)
		case !finite && !t.isDefinedAt(last, len(last.Points)-1):
			rel.Rejected, t.undefined = true, true
			return rounding.Verdict{}
		}
		a, b := ChordOf(last)
		nearer := t.Vector()
		t.Space.Between(nearer, a, b, 1.0/shortening)
		if last = new(relation.Relation[N]); !t.layChord(last, t.Rule.Samples[0], a, nearer) {
			break
		}
	}
	// A derivative may be NaN at a kink, and infinite where it is steep, but not NaN on every chord from a point.
	if last := chords[len(chords)-1]; t.isDefinedAt(last, len(last.Points)-2) {
		for output, v := range last.Values[0] {
			if math.IsNaN(t.Space.Float(v)) && !slices.ContainsFunc(chords, func(c *relation.Relation[N]) bool { return t.Space.Finite(c.Values[0][output]) }) {
				*rel = *last
				return rounding.Verdict{Output: output, Gap: math.Inf(1)}
			}
		}
	}
	return t.judgeChords(rel, chords, effort)
}

// isDefinedAt reports whether all the values at one point are finite. Nothing is claimed where a primitive's are not.
func (t *Tester[N]) isDefinedAt(rel *relation.Relation[N], point int) bool {
	return !slices.ContainsFunc(rel.Values[point], func(v N) bool { return !t.Space.Finite(v) })
}

func (t *Tester[N]) judgeChords(rel *relation.Relation[N], chords []*relation.Relation[N], effort rounding.Effort) rounding.Verdict {
	for output := range t.Evaluator.Func.Outputs {
		if first, v := t.proportionalRun(chords, output, effort); !v.Holds() {
			*rel = *chords[first]
			return v
		}
	}
	return rounding.Verdict{}
}

func (t *Tester[N]) inspect(rel *relation.Relation[N]) (finite, rough bool) {
	for output := range t.Evaluator.Func.Outputs {
		gap, size := t.Space.Gap(rel.Weights, rel.Values, output)
		if math.IsInf(gap, 0) {
			return false, false
		}
		rough = rough || gap > roughShare*size
	}
	return true, rough
}

func isSame(a, b, share float64) bool {
	return a != 0 && !math.IsInf(a, 0) && math.Abs(a-b) <= share*math.Abs(a)
}

// proportionalRun looks for chords whose errors show a wrong derivative, and gives the verdict on the first of them.
func (t *Tester[N]) proportionalRun(chords []*relation.Relation[N], output int, effort rounding.Effort) (first int, v rounding.Verdict) {
	rates := make([]float64, len(chords))
	for i, rel := range chords {
		rates[i] = rel.WeightedSum(t.Space, output) * math.Pow(shortening, float64(i))
	}
	for ; first+proportionalChords <= len(chords); first++ {
		run := rates[first : first+proportionalChords]
		if slices.ContainsFunc(run, func(rate float64) bool { return !isSame(run[0], rate, sameShare) }) {
			continue
		}
		// The rate may drift as the chord shrinks, so it is the last one that must persist.
		last := first + proportionalChords - 1
		for last+1 < len(rates) && isSame(rates[last], rates[last+1], sameShare) {
			last++
		}
		if t.persists(chords, rates, last, output) && t.isResolved(chords[first:first+proportionalChords], output) &&
			(t.failsPlainly(chords[first], output) || !t.judgeAimed(chords[first+proportionalChords-1], output, effort).Holds()) {
			return first, t.judgeAimed(chords[first], output, rounding.Brief)
		}
	}
	return 0, rounding.Verdict{}
}

// failsPlainly reports whether the values alone convict a chord, which spares f the redirection that a shorter one might need.
func (t *Tester[N]) failsPlainly(rel *relation.Relation[N], output int) bool {
	t.Evaluator.Aim(rel)
	return t.Rounding.IsPlainFault(rel, output)
}

func (t *Tester[N]) judgeAimed(rel *relation.Relation[N], output int, effort rounding.Effort) rounding.Verdict {
	t.Evaluator.Aim(rel)
	return t.JudgeOutput(rel, output, effort)
}

// persists reports whether each chord after the last of a run has that run's rate too, as far as its rounding shows.
// Rounding that is nearly as large as the values shows nothing.
func (t *Tester[N]) persists(chords []*relation.Relation[N], rates []float64, last, output int) bool {
	gap, _ := t.Space.Gap(chords[last].Weights, chords[last].Values, output)
	for i := last + 1; i < len(chords); i++ {
		gap /= shortening
		off := gap * (math.Abs(rates[i]/rates[last]-1) - 2*sameShare)
		_, size := t.Space.Gap(chords[i].Weights, chords[i].Values, output)
		if math.IsNaN(off) || off > size/16 || off > 0 && off > 2*t.judgeAimed(chords[i], output, rounding.Brief).Tolerance {
			return false
		}
	}
	return true
}

// isResolved reports whether other Gauss rules find the same errors. They do not where the derivative oscillates
// between the nodes, which by chance may look like an error in proportion.
func (t *Tester[N]) isResolved(chords []*relation.Relation[N], output int) bool {
	var other relation.Relation[N]
	for _, rel := range chords {
		a, b := ChordOf(rel)
		for _, form := range t.Rule.Shortening.Others {
			if !t.layChord(&other, form, a, b) || !isSame(rel.WeightedSum(t.Space, output), other.WeightedSum(t.Space, output), sameShare/2) {
				return false
			}
		}
	}
	return true
}

// Plainest gives the same failure, of a chord along one input, by the rule with the fewest points. It takes a power of
// ten for the step, and one so short that the rule makes no difference. It gives nil if rounding comes first.
func (t *Tester[N]) Plainest(failure *Failure[N], input int) *Failure[N] {
	const agreement = 0.01
	var full relation.Relation[N]
	plain, step := new(relation.Relation[N]), failure.Relation.Along[input]
	a, b := ChordOf(failure.Relation)
	b = slices.Clone(b)
	for power := int(math.Floor(math.Log10(math.Abs(step) * (1 + 1e-9)))); ; power-- {
		end := t.Space.Float(a[input]) + math.Copysign(math.Pow10(power), step)
		d := t.Space.Domain()
		b[input] = t.Space.FromFloat(min(max(d.Kinds[input].Nearest(number.Digits(end, 15)), d.Lo[input]), d.Hi[input]))
		if !t.layChord(&full, t.Rule.Samples[0], a, b) || !t.layChord(plain, t.Rule.Shortening.Plainest, a, b) {
			return nil
		}
		switch v := t.JudgeOutput(plain, failure.Output, rounding.Thorough); {
		case v.Holds():
			return nil
		case isSame(full.WeightedSum(t.Space, v.Output), plain.WeightedSum(t.Space, v.Output), agreement):
			return &Failure[N]{plain, v}
		}
	}
}
