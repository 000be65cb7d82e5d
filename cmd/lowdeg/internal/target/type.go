package target

import (
	"go/types"
	"reflect"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// checked is a layout.Type that is known from the type checker.
type checked struct{ t types.Type }

func typeOf(t types.Type) layout.Type { return checked{types.Unalias(t)} }

var basicKinds = map[types.BasicKind]reflect.Kind{
	types.Int: reflect.Int, types.Int8: reflect.Int8, types.Int16: reflect.Int16, types.Int32: reflect.Int32, types.Int64: reflect.Int64,
	types.Uint: reflect.Uint, types.Uint8: reflect.Uint8, types.Uint16: reflect.Uint16, types.Uint32: reflect.Uint32, types.Uint64: reflect.Uint64,
	types.Uintptr: reflect.Uintptr, types.Float32: reflect.Float32, types.Float64: reflect.Float64,
	types.Complex64: reflect.Complex64, types.Complex128: reflect.Complex128,
}

func (c checked) Kind() reflect.Kind {
	switch u := c.t.Underlying().(type) {
	case *types.Basic:
		return basicKinds[u.Kind()]
	case *types.Pointer:
		return reflect.Pointer
	case *types.Slice:
		return reflect.Slice
	case *types.Array:
		return reflect.Array
	case *types.Struct:
		return reflect.Struct
	}
	return reflect.Invalid
}

func (c checked) Elem() layout.Type {
	return typeOf(c.t.Underlying().(interface{ Elem() types.Type }).Elem())
}

func (c checked) Len() int { return int(c.t.Underlying().(*types.Array).Len()) }

func (c checked) Fields() []layout.Field {
	structure := c.t.Underlying().(*types.Struct)
	fields := make([]layout.Field, structure.NumFields())
	for i := range fields {
		f := structure.Field(i)
		fields[i] = layout.Field{Name: f.Name(), Tag: structure.Tag(i), Type: typeOf(f.Type()), Embedded: f.Embedded()}
		if !f.Exported() {
			fields[i].PrivateTo = f.Pkg().Path()
		}
	}
	return fields
}

func (c checked) Declared() (pkg layout.Package, name string) {
	switch t := c.t.(type) {
	case *types.Basic:
		return pkg, t.Name()
	case *types.Named:
		return packageOf(t.Obj().Pkg()), t.Obj().Name()
	}
	return pkg, ""
}

func packageOf(p *types.Package) layout.Package {
	if p == nil {
		return layout.Package{}
	}
	return layout.Package{Path: p.Path(), Name: p.Name()}
}

func (c checked) TypeArguments() (text string, known []layout.Package) {
	named, ok := c.t.(*types.Named)
	if !ok || named.TypeArgs().Len() == 0 {
		return "", nil
	}
	var arguments []string
	for i := range named.TypeArgs().Len() {
		arguments = append(arguments, types.TypeString(types.Unalias(named.TypeArgs().At(i)), func(p *types.Package) string {
			known = append(known, packageOf(p))
			return p.Path()
		}))
	}
	return "[" + strings.Join(arguments, ",") + "]", known
}

func (c checked) String() string { return types.TypeString(c.t, (*types.Package).Name) }

func signatureOf(params []*types.Var, results *types.Tuple, variadic bool) layout.Signature {
	whole := types.NewSignatureType(nil, nil, nil, types.NewTuple(params...), results, variadic)
	s := layout.Signature{Variadic: variadic, Text: checked{whole}.String()}
	for _, param := range params {
		s.In = append(s.In, typeOf(param.Type()))
	}
	for i := range results.Len() {
		result := results.At(i).Type()
		s.ReturnsError = i == results.Len()-1 && types.Identical(result, types.Universe.Lookup("error").Type())
		if !s.ReturnsError {
			s.Out = append(s.Out, typeOf(result))
		}
	}
	return s
}
