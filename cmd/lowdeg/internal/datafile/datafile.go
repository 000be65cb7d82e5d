// Package datafile reads recorded inputs from text tables as people save them, and refuses to guess.
//
// It looks for the header first, by the names of the inputs, and goes by position only if no line names any. Every
// line that is not blank then becomes a point, is reported with its number, or is an error.
package datafile

import (
	"fmt"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Format settles what a file may leave open. Empty fields are detected.
type Format struct {
	Decimal string // point or comma
	Header  string // yes or no
	// Columns has the heading of each input's column, or else each one's number, from 1.
	Columns []string
}

// Input is one flattened input of the function, named as its signature has it.
type Input struct {
	Name string
	Kind number.Kind
}

// Data is what was read.
type Data struct {
	Points [][]float64
	// Notes say which column became which input, and which lines are not points.
	Notes []string
}

// Parse reads points with one number for each of the inputs.
func Parse(content []byte, inputs []Input, format Format) (Data, error) {
	lines, err := decode(content)
	if err != nil {
		return Data{}, err
	}
	f := &file{lines: lines, inputs: inputs, Format: format}
	t, err := f.findTable()
	if err != nil {
		return Data{}, err
	}
	rows, remarks, err := t.sortRows()
	if err != nil {
		return Data{}, err
	}
	points, err := t.points(rows)
	if err != nil {
		return Data{}, err
	}
	if isSumOfTheRest(points) {
		remarks.add(keptSum, rows[len(rows)-1].line)
	}
	return Data{points, append([]string{t.describeColumns()}, remarks.sentences()...)}, nil
}

// file is the lines of a text, and what is wanted from them. Lines count from 0, except in messages.
type file struct {
	lines  []string
	inputs []Input
	Format
}

// table says where in a file the points are.
type table struct {
	*file
	separator separator
	// header is a line, or noHeader, and start is the first line that may be a point.
	header, start int
	// headings has an entry for each column. They are empty if there is no header.
	headings []string
	// columns has that of each input.
	columns []int
}

const noHeader = -1

func (t *table) points(rows []row) ([][]float64, error) {
	decimal, err := t.Decimal, error(nil)
	if decimal == "" {
		decimal, err = decimalOf(rows, t.separator)
	}
	if err != nil {
		return nil, err
	}
	points := make([][]float64, len(rows))
	for i, r := range rows {
		points[i] = make([]float64, len(r.cells))
		for j, cell := range r.cells {
			points[i][j], err = input(cell, decimal, t.inputs[j].Kind)
			if err != nil {
				return nil, t.badCell(r.line, j, cell, err)
			}
		}
	}
	return points, nil
}

func (t *table) badCell(line, input int, cell string, cause error) error {
	return fmt.Errorf("line %d, column %d: %.40q %w: correct it or remove the row", line+1, t.columns[input]+1, cell, cause)
}

func (t *table) describeColumns() string {
	const most = 12 // a slice may have thousands
	var parts []string
	for j, column := range t.columns {
		if j >= most && j < len(t.columns)-1 && column == t.columns[j-1]+1 && t.columns[j+1] == column+1 {
			if parts[len(parts)-1] != "…" {
				parts = append(parts, "…")
			}
			continue
		}
		part := fmt.Sprintf("%s is column %d", t.inputs[j].Name, column+1)
		if heading := t.headings[column]; heading != "" {
			part += fmt.Sprintf(" (%.40q)", heading)
		}
		parts = append(parts, part)
	}
	if t.header == noHeader {
		return "there is no header: " + strings.Join(parts, ", ")
	}
	if t.Columns == nil && !name(t.names(), t.headings).namesAny {
		return fmt.Sprintf("the header on line %d names none of the inputs, so the columns are taken in order: %s", t.header+1, strings.Join(parts, ", "))
	}
	return fmt.Sprintf("the header is line %d: %s", t.header+1, strings.Join(parts, ", "))
}
