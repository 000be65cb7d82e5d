package target

import (
	"errors"
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// Func is an exported function or method.
type Func struct {
	Package *Package
	// Name is Func or Type.Method.
	Name string
	// Skipped says why it cannot be tested, and is empty if it can.
	Skipped string

	HasSlices bool
	// NeedsMatrices is set if an argument has one of gonum's interface types.
	NeedsMatrices bool

	// A receiver that holds numbers is the first argument of signature, and has the first of params.
	signature layout.Signature
	params    []string
	// format is Go syntax around the qualified name of the function, or of the type of its receiver.
	format string
}

func (f *Func) String() string { return f.Package.Name + "." + f.Name }

// Expression is Go source for the function, given the identifier that its package is imported as. It holds nothing
// but identifiers that the type checker accepted.
func (f *Func) Expression(qualifier string) string {
	return f.spell(func(name string) string { return qualifier + "." + name })
}

func (f *Func) spell(qualify func(name string) string) string {
	declared, method, isMethod := strings.Cut(f.Name, ".")
	text := fmt.Sprintf(f.format, qualify(declared))
	if isMethod {
		text += "." + method
	}
	return text
}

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
	f := &Func{Package: p, Name: name, format: "%s"}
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
		shape, err := (layout.Table{}).Least(typeOf(receiver.Type()))
		switch {
		case err != nil:
			return fmt.Errorf("in its receiver, %w", err)
		case shape.Size == 0:
			f.format = "new(%s)"
		case shape.Type.Kind() == reflect.Pointer:
			f.format = "(*%s)"
		}
		if shape.Size > 0 {
			params = slices.Insert(params, 0, receiver)
		}
	}
	f.signature = signatureOf(params, signature.Results(), signature.Variadic())
	for _, param := range params {
		f.params = append(f.params, param.Name())
	}
	args, err := layOut(f.signature.In)
	if err != nil {
		return fmt.Errorf("in its arguments, %w", err)
	}
	results, err := layOut(f.signature.Out)
	switch {
	case err != nil:
		return fmt.Errorf("in its results, %w", err)
	case args.Size() == 0:
		return errors.New("it takes no number")
	case results.Size() == 0:
		return errors.New("it returns no number")
	}
	f.HasSlices, f.NeedsMatrices = args.Lengths() > 0, args.NeedsMatrices()
	return nil
}

func layOut(ts []layout.Type) (shapes layout.Tuple, err error) {
	for _, t := range ts {
		shape, err := layout.Table{}.Least(t)
		if err != nil {
			return nil, err
		}
		shapes = append(shapes, shape)
	}
	return shapes, nil
}
