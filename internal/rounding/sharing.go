package rounding

import (
	"math"
	"slices"
)

// Measuring takes calls. So what one gap has earned is kept for the other relations of its size, and for the other entries of its list.

// sizeClass is an output, with the binary exponents of a relation's inputs and values.
type sizeClass struct{ output, inputs, values int }

func (h *hearing[N]) class() sizeClass {
	if h.IsLocal() {
		return sizeClass{h.output, math.Ilogb(h.reach), math.Ilogb(h.ListSize(h.rel, h.output))}
	}
	return sizeClass{h.output, math.Ilogb(max(h.reach, 1)), math.Ilogb(h.ListSize(h.rel, h.output))}
}

// isExcusedBefore tries what other relations of this size have earned.
func (h *hearing[N]) isExcusedBefore() bool {
	for k, earned := range h.earned[h.class()] {
		if earned > h.credited {
			h.credited = max(h.credited, min(earned, h.credits[k].ceiling(h)))
		}
		if h.excess <= h.credited {
			return true
		}
	}
	return false
}

// longList has enough entries for what they all show to be no accident.
const longList = 8

// share keeps what the first look has shown, for each output of the same list.
func (h *hearing[N]) share(credit int, t *tally) {
	c := &h.credits[credit]
	if t.sharedWith == h.lists.of[h.output]+1 {
		return
	}
	t.sharedWith = h.lists.of[h.output] + 1
	entries, largest, size := 0, 0.0, h.ListSize(h.rel, h.output)
	h.keepForList(credit, func(output int) float64 {
		earned := c.margin * t.seen(output, c.toShare)
		if entries, largest = entries+1, max(largest, earned); entries >= longList {
			size = max(size, h.sizes(output).Largest)
		}
		return earned
	})
	// Among many entries some are always above their own measurement, and each would have to be measured again.
	if list := h.lists.of[h.output]; entries >= longList && largest <= h.LossShare*size {
		h.pooled[list] = max(h.pooled[list], largest/size)
	}
}

// shareAimed keeps the least that a long run of a list's entries have each earned, for all of them. Otherwise each would take calls of its own.
func (h *hearing[N]) shareAimed(credit int, t *tally, earned float64) {
	if list := h.lists.of[h.output]; t.aimedList != list {
		t.aimedList, t.aimedEarnings = list, nil
	}
	if t.aimedEarnings = append(t.aimedEarnings, earned); len(t.aimedEarnings) == longList {
		least := slices.Min(t.aimedEarnings)
		h.keepForList(credit, func(int) float64 { return least })
		t.aimedEarnings = nil
	}
}

// keepForList notes what each output of the same list has earned, for other relations of this size too.
func (h *hearing[N]) keepForList(credit int, earned func(output int) float64) {
	class := h.class()
	for class.output = range h.Precisions {
		if h.lists.of[class.output] != h.lists.of[h.output] {
			continue
		}
		if h.earned[class] == nil {
			h.earned[class] = make([]float64, len(h.credits))
		}
		h.earned[class][credit] = max(h.earned[class][credit], earned(class.output))
	}
}
