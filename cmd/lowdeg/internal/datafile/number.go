package datafile

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// notations are the two ways to write a number, with or without marks between thousands.
var notations = map[string]struct {
	valid *regexp.Regexp
	toGo  *strings.Replacer
}{
	"point": {regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([, \x{a0}']\d{3})+)(\.\d*)?([eE][-+]?\d+)?$`), strings.NewReplacer(",", "", " ", "", "\u00a0", "", "'", "")},
	"comma": {regexp.MustCompile(`^[-+]?(\d*|[1-9]\d{0,2}([. \x{a0}']\d{3})+)(,\d*)?([eE][-+]?\d+)?$`), strings.NewReplacer(".", "", " ", "", "\u00a0", "", "'", "", ",", ".")},
}

func read(cell, decimal string) (x float64, ok bool) {
	// Most cells are as Go writes them, and a file may have millions.
	if decimal == "point" && strings.Trim(cell, "0123456789.eE+-") == "" {
		x, err := strconv.ParseFloat(cell, 64)
		return x, err == nil
	}
	notation := notations[decimal]
	x, err := strconv.ParseFloat(notation.toGo.Replace(cell), 64)
	return x, err == nil && notation.valid.MatchString(cell)
}

// isNumber reports whether the cell is one in either notation.
func isNumber(cell string) bool {
	_, ok := read(cell, "point")
	if !ok {
		_, ok = read(cell, "comma")
	}
	return ok
}

// input reads a cell that must hold a value of the kind.
func input(cell, decimal string, kind number.Kind) (float64, error) {
	x, ok := read(cell, decimal)
	if !ok {
		return 0, fmt.Errorf("is not a finite number with a decimal %s", decimal)
	}
	if lo, hi := kind.Range(); x < lo || x > hi || kind.IsInteger() && kind.Nearest(x) != x {
		return 0, fmt.Errorf("is not a value of the input's type, %v", kind)
	}
	if kind.IsInteger() && x != 0 {
		if exact, ok := new(big.Rat).SetString(notations[decimal].toGo.Replace(cell)); !ok || exact.Cmp(new(big.Rat).SetFloat64(x)) != 0 {
			return 0, errors.New("has more digits than the float64 in which a recorded input is held")
		}
	}
	return x, nil
}

// decimalOf takes the decimal mark from the first cell that can be read in only one way.
func decimalOf(rows []row, s separator) (decimal string, ambiguity error) {
	for _, r := range rows {
		for _, cell := range r.cells {
			if !strings.ContainsAny(cell, ".,") {
				continue
			}
			withPoint, pointFits := read(cell, "point")
			withComma, commaFits := read(cell, "comma")
			switch {
			case pointFits && !commaFits:
				return "point", nil
			case commaFits && !pointFits:
				return "comma", nil
			// Between commas a point is a decimal mark: those who write 1.234 for 1234 separate columns otherwise.
			case pointFits && withPoint != withComma && ambiguity == nil && (s != comma || strings.Contains(cell, ",")):
				ambiguity = fmt.Errorf("line %d: %q may mean %v or %v: add --decimal point or --decimal comma", r.line+1, cell, withPoint, withComma)
			}
		}
	}
	return "point", ambiguity
}
