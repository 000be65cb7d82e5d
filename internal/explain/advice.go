package explain

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// leastSpread is how many times α the values along some line must spread. A larger α would let through nearly any
// function with values in that range, so passing with it says nothing.
const leastSpread = 8

// distance measures how far f is from meeting an approximate claim, and makes a little more than that worth suggesting.
func (e *Investigation[N]) distance() float64 {
	if !e.Rule.Polynomial || e.Rule.Alpha == 0 || e.Rule.Relative > 0 || math.IsInf(e.Found.Gap, 0) || e.Found.Relation.Kind == relation.Repeat {
		return 0
	}
	distance := max(e.Distance(e.Found), e.Best.Gap)
	// In the default domain a smooth error keeps growing with the inputs, and no α would do.
	if len(e.alphas) > 0 || e.Space.Domain().Shape != domain.Everywhere {
		e.alphas = append(slices.DeleteFunc(e.alphas, func(alpha float64) bool { return alpha < distance }), distance)
		slices.Sort(e.alphas)
	}
	return distance
}

// advise gives the claim with the least of the diagnosis's αs that passes and still means something.
func (e *Investigation[N]) advise(try func(alpha float64) *Advice) *Advice {
	if try == nil {
		return nil
	}
	for _, alpha := range e.alphas {
		if number.Digits(alpha, 1) != alpha {
			alpha = number.Digits(1.1*alpha, 2)
		}
		if alpha <= e.Rule.Alpha || !e.isTelling(alpha) {
			continue
		}
		if advice := try(alpha); advice != nil {
			return advice
		}
	}
	return nil
}

// isTelling reports whether α is small beside every output that varies at all.
func (e *Investigation[N]) isTelling(alpha float64) bool {
	return !slices.ContainsFunc(e.scatter().spreads, func(spread float64) bool { return 0 < spread && spread < leastSpread*alpha })
}
