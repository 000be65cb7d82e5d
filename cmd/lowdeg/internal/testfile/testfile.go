// Package testfile writes the tests that pin what a scan found.
package testfile

import (
	"bytes"
	_ "embed"
	"fmt"
	"go/build"
	"go/format"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/survey"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

//go:embed test.tmpl
var layout string

var templates = template.Must(template.New("").Parse(layout))

// taken holds the lower-case identifiers of the templates, which the tested package must not be imported as.
var taken = []string{"lowdeg", "testing", "t", "tests", "test", "options", "result", "err", "init"}

// File is a test file to be written.
type File struct {
	Package  *target.Package
	Findings []*survey.Finding
	Ginkgo   bool
	// Options and Dim are Go source for the options of the scan. Dim is for the functions that take slices.
	Options []string
	Dim     string
}

// Path is beside a local package, and in the current folder for any other.
func Path(p *target.Package) string {
	// Under ./... every local package has a folder of its own; the others share one, so their whole path tells them apart.
	if p.Local {
		return filepath.Join(p.Dir, p.Name+"_lowdeg_test.go")
	}
	return slug(p) + "_lowdeg_test.go"
}

func slug(p *target.Package) string {
	return strings.Join(strings.FieldsFunc(p.Path, func(r rune) bool { return !token.IsIdentifier("_" + string(r)) }), "_")
}

type claim struct {
	Name, Expression, Property, Matcher, Dim string
	Holds                                    bool
}

func (f File) claims(qualifier string) (claims []claim) {
	for _, found := range f.Findings {
		add := func(holds bool, words, property, matcher string) {
			c := claim{found.Function + " " + words, found.Func.Expression(qualifier), property, matcher, "", holds}
			if found.Func.HasSlices {
				c.Dim = f.Dim
			}
			claims = append(claims, c)
		}
		switch {
		case found.Status == survey.Polynomial:
			d := *found.Degree
			add(true, fmt.Sprintf("has degree %d", d), fmt.Sprintf("ExactDegree(%d)", d), fmt.Sprintf("HaveDegree(%d, ", d))
			if *found.Additive {
				add(true, "is additive", "Additive()", "BeAdditive(")
			} else if d <= 1 {
				add(false, "is not additive", "Additive()", "BeAdditive(")
			}
		case found.Refuted > 0:
			d := found.Refuted
			add(false, fmt.Sprintf("is no polynomial of degree %d or less", d), fmt.Sprintf("LowDegree(%d)", d), fmt.Sprintf("BeLowDegree(%d, ", d))
		}
	}
	return claims
}

// Source is the formatted file, or nil if there is nothing to pin.
func (f File) Source() ([]byte, error) {
	qualifier := f.Package.Name
	if slices.Contains(taken, qualifier) || types.Universe.Lookup(qualifier) != nil || token.IsExported(qualifier) {
		qualifier = "subject"
	}
	claims := f.claims(qualifier)
	if claims == nil {
		return nil, nil
	}
	path, suffix, style := Path(f.Package), f.Package.Name, "plain"
	if !f.Package.Local {
		suffix = slug(f.Package)
	}
	if f.Ginkgo {
		style = "ginkgo"
	}
	clause, hasSuite := neighbours(path)
	var source bytes.Buffer
	err := templates.ExecuteTemplate(&source, style, struct {
		File
		Clause, Qualifier, Suffix string
		HasSuite                  bool
		Claims                    []claim
	}{f, clause, qualifier, suffix, hasSuite, claims})
	if err != nil {
		return nil, err
	}
	return format.Source(source.Bytes())
}

// neighbours finds the package of the folder, and whether another file there starts Ginkgo, which only one may do.
func neighbours(path string) (clause string, hasSuite bool) {
	dir, name := filepath.Split(path)
	// The error is that of a folder with no Go files yet, or with one that go test will itself report.
	pkg, _ := build.ImportDir(filepath.Clean(dir), 0)
	for _, other := range slices.Concat(pkg.TestGoFiles, pkg.XTestGoFiles) {
		source, _ := os.ReadFile(filepath.Join(dir, other))
		hasSuite = hasSuite || other != name && bytes.Contains(source, []byte("RunSpecs("))
	}
	if pkg.Name == "" {
		return "pinned_test", hasSuite
	}
	return pkg.Name + "_test", hasSuite
}
