package testfile

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

// notYetRequired matches the type checker's complaint about a module that the user is still to add.
var notYetRequired = regexp.MustCompile(`could not import (` + regexp.QuoteMeta(Module) + `|github\.com/onsi)/`)

// typeCheck checks the folder's tests as they would be with the files, and writes nothing.
func typeCheck(ctx context.Context, tools *target.Toolchain, dir string, files []File) error {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return err
	}
	config := tools.SourceConfig(ctx, func(file string) bool { return strings.HasSuffix(file, "_test.go") })
	config.Tests, config.Overlay = true, map[string][]byte{}
	for _, file := range files {
		config.Overlay[filepath.Join(dir, filepath.Base(file.Path))] = file.Source
	}
	loaded, err := packages.Load(config, dir)
	if err != nil {
		return fmt.Errorf("the tests could not be compiled there: %w\nrun lowdeg in a module where `go vet` works", err)
	}
	for _, p := range loaded {
		for _, e := range p.Errors {
			// The other files have been compiled already, and are now without their bodies.
			isOfTests := strings.Contains(e.Pos, "_test.go") && e.Kind != packages.ListError || strings.Contains(e.Msg, "import cycle")
			if isOfTests && !notYetRequired.MatchString(e.Msg) {
				return fmt.Errorf("its tests would not compile: %w\nmend that, or leave the function out with --run", e)
			}
		}
	}
	return nil
}
