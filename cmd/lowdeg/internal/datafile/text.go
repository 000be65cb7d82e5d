package datafile

import (
	"bytes"
	"errors"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var plain = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "", "\u2212", "-", "\u00a0", " ", "\u202f", " ")

// decode gives text with Unix line ends. A legacy code page needs no decoding, as its digits are ASCII.
func decode(data []byte) (string, error) {
	unmarked := encoding.Nop
	if zero := bytes.IndexByte(data, 0); zero >= 0 {
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
		if zero%2 == 1 {
			unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
		}
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unmarked.NewDecoder()), data)
	if err != nil || bytes.IndexByte(decoded, 0) >= 0 || bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return "", errors.New("this is not text in UTF-8 or UTF-16: save it as CSV or TSV")
	}
	return plain.Replace(string(decoded)), nil
}
