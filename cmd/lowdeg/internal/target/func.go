package target

import (
	"errors"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/function"
)

// Func is an exported function or method.
type Func struct {
	Package *Package
	// Name is Func or Type.Method.
	Name string
	// Skipped says why it cannot be tested, and is empty if it can.
	Skipped string

	// Type has the structure of the signature. A receiver that holds numbers is its first parameter.
	Type      reflect.Type
	HasSlices bool

	params    []string
	typeNames map[reflect.Type]string
	// format is Go syntax around the package's identifier.
	format string
}

func (f *Func) String() string { return f.Package.Name + "." + f.Name }

// Names are what messages call the function and its parts, which reflection cannot tell.
func (f *Func) Names() function.Names {
	return function.Names{Func: f.String(), Params: f.params, Types: f.typeNames}
}

// Expression is Go source for the function, given the identifier that its package is imported as. It holds nothing
// but identifiers that the type checker accepted.
func (f *Func) Expression(qualifier string) string { return fmt.Sprintf(f.format, qualifier) }

func (p *Package) collect(scope *types.Scope) {
	for _, name := range scope.Names() {
		object := scope.Lookup(name)
		if !object.Exported() {
			continue
		}
		if function, ok := object.(*types.Func); ok {
			p.add(name, function)
		}
		if _, isType := object.(*types.TypeName); isType {
			if named, ok := object.Type().(*types.Named); ok {
				for method := range named.Methods() {
					if method.Exported() {
						p.add(name+"."+method.Name(), method)
					}
				}
			}
		}
	}
	slices.SortFunc(p.Funcs, func(a, b *Func) int { return strings.Compare(a.Name, b.Name) })
}

func (p *Package) add(name string, function *types.Func) {
	f := &Func{Package: p, Name: name, format: "%s." + name, typeNames: map[reflect.Type]string{}}
	if err := f.describe(function.Signature()); err != nil {
		f.Skipped = err.Error()
	}
	p.Funcs = append(p.Funcs, f)
}

func (f *Func) describe(signature *types.Signature) error {
	switch {
	case f.Package.Name == "main":
		return errors.New("package main cannot be imported")
	case !f.Package.Local && (slices.Contains(strings.Split(f.Package.Path, "/"), "internal") || strings.HasPrefix(f.Package.Path, "vendor/")):
		return errors.New("it is internal to another module")
	case signature.TypeParams().Len()+signature.RecvTypeParams().Len() > 0:
		return errors.New("it is generic")
	}
	params := slices.Collect(signature.Params().Variables())
	if receiver := signature.Recv(); receiver != nil {
		t, err := f.mirror(receiver.Type(), nil)
		if err != nil {
			return fmt.Errorf("in its receiver, %w", err)
		}
		typeName, method, _ := strings.Cut(f.Name, ".")
		if !holds(t, isNumber) {
			f.format = "new(%s." + typeName + ")." + method
		} else {
			params = slices.Insert(params, 0, receiver)
			if t.Kind() == reflect.Pointer {
				f.format = "(*%s." + typeName + ")." + method
			}
		}
	}
	var in, out []reflect.Type
	for _, param := range params {
		t, err := f.mirror(param.Type(), nil)
		if err != nil {
			return fmt.Errorf("in its arguments, %w", err)
		}
		in, f.params = append(in, t), append(f.params, param.Name())
	}
	for i := range signature.Results().Len() {
		result := signature.Results().At(i).Type()
		if i == signature.Results().Len()-1 && types.Identical(result, types.Universe.Lookup("error").Type()) {
			out = append(out, reflect.TypeFor[error]())
			break
		}
		t, err := f.mirror(result, nil)
		if err != nil {
			return fmt.Errorf("in its results, %w", err)
		}
		out = append(out, t)
	}
	switch {
	case !anyHolds(in, isNumber):
		return errors.New("it takes no number")
	case !anyHolds(out, isNumber):
		return errors.New("it returns no number")
	case len(in)+len(out) > maxParams:
		return fmt.Errorf("it has more than %d arguments and results", maxParams)
	}
	f.Type, f.HasSlices = reflect.FuncOf(in, out, signature.Variadic()), anyHolds(in, isSlice)
	return nil
}
