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
	overlay := map[string][]byte{}
	for _, file := range files {
		name, err := filepath.Abs(file.Path)
		if err != nil {
			return err
		}
		overlay[name] = file.Source
	}
	loaded, err := packages.Load(&packages.Config{
		Context: ctx, Env: tools.Env, Tests: true, Overlay: overlay,
		Mode: packages.NeedName | packages.NeedTypes | packages.NeedSyntax | packages.NeedImports,
	}, dir)
	if err != nil {
		return fmt.Errorf("the tests could not be compiled there: %w\nrun lowdeg in a module where `go vet` works", err)
	}
	for _, p := range loaded {
		for _, e := range p.Errors {
			isOfCode := e.Kind != packages.ListError || strings.Contains(e.Msg, "import cycle") || strings.Contains(e.Msg, "found packages")
			if isOfCode && !notYetRequired.MatchString(e.Msg) {
				return fmt.Errorf("its tests would not compile: %w\nmend that, or leave the function out with --run", e)
			}
		}
	}
	return nil
}
