// Package relation holds the one form that every test takes: points, and weights under which the values of any
// function with the property sum to zero there.
package relation

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Kind says why a relation holds.
type Kind uint8

const (
	// Line has d+2 points on a line, with the weights of a (d+1)-th divided difference.
	Line Kind = iota
	// Sum is f(x) + f(y) − f(x+y), or a like identity of additive functions.
	Sum
	// Ray is λᵈ f(x) − f(λx).
	Ray
	// Value is f(x) alone, as at the origin.
	Value
	// Agreement is f(x) − ref(x).
	Agreement
	// Repeat is f(x) − f(x).
	Repeat
	// Correction is f(p) less the paper's self-corrected g(p).
	Correction
)

// Relation is reused from test to test, so that a run allocates nothing for each.
type Relation[N number.Number] struct {
	Kind   Kind
	Points [][]N
	// Values has a row of outputs for each point, once the relation has been evaluated.
	Values [][]N
	// Weights and Positions may be shared between relations, and are never written to.
	Weights []N
	// Positions says where each point of a Line is, from 0 at the first to 1 at the last.
	Positions []float64
	// Anchor is the point that is being tested; the others predict its value.
	Anchor int
	// OfReference is how many of the last points are given to the reference function instead of f.
	OfReference int
}

// Reset makes room for a point for each weight, and leaves the caller to fill them.
func (r *Relation[N]) Reset(kind Kind, weights []N, inputs int) {
	r.Kind, r.Weights, r.Positions, r.Anchor, r.OfReference = kind, weights, nil, 0, 0
	if len(r.Points) != len(weights) {
		r.Points = Rows(r.Points, len(weights), inputs)
	}
}

// Set makes the relation from copies of the points.
func (r *Relation[N]) Set(kind Kind, weights []N, points ...[]N) {
	r.Reset(kind, weights, len(points[0]))
	for i, x := range points {
		copy(r.Points[i], x)
	}
}

// Rows resizes a matrix, and keeps the rows it has had before.
func Rows[N number.Number](rows [][]N, count, length int) [][]N {
	if len(rows) == count {
		return rows
	}
	rows = slices.Grow(rows[:cap(rows)], max(count-cap(rows), 0))[:count]
	var block []N
	for i := range rows {
		if rows[i] == nil {
			if block == nil {
				block = make([]N, (count-i)*length)
			}
			rows[i], block = block[:length:length], block[length:]
		}
	}
	return rows
}

// Clone returns a copy that later tests do not overwrite.
func (r *Relation[N]) Clone() *Relation[N] {
	c := *r
	c.Points, c.Values = cloneRows(r.Points), cloneRows(r.Values)
	return &c
}

func cloneRows[N number.Number](rows [][]N) [][]N {
	clone := make([][]N, len(rows))
	for i, row := range rows {
		clone[i] = slices.Clone(row)
	}
	return clone
}

// Ends returns the first and the last point.
func (r *Relation[N]) Ends() (a, b []N) { return r.Points[0], r.Points[len(r.Points)-1] }
