package domain

import (
	"math"
	"math/rand/v2"
	"slices"
)

// patternEdge gives a the i-th structure: that of a series, of a square matrix, or of several vectors.
func (d *Domain) patternEdge(r *rand.Rand, i int, a []float64) {
	const series, matrices = 6, 5
	switch {
	case i < series:
		d.seriesEdge(r, i, a)
	case i < series+matrices:
		d.matrixEdge(i-series, a)
	default:
		d.vectorsEdge(r, i-series-matrices, a)
	}
}

func (d *Domain) seriesEdge(r *rand.Rand, i int, a []float64) {
	n, sum := len(a), 0.0
	for j := range a {
		lo, hi := d.Near(j)
		rising := (float64(j) + r.Float64()) / float64(n)
		// Whole numbers, so that the sum is 0 exactly.
		balanced := float64(1 + r.IntN(2))
		if j == n-1 {
			balanced = -sum
		} else if sum > 0 {
			balanced = -balanced
		}
		sum += balanced
		d.set(a, j, d.Kinds[j].Nearest([...]float64{
			lo + rising*(hi-lo), hi - rising*(hi-lo), math.Abs(a[j]), -math.Abs(a[j]), balanced, a[min(j, n-1-j)],
		}[i]))
	}
}

// matrixEdge makes the leading square symmetric, skew, upper or lower triangular, or diagonal.
func (d *Domain) matrixEdge(i int, a []float64) {
	side := int(math.Sqrt(float64(len(a))))
	for row := range side {
		for column := range row {
			below, above := row*side+column, column*side+row
			d.set(a, below, [...]float64{a[above], -a[above], 0, a[below], 0}[i])
			if i >= 3 {
				d.set(a, above, 0)
			}
		}
		if i == 1 {
			d.set(a, row*side+row, 0)
		}
	}
}

// vectorsEdge cuts the inputs into two, three or four vectors, and makes one of them zero or a copy of another. After
// those come runs of zeros anywhere, for vectors of unequal lengths.
func (d *Domain) vectorsEdge(r *rand.Rand, i int, a []float64) {
	const zero = -1
	cuts := [...]struct{ parts, to, from int }{
		{2, 0, zero}, {2, 1, zero}, {3, 0, zero}, {3, 1, zero}, {3, 2, zero}, {4, 0, zero}, {4, 1, zero}, {4, 2, zero}, {4, 3, zero},
		{3, 1, 0}, {3, 2, 0}, {3, 2, 1}, {4, 1, 0}, {4, 3, 2}, {4, 3, 0},
	}
	if i >= len(cuts) {
		ends := []int{r.IntN(len(a)), r.IntN(len(a))}
		for j := slices.Min(ends); j <= slices.Max(ends); j++ {
			d.set(a, j, 0)
		}
		return
	}
	c := cuts[i]
	length := len(a) / c.parts
	for k := range length {
		v := 0.0
		if c.from != zero {
			v = a[c.from*length+k]
		}
		d.set(a, c.to*length+k, v)
	}
}
