// Package remote runs the user's functions in child processes, which the library calls as it would the functions.
package remote

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

// sharedFolder seems to hold the child's packages, at the root of the module. Its name is the same on every run, so
// that the go command finds them in its cache.
const sharedFolder = "lowdeg-child-packages"

// Program is a compiled child.
type Program struct{ dir string }

func (p Program) executable() string { return filepath.Join(p.dir, "child.exe") }

// Build compiles a child that serves the functions, which are all of one package. An overlay makes its source seem
// part of the user's module, so the module's requirements, workspace and vendor folder hold and nothing is written there.
func Build(ctx context.Context, tools *target.Toolchain, funcs ...*target.Func) (Program, error) {
	dir, err := os.MkdirTemp(tools.Scratch, "lowdeg-child-")
	if err != nil {
		return Program{}, err
	}
	program, pkg := Program{dir}, funcs[0].Package
	build := exec.CommandContext(ctx, "go", "build")
	build.Env = tools.Env
	module, ok := tools.MainModule(ctx)
	if !ok {
		module, err = useScratchModule(ctx, build, dir)
		if err != nil {
			return Program{}, err
		}
	}
	importRoot := module.Path + "/" + sharedFolder
	shared, err := packageSources(importRoot)
	if err != nil {
		return Program{}, err
	}
	// From below a local package, the main file may import it even if it is internal.
	mainFile := filepath.Join(module.Dir, sharedFolder, "main.go")
	if pkg.Local {
		mainFile = filepath.Join(pkg.Dir, sharedFolder, "main.go")
	}
	files := map[string]string{mainFile: mainSource(importRoot, funcs)}
	for name, source := range shared {
		files[filepath.Join(module.Dir, sharedFolder, name)] = source
	}
	overlay, err := writeOverlay(dir, files)
	if err != nil {
		return Program{}, err
	}
	build.Args = slices.Concat(build.Args, tools.Flags, []string{"-overlay", overlay, "-ldflags=-s -w", "-o", program.executable(), mainFile})
	isolate(build)
	if output, err := build.CombinedOutput(); err != nil {
		return Program{}, fmt.Errorf("cannot compile a program that calls %s: %w\n%scheck that `go build` works on it, with Go %s or later",
			pkg.Path, err, output, oldestGo)
	}
	return program, nil
}

// useScratchModule makes a module below dir for a user who is in none, and has the build run there. The module lies
// as in a GOPATH, so that its packages are found with modules turned off too.
func useScratchModule(ctx context.Context, build *exec.Cmd, dir string) (target.Module, error) {
	const path = "lowdeg.invalid"
	module := target.Module{Path: path, Dir: filepath.Join(dir, "src", path)}
	gopath, err := target.GoEnv(ctx, "GOPATH")
	if err != nil {
		return module, err
	}
	build.Dir = module.Dir
	build.Env = slices.Concat(build.Env, []string{"GOWORK=off", "PWD=" + module.Dir, "GOPATH=" + gopath + string(filepath.ListSeparator) + dir})
	if err := os.MkdirAll(module.Dir, 0o700); err != nil {
		return module, err
	}
	return module, writeModuleFile(module)
}

func writeModuleFile(module target.Module) error {
	return os.WriteFile(filepath.Join(module.Dir, "go.mod"), fmt.Appendf(nil, "module %s\n\ngo %s\n", module.Path, oldestGo), 0o600)
}

// writeOverlay writes the files to dir, and returns the file that tells the go command where they should seem to be.
func writeOverlay(dir string, files map[string]string) (string, error) {
	overlay := struct{ Replace map[string]string }{map[string]string{}}
	for apparent, source := range files {
		actual := filepath.Join(dir, fmt.Sprintf("source%d.txt", len(overlay.Replace)))
		overlay.Replace[apparent] = actual
		if err := os.WriteFile(actual, []byte(source), 0o600); err != nil {
			return "", err
		}
	}
	name := filepath.Join(dir, "overlay.json")
	encoded, err := json.Marshal(overlay)
	return name, errors.Join(err, os.WriteFile(name, encoded, 0o600))
}
