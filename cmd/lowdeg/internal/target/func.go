package target

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// Func is a function or a method. If it is generic, it is one instance.
type Func struct {
	Package *Package
	// Declared is Func or Type.Method, and Name is that with any type arguments.
	Declared, Name string
	Exported       bool
	// Inside is set if it can be tested only from within its package: it is not exported, is in package main, or has
	// private fields that a stranger would misread.
	Inside bool
	// Skipped says why it cannot be tested, and is empty if it can.
	Skipped string

	// Lengths counts those that its slices and matrices need.
	Lengths int
	// NeedsMatrices is set if an argument has one of gonum's interface types.
	NeedsMatrices bool
	// Writable are the arguments that it could change for its caller.
	Writable                     []int
	ReturnsNumbers, ReturnsError bool

	object   *types.Func
	receiver *types.Named // nil unless it is a method
	typeArgs []types.Type
	// A receiver that holds numbers is the first argument of signature, and has the first of params.
	signature layout.Signature
	params    []string
	// format is Go syntax around the qualified name of the function, or of the type of its receiver.
	format string
	// literal is the source of a function that no package declares.
	literal string
}

// Literal describes a function literal that needs no import.
func Literal(source string) (*Func, error) {
	value, err := types.Eval(token.NewFileSet(), nil, token.NoPos, source)
	if err != nil {
		return nil, err
	}
	f := &Func{Package: &Package{Name: "lowdeg"}, Name: "formula", literal: source}
	return f, f.describe(value.Type.(*types.Signature))
}

// Param names an argument, for a reader.
func (f *Func) Param(argument int) string {
	if name := f.params[argument]; name != "" && name != "_" {
		return name
	}
	return fmt.Sprint("argument ", argument)
}

func (f *Func) String() string { return f.Package.Name + "." + f.Name }

// File is the one that declares it, or empty if that is not among its package's.
func (f *Func) File() string {
	// A //line directive leads from cgo's output to the user's file, but from a generated parser to its grammar.
	for _, followsDirectives := range [...]bool{false, true} {
		if name := f.Package.positions.PositionFor(f.object.Pos(), followsDirectives).Filename; slices.Contains(f.Package.Files, name) {
			return name
		}
	}
	return ""
}

// Expression is Go source for the function, given the identifier that its package is imported as, or none from inside.
// It holds nothing but what the type checker accepted.
func (f *Func) Expression(qualifier string) string {
	if f.literal != "" {
		return f.literal
	}
	return f.spell(f.format, qualifier)
}

func (f *Func) spell(format, qualifier string) string {
	name, method, isMethod := strings.Cut(f.Declared, ".")
	if qualifier != "" {
		name = qualifier + "." + name
	}
	if f.typeArgs != nil {
		var args []string
		for _, arg := range f.typeArgs {
			args = append(args, types.TypeString(arg, func(*types.Package) string { return qualifier }))
		}
		name += "[" + strings.Join(args, ", ") + "]"
	}
	name = fmt.Sprintf(format, name)
	if isMethod {
		name += "." + method
	}
	return name
}

// settle describes the function as other packages see it or, failing that, as its own does.
func (f *Func) settle(signature *types.Signature) error {
	switch {
	case f.Package.Local:
	case f.Package.Name == "main":
		return errors.New("it is in package main of another module")
	case slices.Contains(strings.Split(f.Package.Path, "/"), "internal") || strings.HasPrefix(f.Package.Path, "vendor/"):
		return errors.New("it is internal to another module")
	}
	f.Inside = !f.Exported || f.Package.Name == "main" || f.Package.Local && slices.ContainsFunc(f.typeArgs, namesPackage)
	err := f.describe(signature)
	if err != nil && f.Package.Local && !f.Inside {
		f.Inside = true
		f.Inside = f.describe(signature) == nil
		if f.Inside {
			return nil
		}
	}
	return err
}

func (f *Func) describe(signature *types.Signature) error {
	table := layout.Table{Owns: declaration{f}.Owns}
	params := make([]*types.Var, signature.Params().Len())
	for i := range params {
		params[i] = signature.Params().At(i)
	}
	f.format, f.params, f.Writable = "%s", nil, nil
	if receiver := signature.Recv(); receiver != nil {
		shape, err := table.Least(typeOf(receiver.Type()))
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
	args, err := layOut(table, f.signature.In)
	if err != nil {
		return fmt.Errorf("in its arguments, %w", err)
	}
	for i, param := range params {
		f.params = append(f.params, param.Name())
		if args[i].Size > 0 && function.IsWritable(args[i].Type) {
			f.Writable = append(f.Writable, i)
		}
	}
	results, err := layOut(table, f.signature.Out)
	switch {
	case err != nil:
		return fmt.Errorf("in its results, %w", err)
	case args.Size() == 0:
		return errors.New("it takes no number")
	case results.Size() == 0 && f.Writable == nil:
		return errors.New("it returns no number")
	}
	f.Lengths, f.NeedsMatrices = args.Lengths(), args.NeedsMatrices()
	f.ReturnsNumbers, f.ReturnsError = results.Size() > 0, f.signature.ReturnsError
	return nil
}

func layOut(table layout.Table, ts []layout.Type) (shapes layout.Tuple, err error) {
	for _, t := range ts {
		shape, err := table.Least(t)
		if err != nil {
			return nil, err
		}
		shapes = append(shapes, shape)
	}
	return shapes, nil
}

// HasInt reports whether int or uint, whose size depends on the machine, occurs in the signature of a function that is not Skipped.
func (f *Func) HasInt() bool {
	var has func(t layout.Type) bool
	has = func(t layout.Type) bool {
		switch t.Kind() {
		case reflect.Array, reflect.Slice, reflect.Pointer:
			return has(t.Elem())
		case reflect.Struct: // gonum's and math/big's have ints that are not drawn
			pkg, _ := t.Declared()
			return pkg.Name != "mat" && pkg.Name != "big" && slices.ContainsFunc(t.Fields(), func(field layout.Field) bool { return has(field.Type) })
		}
		return t.Kind() == reflect.Int || t.Kind() == reflect.Uint
	}
	return slices.ContainsFunc(slices.Concat(f.signature.In, f.signature.Out), has)
}
