// Package datafile reads recorded inputs from CSV and TSV files as people save them, and refuses to guess.
package datafile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Format settles what a file may leave open. Empty fields are detected.
type Format struct {
	Decimal string // point or comma
	Header  string // yes or no
}

type row struct {
	line  int
	cells []string
}

// Input is one flattened input of the function, named as its signature has it.
type Input struct {
	Name string
	Kind number.Kind
}

// Parse reads points with one number for each of the inputs: by name if a header names them all, else in order.
func Parse(data []byte, inputs []Input, format Format) ([][]float64, error) {
	width := len(inputs)
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	delimiter := delimiterOf(text, width == 1 && format.Decimal == "comma")
	rows, err := split(text, delimiter)
	if err != nil {
		return nil, err
	}
	first, err := firstPoint(rows, width, format.Header)
	if err != nil {
		return nil, err
	}
	var header []string
	if first > 0 {
		header = rows[first-1].cells
	}
	rows = rows[first:]
	columns, err := keepColumns(rows, header, inputs)
	if err != nil {
		return nil, err
	}
	if format.Decimal == "" {
		format.Decimal, err = decimalOf(rows, delimiter)
		if err != nil {
			return nil, err
		}
	}
	points := make([][]float64, len(rows))
	for i, r := range rows {
		for j, cell := range r.cells {
			x, err := input(cell, format.Decimal, inputs[j].Kind)
			if err != nil {
				return nil, fmt.Errorf("line %d, column %d: %q %w: correct it or remove the row", r.line, columns[j]+1, cell, err)
			}
			points[i] = append(points[i], x)
		}
	}
	return points, nil
}

// delimiterOf looks at the last line with a digit, since a title may hold any punctuation.
func delimiterOf(text string, commaIsDecimal bool) rune {
	for _, line := range slices.Backward(strings.Split(text, "\n")) {
		if !strings.ContainsAny(line, "0123456789") || strings.HasPrefix(line, "#") {
			continue
		}
		for _, delimiter := range ";|\t" {
			if strings.ContainsRune(line, delimiter) {
				return delimiter
			}
		}
		break
	}
	if commaIsDecimal {
		return ';'
	}
	return ','
}

// split leaves out blank rows, comments and empty cells at the end of a row.
func split(text string, delimiter rune) (rows []row, err error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = delimiter, -1, true, delimiter != '\t'
	for {
		cells, err := reader.Read()
		if err == io.EOF {
			return rows, nil
		} else if err != nil {
			return nil, fmt.Errorf("%w: save the file as CSV or TSV", err)
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		// A spreadsheet's #N/A is a missing value, so a comment needs a space after its mark.
		if line, _ := reader.FieldPos(0); len(cells) > 0 && !strings.HasPrefix(cells[0]+" ", "# ") {
			rows = append(rows, row{line, cells})
		}
	}
}

// valueLike matches what was meant as a value, valid or not, so that a damaged first row is not taken for a header.
var valueLike = regexp.MustCompile(`(?i)^([^\pL]*\d[^\pL]*(e[^\pL]+)?\pL{0,3}|[-+]?(nan|inf|infinity)|#?n/?a|null|#\S+[!?])$`)

// firstPoint finds the row after the title lines and the header.
func firstPoint(rows []row, width int, header string) (int, error) {
	first := slices.IndexFunc(rows, func(r row) bool {
		return header == "no" && len(r.cells) == width || slices.ContainsFunc(r.cells, valueLike.MatchString)
	})
	if header == "yes" {
		first = 1 + slices.IndexFunc(rows, func(r row) bool { return len(r.cells) >= width })
	}
	if first < 0 || first == len(rows) {
		return 0, errors.New("there is no row of numbers: give a CSV or TSV file with one column for each input")
	}
	numbered := header == "" && first == 0 && width > 1
	for i, cell := range rows[first].cells {
		numbered = numbered && cell == strconv.Itoa(i)
	}
	if numbered {
		return 0, fmt.Errorf("line %d counts up from 0, and may be a header or a point: add --header yes or --header no", rows[0].line)
	}
	return first, nil
}
