package layout

import "reflect"

// Type is what the table needs to know about a Go type. Its values must be comparable.
type Type interface {
	// Kind is that of the underlying type, and reflect.Invalid will do for one that cannot hold numbers.
	Kind() reflect.Kind
	// Elem is the element of an array or slice, or the target of a pointer.
	Elem() Type
	// Len is the length of an array.
	Len() int
	// Fields are those of a struct.
	Fields() []Field
	// Declared gives the name of a type without its type arguments. The name is empty if the type has none, and the
	// package if it is predeclared.
	Declared() (pkg Package, name string)
	// TypeArguments writes those of a generic type with import paths, as in [example.com/units/v2.Metre], and lists
	// the packages among them whose names are known.
	TypeArguments() (text string, known []Package)
	// String is for messages, and need not be Go.
	String() string
}

// Package is an import path and the name in the package clause, which need not resemble it.
type Package struct{ Path, Name string }

// Field is a field of a struct.
type Field struct {
	Name, Tag string
	Type      Type
	Embedded  bool
	// PrivateTo is the path of the package that declared an unexported field, and is empty for an exported one.
	PrivateTo string
}

// Signature is the type of a function.
type Signature struct {
	// Out leaves out a last result of type error.
	In, Out                []Type
	Variadic, ReturnsError bool
	// Text is for messages.
	Text string
}

func isDeclaredAs(t Type, path, name string) bool {
	pkg, declared := t.Declared()
	return pkg.Path == path && declared == name
}
