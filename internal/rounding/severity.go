package rounding

import (
	"math"
	"slices"
)

// The larger a gap is, the less it takes to convict it. These are the grades.

// FewDigits are too few to call two values equal by, or for a pass to leave unsaid. ThreeDigits is the share of a value that leaves so many.
const FewDigits, ThreeDigits = 3, 1e-3

// isClear reports whether the gap is more than a difference quotient loses, or any terms of about the claim's degree. On a narrow range
// a smooth gap of that size may be one stair.
func (h *hearing[N]) isClear() bool {
	const sevenDigits = 0x1p-22
	return !h.AnyRounding && h.isOrdinary() && h.excess > max(sevenDigits*h.size, h.terms()) && (!h.ranges.isNarrow || h.isGlaring())
}

// isGlaring reports whether the gap is far above what ordinary code loses, or any terms of about the claim's degree could.
func (h *hearing[N]) isGlaring() bool {
	return h.excess > h.terms() && h.excess > max(ThreeDigits, math.Sqrt(h.LossShare))*h.typical()
}

// isPlain reports whether the gap would fail the claim as lost digits, if it were rounding. A tiny input may have its own
// term absorbed whole, and so may a constant beside terms that cancel at large inputs. Only redirection tells those from a fault.
func (h *hearing[N]) isPlain() bool {
	return !h.AnyRounding && h.isGlaring() && !slices.ContainsFunc(h.rel.Points, h.HasTinyInput) && (h.excess > h.hiddenTerms() || !h.hasLostBits())
}

// isOrdinary leaves out the large scales of the default domain. Its ordinary integers are larger than its ordinary floats.
func (h *hearing[N]) isOrdinary() bool { return !h.IsLarge(h.reach / h.ranges.ordinary) }
