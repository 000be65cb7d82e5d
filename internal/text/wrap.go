package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Wrap breaks a text into one or more lines. It drops control characters, since a message may quote the function's own words.
func Wrap(text string, width int) []string {
	lines := []string{""}
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || unicode.IsControl(r) }) {
		for part := range slices.Chunk([]rune(word), width) {
			switch last := &lines[len(lines)-1]; {
			case *last == "":
				*last = string(part)
			case utf8.RuneCountInString(*last)+1+len(part) <= width:
				*last += " " + string(part)
			default:
				lines = append(lines, string(part))
			}
		}
	}
	return lines
}
