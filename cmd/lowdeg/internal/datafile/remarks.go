package datafile

import (
	"fmt"
	"strings"
)

// lineKind says what became of a line.
type lineKind int

const (
	point lineKind = iota
	aboveTheRows
	units
	comment
	remark
	repeatedHeader
	restOfCell
	summary
	keptComment
	keptSum
)

// reports has the sentence for the lines of each kind. An ordinary point needs none.
var reports = [...]string{
	aboveTheRows:   "left out %s, above the rows",
	units:          "left out %s, as units or words under the header",
	comment:        "left out %s, as a comment",
	remark:         "left out %s, as words with no columns",
	repeatedHeader: "left out %s, as the header again",
	restOfCell:     "took %s as the rest of a quoted cell",
	summary:        "left out %s, as a total or an average",
	keptComment:    "kept %s, with a number for every input in spite of the comment mark",
	keptSum:        "kept %s, but it is the sum of the rows above: remove it if it is a total",
}

// remarks has the lines of each kind, in order.
type remarks map[lineKind][]int

func (r remarks) add(kind lineKind, line int) {
	if kind != point {
		r[kind] = append(r[kind], line+1)
	}
}

func (r remarks) sentences() (sentences []string) {
	for kind, format := range reports {
		if lines := r[lineKind(kind)]; lines != nil {
			sentences = append(sentences, fmt.Sprintf(format, listed(lines)))
		}
	}
	return sentences
}

// listed writes "line 2" or "lines 2, 5 to 9".
func listed(lines []int) string {
	if len(lines) == 1 {
		return fmt.Sprint("line ", lines[0])
	}
	var parts []string
	for from := 0; from < len(lines); from++ {
		to := from
		for to+1 < len(lines) && lines[to+1] == lines[to]+1 {
			to++
		}
		if to-from < 2 {
			parts = append(parts, fmt.Sprint(lines[from]))
		} else {
			parts, from = append(parts, fmt.Sprintf("%d to %d", lines[from], lines[to])), to
		}
	}
	return "lines " + strings.Join(parts, ", ")
}

// Count writes "1 point" or "2 points".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
