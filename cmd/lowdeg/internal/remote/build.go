// Package remote runs the user's functions in child processes, behind stand-ins that the library can call.
package remote

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/child"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

// Program is a compiled child.
type Program struct{ dir string }

func (p Program) executable() string { return filepath.Join(p.dir, "child.exe") }

// Build compiles a child that serves the functions, which are all of one package.
func Build(ctx context.Context, tools *target.Toolchain, funcs ...*target.Func) (Program, error) {
	dir, err := os.MkdirTemp(tools.Scratch, "lowdeg-child-")
	if err != nil {
		return Program{}, err
	}
	program, pkg := Program{dir}, funcs[0].Package
	files, err := sources(funcs)
	if err != nil {
		return Program{}, err
	}
	// The files only seem to lie below a local package, which lets them import it even if it is internal.
	seeming := dir
	if pkg.Local {
		seeming = filepath.Join(pkg.Dir, filepath.Base(dir))
	}
	overlayFile := filepath.Join(dir, "overlay.json")
	args := slices.Concat([]string{"build", "-overlay", overlayFile, "-ldflags=-s -w", "-o", program.executable()}, tools.Flags)
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for name, source := range files {
		actual, apparent := filepath.Join(dir, name+".txt"), filepath.Join(seeming, name)
		overlay.Replace[apparent], args = actual, append(args, apparent)
		// The constraint sets the language version, which the user's go.mod may have lower.
		err = errors.Join(err, os.WriteFile(actual, []byte("//go:build go1.22\n\n"+source), 0o600))
	}
	encoded, encodeErr := json.Marshal(overlay)
	if err = errors.Join(err, encodeErr, os.WriteFile(overlayFile, encoded, 0o600)); err != nil {
		return Program{}, err
	}
	build := exec.CommandContext(ctx, "go", args...)
	build.Env = tools.Env
	isolate(build)
	if output, err := build.CombinedOutput(); err != nil {
		return Program{}, fmt.Errorf("cannot compile a program that calls %s: %w\n%scheck that `go build` works on it, with Go 1.22 or later", pkg.Path, err, output)
	}
	return program, nil
}

func sources(funcs []*target.Func) (map[string]string, error) {
	var main strings.Builder
	fmt.Fprintf(&main, "package main\n\nimport subject %q\n\nfunc main() {\n\tServe(map[string]any{\n", funcs[0].Package.Path)
	for _, f := range funcs {
		fmt.Fprintf(&main, "\t\t%q: %s,\n", f.Name, f.Expression("subject"))
	}
	files := map[string]string{"main.go": main.String() + "\t})\n}\n"}
	entries, err := fs.ReadDir(child.Source, ".")
	for _, entry := range entries {
		source, readErr := child.Source.ReadFile(entry.Name())
		files[entry.Name()], err = strings.Replace(string(source), "package child", "package main", 1), errors.Join(err, readErr)
	}
	return files, err
}
