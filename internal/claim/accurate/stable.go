package accurate

import (
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// Stable is the claim that f's rounding error is not far above the one that cannot be avoided.
type Stable struct{ claim.Plain }

func (Stable) String() string { return "numerically stable" }

func (Stable) Traits() claim.Traits { return claim.AtPoints }

func (Stable) Plan(s *claim.Subject) (claim.Plan, error) {
	plan, err := planFor(s, func(gap, tolerance string) string {
		return fmt.Sprintf("Only the rounding differs between those calls. The error is about %s. The claim allows %s, which leaves stable code a wide margin.\n"+
			"To confirm it, work out the same formula with more digits, as with math/big, here and close by.", gap, tolerance)
	})
	plan.FindsDomain = true
	return plan, err
}

var madeNaN = &relation.Form{
	Name: "a point", Floats: twice[float64], Exact: twice[number.Exact], Rows: rows,
	WhyFinite: "It is finite there under other rounding, and at the inputs all around. So rounding alone made the NaN: look for a root, " +
		"a logarithm or an arccosine of a number that was rounded out of their range.",
}

// NewStability is the method of Stable.
func NewStability[N number.Number]() claim.Method[N] { return stability[N]{} }

type stability[N number.Number] struct{ claim.Usual[N] }

func (stability[N]) Arbiter(t *engine.Tester[N]) engine.Arbiter[N] {
	s := &stabiliser[N]{meter: newMeter(t), strictness: 1}
	numbers := map[int]int{}
	for i, p := range t.Rounding.Precisions {
		if p == nil {
			continue
		}
		result := t.Evaluator.Func.ResultOf(i)
		if _, isKnown := numbers[result]; !isKnown {
			numbers[result], s.results = len(s.results), append(s.results, nil)
		}
		s.results[numbers[result]] = append(s.results[numbers[result]], i)
	}
	return s
}

// stabiliser judges the relations of one run of Stable.
type stabiliser[N number.Number] struct {
	*meter[N]
	// results has the float outputs of each, which share their size.
	results [][]int
	// worst are the points from which the climb will start.
	worst []rating[N]
	// These narrow what counts as a failure, while the witness is chosen.
	strictness, leastDigits float64
	shunsLuck               bool
}

// rating is that of one result at one point.
type rating[N number.Number] struct {
	x      []N
	output int
	// size is the result's, and off its error. ratio is that over the unavoidable one, as a share of what is allowed. It may be too high
	// if it is below what was of interest.
	size, off, unavoidable, ratio float64
	// isUnclear is set if the error hides f's slope, so that nothing can be said.
	isUnclear bool
}

func (s *stabiliser[N]) Judge(rel *relation.Relation[N], output int, effort rounding.Effort) (all rounding.Verdict) {
	if rel.Kind == relation.Repeat {
		return s.Usual.Judge(rel, output, effort)
	}
	r := s.read(rel)
	for _, outputs := range s.results {
		if output != rounding.AllOutputs && !slices.Contains(outputs, output) {
			continue
		}
		if i := slices.IndexFunc(outputs, r.isMadeNaN); i >= 0 {
			rel.Form = madeNaN
			return rounding.Compare(outputs[i], math.Inf(1), 0, 0)
		}
		if !slices.ContainsFunc(outputs, func(i int) bool { return !s.Space.Finite(r.normal[i]) }) {
			all = all.Join(s.judgeResult(r, rel, outputs, output))
		}
	}
	if all.Reason == relation.Unasked && all.Outcome == rounding.TestedNothing {
		return s.outside()
	}
	return all
}

// judgeResult is about one output if that is given, and otherwise about the one that is furthest off.
func (s *stabiliser[N]) judgeResult(r *reading[N], rel *relation.Relation[N], outputs []int, output int) rounding.Verdict {
	alpha := s.Rounding.AlphaOf(rel, outputs[0])
	rated := s.rate(r, outputs, output, alpha, s.interest())
	s.remember(rated)
	for _, i := range outputs {
		s.see(r, i, min(r.rough(i), rated.off))
	}
	v := rounding.Compare(rated.output, rated.off, alpha+s.strictness*s.mostError(rated), alpha)
	switch v.Size = rated.size; {
	case rated.isUnclear:
		return rounding.Untested(relation.Swamped)
	case v.Fails() && (rated.size < s.leastDigits*rated.off || s.shunsLuck && s.isLucky(rated, r.normal[rated.output])):
		v.Outcome = rounding.Held
	}
	return v
}

// mostError leaves out errors that are close to underflow. They are what an overflow inside f leaves, which toward zero gives the largest float.
func (s *stabiliser[N]) mostError(r rating[N]) float64 {
	p := s.Rounding.Precisions[r.output]
	return max(mostRatio(p)*r.unavoidable, p.Underflow/(p.Unit*p.Unit))
}

// rate measures no more than it takes to show that the ratio is below what is of interest.
func (s *stabiliser[N]) rate(r *reading[N], outputs []int, output int, alpha, interest float64) rating[N] {
	rated := rating[N]{x: r.x, output: output, size: s.largest(outputs, func(i int) float64 { return math.Abs(s.Space.Float(r.normal[i])) })}
	candidates := []int{output}
	if output == rounding.AllOutputs {
		candidates, rated.output = outputs, outputs[0]
	}
	rated.unavoidable = s.Rounding.Precisions[outputs[0]].Unit * rated.size
	isOfInterest := func(errorOf func(i int) float64) bool {
		rated.off = 0
		for _, i := range candidates {
			if r.rough(i) > rated.off && errorOf(i) > rated.off {
				rated.output, rated.off = i, errorOf(i)
			}
		}
		rated.ratio = (rated.off - alpha) / s.mostError(rated)
		return rated.ratio > interest
	}
	if !isOfInterest(r.rough) || !isOfInterest(r.withoutFlip) {
		return rated
	}
	// The value at a flip is itself far off, and would give any slope. So it passes, and its worst neighbour is left for the climb.
	if beside := r.worstBeside(rated.output); beside != nil {
		if near, ok := s.rateAt(beside, rated.output, interest); ok {
			s.remember(near)
		}
		return rating[N]{output: rated.output, size: rated.size, off: rated.off, unavoidable: rated.off}
	}
	var isClear bool
	rated.unavoidable, isClear = s.unavoidable(r.x, r.normal, outputs, rated.off)
	isOfInterest(r.withoutFlip)
	if biased := rated.off; rated.ratio > 1 || !isClear { // a bias is costly to measure, and does no harm below that
		if isOfInterest(r.confirmed); rated.off < biased { // the step for the slope depends on the error
			rated.unavoidable, isClear = s.unavoidable(r.x, r.normal, outputs, rated.off)
			isOfInterest(r.confirmed)
		}
	}
	// The climb would find the one point in a thousand at which a wave happens to look like a slope.
	for again := 0; again < 2 && isClear && rated.ratio > 1; again++ {
		var least float64
		least, isClear = s.unavoidable(r.x, r.normal, outputs, rated.off)
		rated.unavoidable = max(rated.unavoidable, least)
		isOfInterest(r.confirmed)
	}
	hasStairs := func() bool { return r.hasStairs(rated.output, rated.off) } // by chance too, so it is asked again
	if !isClear && (rated.ratio <= 1 || !hasStairs() || !hasStairs() || !hasStairs()) {
		rated.ratio, rated.isUnclear = 0, rated.off > mostRatio(s.Rounding.Coarsest)*s.Rounding.Coarsest.Unit*rated.size
		rated.unavoidable = max(rated.unavoidable, rated.off)
	}
	return rated
}

// hasStairs reports whether f takes much the same values again and again close by. What is left after a cancellation has only a few, and
// a wave that is too fast for the floats, whose error no code could avoid, has them all.
func (r *reading[N]) hasStairs(i int, off float64) bool {
	const neighbours, repeats = 48, 5
	p, values, points := r.Rounding.Prober, []float64{}, [][]N{}
	defer p.TakeBack(p.Loans())
	for range neighbours {
		y := p.Scaled(r.x, p.Coarsest.WindowShare, probe.Apart)
		if slices.ContainsFunc(points, func(x []N) bool { return slices.EqualFunc(x, y, r.Space.Equal) }) {
			continue
		}
		points = append(points, y)
		for _, row := range p.ValuesAt(probe.Func, y) {
			values = append(values, r.Space.Float(row[i]))
		}
	}
	slices.Sort(values)
	count, same := len(values), 2*p.Coarsest.WindowShare*max(off, math.Abs(r.Space.Float(r.normal[i]))) // a factor may change that much between them
	return count-len(slices.CompactFunc(values, func(a, b float64) bool { return math.Abs(a-b) <= same })) >= repeats
}

// isMadeNaN reports whether an output is NaN for its rounding alone. On the edge of f's domain half of the inputs around are outside it.
func (r *reading[N]) isMadeNaN(i int) bool {
	const neighbours = 24
	p := r.Rounding.Prober
	if !math.IsNaN(r.Space.Float(r.normal[i])) || !r.Space.Finite(r.moved[i]) || !p.IsFinite(r.x) {
		return false
	}
	defer p.TakeBack(p.Loans())
	for range neighbours {
		if values := p.ValuesAt(probe.Func, p.Scaled(r.x, 4*p.Coarsest.SlopeShare, probe.Apart)); values == nil || !r.Space.Finite(values[0][i]) {
			return false
		}
	}
	return true
}

func (s *stabiliser[N]) Pursue() *engine.Failure[N] {
	if failure := s.search(); failure != nil {
		return failure
	}
	return s.pursueUnmoved(func(x, values []N, noises []float64) float64 {
		for _, outputs := range s.results {
			if noise := s.largest(outputs, func(i int) float64 { return noises[i] }); noise > 0 {
				unavoidable, _ := s.unavoidable(x, values, outputs, noise)
				if noise > s.Settings.Within+s.mostError(rating[N]{output: outputs[0], unavoidable: unavoidable}) {
					return noise
				}
			}
		}
		return 0
	})
}

// resultOf is nil for an output that is no float.
func (s *stabiliser[N]) resultOf(output int) []int {
	if k := slices.IndexFunc(s.results, func(outputs []int) bool { return slices.Contains(outputs, output) }); k >= 0 {
		return s.results[k]
	}
	return nil
}
