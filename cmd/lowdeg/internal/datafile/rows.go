package datafile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
)

// row has a cell for each input.
type row struct {
	line  int
	cells []string
}

var (
	// valueLike matches what was meant as a value, valid or not, so that a damaged row is not taken for words.
	valueLike = regexp.MustCompile(`(?i)^([^\pL]*\d[^\pL]*(e[^\pL]+)?\pL{0,3}|[-+]?(nan|inf|infinity)|#?n/?a|null|#\S+[!?])$`)
	// hasFigure finds a number that stands by itself, as none does in the units m/s2, s^-1 and 1/s.
	hasFigure = regexp.MustCompile(`(^|[^\pL\d^-])-?(\d\d|[02-9]|1($|[^/]))`)
	// spreadsheetError starts as a comment does, but is a missing value.
	spreadsheetError = regexp.MustCompile(`(?i)^\s*#(n/a|[a-z/0]+[!?])`)
	// numberedRow starts with a whole number in quotes, and has no others.
	numberedRow  = regexp.MustCompile(`^"\d+"[^"]*$`)
	totalLabel   = regexp.MustCompile(`(?i)^((grand |sub-?)?tota(l|ls|le|al)|sum|summe|gesamt):?$`)
	averageLabel = regexp.MustCompile(`(?i)^(mean|average|avg|median):?$`)
)

func isComment(line string) bool {
	mark := strings.TrimLeft(line, " ")
	return strings.HasPrefix(mark, "#") && !spreadsheetError.MatchString(line) || strings.HasPrefix(mark, "//") || strings.HasPrefix(mark, "% ")
}

// fits allows a row to leave out cells at its end, unless a missing cell would leave no trace.
func (t *table) fits(cells []string) bool {
	return len(cells) == len(t.headings) || t.separator != spaces && slices.Max(t.columns) < len(cells) && len(cells) < len(t.headings)
}

func (t *table) isPoint(cells []string) bool {
	return t.fits(cells) && !slices.ContainsFunc(t.columns, func(column int) bool { return !isNumber(cells[column]) })
}

// sortRows accounts for every line of the file.
func (t *table) sortRows() (rows []row, said remarks, err error) {
	said = remarks{}
	for line, text := range t.lines[:t.start] {
		switch cells := t.separator.cells(text); {
		case line == t.header || len(cells) == 0:
		case t.isPoint(cells) && !isComment(text) && !hasWords(text):
			return nil, nil, fmt.Errorf("line %d reads as a point, but the header is below it on line %d: move the header to the top, or remove the line", line+1, t.header+1)
		default:
			said.add(aboveTheRows, line)
		}
	}
	for line := t.start; line < len(t.lines); line++ {
		cells, last := t.separator.record(t.lines, line)
		if len(cells) == 0 {
			continue
		}
		kind, err := t.kindOf(line, cells, rows)
		if err != nil {
			return nil, nil, err
		}
		said.add(kind, line)
		if kind == comment { // its quotes mean nothing
			continue
		}
		if kind == point || kind == keptComment {
			rows = append(rows, t.rowOf(line, cells))
		}
		for opened := line; line < last; said.add(restOfCell, line) {
			if line++; t.isPoint(t.separator.cells(t.lines[line])) {
				return nil, nil, fmt.Errorf("line %d reads as a point, but lies within the quotes that open on line %d: remove the quotes, or close them there", line+1, opened+1)
			}
		}
	}
	if rows == nil {
		return nil, nil, errNoPoints
	}
	return rows, said, nil
}

func (t *table) rowOf(line int, cells []string) row {
	r := row{line, make([]string, len(t.columns))}
	for j, column := range t.columns {
		r.cells[j] = cells[column]
	}
	return r
}

