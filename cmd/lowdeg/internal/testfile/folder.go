package testfile

import (
	"go/ast"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// folder is the Go files beside which tests are written, whatever their build constraints.
type folder struct {
	// name is that of its package.
	name  string
	files map[string]*ast.File
}

// readFolder leaves out the files that are to be replaced. It makes what it can of one that does not parse, which the
// type check will report.
func readFolder(dir string, replaced []string) *folder {
	found := &folder{files: map[string]*ast.File{}}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := filepath.Join(dir, entry.Name())
		if filepath.Ext(name) != ".go" || strings.ContainsAny(entry.Name()[:1], "._") || slices.Contains(replaced, name) {
			continue
		}
		if file, _ := parser.ParseFile(token.NewFileSet(), name, nil, parser.SkipObjectResolution); file != nil {
			found.files[name] = file
		}
	}
	return found
}

// likelyName serves a folder whose files are all left out of this build. One that is a program is most likely a generator.
func (f *folder) likelyName() string {
	for _, name := range slices.Sorted(maps.Keys(f.files)) {
		if clause := strings.TrimSuffix(f.files[name].Name.Name, "_test"); clause != "main" {
			return clause
		}
	}
	return ""
}

// declaredIn has the package-level names of the files with this package clause.
func (f *folder) declaredIn(clause string) map[string]bool {
	names := map[string]bool{}
	for _, file := range f.files {
		if file.Name.Name != clause {
			continue
		}
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.File, *ast.GenDecl:
				return true
			case *ast.FuncDecl:
				names[node.Name.Name] = names[node.Name.Name] || node.Recv == nil
			case *ast.TypeSpec:
				names[node.Name.Name] = true
			case *ast.ValueSpec:
				for _, name := range node.Names {
					names[name.Name] = true
				}
			}
			return false
		})
	}
	return names
}

// lacksSuite gives the build constraint under which no file starts Ginkgo, which exactly one must. It reports false if one always does.
func (f *folder) lacksSuite() (under string, ever bool) {
	var suites constraint.Expr
	for _, name := range slices.Sorted(maps.Keys(f.files)) {
		if !strings.HasSuffix(name, "_test.go") || !startsGinkgo(f.files[name]) {
			continue
		}
		switch own := constraintOf(name); {
		case own == nil:
			return "", false
		case suites == nil:
			suites = own
		default:
			suites = &constraint.OrExpr{X: suites, Y: own}
		}
	}
	switch suites := suites.(type) {
	case nil:
		return "", true
	case *constraint.NotExpr: // Go refuses a double negation
		return suites.X.String(), true
	}
	return (&constraint.NotExpr{X: suites}).String(), true
}

func startsGinkgo(file *ast.File) bool {
	for node := range ast.Preorder(file) {
		if call, ok := node.(*ast.CallExpr); ok {
			callee := types.ExprString(call.Fun)
			if strings.HasPrefix(callee[strings.LastIndex(callee, ".")+1:], "RunSpecs") {
				return true
			}
		}
	}
	return false
}

func (f *folder) importsOldGinkgo() bool {
	old := strconv.Quote(path.Dir(GinkgoModule))
	for _, file := range f.files {
		if slices.ContainsFunc(file.Imports, func(i *ast.ImportSpec) bool { return i.Path.Value == old }) {
			return true
		}
	}
	return false
}
