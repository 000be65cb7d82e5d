package layout

import (
	"go/token"
	"path"
	"regexp"
	"strings"
	"unicode"
)

// Scope writes names for one piece of Go source. A name that the source could not use is still written, for a reader,
// and Compiles then reports false.
type Scope struct {
	home string
	// imports has the path of each package name that has been used.
	imports map[string]string
	broken  bool
}

// NewScope is for source in the package with this import path. That of an external test ends in _test.
func NewScope(home string) *Scope { return &Scope{home: home, imports: map[string]string{}} }

// Compiles reports whether all that has been written is Go, once its packages are imported.
func (s *Scope) Compiles() bool { return !s.broken }

// Require notes that what has been written is not Go, unless the condition holds.
func (s *Scope) Require(condition bool) { s.broken = s.broken || !condition }

// Reaches reports whether source in the scope can name something that the package declares.
func (s *Scope) Reaches(pkg Package, name string) bool {
	return pkg.Path == s.home || token.IsExported(name) && pkg.IsImportable() && s.isAllowedToImport(pkg.Path)
}

func (s *Scope) reachesField(f Field) bool { return f.PrivateTo == "" || f.PrivateTo == s.home }

// isAllowedToImport applies the go command's rule for internal packages.
func (s *Scope) isAllowedToImport(importPath string) bool {
	end := strings.LastIndex("/"+importPath+"/", "/internal/")
	if end < 0 || s.home == "main" { // A running program does not know the path of its main package.
		return true
	}
	return end > 0 && strings.HasPrefix(strings.TrimSuffix(s.home, "_test")+"/", importPath[:end])
}

// Qualify writes a name that the package declares.
func (s *Scope) Qualify(pkg Package, name string) string {
	s.Require(s.Reaches(pkg, name))
	if pkg.Path == s.home || !pkg.IsImportable() {
		return name
	}
	if earlier, used := s.imports[pkg.Name]; used {
		s.Require(earlier == pkg.Path)
	}
	s.imports[pkg.Name] = pkg.Path
	return pkg.Name + "." + name
}

// IsImportable is false for a command and for an external test.
func (p Package) IsImportable() bool { return p.Name != "main" && !strings.HasSuffix(p.Name, "_test") }

var majorVersion = regexp.MustCompile(`[/.]v\d+$`)

// GuessPackage names a package whose clause cannot be read, by the customs that /v2, yaml.v3 and go-units follow.
func GuessPackage(importPath string) Package {
	tested, isTest := strings.CutSuffix(importPath, "_test")
	name := strings.TrimPrefix(path.Base(majorVersion.ReplaceAllString(tested, "")), "go-")
	if end := strings.IndexFunc(name, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }); end >= 0 {
		name = name[:end]
	}
	if !token.IsIdentifier(name) {
		name = "pkg" + name
	}
	if isTest {
		name += "_test"
	}
	return Package{Path: importPath, Name: name}
}

// UnescapePath undoes the linker's escaping of the dots in the last element of an import path.
func UnescapePath(escaped string) string { return strings.ReplaceAll(escaped, "%2e", ".") }
