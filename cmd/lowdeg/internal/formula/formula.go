// Package formula writes the polynomials that a function is as a Go function literal, to serve as its reference.
//
// The literal takes one parameter for each flattened input. So it needs no import, whatever the function's own types are.
package formula

import (
	"fmt"
	"go/types"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
)

// A formula is worth pinning only while a reviewer can read it.
const (
	mostInputs, mostTerms = 32, 48
	// MostTermsEach is for one output.
	MostTermsEach = 12
)

// Suits reports whether a function's inputs allow a formula.
func Suits(f *function.Func) bool {
	isBig := func(k number.Kind) bool { return !k.IsFloat() && k.Bits() == 0 }
	return len(f.Inputs) <= mostInputs && !slices.ContainsFunc(slices.Concat(f.Inputs, f.ResultKinds), isBig)
}

// Source has a polynomial for each output of a function that Suits. It is empty if they are too long together, and does
// not compile if a coefficient is no value of its output's type. With hasInt, integers of the machine's size are written as that.
func Source(f *function.Func, polynomials []polynomial.Polynomial, hasInt bool) string {
	w := writer{f: f, hasInt: hasInt}
	w.nameParameters()
	var values, results []string
	terms := 0
	for o, p := range polynomials {
		terms += len(p.Terms)
		values, results = append(values, w.expression(p, f.Outputs[o])), append(results, w.typeName(f.Outputs[o]))
	}
	result, value := "("+strings.Join(results, ", ")+")", strings.Join(values, ",\n")
	switch {
	case terms > mostTerms || polynomials == nil:
		return ""
	case len(results) > 1 && len(slices.Compact(results)) == 1:
		result = fmt.Sprintf("[%d]%s", len(values), results[0])
		value = result + "{\n" + value + ",\n}"
	}
	return fmt.Sprintf("func(%s) %s {\nreturn %s\n}", w.parameters(), result, value)
}

type writer struct {
	f      *function.Func
	hasInt bool
	names  []string
}

// nameParameters turns p.X into pX, and x[0] into x0.
func (w *writer) nameParameters() {
	for j := range w.f.Inputs {
		parts := strings.FieldsFunc(w.f.InputName(j), func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		name := parts[0]
		for _, part := range parts[1:] {
			first, size := utf8.DecodeRuneInString(part)
			name += string(unicode.ToUpper(first)) + part[size:]
		}
		for slices.Contains(w.names, name) || types.Universe.Lookup(name) != nil {
			name += "_"
		}
		w.names = append(w.names, name)
	}
}

func (w *writer) parameters() string {
	list := slices.Clone(w.names)
	for j, kind := range w.f.Inputs {
		if j == len(list)-1 || w.f.Inputs[j+1] != kind {
			list[j] += " " + w.typeName(kind)
		}
	}
	return strings.Join(list, ", ")
}

func (w *writer) typeName(k number.Kind) string {
	if w.hasInt && k.Bits() == bits.UintSize {
		return strings.TrimRight(k.String(), "0123456789")
	}
	return k.String()
}

// expression computes in the type of the output.
func (w *writer) expression(p polynomial.Polynomial, output number.Kind) string {
	// An unsigned type has no negative constant, so a positive term goes first.
	p.Terms = slices.Clone(p.Terms)
	if i := slices.IndexFunc(p.Terms, func(t polynomial.Term) bool { return t.Coefficient > 0 }); i > 0 {
		first := p.Terms[i]
		p.Terms = slices.Insert(slices.Delete(p.Terms, i, i+1), 0, first)
	}
	return p.Text(func(j int) string {
		if w.f.Inputs[j] == output {
			return w.names[j]
		}
		return w.typeName(output) + "(" + w.names[j] + ")"
	})
}
