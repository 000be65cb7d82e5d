package minimax

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// leastPivot is the size below which what is left of a term, at most 1 to begin with, is taken for rounding.
// It is empirical. A wrong choice costs time, since the careful method takes over, and never soundness.
const leastPivot = 1e-11

// frame is a Newton basis for the polynomials on a set of points: its j-th member is 0 at the nodes before the j-th,
// 1 at that one, and at most 1 in size at every point. However the points lie, it is well conditioned in practice.
// It is the factor L of Gaussian elimination with row pivoting (Bos, De Marchi, Sommariva and Vianello, Computing
// multivariate Fekete and Leja points by numerical linear algebra, 2010).
type frame struct {
	nodes []int
	lower [][]float64 // the value of each member at each point
}

// factors is a frame with the way back to the terms that it was made from.
type factors struct {
	frame
	columns []int       // the terms that are independent on the points
	upper   [][]float64 // each of those terms as a sum of the frame's members
}

// eliminate factors the matrix of so many terms at each point, and passes over the terms that add nothing.
func eliminate(rows [][]float64, terms int) factors {
	f := factors{frame: frame{lower: table[float64](len(rows), terms)}}
	left := make([]float64, len(rows))
	for column := range terms {
		rank := len(f.nodes)
		for i, row := range rows {
			left[i] = row[column]
		}
		upper := f.takeInterpolant(left)
		node := worst(left)
		if node < 0 || magnitude(left[node]) < leastPivot || math.IsInf(magnitude(left[node]), 1) {
			continue
		}
		for i, v := range left {
			f.lower[i][rank] = v / left[node]
		}
		f.nodes, f.columns, f.upper = append(f.nodes, node), append(f.columns, column), append(f.upper, append(upper, left[node]))
	}
	for i, row := range f.lower {
		f.lower[i] = row[:len(f.nodes)]
	}
	return f
}

// takeInterpolant subtracts from the values the polynomial that meets them at the nodes, and gives its coefficients.
func (f frame) takeInterpolant(values []float64) []float64 {
	rank := len(f.nodes)
	coefficients := make([]float64, rank, rank+1)
	for j, node := range f.nodes {
		coefficients[j] = values[node] - floats.Dot(f.lower[node][:j], coefficients[:j])
	}
	for i, row := range f.lower {
		values[i] -= floats.Dot(row[:rank], coefficients)
	}
	for _, node := range f.nodes {
		values[node] = 0
	}
	return coefficients
}

// weightsWith gives the weights of the nodes, and last of the point, that annihilate the frame.
func (f frame) weightsWith(point int) []float64 {
	rank := len(f.nodes)
	weights := make([]float64, rank+1)
	floats.ScaleTo(weights[:rank], -1, f.lower[point])
	weights[rank] = 1
	for j := rank - 1; j > 0; j-- {
		floats.AddScaled(weights[:j], -weights[j], f.lower[f.nodes[j]][:j])
	}
	return weights
}

// inTerms rewrites coefficients of the frame's members, which it uses up, as coefficients of all the terms.
func (f factors) inTerms(members []float64, terms int) []float64 {
	coefficients := make([]float64, terms)
	for j := len(members) - 1; j >= 0; j-- {
		coefficient := members[j] / f.upper[j][j]
		floats.AddScaled(members[:j], -coefficient, f.upper[j][:j])
		coefficients[f.columns[j]] = coefficient
	}
	return coefficients
}

// worst is the index of the first value of the greatest magnitude, and −1 if there are no values.
func worst(values []float64) int {
	index, size := -1, -1.0
	for i, v := range values {
		if magnitude(v) > size {
			index, size = i, magnitude(v)
		}
	}
	return index
}
