package rounding

import (
	"math"
	"slices"
)

// CreditNames lists the credits in order.
func CreditNames() (names []string) {
	for _, c := range credits[float64]() {
		names = append(names, c.name)
	}
	return names
}

// SetCeiling replaces that of one credit: 0 switches it off, and +Inf lifts it.
func (j *Judge[N]) SetCeiling(name string, ceiling float64) {
	j.prepareHearings()
	k := slices.IndexFunc(j.credits, func(c credit[N]) bool { return c.name == name })
	j.credits[k].ceiling = func(*hearing[N]) float64 { return min(ceiling, math.MaxFloat64) }
}
