package function

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"sync"
)

// packageNames has the answers of packageInSource, which every check needs for its first line.
var packageNames sync.Map

// packageInSource reads the package clause of a file. It is empty if the file is not there, as under -trimpath.
func packageInSource(file string) string {
	if name, ok := packageNames.Load(file); ok {
		return name.(string)
	}
	name := ""
	if source, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.PackageClauseOnly); err == nil {
		name = source.Name.Name
	}
	packageNames.Store(file, name)
	return name
}

// paramsInSource names the arguments of the function that has so many and whose code starts at the line, since
// reflection has no names for them. It is empty if the file is not there, or leaves a doubt.
func paramsInSource(file string, line, count int) (params []string) {
	positions := token.NewFileSet()
	source, err := parser.ParseFile(positions, file, nil, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	// A function without a stack frame starts at its first statement, so take the innermost one around the line.
	start, ambiguous := 0, false
	ast.Inspect(source, func(node ast.Node) bool {
		names := paramsOf(node)
		if len(names) != count {
			return true
		}
		first, last := positions.Position(node.Pos()).Line, positions.Position(node.End()).Line
		if first <= line && line <= last {
			ambiguous = first == start && (ambiguous || !slices.Equal(names, params))
			start, params = first, names
		}
		return true
	})
	if ambiguous {
		return nil
	}
	return params
}

// paramsOf counts a receiver as the first parameter, and is empty for a node that is not a function.
func paramsOf(node ast.Node) (names []string) {
	var fields []*ast.Field
	switch node := node.(type) {
	case *ast.FuncLit:
		fields = node.Type.Params.List
	case *ast.FuncDecl:
		fields = node.Type.Params.List
		if node.Recv != nil {
			fields = slices.Concat(node.Recv.List, fields)
		}
	}
	for _, field := range fields {
		for _, name := range field.Names {
			names = append(names, name.Name)
		}
	}
	return names
}
