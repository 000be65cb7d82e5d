// Package relation holds the one form that every test takes: points, and weights under which the values of any
// function with the property sum to zero there. It lays relations out inside a domain, in either arithmetic, and evaluates them.
package relation

import (
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Kind says how the points of a relation lie, for the judge of rounding and the diagnoses.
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
	// Mixed has the 2ᵈ⁺¹ points of a mixed difference.
	Mixed
	// Combination has the points at which the nearest polynomial is furthest from f.
	Combination
	// Other is any relation that belongs to one claim.
	Other
)

// Relation is reused from test to test, so that a run allocates nothing for each.
type Relation[N number.Number] struct {
	Kind Kind
	// Form laid the relation from its First point and its Second. It is nil if the relation was put together otherwise.
	Form          *Form
	First, Second int
	Points        [][]N
	// Values has a row of outputs for each point, once the relation has been evaluated.
	Values [][]N
	// Weights and Positions may be shared between relations, so only the code that lays one writes to them.
	Weights []N
	// Positions says where each point of a Line is, from 0 at the first to 1 at the last.
	Positions []float64
	// Inexact is set if a point had to be rounded, and so is not just where the weights need it.
	Inexact bool
	// Anchor is the point that is being tested; the others predict its value.
	Anchor int
	// OfReference is how many of the last points are given to the reference function instead of f.
	OfReference int
	// Along is the direction of a projected function, and is empty if the relation leaves that as it is.
	Along []float64
	// Spread and Largest are that function's Leverage at these points.
	Spread, Largest float64
	// Refused is Rejected if f returned an error that was skipped, and NoRoom if a made function had no call to make. The values
	// then mean nothing.
	Refused Reason

	// Ties were made in its first point, if it is an edge case.
	Ties []domain.Tie

	// Fault is nil unless a call refuted the claim with an error. Its values are then NaN.
	Fault error

	// ownWeights is room for weights that belong to this relation alone.
	ownWeights []N
	// batch is nil unless its rows are among those of one.
	batch *calls[N]
}

// Reset makes room for a point for each weight, and leaves the caller to fill them.
func (r *Relation[N]) Reset(kind Kind, weights []N, inputs int) {
	r.Kind, r.Weights, r.Positions, r.Form, r.Ties = kind, weights, nil, nil, nil
	r.First, r.Second, r.Anchor, r.OfReference, r.Along, r.Inexact = 0, 0, 0, 0, nil, false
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
	c := new(Relation[N])
	c.CopyFrom(r)
	return c
}

// CopyFrom makes r such a copy, in the room that it has.
func (r *Relation[N]) CopyFrom(other *Relation[N]) {
	points, values, weights := copyRows(r.Points, other.Points), copyRows(r.Values, other.Values), append(r.ownWeights[:0], other.Weights...)
	batch := r.batch
	*r = *other
	r.Points, r.Values, r.Weights, r.ownWeights, r.batch = points, values, weights, weights, batch
}

func copyRows[N number.Number](room, rows [][]N) [][]N {
	if len(rows) == 0 {
		return nil
	}
	room = Rows(room, len(rows), len(rows[0]))
	for i, row := range rows {
		room[i] = append(room[i][:0], row...)
	}
	return room
}

// Ends returns the first and the last point.
func (r *Relation[N]) Ends() (a, b []N) { return r.Points[0], r.Points[len(r.Points)-1] }

// IsOfReference reports whether the i-th point is given to the reference function.
func (r *Relation[N]) IsOfReference(i int) bool { return i >= len(r.Points)-r.OfReference }

// IsFiniteAt reports whether all the values at the i-th point are.
func (r *Relation[N]) IsFiniteAt(field number.Field[N], i int) bool {
	return !slices.ContainsFunc(r.Values[i], func(v N) bool { return !field.Finite(v) })
}

// WeightedSum is Σ wᵢvᵢ for one output, with its sign.
func (r *Relation[N]) WeightedSum(field number.Field[N], output int) float64 {
	return field.Float(field.Solve(r.Weights, r.Values, output, field.FromFloat(-1)))
}

// Leverage is how many times the gap an error must be at the i-th point, if it is the only one, to cause that gap.
func (r *Relation[N]) Leverage(field number.Field[N], i int) float64 {
	total := 0.0
	for _, w := range r.Weights {
		total += math.Abs(field.Float(w))
	}
	return total / math.Abs(field.Float(r.Weights[i]))
}

// Residue gives the distance of Σ wᵢvᵢ from the nearest multiple of the modulus, for one output whose values are finite. It
// also gives Σ|wᵢ|, by which a gap is multiplied to compare it with that.
func (r *Relation[N]) Residue(field number.Field[N], output int, modulus *big.Rat) (residue, total float64) {
	sum := new(big.Rat)
	for i, w := range r.Weights {
		sum.Add(sum, new(big.Rat).Mul(field.Rat(w), field.Rat(r.Values[i][output])))
		total += math.Abs(field.Float(w))
	}
	nearest := new(big.Rat).SetInt(number.Round(new(big.Rat).Quo(sum, modulus)))
	residue, _ = sum.Sub(sum, nearest.Mul(nearest, modulus)).Float64()
	return math.Abs(residue), total
}

// HoldsModulo reports whether Σ wᵢvᵢ is a multiple of 2^bits, for bits up to 64 and an output of integers.
func (r *Relation[N]) HoldsModulo(output, bits int) bool {
	exact, ok := any(r).(*Relation[number.Exact])
	var sum uint64
	for i := 0; ok && i < len(r.Weights); i++ {
		sum += exact.Weights[i].Low64() * exact.Values[i][output].Low64()
	}
	return ok && sum<<(64-bits) == 0
}
