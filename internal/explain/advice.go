package explain

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// leastSpread is how many times α the values along some line must spread. A larger α would let through nearly any
// function with values in that range, so passing with it says nothing.
const leastSpread = 8

// advise gives the claim with the least of the diagnosis's αs that passes and still means something.
func (e *investigation[N]) advise(passes func(claim.Claim) bool) *Advice {
	if e.Rule.Loosen == nil {
		return nil
	}
	for _, alpha := range e.alphas {
		if number.Digits(alpha, 1) != alpha {
			alpha = number.Digits(1.1*alpha, 2)
		}
		if alpha <= e.Rule.Alpha || !e.isTelling(alpha) {
			continue
		}
		if c := e.Rule.Loosen(alpha); passes(c) {
			return &Advice{Claim: c}
		}
	}
	return nil
}

// isTelling reports whether α is small beside every output that varies at all.
func (e *investigation[N]) isTelling(alpha float64) bool {
	return !slices.ContainsFunc(e.scatter().spreads, func(spread float64) bool { return 0 < spread && spread < leastSpread*alpha })
}
