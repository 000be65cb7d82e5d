package explain

import (
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// diagnose gives the first explanation that its checks bear out.
func (e *explainer[N]) diagnose() string {
	rel := e.best.Relation
	for i, row := range rel.Values {
		if v := row[e.best.Output]; !e.Space.Finite(v) {
			who := "It"
			if i >= len(rel.Points)-rel.OfReference {
				who = "The reference"
			}
			return fmt.Sprintf("%s is %s at %s. If that input is outside its domain, Over would keep the test inside it.",
				who, e.value(v), e.where(rel.Points[i]))
		}
	}
	switch {
	case rel.Kind == relation.Repeat:
		return "It answers differently to equal calls: look for state that is kept between calls, or for randomness."
	case rel.Kind == relation.Agreement:
		return e.difference()
	case e.settings.Proven || !e.Claim.NeedsLines():
		return ""
	case rel.Kind == relation.Line:
		if overflow := e.overflow(); overflow != "" {
			return overflow
		}
	}
	on := e
	if e.Claim.NeedsOrigin() {
		// What follows looks at a line on which the degree fails, if there is one.
		g, failure := e.try(claim.Claim{Kind: claim.LowDegree, Degree: e.Claim.Degree, Alpha: e.Claim.Alpha})
		if failure == nil && rel.Kind != relation.Line {
			return e.lowerTerms()
		}
		if rel.Kind != relation.Line {
			if failure.Relation.Kind != relation.Line || failure.Output != e.best.Output || math.IsInf(failure.Gap, 0) {
				return ""
			}
			on = &explainer[N]{Rig: g, settings: e.settings, found: failure, best: failure}
			on.shrink()
			on.confirm()
		}
	}
	for _, check := range [...]func() string{
		on.overflow, on.quantised, on.nearDegree, on.noise, on.curvedThroughout, on.tinyEntry, on.place, on.erratic, on.farDegree, on.curved,
	} {
		if diagnosis := check(); diagnosis != "" {
			return diagnosis
		}
	}
	return ""
}

func (e *explainer[N]) overflow() string {
	// Round floats have many zero bits, and so would any integer made from them.
	if slices.ContainsFunc(e.moving(e.best.Relation.Ends()), func(j int) bool { return !e.Oracle.Func.Inputs[j].IsInteger() }) {
		return ""
	}
	for _, bits := range [...]int{e.Oracle.Func.Outputs[e.best.Output].Bits(), 64, 32} {
		if e.Judge.Overflowed(e.best.Relation, e.best.Output, bits) {
			return fmt.Sprintf("This looks like overflow: the values fit the claim modulo 2^%d. "+
				"Use a wider type, or a narrower range in Over.", bits)
		}
	}
	if e.isOffByWraps() {
		return "This looks like overflow: the values are off by a multiple of half the range of their type. " +
			"Use a wider type, or a narrower range in Over."
	}
	return ""
}

// isOffByWraps allows for α, and for one halving after the overflow, as in (a+b)/2.
func (e *explainer[N]) isOffByWraps() bool {
	bits, total := e.Oracle.Func.Outputs[e.best.Output].Bits(), 0.0
	for _, w := range e.best.Relation.Weights {
		total += math.Abs(e.Space.Float(w))
	}
	half := math.Ldexp(1, bits-1)
	wraps, slack := e.best.Gap*total/half, max(e.Claim.Alpha*total/half, 1e-12)
	return bits > 0 && slack < 0.01 && 0.5 < wraps && wraps < 100 && math.Abs(wraps-math.Round(wraps)) <= slack
}

// lowerTerms explains a function that has the degree, but fails on rays from the origin.
func (e *explainer[N]) lowerTerms() string {
	if !e.Claim.IsLinear() {
		return fmt.Sprintf("It is a polynomial of degree at most %d, but it has terms of lower degree than that.", e.Claim.Degree)
	}
	const affine = "It is affine rather than additive: "
	if !relation.Origin(e.Space, &e.trial, e.best.Relation.Points[0]) {
		// For an affine function the weighted sum is its constant term times the sum of the weights.
		var sum, total float64
		for i, w := range e.best.Relation.Weights {
			sum += e.Space.Float(w) * e.Space.Float(e.best.Relation.Values[i][e.best.Output])
			total += e.Space.Float(w)
		}
		return affine + fmt.Sprintf("extended to the origin it gives f(0) = %s, not 0.", number.FloatText(number.Digits(sum/total, 6)))
	}
	origin := slices.Clone(e.trial.Points[0])
	constant := e.at(origin, 0)
	if e.Space.Equal(constant, e.Space.FromFloat(0)) {
		return ""
	}
	return affine + fmt.Sprintf("%s = %s, not 0.", e.call(origin), e.value(constant))
}

// isWidespread reports whether both halves of a line fail.
func (e *explainer[N]) isWidespread(a, b []N) bool {
	middle := e.between(a, b, 0.5)
	return e.fails(a, middle) && e.fails(middle, b)
}

// tinyEntry looks for an input that is negligible beside the others, and without which the line holds.
func (e *explainer[N]) tinyEntry() string {
	const negligible = 1e-5 // squared, it is past the ceiling on rounding
	a, b := e.best.Relation.Ends()
	whole := max(relation.Size(e.Space, a), relation.Size(e.Space, b))
	for _, end := range [...][]N{a, b} {
		size := relation.Size(e.Space, end)
		if lo, hi := e.Space.Domain().Near(0); size <= negligible*min(whole, hi-lo) { // the end is tiny altogether
			size = whole / 2
		}
		for j, v := range end {
			tiny, lifted := math.Abs(e.Space.Float(v)), e.Space.FromFloat(size)
			if tiny == 0 || tiny > negligible*size || !e.Space.Domain().Admits(j, size) {
				continue
			}
			from, to := slices.Clone(a), slices.Clone(b)
			for _, x := range [...][]N{from, to} {
				if math.Abs(e.Space.Float(x[j])) <= negligible*size {
					x[j] = lifted
				}
			}
			if e.holds(from, to) {
				return fmt.Sprintf("It goes wrong when %s is tiny (%s), and not on the same line when it is of ordinary size. "+
					"Look for a division by it, or a fixed threshold.", e.Oracle.Func.InputName(j), number.Rough(e.Space.Float(v)))
			}
		}
	}
	return ""
}
