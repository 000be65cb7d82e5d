package testfile

import (
	"bytes"
	_ "embed"
	"go/format"
	"go/types"
	"path"
	"strconv"
	"strings"
	"text/template"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

// The modules that the tests import.
const (
	Module       = "github.com/lowdeg/go-lowdeg"
	GinkgoModule = "github.com/onsi/ginkgo/v2"
	gomegaModule = "github.com/onsi/gomega"
)

//go:embed test.tmpl
var layout string

var templates = template.Must(template.New("").Parse(layout))

// page is what a template is filled with.
type page struct {
	Package            *target.Package
	Claims             []Claim
	Seed               uint64
	StartsSuite        bool
	Constraint, Clause string
	Imports            []string

	// These are the file's names for what it imports and declares. Subject is empty inside the tested package.
	Testing, Lowdeg, Matchers, Ginkgo, Gomega, Subject string
	Test, T, SeedName                                  string

	taken map[string]bool
}

func (t Tests) source(dir *folder, at place, claims []Claim, startsSuite bool) ([]byte, error) {
	p := &page{Package: t.Package, Claims: claims, Seed: t.Seed, StartsSuite: startsSuite, Constraint: at.constraint, Clause: dir.name}
	if !at.inside {
		p.Clause += "_test"
	}
	p.taken = dir.declaredIn(p.Clause)
	p.T, p.SeedName, p.Test = p.fresh("t"), p.fresh("seed"), p.fresh("TestLowdeg_"+at.label(t.Package))
	style := "plain"
	if !t.Ginkgo || startsSuite {
		p.Testing = p.importAs("testing", "testing")
		p.Imports = append(p.Imports, "")
	}
	if t.Ginkgo {
		style, p.Ginkgo, p.Gomega = "ginkgo", p.importAs("ginkgo", GinkgoModule), p.importAs("gomega", gomegaModule)
	}
	if claims != nil {
		p.Lowdeg = p.importAs("lowdeg", Module+"/lowdeg")
	}
	if claims != nil && t.Ginkgo {
		p.Matchers = p.importAs("matchers", Module+"/matchers")
	}
	if claims != nil && !at.inside {
		p.Subject = p.importAs(t.Package.Name, t.Package.Path)
	}
	var source bytes.Buffer
	if err := templates.ExecuteTemplate(&source, style, p); err != nil {
		return nil, err
	}
	return format.Source(source.Bytes())
}

// fresh takes the wanted name or, if that is in use, one like it.
func (p *page) fresh(wanted string) string {
	name := wanted
	for n := 2; p.taken[name] || types.Universe.Lookup(name) != nil || name == "init"; n++ {
		name = wanted + strconv.Itoa(n)
	}
	p.taken[name] = true
	return name
}

// importAs spells the name out wherever the path does not end with it, so that the file can be type-checked even while the
// user's module lacks the package.
func (p *page) importAs(wanted, importPath string) string {
	name, line := p.fresh(wanted), strconv.Quote(importPath)
	if name != path.Base(importPath) {
		line = name + " " + line
	}
	p.Imports = append(p.Imports, line)
	return name
}

// List joins options, and gives them the file's name for lowdeg.
func (p *page) List(options []string) string {
	return strings.ReplaceAll(strings.Join(options, ", "), "lowdeg.", p.Lowdeg+".")
}
