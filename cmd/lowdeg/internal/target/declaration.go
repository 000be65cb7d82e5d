package target

import (
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// Declaration describes a function that is not Skipped to the library.
func (f *Func) Declaration() function.Declaration { return declaration{f} }

type declaration struct{ f *Func }

func (d declaration) Signature() layout.Signature { return d.f.signature }
func (d declaration) Name() string                { return d.f.String() }
func (d declaration) Params() []string            { return d.f.params }

// Home is the external test of the function's package, which is also where scan writes its tests. For a package of
// another module it is none in particular.
func (d declaration) Home() string {
	if d.f.Package.Local {
		return d.f.Package.Path + "_test"
	}
	return ""
}

func (d declaration) Callee(scope *layout.Scope) string {
	pkg := layout.Package{Path: d.f.Package.Path, Name: d.f.Package.Name}
	return d.f.spell(func(name string) string { return scope.Qualify(pkg, name) })
}
