package number

// Matrix is a run of flattened numbers that holds a matrix row by row. A symmetric one holds its upper triangle alone.
type Matrix struct {
	First, Rows, Columns int
	Symmetric            bool
}

// Index is the place of an entry among all the numbers.
func (m Matrix) Index(row, column int) int {
	if !m.Symmetric {
		return m.First + row*m.Columns + column
	}
	row, column = min(row, column), max(row, column)
	return m.First + row*m.Columns - row*(row+1)/2 + column
}
