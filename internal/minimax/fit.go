package minimax

import (
	"iter"
	"math"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

const (
	// leeway is the multiple of alpha that passes. It spares the search the last and most degenerate steps.
	leeway = 1.1
	// sharpness is the most by which the error of a failure may exceed its gap, as a factor.
	sharpness = 1.001
	// roundingShare is the share of the numbers summed that a float64 fit may lose to rounding. It is empirical.
	roundingShare = 32 * 0x1p-52
)

// Fit is a polynomial g, and a relation if no polynomial is within alpha. It does not change when its cloud grows.
type Fit[N number.Number] struct {
	// Error is the largest error of g over the cloud.
	Error float64
	// Support holds the indices of the relation's points in rising order, and is nil if there is no relation.
	Support []int
	// Weights are coprime integers in the exact arithmetic, and rounded in the other. None is 0; the first is positive.
	Weights []N

	residual residualFunc[N]
}

// residualFunc gives y − g(x) for some polynomial g. It is safe for concurrent use.
type residualFunc[N number.Number] func(x []N, y N) float64

// At is g(x).
func (f *Fit[N]) At(x []N) float64 { return -f.residual(x, *new(N)) }

// ErrorAt is |g(x) − y| at any finite point. It is safe for concurrent use.
func (f *Fit[N]) ErrorAt(x []N, y N) float64 { return magnitude(f.residual(x, y)) }

// Fit asks whether a polynomial is within alpha of one output. It ends in one of three ways.
//
//   - Error is at most 1.1·alpha, and there is no relation.
//   - There is a relation whose gap, |Σ wᵢyᵢ| / Σ|wᵢ|, is above alpha, and Error is within 0.1% of that gap.
//   - Rounding or a limit on the work prevented both. Error is the least found, and there is no relation.
//
// exactValues says that the values were never rounded, and counts only in the exact arithmetic. With it and an alpha
// of 0, g interpolates exactly: Error is 0 or there is a relation, whose gap may be far below Error.
//
// Rounded values are not fitted more closely than 32·2⁻⁵² of the largest. If alpha is below that, so small an Error
// ends the search, and the gap of a relation need only be half of Error.
func (c *Cloud[N]) Fit(output int, alpha float64, exactValues bool) *Fit[N] {
	exactValues = exactValues && c.exact
	if exactValues && alpha == 0 {
		return c.interpolate(output)
	}
	values := make([]float64, c.Len())
	for i, y := range c.y {
		values[i] = c.field.Float(y[output])
	}
	goal := newGoal(alpha, largest(values), exactValues)
	var best *Fit[N]
	for attempt := range c.attempts(output, values, goal) {
		if best == nil || attempt.error < best.Error {
			best = &Fit[N]{Error: attempt.error, residual: attempt.residual}
		}
		if best.Error <= goal.enough {
			break
		}
		relation := c.relationAmong(attempt.reference)
		if relation != nil && goal.provedBy(c.gap(relation, output), best.Error) {
			best.Support, best.Weights = relation.support, c.weightsOf(relation)
			break
		}
	}
	return best
}

// goal says when a search may stop.
type goal struct {
	enough float64 // an error that passes
	// aim lies halfway from alpha to enough. A search that reaches it passes even after rounding,
	// and a gap above it stays above alpha when its weights are rounded.
	aim       float64
	sharpness float64
	// doubt is the share of the numbers summed that is added to an error measured in float64.
	doubt float64
}

func newGoal(alpha, largestValue float64, exactValues bool) goal {
	g := goal{enough: leeway * alpha, sharpness: sharpness, doubt: roundingShare}
	noise := roundingShare * largestValue
	if !exactValues && alpha <= noise {
		g = goal{enough: max(g.enough, noise), sharpness: 2}
	}
	g.aim = alpha/2 + g.enough/2
	return g
}

func (g goal) provedBy(gap, leastError float64) bool {
	return gap > g.aim && leastError <= g.sharpness*gap
}

// attempt is what a method proposes.
type attempt[N number.Number] struct {
	residual residualFunc[N]
	error    float64
	// reference holds the points that seem to forbid an error below the aim, if there are such.
	reference []int
}

// attempts yields ever more costly attempts.
func (c *Cloud[N]) attempts(output int, values []float64, goal goal) iter.Seq[attempt[N]] {
	return func(yield func(attempt[N]) bool) {
		if c.quick == nil {
			c.quick = newQuickFitter(c)
		}
		field := c.field
		first := c.quick.fit(values, func(_ []N, y N) float64 { return field.Float(y) }, goal)
		if !yield(first) {
			return
		}
		// The values may be too long for float64. What a precise interpolant leaves of them is short.
		interpolant, _ := c.fitCarefully(c.quick.nodes, output, goal)
		residuals := c.residuals(interpolant, output)
		if !yield(c.quick.fit(residuals, c.residualFunc(interpolant), goal)) {
			return
		}
		// What remains is that float64 cannot tell the terms apart at these points.
		points := union(c.quick.nodes, first.reference, offenders(residuals, 0, len(c.basis.terms)+1))
		c.refineCarefully(points, output, goal, yield)
	}
}

// magnitude is |v|. A NaN comes of overflow, and counts as infinite.
func magnitude(v float64) float64 {
	if math.IsNaN(v) {
		return math.Inf(1)
	}
	return math.Abs(v)
}

func largest(values []float64) (size float64) {
	for _, v := range values {
		size = max(size, magnitude(v))
	}
	return size
}
