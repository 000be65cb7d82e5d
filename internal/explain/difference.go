package explain

import (
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/fit"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// comparisons is how many random inputs show how a function differs from its reference.
const comparisons = 200

// comparison is one output of a function and of its reference, at one input.
type comparison[N number.Number] struct {
	x              []N
	f, ref, margin float64 // margin is the largest difference that would pass
	agree          bool
}

func (e *explainer[N]) compare(x []N) comparison[N] {
	e.trial.Set(relation.Agreement, e.best.Relation.Weights, x, x)
	e.trial.OfReference = 1
	v, values := e.verdict(rounding.Brief), e.trial.Values
	return comparison[N]{slices.Clone(x), e.Space.Float(values[0][v.Output]), e.Space.Float(values[1][v.Output]), 2 * v.Tolerance, v.Holds()}
}

// difference says how a function differs from its reference.
func (e *explainer[N]) difference() string {
	witness := e.compare(e.best.Relation.Points[0])
	all, a, b := []comparison[N]{witness}, e.Vector(), e.Vector()
	var agreeing []N
	differing, largest := 0, 0.0
	for range comparisons {
		e.Space.Pair(e.Rand, a, b, false)
		c := e.compare(a)
		if all = append(all, c); !c.agree {
			differing, largest = differing+1, max(largest, math.Abs(c.f-c.ref))
		} else if agreeing == nil {
			agreeing = c.x
		}
	}
	if differing == 0 {
		return fmt.Sprintf("It differs at this input, but at none of %d random ones. Look for a special case.", comparisons)
	}
	if diagnosis := multiple(all); diagnosis != "" {
		return diagnosis
	}
	if diagnosis := e.fewTerms(all); diagnosis != "" {
		return diagnosis
	}
	diagnosis := fmt.Sprintf("It differs at %d of %d random inputs, by up to %s.", differing, comparisons, number.Rough(largest))
	if len(agreeing) == 1 {
		diagnosis += e.parting(agreeing, witness.x, all)
	}
	return diagnosis
}

// multiple recognises a wrong sign, unit or constant factor.
func multiple[N number.Number](all []comparison[N]) string {
	lo, hi := math.Inf(-1), math.Inf(1)
	for _, c := range all {
		if c.ref == 0 && !c.agree {
			return ""
		} else if c.ref != 0 {
			factor := c.f / c.ref
			slack := max(c.margin/math.Abs(c.ref), 0x1p-50*math.Abs(factor))
			lo, hi = max(lo, factor-slack), min(hi, factor+slack)
		}
	}
	if !(lo <= hi) || lo <= 1 && 1 <= hi {
		return ""
	}
	return fmt.Sprintf("It is %s times the reference, at each of %d random inputs.", number.FloatText(number.Shortest(lo, hi)), comparisons)
}

// fewTerms recognises a wrong coefficient or two, by fitting a polynomial to the difference.
func (e *explainer[N]) fewTerms(all []comparison[N]) string {
	// More terms would not read as a slip, and more coefficients would take long to fit.
	const mostDegree, mostTerms, mostCoefficients = 10, 4, 250
	for degree := range mostDegree + 1 {
		powers, err := fit.Powers(e.Space.Domain(), degree)
		if err != nil || len(powers) > mostCoefficients {
			break
		}
		p, err := fit.Difference(e.Rig, powers, e.best.Output)
		if err != nil {
			break
		}
		if p.Radius != nil || !e.accountsFor(p, all) {
			continue
		}
		for i := range slices.Backward(p.Terms) { // drop what is rounding
			less := p
			if less.Terms = slices.Delete(slices.Clone(p.Terms), i, i+1); e.accountsFor(less, all) {
				p = less
			}
		}
		if len(p.Terms) > mostTerms {
			break
		}
		return fmt.Sprintf("Its difference from the reference is %s, at each of %d random inputs.", p.Text(e.Oracle.Func.InputName), comparisons)
	}
	return ""
}

// accountsFor allows a little more than rounding, since small coefficients are known to few digits.
func (e *explainer[N]) accountsFor(p polynomial.Polynomial, all []comparison[N]) bool {
	return !slices.ContainsFunc(all, func(c comparison[N]) bool {
		return !(math.Abs(c.f-c.ref-p.Eval(number.ToFloats(e.Space, c.x))) <= c.margin+1e-4*math.Abs(c.f-c.ref))
	})
}

// parting bisects for where a function of one input leaves its reference, if all that was seen to agree is on one side.
func (e *explainer[N]) parting(good, bad []N, all []comparison[N]) string {
	for range 80 {
		if middle := e.between(good, bad, 0.5); e.compare(middle).agree {
			good = middle
		} else {
			bad = middle
		}
	}
	from, to := e.Space.Float(good[0]), e.Space.Float(bad[0])
	if slices.ContainsFunc(all, func(c comparison[N]) bool { return c.agree == ((e.Space.Float(c.x[0])-to)*(to-from) >= 0) }) {
		return ""
	}
	slack := 1e-9 * math.Abs(to) // a bend takes a little way to clear the tolerance
	if lo, hi := e.Space.Domain().Near(0); math.Abs(to) < 1e-7*(hi-lo) && !e.Space.Domain().Kinds[0].IsInteger() {
		slack = math.Abs(to)
	}
	side := map[bool]string{true: "above", false: "below"}[to > from]
	where := number.Shortest(min(from, to)-slack, max(from, to)+slack)
	return fmt.Sprintf(" Those are the ones with %s at or %s %s.", e.Oracle.Func.InputName(0), side, number.FloatText(where))
}
