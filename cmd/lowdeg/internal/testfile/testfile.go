// Package testfile writes the tests that pin what a scan found.
//
// A test goes where its function can be named: under the build constraint of the function's file, and inside the package
// if need be. Each such place has a file. Every name that a file declares or imports is one that its package does not use.
package testfile

import (
	"cmp"
	"context"
	"errors"
	"go/token"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

// File is a test file to be written.
type File struct {
	Path   string
	Source []byte
}

// Claim is one test.
type Claim struct {
	Func *target.Func
	// Name says what is claimed. Property and Matcher name the two constructors, and Argument is Go source for both.
	Name, Property, Matcher, Argument string
	// Options are Go source.
	Options []string
}

// Tests are those of one package.
type Tests struct {
	Package *target.Package
	Claims  []Claim
	Seed    uint64
	Ginkgo  bool
}

// place is where a test can be compiled.
type place struct {
	inside bool
	// constraint is empty if there is none.
	constraint string
}

func placeOf(f *target.Func) place {
	p := place{inside: f.Inside}
	if c := constraintOf(f.File()); c != nil {
		p.constraint = c.String()
	}
	return p
}

// PathOf is the file in which the tests of a function go: beside a local package, and in the current folder for any other.
func PathOf(f *target.Func) string { return placeOf(f).path(f.Package) }

func (p place) path(pkg *target.Package) string {
	return filepath.Join(folderOf(pkg), p.label(pkg)+"_lowdeg_test.go")
}

func folderOf(pkg *target.Package) string {
	if pkg.Local {
		return pkg.Dir
	}
	return "."
}

// label never starts with an underscore, which would have the go command ignore the file.
func (p place) label(pkg *target.Package) string {
	// Every local package has a folder of its own. The others share one, so their whole path tells them apart.
	words := pkg.Path
	if pkg.Local {
		words = pkg.Name
	}
	if p.inside && pkg.Name != "main" {
		words += " internal"
	}
	words += " " + strings.NewReplacer("!", "not ", "||", "or").Replace(p.constraint)
	label := strings.Join(strings.FieldsFunc(words, func(r rune) bool { return !token.IsIdentifier("_" + string(r)) }), "_")
	return cmp.Or(strings.TrimLeft(label, "_"), "pinned")
}

// Files gives an error, and no file, unless they would all compile beside the tests that are there.
func (t Tests) Files(ctx context.Context, tools *target.Toolchain) (files []File, err error) {
	claims := map[place][]Claim{}
	for _, c := range t.Claims {
		at := placeOf(c.Func)
		claims[at] = append(claims[at], c)
	}
	var replaced []string
	for p := range claims {
		replaced = append(replaced, p.path(t.Package))
	}
	dir := readFolder(folderOf(t.Package), replaced)
	dir.name = t.Package.Name
	if !t.Package.Local {
		dir.name = cmp.Or(tools.NameOf(ctx, "."), dir.likelyName(), "pinned")
	}
	starter, needsStarter := place{inside: t.Package.Name == "main"}, false
	if t.Ginkgo {
		if dir.importsOldGinkgo() {
			return nil, errors.New("its tests use Ginkgo v1, which cannot share a test with v2: leave out --ginkgo")
		}
		starter.constraint, needsStarter = dir.lacksSuite()
	}
	if needsStarter && claims[starter] == nil {
		claims[starter] = nil
	}
	byPath := func(a, b place) int { return strings.Compare(a.path(t.Package), b.path(t.Package)) }
	for _, p := range slices.SortedFunc(maps.Keys(claims), byPath) {
		source, err := t.source(dir, p, claims[p], needsStarter && p == starter)
		if err != nil {
			return nil, err
		}
		files = append(files, File{p.path(t.Package), source})
	}
	if err := typeCheck(ctx, tools, folderOf(t.Package), files); err != nil {
		return nil, err
	}
	return files, nil
}
