package probe

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Rounding error moves when the processor's rounding is redirected, and what a function does on purpose stays put (Kahan,
// "How Futile are Mindless Assessments of Roundoff in Floating-Point Computation?", 2006).

// Response is what is known of how a function answers to redirection.
type Response struct {
	// Moved is set once some value has. A function that rounds on other goroutines, or remembers its results, never moves.
	Moved bool
	// IsPartial is set while the function seems to start goroutines, so that its moves may be of only some of its rounding.
	IsPartial bool
	// Unavailable is set if rounding cannot be redirected, and GaveUp as well if that is because of the function: its
	// redirected calls took too long, or all failed.
	Unavailable, GaveUp bool
	hasReturned         bool
}

// Moves calls the function twice at each point, and leaves out those at which it fails.
func (p *Prober[N]) Moves(side Side, mode redirect.Mode, points ...[]N) []relation.Move[N] {
	response := &p.Responses[side]
	if response.Unavailable {
		return nil
	}
	moves, outcome := p.Evaluator.Redirect(mode, points, side == Reference)
	allFailed := outcome.WasMade() && len(moves) == 0 && len(points) > 1 && !response.hasReturned && !p.Evaluator.SkipsErrors
	response.GaveUp = outcome == function.TooSlow || allFailed
	response.Unavailable = !outcome.WasMade() || allFailed
	response.IsPartial = outcome == function.RedirectedInPart
	response.hasReturned = response.hasReturned || len(moves) > 0
	response.Moved = response.Moved || p.AnyDiffer(moves)
	return moves
}

// AnyDiffer reports whether the function has moved at one of the points.
func (p *Prober[N]) AnyDiffer(moves []relation.Move[N]) bool {
	return slices.ContainsFunc(moves, func(m relation.Move[N]) bool { return p.Differ(m.Normal, m.Redirected) })
}

// GaveUp reports whether redirection of either side has been given up.
func (p *Prober[N]) GaveUp() bool { return p.Responses[Func].GaveUp || p.Responses[Reference].GaveUp }

// Differ compares the outputs that are finite in both rows.
func (p *Prober[N]) Differ(a, b []N) bool {
	for i := range a {
		if !p.Space.Equal(a[i], b[i]) && p.Space.Finite(a[i]) && p.Space.Finite(b[i]) {
			return true
		}
	}
	return false
}

// IsAboveLastDigits reports whether an error is far more than the ordinary rounding of v, which is a value of the output.
func (p *Prober[N]) IsAboveLastDigits(output int, amount float64, v N) bool {
	const units = 512
	precision := p.Precisions[output]
	return precision != nil && amount > units*precision.Unit*math.Abs(p.Space.Float(v))
}

// LooksRounded reports whether v, an output at x, has nearly all the bits of its type, and not those of an input. A function
// that has no such values only picks, floors or scales by two.
func (p *Prober[N]) LooksRounded(output int, v N, x []N) bool {
	leastBits := 45
	if p.Evaluator.Func.Outputs[output] == number.Float32 {
		leastBits = 20
	}
	mantissa := func(v N) uint64 { return math.Float64bits(p.Space.Float(v)) << 12 }
	return p.Precisions[output] != nil && SignificantBits(p.Space.Float(v)) >= leastBits &&
		!slices.ContainsFunc(x, func(input N) bool { return mantissa(input) == mantissa(v) })
}
