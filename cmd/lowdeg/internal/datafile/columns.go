package datafile

import (
	"fmt"
	"slices"
	"strings"
)

// keepColumns leaves each row with one cell for each input, and says which columns those were.
func keepColumns(rows []row, header []string, inputs []Input) (columns []int, err error) {
	columns, width := namedColumns(header, inputs), len(header)
	byName := columns != nil
	if !byName {
		width = len(inputs)
		for j, in := range inputs {
			if column := onlyColumn(header, in.Name); column >= 0 && column != j && len(header) == width {
				return nil, fmt.Errorf("the header has %s in column %d, but that is input %d of the function: "+
					"name every input in the header, or put the columns in their order", in.Name, column+1, j+1)
			}
			columns = append(columns, j)
		}
	}
	for i, r := range rows {
		switch n := len(r.cells); {
		case byName && (n > width || n <= slices.Max(columns)):
			return nil, fmt.Errorf("line %d has %d values, but the header has %d: correct the row%s", r.line, n, width, advice(n > width))
		case !byName && n != width:
			return nil, fmt.Errorf("line %d has %d values, but the function takes %d: keep one column for each input, "+
				"or name the inputs in a header, as in %q%s", r.line, n, width, inputs[0].Name, advice(n > width))
		}
		rows[i].cells = make([]string, len(columns))
		for j, column := range columns {
			rows[i].cells[j] = r.cells[column]
		}
	}
	return columns, nil
}

func advice(tooMany bool) string {
	if tooMany {
		return "; if a comma there is a decimal mark, add --decimal comma"
	}
	return "; an empty cell is no value"
}

// namedColumns gives nil unless each input has a column of its own. A field, such as p.X, may be named X alone.
func namedColumns(header []string, inputs []Input) (columns []int) {
	for _, in := range inputs {
		column := onlyColumn(header, in.Name)
		if column < 0 {
			column = onlyColumn(header, in.Name[strings.LastIndex(in.Name, ".")+1:])
		}
		if column < 0 || slices.Contains(columns, column) {
			return nil
		}
		columns = append(columns, column)
	}
	return columns
}

func onlyColumn(header []string, name string) int {
	matches := func(cell string) bool { return strings.EqualFold(cell, name) }
	column := slices.IndexFunc(header, matches)
	if slices.ContainsFunc(header[column+1:], matches) {
		return -1
	}
	return column
}