// kindOf returns an error for a line that may be a damaged point, or the start of another table.
func (t *table) kindOf(line int, cells []string, above []row) (lineKind, error) {
	text := t.lines[line]
	switch isPoint := t.isPoint(cells); {
	case above != nil && isSummary(cells) && !isSummary(t.separator.cells(t.lines[above[0].line])):
		return summary, nil
	case isPoint && above == nil && t.mayHaveRowName(text, cells):
		return 0, fmt.Errorf("line %d may be a row name and then an empty last cell: fill the cell in or, if it is no row name, remove its quotes", line+1)
	case isPoint && isComment(text):
		return keptComment, nil
	case isPoint:
		return point, nil
	case above != nil && t.header != noHeader && slices.Contains(t.lines[t.header:above[0].line], text):
		return repeatedHeader, nil
	case above != nil && t.namesOtherColumns(text):
		return 0, fmt.Errorf("line %d is a second header, which puts the inputs in other columns: keep one table in the file", line+1)
	case isComment(text):
		return comment, nil
	case above == nil && !slices.ContainsFunc(cells, isValue):
		return units, nil
	case len(cells) == 1 && len(t.headings) > 1 && !valueLike.MatchString(cells[0]):
		return remark, nil
	case !t.fits(cells):
		return 0, t.badWidth(line, len(cells))
	}
	j := slices.IndexFunc(t.columns, func(column int) bool { return !isNumber(cells[column]) })
	return 0, t.badCell(line, j, cells[t.columns[j]], errors.New("is not a finite number"))
}

// mayHaveRowName holds for a row such as "1",5, which fits its header only because its last cell is empty.
func (t *table) mayHaveRowName(line string, cells []string) bool {
	mark := string(t.separator)
	return t.header != noHeader && t.separator != spaces && t.headings[0] != "" && len(cells) == len(t.headings) &&
		numberedRow.MatchString(line) && strings.HasSuffix(line, mark) && !strings.HasSuffix(t.lines[t.header], mark)
}

// isSummary looks for an average in the first cell only, since a note may well say "average".
func isSummary(cells []string) bool {
	return averageLabel.MatchString(cmp.Or(cells...)) || slices.ContainsFunc(cells, totalLabel.MatchString)
}

func isValue(cell string) bool {
	return strings.IndexAny(cell, "([") != 0 && (hasFigure.MatchString(cell) || valueLike.MatchString(cell) && !strings.HasPrefix(cell, "1/"))
}

func (t *table) namesOtherColumns(line string) bool {
	headings := t.separator.headings(line)
	n := name(t.names(), headings)
	return n.settles(headings) && len(headings) > 1 && !slices.Equal(n.columns, t.columns)
}

func (t *table) badWidth(line, cells int) error {
	start, advice := fmt.Sprintf("line %d has %s", line+1, Count(cells, "value")), "an empty cell is no value"
	switch {
	case cells > len(t.headings) && t.separator == spaces:
		advice = "a cell with a space in it needs quotes"
	case cells > len(t.headings) && t.separator == comma && len(t.headings) == 1:
		advice = "if a comma there is a decimal mark, add --decimal comma"
	case cells > len(t.headings):
		advice = fmt.Sprintf("a cell with %q in it needs quotes", rune(t.separator))
	}
	remedy := fmt.Sprintf("name the inputs in a header, as in %q, or pick their columns with --columns", t.inputs[0].Name)
	switch {
	case t.header != noHeader && t.headings[slices.Max(t.columns)] != "":
		return fmt.Errorf("%s, but the header has %d: correct the row; %s", start, len(t.headings), advice)
	case t.header != noHeader && cells > len(t.inputs):
		return fmt.Errorf("the header on line %d names none of the function's inputs, and has %d columns where it takes %d: %s", t.header+1, cells, len(t.inputs), remedy)
	}
	return fmt.Errorf("%s, but the function takes %d: keep one column for each input, or %s; %s", start, len(t.inputs), remedy, advice)
}

// isSumOfTheRest finds a last row that may be a total, in whatever language it is labelled.
func isSumOfTheRest(points [][]float64) bool {
	const leastAbove = 3 // 1, 2, 3 is too common
	last := len(points) - 1
	if last < leastAbove || !slices.ContainsFunc(points[last], func(v float64) bool { return v != 0 }) {
		return false
	}
	for j, total := range points[last] {
		sum, size := 0.0, 0.0
		for _, p := range points[:last] {
			sum, size = sum+p[j], size+math.Abs(p[j])
		}
		if math.Abs(sum-total) > 1e-9*size {
			return false
		}
	}
	return true
}
