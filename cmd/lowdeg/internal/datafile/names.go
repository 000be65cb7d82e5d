package datafile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// closeness says how well a heading fits the name of an input. Less is closer.
type closeness int

const (
	identical closeness = iota
	// respelt differs only in case, punctuation and a unit in brackets: "Wheel speed (m/s)" for wheelSpeed.
	respelt
	// fieldAlone leaves out the argument: X for p.X.
	fieldAlone
	// mentioned has the name among other words, as mass_kg and speed_limit do. That tells the inputs' columns from each
	// other, but not from further ones.
	mentioned
	unrelated
)

var (
	commentMark = regexp.MustCompile(`^\s*(#+|%+|//)\s*`)
	// unit leaves an index such as [0] alone.
	unit = regexp.MustCompile(`[(\[{][^)\]}]*[^)\]}\d, ][^)\]}]*[)\]}]`)
	// word also splits wheelSpeed and x0.
	word  = regexp.MustCompile(`\p{Lu}\p{Ll}+|\p{Lu}+|[\p{Ll}\p{Lo}]+|\d+`)
	index = regexp.MustCompile(`\b\d+\b`)
)

// headings reads a line as a header. numpy and others write that as a comment.
func (s separator) headings(line string) (headings []string) {
	if bare := commentMark.ReplaceAllString(line, ""); len(s.cells(bare)) == len(s.cells(line)) || s == spaces {
		line = bare
	}
	for _, cell := range s.cells(line) {
		if last := len(headings) - 1; s == spaces && last >= 0 && strings.IndexAny(cell, "([{") == 0 {
			headings[last] += " " + cell // its unit
		} else {
			headings = append(headings, cell)
		}
	}
	return headings
}

func wordsOf(text string) []string {
	words := word.FindAllString(text, -1)
	for i := range words {
		words[i] = strings.ToLower(words[i])
	}
	return words
}

func squashed(text string) string { return strings.Join(wordsOf(text), "") }

// headingIndex finds columns by the spellings of their headings.
type headingIndex [unrelated]map[string][]int

func indexHeadings(headings []string) (found headingIndex) {
	for c := range found {
		found[c] = map[string][]int{}
	}
	for column, heading := range headings {
		add := func(c closeness, key string) {
			if key != "" && !slices.Contains(found[c][key], column) {
				found[c][key] = append(found[c][key], column)
			}
		}
		bare := unit.ReplaceAllString(heading, " ")
		add(identical, heading)
		add(respelt, squashed(heading))
		add(respelt, squashed(bare))
		const mostWords = 4 // in the name of an input
		words := wordsOf(bare)
		for from := range words {
			for to := from + 1; to <= min(len(words), from+mostWords); to++ {
				add(mentioned, strings.Join(words[from:to], ""))
			}
		}
	}
	found[fieldAlone] = found[respelt]
	return found
}

// closest gives the columns that fit the name best.
func (h headingIndex) closest(name string) ([]int, closeness) {
	keys := [...]string{identical: name, respelt: squashed(name), fieldAlone: squashed(name[strings.LastIndex(name, ".")+1:]), mentioned: squashed(name)}
	for c, key := range keys {
		if columns := h[c][key]; columns != nil {
			return columns, closeness(c)
		}
	}
	if columns := h[mentioned][keys[fieldAlone]]; columns != nil {
		return columns, mentioned
	}
	return nil, unrelated
}

// naming is what some headings say about the inputs.
type naming struct {
	// columns has that of each input, or unnamed if no column is its own.
	columns []int
	// loosest is the least close of the fits, and namesAny is set if there is one at all.
	loosest  closeness
	namesAny bool
}

const unnamed = -1

func (n naming) isComplete() bool { return !slices.Contains(n.columns, unnamed) }

// name also tries the elements of slices as counted from 1, which is how most tables number their columns.
func name(names, headings []string) naming {
	found := indexHeadings(headings)
	n := found.name(names)
	if n.isComplete() || !slices.ContainsFunc(names, index.MatchString) {
		return n
	}
	fromOne := make([]string, len(names))
	for j := range names {
		fromOne[j] = index.ReplaceAllStringFunc(names[j], func(digits string) string {
			i, _ := strconv.Atoi(digits)
			return strconv.Itoa(i + 1)
		})
	}
	if other := found.name(fromOne); other.isComplete() {
		return other
	}
	return n
}

func (h headingIndex) name(names []string) naming {
	n, owners := naming{columns: slices.Repeat([]int{unnamed}, len(names))}, map[int]int{}
	for j, name := range names {
		columns, c := h.closest(name)
		n.loosest, n.namesAny = max(n.loosest, c), n.namesAny || columns != nil
		if len(columns) != 1 {
			continue
		}
		if owner, taken := owners[columns[0]]; taken {
			n.columns[owner] = unnamed
		} else {
			n.columns[j], owners[columns[0]] = columns[0], j
		}
	}
	return n
}

// hasWords passes over the lines of a long file that cannot be a header, however their numbers are written.
func hasWords(line string) bool {
	for i, r := range line {
		isExponent := (r == 'e' || r == 'E') && i > 0 && unicode.IsDigit(rune(line[i-1]))
		if unicode.IsLetter(r) && !isExponent {
			return true
		}
	}
	return false
}
