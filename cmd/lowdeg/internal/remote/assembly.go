package remote

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

// assemblyHome is where the package redirect seems to be. The assembler changes into a package's folder, so unlike
// those of the child's other packages it must really exist.
type assemblyHome struct {
	importPath, dir string
	// moduleFiles are the further files, by their paths, that the overlay needs for the package to be found there.
	moduleFiles map[string]string
}

// assemblyModule is the path of a module that holds the package alone.
const assemblyModule = "lowdeg.invalid/redirect"

// homeBeside finds a home for the build of a user's module.
func homeBeside(ctx context.Context, module target.Module) (*assemblyHome, error) {
	// Vendoring admits no further requirement, but its own folder is one without Go files.
	if hasVendorFolder(module.Dir) {
		return &assemblyHome{importPath: module.Path + "/vendor", dir: filepath.Join(module.Dir, "vendor")}, nil
	}
	// A workspace's vendor folder may lie in no module. Other workspaces leave go.work alone, since Go 1.22 does not
	// find the package this way.
	workFile, err := target.GoEnv(ctx, "GOWORK")
	if err != nil {
		return nil, err
	}
	if filepath.IsAbs(workFile) && hasVendorFolder(filepath.Dir(workFile)) {
		return homeInOwnModule(ctx, workFile, "use %q")
	}
	return homeInOwnModule(ctx, filepath.Join(module.Dir, "go.mod"), "require "+assemblyModule+" v0.0.0\nreplace "+assemblyModule+" => %q")
}

func hasVendorFolder(dir string) bool {
	info, err := os.Stat(filepath.Join(dir, "vendor"))
	return err == nil && info.IsDir()
}

// homeInOwnModule has the user's go.mod or go.work seem to end with the directives, a format for the module's folder.
func homeInOwnModule(ctx context.Context, userFile, directives string) (*assemblyHome, error) {
	// The build cache's folder exists and has no Go files. A temporary one would have a new name on every run, and
	// all that imports the package would be compiled again.
	dir, err := target.GoEnv(ctx, "GOCACHE")
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(userFile)
	if err != nil {
		return nil, err
	}
	return &assemblyHome{assemblyModule, dir, map[string]string{
		userFile: string(text) + "\n" + fmt.Sprintf(directives, dir) + "\n",
		// It has no go line, which might be later than the user's.
		filepath.Join(dir, "go.mod"): "module " + assemblyModule + "\n",
	}}, nil
}

// homeWithin makes a home in a module that is not the user's, and so may be written to.
func homeWithin(scratch target.Module) (*assemblyHome, error) {
	home := &assemblyHome{importPath: scratch.Path + "/" + assemblyPackage, dir: filepath.Join(scratch.Dir, assemblyPackage)}
	return home, os.Mkdir(home.dir, 0o700)
}
