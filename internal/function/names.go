package function

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// Declaration is what can be known of a function without calling it.
type Declaration interface {
	Signature() layout.Signature
	// Name says to a reader which function this is.
	Name() string
	// Params has the name of each argument, or is empty if they are not known.
	Params() []string
	// Home is the import path of the package that calls are written for.
	Home() string
	// Owns reports whether the test is in the package, or may be, and so knows what its private fields mean.
	Owns(importPath string) bool
	// Callee is Go source for the function, or empty if the scope has no name for it.
	Callee(scope *layout.Scope) string
}

// Name says which function this is: by its name, or by where the literal is written.
func (f *Func) Name() string { return f.declaration.Name() }

// Param is the name of an argument, which is made up if the function has none for it.
func (f *Func) Param(argument int) string {
	if params := f.declaration.Params(); argument < len(params) && params[argument] != "_" && params[argument] != "" {
		return params[argument]
	}
	if len(f.args) == 1 {
		return "x"
	}
	return fmt.Sprintf("arg%d", argument)
}

// InputName names a flattened input as the signature has it: x[617], p.X, real(z).
func (f *Func) InputName(j int) string {
	argument, offset := f.args.Locate(j)
	return f.args[argument].Name(f.Param(argument), offset)
}

// OutputName names a flattened output as a part of the given call, or of an argument after it.
func (f *Func) OutputName(call string, j int) string {
	result, offset := f.results.Locate(f.Position(j))
	if argument, written := f.writtenArgument(j); written {
		return f.results[result].Name(f.Param(argument), offset) + " after " + call
	}
	name := f.results[result].Name(call, offset)
	if len(f.signature.Out) > 1 {
		return fmt.Sprintf("%s (result %d)", name, result)
	}
	return name
}
