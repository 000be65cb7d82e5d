package remote

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/child"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal"
)

// oldestGo has the loops over integers that the child's packages use. As a build constraint it also sets the language
// version of a file, which the user's go.mod may have lower.
const oldestGo = "1.22"

const constraint = "//go:build go" + oldestGo + "\n\n"

var ownConstraint = regexp.MustCompile(`^//go:build (.*)\n`)

// sharedImport matches a line that imports one of the child's packages, up to the last element of the path.
var sharedImport = regexp.MustCompile(`(?m)^((?:import)?\s+")github\.com/lowdeg/go-lowdeg/internal/`)

// packageSources are the files of the child's packages, by paths such as layout/table.go. They import each other from
// below importRoot.
func packageSources(importRoot string) (map[string]string, error) {
	files := map[string]string{}
	for folder, source := range map[string]fs.FS{"": internal.Source, "child": child.Source} {
		err := fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") {
				return err
			}
			text, err := fs.ReadFile(source, name)
			text = ownConstraint.ReplaceAll(text, nil)
			files[path.Join(folder, name)] = constraint + sharedImport.ReplaceAllString(string(text), "${1}"+importRoot+"/")
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// mainSource sets panicnil, since under an old go line a panic(nil) would look like a return.
func mainSource(importRoot string, funcs []*target.Func) string {
	var main strings.Builder
	fmt.Fprintf(&main, "%s//go:debug panicnil=0\npackage main\n\nimport %q\nimport subject %q\n\n", constraint, importRoot+"/child", funcs[0].Package.Path)
	main.WriteString("func main() {\n\tchild.Serve(map[string]any{\n")
	for _, f := range funcs {
		fmt.Fprintf(&main, "\t\t%q: %s,\n", f.Name, f.Expression("subject"))
	}
	return main.String() + "\t})\n}\n"
}
