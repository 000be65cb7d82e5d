package remote

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

// These names are added to the user's package, in the overlay alone, and are too odd to be in use there.
const (
	subjectsVariable = "LowdegChildSubjects"
	displacedMain    = "lowdegChildDisplacedMain"
	addedFile        = "lowdeg-child-subjects.go"
)

// addMain adds the files that hand the functions to the child's server, and returns what to build.
func addMain(files map[string]string, root target.Module, funcs []*target.Func) (main string, err error) {
	pkg := funcs[0].Package
	if pkg.Name == "main" {
		files[filepath.Join(pkg.Dir, addedFile)] = mainSource(root, funcs, "", listOf(funcs, ""))
		return pkg.Dir, displaceMain(files, pkg)
	}
	subjects := listOf(funcs, "subject")
	if slices.ContainsFunc(funcs, func(f *target.Func) bool { return f.Inside }) {
		files[filepath.Join(pkg.Dir, addedFile)] = constrain(fmt.Sprintf("package %s\n\nvar %s = %s\n", pkg.Name, subjectsVariable, listOf(funcs, "")))
		subjects = "subject." + subjectsVariable
	}
	// From below a local package, the main file may import it even if it is internal.
	main = filepath.Join(root.Dir, "main.go")
	if pkg.Local {
		main = filepath.Join(pkg.Dir, sharedFolder, "main.go")
	}
	files[main] = mainSource(root, funcs, pkg.Path, subjects)
	return main, nil
}

func listOf(funcs []*target.Func, qualifier string) string {
	var list strings.Builder
	for _, f := range funcs {
		fmt.Fprintf(&list, "\t%s,\n", f.Expression(qualifier))
	}
	return "[]interface{}{\n" + list.String() + "}"
}

// mainSource sets panicnil, since under an old go line a panic(nil) would look like a return. subjectPath may be empty.
func mainSource(root target.Module, funcs []*target.Func, subjectPath, subjects string) string {
	var main strings.Builder
	fmt.Fprintf(&main, "//go:debug panicnil=0\npackage main\n\nimport lowdegChild %q\n", root.Path+"/child")
	if subjectPath != "" {
		fmt.Fprintf(&main, "import subject %q\n", subjectPath)
	}
	if slices.ContainsFunc(funcs, func(f *target.Func) bool { return f.NeedsMatrices }) {
		fmt.Fprintf(&main, "import lowdegLayout %q\nimport lowdegMat \"gonum.org/v1/gonum/mat\"\n\n", root.Path+"/layout")
		main.WriteString("func init() { lowdegLayout.ProvideMatrices((*lowdegMat.Dense)(nil), (*lowdegMat.VecDense)(nil), (*lowdegMat.SymDense)(nil)) }\n")
	}
	return constrain(main.String() + "\nfunc main() { lowdegChild.Serve(" + subjects + ") }\n")
}

// displaceMain renames the user's own main, so that their variables and init functions are set up and it is not run.
func displaceMain(files map[string]string, pkg *target.Package) error {
	for _, name := range pkg.Files {
		source, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, name, source, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv == nil && f.Name.Name == "main" {
				at := positions.PositionFor(f.Name.Pos(), false).Offset
				files[name] = string(source[:at]) + displacedMain + string(source[at+len("main"):])
			}
		}
	}
	return nil
}
