package layout

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// TypeName writes a type that the table takes. Its cases are Go's ways to write a type, so a new entry adds none.
func (s *Scope) TypeName(t Type) string {
	switch pkg, name := t.Declared(); {
	case pkg.Path != "":
		return s.Qualify(pkg, name) + s.typeArguments(t)
	case name != "":
		return name
	case t.Kind() == reflect.Pointer:
		return "*" + s.TypeName(t.Elem())
	case t.Kind() == reflect.Slice:
		return "[]" + s.TypeName(t.Elem())
	case t.Kind() == reflect.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), s.TypeName(t.Elem()))
	case t.Kind() != reflect.Struct: // a func, a map or an interface, which only a conversion takes
		s.Require(false)
		return t.String()
	}
	var fields []string
	for _, field := range t.Fields() {
		fields = append(fields, s.fieldDeclaration(field))
	}
	if fields == nil {
		return "struct{}"
	}
	return "struct { " + strings.Join(fields, "; ") + " }"
}

func (s *Scope) fieldDeclaration(field Field) string {
	s.Require(s.reachesField(field))
	text := s.TypeName(field.Type)
	if field.Embedded {
		// A field that was embedded through an alias has the alias's name, which the type does not remember.
		s.Require(embeddedName(field.Type) == field.Name)
	} else {
		text = field.Name + " " + text
	}
	if field.Tag != "" {
		text += " " + strconv.Quote(field.Tag)
	}
	return text
}

func embeddedName(t Type) string {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	_, name := t.Declared()
	return name
}

// pathAndName matches a name after its import path, with the mark that the compiler gives a type declared in a
// function. It also matches a struct's tag, so that nothing in one is taken for a name.
var pathAndName = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|(\w[\w./~%+-]*)\.([\pL\pN_]+)(?:·\d+)?`)

func (s *Scope) typeArguments(t Type) string {
	text, known := t.TypeArguments()
	return pathAndName.ReplaceAllStringFunc(text, func(match string) string {
		parts := pathAndName.FindStringSubmatch(match)
		importPath, name := UnescapePath(parts[1]), parts[2]
		if name == "" {
			return match
		}
		if i := slices.IndexFunc(known, func(p Package) bool { return p.Path == importPath }); i >= 0 {
			return s.Qualify(known[i], name)
		}
		return s.Qualify(GuessPackage(importPath), name)
	})
}
