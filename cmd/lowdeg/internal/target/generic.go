package target

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
)

// numberTypes are tried in order for a type parameter that the user has left open.
var numberTypes = []types.BasicKind{types.Float64, types.Float32, types.Complex128, types.Complex64,
	types.Int, types.Int64, types.Int32, types.Int16, types.Int8, types.Uint, types.Uint64, types.Uint32, types.Uint16, types.Uint8}

// instantiate makes f the instance whose type arguments start with those given, and describes it.
func (f *Func) instantiate(given []types.Type) {
	signature, err := f.instance(given)
	f.Name, f.Skipped = f.spell("%s", ""), ""
	if err == nil {
		err = f.settle(signature)
	}
	if err != nil {
		f.Skipped = err.Error()
	}
}

func (f *Func) instance(given []types.Type) (*types.Signature, error) {
	generic, params := f.object.Type(), f.object.Signature().TypeParams()
	if f.receiver != nil {
		generic, params = f.receiver, f.receiver.TypeParams()
	}
	f.typeArgs = nil
	switch {
	case len(given) > params.Len():
		return nil, fmt.Errorf("it takes %d type arguments", params.Len())
	case params.Len() == 0:
		return f.object.Signature(), nil
	}
	var firstErr error
	for _, preferred := range numberTypes {
		args := slices.Clone(given)
		for i := len(given); i < params.Len(); i++ {
			args = append(args, choose(params.At(i), given, preferred, params.Len()))
		}
		instance, err := types.Instantiate(nil, generic, args, true)
		if err != nil {
			firstErr = cmp.Or(firstErr, err)
			continue
		}
		f.typeArgs = args
		if f.receiver != nil {
			method, _, _ := types.LookupFieldOrMethod(instance, true, f.Package.types, f.object.Name())
			instance = method.Type()
		}
		return instance.(*types.Signature), nil
	}
	if given == nil {
		return nil, errors.New("it is generic, and no type of number meets its constraints")
	}
	return nil, firstErr
}

// choose gives a type parameter a number or, if it is constrained like ~[]E, that shape. depth ends a cycle of constraints.
func choose(t types.Type, given []types.Type, preferred types.BasicKind, depth int) types.Type {
	switch t := t.(type) {
	case *types.Slice:
		return types.NewSlice(choose(t.Elem(), given, preferred, depth))
	case *types.Array:
		return types.NewArray(choose(t.Elem(), given, preferred, depth), t.Len())
	case *types.TypeParam:
		if t.Index() < len(given) {
			return given[t.Index()]
		}
		constraint := t.Constraint().Underlying().(*types.Interface)
		for _, kind := range slices.Concat([]types.BasicKind{preferred}, numberTypes) {
			if types.Satisfies(types.Typ[kind], constraint) {
				return types.Typ[kind]
			}
		}
		if constraint.NumEmbeddeds() == 0 || depth == 0 {
			return types.Typ[preferred]
		}
		return choose(constraint.EmbeddedType(0), given, preferred, depth-1)
	case *types.Union:
		return choose(t.Term(0).Type(), given, preferred, depth)
	}
	return t
}

// parseTypes reads a list such as "[]float32, Metres" in the scope of the package.
func (p *Package) parseTypes(list string) (found []types.Type, err error) {
	call, err := parser.ParseExpr("f(" + list + ")")
	parsed, ok := call.(*ast.CallExpr)
	if err != nil || !ok || len(parsed.Args) == 0 {
		return nil, fmt.Errorf("[%s] is not a list of types", list)
	}
	for _, arg := range parsed.Args {
		text := types.ExprString(arg)
		value, err := types.Eval(token.NewFileSet(), p.types, token.NoPos, text)
		if err != nil || !value.IsType() {
			return nil, fmt.Errorf("%s is no type of Go itself or of package %s", text, p.Name)
		}
		found = append(found, value.Type)
	}
	return found, nil
}

// namesPackage reports whether the type is written with a name that a package declares.
func namesPackage(t types.Type) (names bool) {
	types.TypeString(t, func(*types.Package) string { names = true; return "" })
	return names
}
