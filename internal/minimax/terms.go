package minimax

import (
	"cmp"
	"slices"
)

// MostTerms is the largest number of terms that a Cloud takes. The cost of a fit grows with its cube.
const MostTerms = 128

// Terms describes the polynomials of total degree at most Degree in Variables inputs.
type Terms struct {
	Variables, Degree int
	// Homogeneous keeps only the terms of exactly that degree.
	Homogeneous bool
	// Highest, if not nil, bounds the power of each input. It is ignored when Homogeneous is set.
	Highest []int
}

// Count is the number of terms, or limit+1 if there are more than limit. It takes time in proportion to its result.
func (t Terms) Count(limit int) (count int) {
	t.walk(t.inputs(limit), func([]factor) bool {
		count++
		return count <= limit
	})
	return count
}

func (t Terms) highest(input int) int {
	if t.Homogeneous || t.Highest == nil {
		return t.Degree
	}
	return min(t.Degree, t.Highest[input])
}

// inputs lists the inputs that occur in a term. Each brings a term of its own, so the list can stop past the limit.
func (t Terms) inputs(limit int) (inputs []int) {
	for j := 0; j < t.Variables && len(inputs) <= limit; j++ {
		if t.highest(j) > 0 {
			inputs = append(inputs, j)
		}
	}
	return inputs
}

// factor is a positive power of an axis, which is a position in the list of the inputs that occur.
type factor struct{ axis, power int }

// walk visits the terms until visit returns false. It reuses the slice.
func (t Terms) walk(inputs []int, visit func([]factor) bool) {
	var extend func(term []factor, from, degreeLeft int) bool
	extend = func(term []factor, from, degreeLeft int) bool {
		if (degreeLeft == 0 || !t.Homogeneous) && !visit(term) {
			return false
		}
		for axis := from; axis < len(inputs) && degreeLeft > 0; axis++ {
			lowest := 1
			if t.Homogeneous && axis == len(inputs)-1 {
				lowest = degreeLeft
			}
			for power := min(degreeLeft, t.highest(inputs[axis])); power >= lowest; power-- {
				if !extend(append(term, factor{axis, power}), axis+1, degreeLeft-power) {
					return false
				}
			}
		}
		return true
	}
	extend(nil, 0, t.Degree)
}

// basis is Terms written out.
type basis struct {
	inputs []int // the input along each axis
	// terms rise in degree, so that where points cannot tell terms apart the simplest are kept.
	terms       [][]factor
	degree      int // the highest that occurs
	homogeneous bool
}

func newBasis(t Terms) *basis {
	b := &basis{inputs: t.inputs(MostTerms), homogeneous: t.Homogeneous}
	t.walk(b.inputs, func(term []factor) bool {
		b.terms = append(b.terms, slices.Clone(term))
		b.degree = max(b.degree, degreeOf(term))
		return len(b.terms) <= MostTerms
	})
	if len(b.terms) > MostTerms {
		panic("minimax: more than MostTerms terms")
	}
	slices.SortStableFunc(b.terms, func(s, t []factor) int { return cmp.Compare(degreeOf(s), degreeOf(t)) })
	return b
}

func degreeOf(term []factor) (degree int) {
	for _, f := range term {
		degree += f.power
	}
	return degree
}

// table makes a matrix of zeros whose rows share one allocation.
func table[T float64 | uint64](rows, columns int) [][]T {
	cells, matrix := make([]T, rows*columns), make([][]T, rows)
	for i := range matrix {
		matrix[i] = cells[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return matrix
}
