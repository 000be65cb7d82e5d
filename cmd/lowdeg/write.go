package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/testfile"
)

const module = "github.com/lowdeg/go-lowdeg"

// refuseOverwrite comes before the scan, which may be long.
func (s *scan) refuseOverwrite(groups []group) error {
	for _, g := range groups {
		if _, err := os.Lstat(testfile.Path(g.pkg)); err == nil && !s.force {
			return fmt.Errorf("%s exists: add --force to replace it", testfile.Path(g.pkg))
		}
	}
	return nil
}

func (s *scan) writeTests(ctx context.Context, groups []group) (written []string, err error) {
	for _, g := range groups {
		source, err := testfile.File{Package: g.pkg, Findings: g.findings, Ginkgo: s.ginkgo, Options: s.source, Dim: s.dimSource()}.Source()
		if err != nil {
			return written, err
		}
		if source == nil {
			s.out.note("nothing to pin in %s", g.pkg.Path)
			continue
		}
		path := testfile.Path(g.pkg)
		if err := s.create(path, source); err != nil {
			return written, fmt.Errorf("cannot write the tests: %w", err)
		}
		written = append(written, path)
		s.out.note("wrote %s", path)
	}
	switch {
	case written == nil:
	case !s.tools.Provides(ctx, module+"/lowdeg"):
		s.out.note("the tests need your module to depend on lowdeg. Run:\n"+
			"  go mod edit -require=%[1]s@v0.0.0 -replace=%[1]s=<path of a checkout>\n  go mod tidy", module)
	case s.ginkgo && !s.tools.Provides(ctx, "github.com/onsi/ginkgo/v2"):
		s.out.note("the tests need your module to depend on Ginkgo. Run:\n  go mod tidy")
	}
	return written, nil
}

func (s *scan) create(path string, content []byte) error {
	if s.force {
		return os.WriteFile(path, content, 0o666)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return errors.Join(err, file.Close())
}
