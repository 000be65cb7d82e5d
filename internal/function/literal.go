package function

import (
	"fmt"
	"math/big"
	"reflect"
	"regexp"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// shortList is the longest list that is written out whole when most of its elements are the same.
const shortList = 9

// argumentsAt writes the arguments of a call as Go source. text gives the j-th flattened input as number.Text does.
func (f *Func) argumentsAt(text func(j int) string) string {
	var args []string
	for i, s := range f.args {
		from, _ := f.Span(i)
		args = append(args, f.literal(s, from, text))
	}
	if f.value.Type().IsVariadic() {
		args[len(args)-1] += "..."
	}
	return strings.Join(args, ", ")
}

// ownPackage matches the qualifier of a type from a package that nothing can import.
var ownPackage = regexp.MustCompile(`\b(main|\w+_test)\.`)

func (f *Func) typeName(t reflect.Type) string {
	if name, ok := f.names.Types[t]; ok {
		return name
	}
	switch {
	case t.Name() == "" && t.Kind() == reflect.Slice:
		return "[]" + f.typeName(t.Elem())
	case t.Name() == "" && t.Kind() == reflect.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), f.typeName(t.Elem()))
	}
	return ownPackage.ReplaceAllString(t.String(), "")
}

func (f *Func) literal(s *shape, from int, text func(int) string) string {
	switch {
	case s.leaf && s.size == 2:
		return fmt.Sprintf("complex(%s, %s)", text(from), text(from+1))
	case s.leaf:
		return scalarLiteral(s.kind, text(from))
	case s.typ.Kind() == reflect.Pointer:
		target := f.literal(s.parts[0], from, text)
		if strings.HasSuffix(target, "}") {
			return "&" + target
		}
		return fmt.Sprintf("&[]%s{%s}[0]", f.typeName(s.typ.Elem()), target)
	}
	parts := make([]string, s.count())
	for i := range parts {
		parts[i] = f.literal(s.part(i), from, text)
		from += s.part(i).size
		if s.typ.Kind() == reflect.Struct {
			parts[i] = s.typ.Field(i).Name + ": " + parts[i]
		}
	}
	if s.length > shortList {
		if sparse, ok := f.sparseLiteral(s, parts); ok {
			return sparse
		}
	}
	return f.typeName(s.typ) + "{" + strings.Join(parts, ", ") + "}"
}

// sparseLiteral writes a long list as its commonest element and the exceptions.
func (f *Func) sparseLiteral(s *shape, elements []string) (string, bool) {
	counts, common := map[string]int{}, elements[0]
	for _, e := range elements {
		if counts[e]++; counts[e] > counts[common] {
			common = e
		}
	}
	if 2*counts[common] <= len(elements) {
		return "", false
	}
	name := f.typeName(s.typ)
	var exceptions []string
	for i, e := range elements {
		// The last index gives a slice literal its length.
		if common == "0" && (e != common || i == len(elements)-1) {
			exceptions = append(exceptions, fmt.Sprintf("%d: %s", i, e))
		} else if e != common {
			exceptions = append(exceptions, fmt.Sprintf("v[%d] = %s; ", i, e))
		}
	}
	if common == "0" {
		return name + "{" + strings.Join(exceptions, ", ") + "}", true
	}
	filled := fmt.Sprintf("slices.Repeat([]%s{%s}, %d)", f.typeName(s.typ.Elem()), common, s.length)
	if s.typ.Kind() == reflect.Array {
		filled = name + "(" + filled + ")"
	}
	if len(exceptions) == 0 {
		return filled, true
	}
	return fmt.Sprintf("func() %s { v := %s; %sreturn v }()", name, filled, strings.Join(exceptions, "")), true
}

func scalarLiteral(kind number.Kind, text string) string {
	if kind != number.Rational && kind != number.BigInt {
		return text
	}
	v, _ := new(big.Rat).SetString(text)
	switch small := v.Num().IsInt64() && v.Denom().IsInt64(); {
	case small && kind == number.BigInt:
		return fmt.Sprintf("big.NewInt(%v)", v.Num())
	case small:
		return fmt.Sprintf("big.NewRat(%v, %v)", v.Num(), v.Denom())
	case kind == number.BigInt:
		return fmt.Sprintf("func() *big.Int { v, _ := new(big.Int).SetString(%q, 10); return v }()", text)
	}
	return fmt.Sprintf("func() *big.Rat { v, _ := new(big.Rat).SetString(%q); return v }()", text)
}
