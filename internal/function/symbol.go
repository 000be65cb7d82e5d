package function

import (
	"go/token"
	"regexp"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// symbol is the runtime's name for a function, taken apart.
type symbol struct {
	importPath string
	// name is empty unless the function is declared in source, and receiver unless it is a method.
	receiver, name       string
	generic, methodValue bool
}

var (
	// The runtime calls a function literal Outer.func1, or Outer.func1.2 when it is nested.
	literalName = regexp.MustCompile(`\.func\d+(\.|$)`)
	// A method is T.M or (*T).M, and a method value has -fm after that. Type arguments are left out as [...].
	decorations = strings.NewReplacer("[...]", "", "-fm", "", "(*", "", ")", "")
)

func parseSymbol(text string) symbol {
	lastElement := strings.LastIndex(text, "/") + 1
	element, rest, _ := strings.Cut(text[lastElement:], ".")
	s := symbol{
		importPath:  layout.UnescapePath(text[:lastElement] + element),
		generic:     strings.Contains(rest, "[...]"),
		methodValue: strings.HasSuffix(rest, "-fm"),
	}
	// The compiler names the methods of a struct without a name go:struct {…}.M.
	if literalName.MatchString(rest) || s.isMadeByReflection() || strings.HasPrefix(text, "go:") {
		return s
	}
	first, second, isMethod := strings.Cut(decorations.Replace(rest), ".")
	switch {
	case !isMethod && token.IsIdentifier(first):
		s.name = first
	case token.IsIdentifier(first) && token.IsIdentifier(second):
		s.receiver, s.name = first, second
	}
	return s
}

func (s symbol) isMadeByReflection() bool { return s.importPath == "reflect" }

// declared is F or T.M.
func (s symbol) declared() string {
	if s.receiver == "" {
		return s.name
	}
	return s.receiver + "." + s.name
}

// isPrivate reports whether no other package could name the function, or its receiver.
func (s symbol) isPrivate() bool { return s.name != "" && !token.IsExported(s.declared()) }
