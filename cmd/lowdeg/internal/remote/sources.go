package remote

import (
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/child"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal"
)

// oldestGo has the loops over integers that the child's packages use. As a build constraint it also sets the language
// version of a file, which the user's go.mod may have lower.
const oldestGo = "1.22"

const (
	// assemblyPackage is the one package of the child that has assembly.
	assemblyPackage = "redirect"
	// standInFile does the work of all that package's other constrained files.
	standInFile = assemblyPackage + "/standin.go"
)

var (
	// sharedImport matches a line that imports one of the child's packages.
	sharedImport  = regexp.MustCompile(`(?m)^((?:import)?\s+)"github\.com/lowdeg/go-lowdeg/internal/(\w+)"`)
	ownConstraint = regexp.MustCompile(`^//go:build (.*\S)`)
)

// packageSources are the files of the child's packages, by the paths that they should seem to have. They lie below
// root, except that the assembly's package is in its home. If that is nil, it has the stand-in alone.
func packageSources(root target.Module, home *assemblyHome) (map[string]string, error) {
	embedded, err := embeddedSources()
	if err != nil {
		return nil, err
	}
	if home == nil {
		keepStandIn(embedded)
		home = &assemblyHome{importPath: root.Path + "/" + assemblyPackage, dir: filepath.Join(root.Dir, assemblyPackage)}
	}
	files := map[string]string{}
	maps.Copy(files, home.moduleFiles)
	for name, source := range embedded {
		apparent := filepath.Join(root.Dir, name)
		if path.Dir(name) == assemblyPackage {
			apparent = filepath.Join(home.dir, path.Base(name))
		}
		files[apparent] = constrain(sharedImport.ReplaceAllStringFunc(source, func(line string) string {
			match := sharedImport.FindStringSubmatch(line)
			start, pkg := match[1], match[2]
			if pkg == assemblyPackage {
				return start + strconv.Quote(home.importPath)
			}
			return start + strconv.Quote(root.Path+"/"+pkg)
		}))
	}
	return files, nil
}

// embeddedSources are by paths such as layout/table.go.
func embeddedSources() (map[string]string, error) {
	files := map[string]string{}
	for folder, source := range map[string]fs.FS{"": internal.Source, "child": child.Source} {
		err := fs.WalkDir(source, ".", func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasSuffix(name, "_test.go") {
				return err
			}
			text, err := fs.ReadFile(source, name)
			files[path.Join(folder, name)] = string(text)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// keepStandIn does what the stand-in's build tag would. Passing that tag would override those in the user's GOFLAGS.
func keepStandIn(embedded map[string]string) {
	embedded[standInFile] = ownConstraint.ReplaceAllString(embedded[standInFile], "")
	maps.DeleteFunc(embedded, func(name, source string) bool {
		return path.Dir(name) == assemblyPackage && ownConstraint.MatchString(source)
	})
}

// constrain adds oldestGo to a file's build constraint, of which it may have only one.
func constrain(source string) string {
	const constraint = "//go:build go" + oldestGo
	if ownConstraint.MatchString(source) {
		return ownConstraint.ReplaceAllString(source, constraint+" && ($1)")
	}
	return constraint + "\n\n" + source
}
