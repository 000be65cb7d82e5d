package domain

import (
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// entryRule gives an entry of a matrix with some structure. at reads the ordinary matrix that it is made from, and one
// row and one column are chosen.
type entryRule func(row, column int, m structured) float64

type structured struct {
	number.Matrix
	at                      func(row, column int) float64
	chosenRow, chosenColumn int
}

// mirrored reads across the diagonal, where the matrix has such an entry.
func (m structured) mirrored(row, column int) float64 {
	if row > column && row < m.Columns {
		return m.at(column, row)
	}
	return m.at(row, column)
}

func keptIf(keep bool, v float64) float64 {
	if keep {
		return v
	}
	return 0
}

func signOf(n int) float64 { return float64(max(min(n, 1), -1)) }

// structures are those that linear algebra takes a short cut for, or breaks down on.
var structures = [...]entryRule{
	func(i, j int, m structured) float64 { return 0 },
	func(i, j int, m structured) float64 { return keptIf(i == j, 1) },
	func(i, j int, m structured) float64 { return keptIf(i == j, m.at(i, j)) },
	func(i, j int, m structured) float64 { return keptIf(i != j, m.at(i, j)) },
	func(i, j int, m structured) float64 { return keptIf(i <= j, m.at(i, j)) },
	func(i, j int, m structured) float64 { return keptIf(i >= j, m.at(i, j)) },
	func(i, j int, m structured) float64 { return keptIf(max(i-j, j-i) <= 1, m.at(i, j)) },
	func(i, j int, m structured) float64 { return m.mirrored(i, j) },
	func(i, j int, m structured) float64 { return signOf(j-i) * m.mirrored(i, j) },
	// A permutation, a zero pivot, and rank one.
	func(i, j int, m structured) float64 { return keptIf(j == (i+1)%m.Columns, 1) },
	func(i, j int, m structured) float64 { return keptIf(i+j > 0, m.at(i, j)) },
	func(i, j int, m structured) float64 { return m.at(0, j) },
	func(i, j int, m structured) float64 { return m.at(i, 0) },
	// One row or column is zero, or a copy of the one after it.
	func(i, j int, m structured) float64 { return keptIf(i != m.chosenRow, m.at(i, j)) },
	func(i, j int, m structured) float64 { return keptIf(j != m.chosenColumn, m.at(i, j)) },
	func(i, j int, m structured) float64 { return m.at((i+int(keptIf(i == m.chosenRow, 1)))%m.Rows, j) },
	func(i, j int, m structured) float64 {
		return m.at(i, (j+int(keptIf(j == m.chosenColumn, 1)))%m.Columns)
	},
}

// choices of a row and a column are each tried with every structure. They run over all of a matrix up to that size,
// and otherwise take the first, the last and some between.
const choices = 4

// matrixCases counts the structures of each matrix by itself, and of all of them together.
func (d *Domain) matrixCases() int {
	if count := len(d.Matrices); count > 1 {
		return (count + 1) * len(structures) * choices
	}
	return len(d.Matrices) * len(structures) * choices
}

// matrixCase gives a the i-th of those. ordinary is a copy of a.
func (d *Domain) matrixCase(i int, a, ordinary []float64) {
	rule, choice, which := structures[i%len(structures)], i/len(structures)%choices, i/len(structures)/choices
	for k, matrix := range d.Matrices {
		if k != which && which < len(d.Matrices) {
			continue
		}
		at := func(row, column int) float64 { return ordinary[matrix.Index(row, column)] }
		m := structured{matrix, at, choice * (matrix.Rows - 1) / (choices - 1), choice * (matrix.Columns - 1) / (choices - 1)}
		for row := range m.Rows {
			for column := range m.Columns {
				if !m.Symmetric || row <= column {
					d.set(a, m.Index(row, column), rule(row, column, m))
				}
			}
		}
	}
}
