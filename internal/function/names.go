package function

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// Names says what messages call a function and its parts. What is left empty is found from the function itself.
type Names struct {
	Func   string
	Params []string
	Types  map[reflect.Type]string
}

var (
	// The runtime calls a function literal pkg.Outer.func1, or pkg.Outer.func1.2 when it is nested.
	literalName = regexp.MustCompile(`\.func\d+(\.|$)`)
	// A method is pkg.T.M or pkg.(*T).M, and a method value has -fm after that.
	pointerReceiver = regexp.MustCompile(`^(\w+)\.\(\*(\w+)\)`)
)

// FuncName is the name of a declared function, such as r3.Cross. It is empty for a function literal.
func FuncName(f any) string {
	name := runtimeName(reflect.ValueOf(f))
	if literalName.MatchString(name) || strings.HasPrefix(name, "reflect.") {
		return ""
	}
	name = strings.NewReplacer("[...]", "", "-fm", "").Replace(name)
	name = pointerReceiver.ReplaceAllString(name, "$1.$2")
	// No other package can import these, so their functions are written bare, as are unexported ones.
	if pkg, rest, _ := strings.Cut(name, "."); pkg == "main" || strings.HasSuffix(pkg, "_test") || !token.IsExported(strings.Split(rest, ".")[0]) {
		return rest
	}
	return name
}

func runtimeName(v reflect.Value) string {
	if v.Kind() != reflect.Func || v.IsNil() {
		return ""
	}
	return path.Base(runtime.FuncForPC(v.Pointer()).Name())
}

func (f *Func) declaredName() string {
	if f.names.Func != "" {
		return f.names.Func
	}
	return FuncName(f.value.Interface())
}

// Name says which function this is: by its name, or by where the literal is written.
func (f *Func) Name() string {
	if name := f.declaredName(); name != "" {
		return name
	}
	if strings.HasPrefix(runtimeName(f.value), "reflect.") {
		return "the " + f.value.Type().String()
	}
	file, line := f.position()
	return fmt.Sprintf("the func at %s:%d", path.Base(file), line)
}

// Callee is what to write before the parentheses of a call. A literal or a method value has no such name, and gets
// the fallback.
func (f *Func) Callee(fallback string) string {
	name := f.declaredName()
	if name == "" || strings.HasSuffix(runtimeName(f.value), "-fm") {
		return fallback
	}
	return name
}

func (f *Func) position() (file string, line int) {
	code := runtime.FuncForPC(f.value.Pointer())
	return code.FileLine(code.Entry())
}

// Param is the name of an argument. Reflection has none, so it comes from the source file where that can be read.
func (f *Func) Param(argument int) string {
	if f.names.Params == nil {
		f.names.Params = append([]string{}, f.paramsInSource()...)
	}
	switch params := f.names.Params; {
	case len(params) == len(f.args) && params[argument] != "_" && params[argument] != "":
		return params[argument]
	case len(f.args) == 1:
		return "x"
	}
	return fmt.Sprintf("arg%d", argument)
}

func (f *Func) paramsInSource() (params []string) {
	if name := runtimeName(f.value); strings.HasPrefix(name, "reflect.") {
		return nil
	}
	file, line := f.position()
	positions := token.NewFileSet()
	source, err := parser.ParseFile(positions, file, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	// A function without a stack frame starts at its first statement, so take the innermost one around the line.
	start, ambiguous := 0, false
	for node := range ast.Preorder(source) {
		var fields []*ast.Field
		switch node := node.(type) {
		case *ast.FuncLit:
			fields = node.Type.Params.List
		case *ast.FuncDecl:
			fields = node.Type.Params.List
			if node.Recv != nil {
				fields = slices.Concat(node.Recv.List, fields)
			}
		default:
			continue
		}
		var names []string
		for _, field := range fields {
			for _, name := range field.Names {
				names = append(names, name.Name)
			}
		}
		first, last := positions.Position(node.Pos()).Line, positions.Position(node.End()).Line
		if first <= line && line <= last && len(names) == len(f.args) {
			ambiguous = first == start && (ambiguous || !slices.Equal(names, params))
			start, params = first, names
		}
	}
	if ambiguous {
		return nil
	}
	return params
}

// InputName names a flattened input as the signature has it: x[617], p.X, real(z).
func (f *Func) InputName(j int) string {
	argument, offset := locate(f.args, j)
	return f.args[argument].name(f.Param(argument), offset)
}

// OutputName names a flattened output as a part of the given call.
func (f *Func) OutputName(call string, j int) string {
	result, offset := locate(f.results, j)
	name := f.results[result].name(call, offset)
	if len(f.results) > 1 {
		return fmt.Sprintf("%s (result %d)", name, result)
	}
	return name
}

func locate(shapes []*shape, j int) (index, offset int) {
	for j >= shapes[index].size {
		j -= shapes[index].size
		index++
	}
	return index, j
}

func (s *shape) name(whole string, j int) string {
	switch {
	case s.leaf && s.size == 2:
		return [...]string{"real", "imag"}[j] + "(" + whole + ")"
	case s.leaf:
		return whole
	case s.typ.Kind() == reflect.Pointer && s.typ.Elem().Kind() == reflect.Struct:
		return s.parts[0].name(whole, j)
	case s.typ.Kind() == reflect.Pointer:
		return s.parts[0].name("(*"+whole+")", j)
	case s.typ.Kind() == reflect.Struct:
		i, offset := locate(s.parts, j)
		return s.parts[i].name(whole+"."+s.typ.Field(i).Name, offset)
	}
	i, offset := j/s.parts[0].size, j%s.parts[0].size
	if len(s.parts) > 1 {
		i, offset = locate(s.parts, j)
	}
	return s.part(i).name(fmt.Sprintf("%s[%d]", whole, i), offset)
}
