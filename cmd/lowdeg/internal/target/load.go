// Package target finds the functions of Go packages and describes their signatures, without running anything.
package target

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// Package is a loaded package and its exported functions and methods, in order of name.
type Package struct {
	Path, Name, Dir string
	// Local is set for the packages of the user's own module or workspace.
	Local bool
	Funcs []*Func
}

// Toolchain says how to run the go command so that it writes nothing in the user's module.
type Toolchain struct {
	Env, Flags []string
	// Scratch is a temporary folder, which Close removes.
	Scratch string
}

// NewToolchain finds the go command and makes the scratch folder.
func NewToolchain(ctx context.Context) (*Toolchain, error) {
	flags, err := GoEnv(ctx, "GOFLAGS")
	if err != nil {
		return nil, err
	}
	scratch, err := os.MkdirTemp("", "lowdeg-")
	if err != nil {
		return nil, fmt.Errorf("%w: set TMPDIR to a folder that can be written", err)
	}
	t := &Toolchain{Scratch: scratch, Flags: []string{"-buildvcs=false"}}
	t.Env = append(os.Environ(), "GOTMPDIR="+scratch, "TMPDIR="+scratch)
	if strings.Contains(flags, "-mod=mod") {
		t.Flags = append(t.Flags, "-mod=readonly")
	}
	return t, nil
}

// GoEnv is a setting of the go command.
func GoEnv(ctx context.Context, name string) (string, error) {
	value, err := exec.CommandContext(ctx, "go", "env", name).Output()
	if err != nil {
		return "", fmt.Errorf("cannot run the go command, which compiles your code: %w; check that `go env` works here", err)
	}
	return strings.TrimSpace(string(value)), nil
}

// Module is a module's path and its folder.
type Module struct{ Path, Dir string }

// MainModule is the user's module, or the first of their workspace. There is none outside a module, with modules
// turned off, or in the source of Go itself.
func (t *Toolchain) MainModule(ctx context.Context) (m Module, ok bool) {
	list := exec.CommandContext(ctx, "go", slices.Concat([]string{"list", "-m", "-json"}, t.Flags)...)
	list.Env = t.Env
	listed, err := list.Output()
	if err != nil || json.NewDecoder(bytes.NewReader(listed)).Decode(&m) != nil {
		return m, false
	}
	return m, m.Dir != "" && m.Path != "std"
}

// Close removes the scratch folder.
func (t *Toolchain) Close() error { return os.RemoveAll(t.Scratch) }

// Load type-checks the packages that the patterns match.
func (t *Toolchain) Load(ctx context.Context, patterns ...string) ([]*Package, error) {
	if i := slices.IndexFunc(patterns, func(p string) bool { return strings.HasSuffix(p, ".go") }); i >= 0 {
		if info, err := os.Stat(patterns[i]); err == nil && !info.IsDir() {
			return nil, fmt.Errorf("%s is a file: name its package, as in . or ./anim", patterns[i])
		}
	}
	loaded, err := packages.Load(&packages.Config{
		Context: ctx, Env: t.Env, BuildFlags: t.Flags,
		Mode: packages.NeedName | packages.NeedFiles | packages.NeedTypes | packages.NeedModule | packages.NeedImports,
	}, patterns...)
	const remedy = "run lowdeg in a module where `go build` of that package works"
	if err != nil {
		return nil, fmt.Errorf("cannot load %s: %w\n%s", strings.Join(patterns, " "), err, remedy)
	}
	if len(loaded) == 0 {
		return nil, fmt.Errorf("no package matches %s: %s", strings.Join(patterns, " "), remedy)
	}
	for p := range packages.Postorder(loaded) {
		if len(p.Errors) > 0 {
			return nil, fmt.Errorf("package %s is missing or does not compile:\n%s\n%s",
				p.ID, strings.TrimPrefix(p.Errors[0].Error(), "-: "), remedy)
		}
	}
	var found []*Package
	for _, p := range loaded {
		pkg := &Package{Path: p.PkgPath, Name: p.Name, Dir: p.Dir, Local: p.Module != nil && p.Module.Main}
		pkg.collect(p.Types.Scope())
		found = append(found, pkg)
	}
	slices.SortFunc(found, func(a, b *Package) int { return strings.Compare(a.Path, b.Path) })
	return found, nil
}

// Provides reports whether the user's module can import the package as it stands.
func (t *Toolchain) Provides(ctx context.Context, path string) bool {
	loaded, err := packages.Load(&packages.Config{Context: ctx, Env: t.Env, BuildFlags: t.Flags, Mode: packages.NeedName}, path)
	return err == nil && len(loaded) == 1 && len(loaded[0].Errors) == 0
}
