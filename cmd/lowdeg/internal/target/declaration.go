package target

import (
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// Declaration describes a function that is not Skipped to the library.
func (f *Func) Declaration() function.Declaration { return declaration{f} }

type declaration struct{ f *Func }

func (d declaration) Signature() layout.Signature { return d.f.signature }
func (d declaration) Name() string                { return d.f.String() }
func (d declaration) Params() []string            { return d.f.params }
func (d declaration) Owns(path string) bool       { return d.f.Inside && path == d.f.Package.Path }

// Home is the package in which scan writes the function's tests. For a package of another module it is none in particular.
func (d declaration) Home() string {
	switch {
	case d.f.Inside:
		return d.f.Package.Path
	case d.f.Package.Local:
		return d.f.Package.Path + "_test"
	}
	return ""
}

func (d declaration) Callee(scope *layout.Scope) string {
	name, _, _ := strings.Cut(d.f.Declared, ".")
	qualified := scope.Qualify(layout.Package{Path: d.f.Package.Path, Name: d.f.Package.Name}, name)
	return d.f.Expression(strings.TrimSuffix(strings.TrimSuffix(qualified, name), "."))
}
