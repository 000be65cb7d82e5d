package datafile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var plain = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "", "\u2212", "-", "\u202f", "\u00a0", "\u2009", "\u00a0", "\u2019", "'")

// decode gives the lines of a text. What is not Unicode is read as Windows-1252, since the digits of every code page are ASCII.
func decode(data []byte) ([]string, error) {
	unmarked := encoding.Nop
	if zero := bytes.IndexByte(data, 0); zero >= 0 && bytes.Count(data, []byte{0}) > len(data)/8 { // half of them, if the text is ASCII
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
		if zero%2 == 1 {
			unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
		}
	} else if !utf8.Valid(data) {
		unmarked = charmap.Windows1252
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unmarked.NewDecoder()), data)
	if err != nil || bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return nil, errors.New("this is not text in UTF-8 or UTF-16: save it as CSV or TSV")
	}
	lines := strings.Split(plain.Replace(string(decoded)), "\n")
	if line := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "\x00") }); line >= 0 {
		return nil, fmt.Errorf("line %d has a zero byte, so this is not text in UTF-8 or UTF-16: save it as CSV or TSV", line+1)
	}
	return lines, nil
}
