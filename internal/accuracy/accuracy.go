// Package accuracy judges a claim about accuracy, which compares f(x) with f(x) redirected. One operation that is off by up
// to half an ulp moves by a whole one or not at all, so half of the move, which is that relation's gap, estimates the error.
package accuracy

import (
	"errors"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// If nothing has moved toward zero at stillPoints, rounding up and down are tried too. They show a term that is absorbed
// whole, but a series may never end under them.
const stillPoints = 16

// Meter measures the relations of one run.
type Meter[N number.Number] struct {
	*probe.Prober[N]
	digits int
	// still counts the points at which nothing moved, until something does.
	still int
	// rounded has the first two different values that look rounded. One alone may be a constant, such as π.
	rounded []float64
}

// New makes one for the claim that f keeps so many digits.
func New[N number.Number](p *probe.Prober[N], digits int) *Meter[N] {
	return &Meter[N]{Prober: p, digits: digits}
}

// Measure replaces the values of the relation's second call by those that redirection moves furthest.
func (m *Meter[N]) Measure(rel *relation.Relation[N]) {
	normal, furthest := rel.Values[0], rel.Values[1]
	modes := []redirect.Mode{redirect.TowardZero}
	if m.still >= stillPoints {
		modes = append(modes, redirect.Up, redirect.Down)
	}
	for _, mode := range modes {
		for _, move := range m.Moves(probe.Func, mode, rel.Points[0]) {
			for i, v := range move.Redirected {
				if m.Distance(v, normal[i]) > m.Distance(furthest[i], normal[i]) {
					furthest[i] = v
				}
			}
		}
	}
	if m.Responses[probe.Func].Moved {
		return
	}
	m.still++
	for i, v := range normal {
		if len(m.rounded) < 2 && m.LooksRounded(i, v, rel.Points[0]) {
			m.rounded = slices.Compact(append(m.rounded, m.Space.Float(v)))
		}
	}
}

// Allowed is the error that the digits allow one output, whose gap that is. They are counted from the value, or from f's
// typical size if the value is too small.
func (m *Meter[N]) Allowed(rel *relation.Relation[N], i int, gap float64) float64 {
	if m.Precisions[i] == nil {
		return gap
	}
	share, scale := math.Pow10(-m.digits), domain.SmallestScale
	allowed := max(share*math.Abs(m.Space.Float(rel.Values[0][i])), m.Precisions[i].Underflow)
	if gap <= allowed {
		return allowed
	}
	for j, v := range rel.Points[0] {
		if m.Space.Domain().ShapeOf(j) == domain.Everywhere {
			scale = max(scale, math.Abs(m.Space.Float(v)))
		}
	}
	return max(allowed, share*m.Sizes(scale)[i].Typical)
}

// Conclude returns an error if a pass would mean nothing. unmoved is set if f was not seen to round at all.
func (m *Meter[N]) Conclude() (unmoved bool, err error) {
	const instead = "compare it with a reference that has more digits instead"
	switch response := m.Responses[probe.Func]; {
	case response.GaveUp:
		return false, errors.New("accuracy is measured by redirecting the processor's rounding, but the function fails or is far slower under it: " + instead)
	case response.Unavailable:
		return false, errors.New("accuracy is measured by redirecting the processor's rounding, but that is turned off, " +
			"or this platform has no such control: " + instead)
	case !response.Moved && len(m.rounded) > 1:
		return false, errors.New("the function's results look rounded, but do not answer to the processor's rounding, " +
			"so it remembers them, or computes them on another goroutine or in software: test the code that computes them, or " + instead)
	default:
		return !response.Moved, nil
	}
}
