// Package docs_test keeps the manual honest: its code is quoted from tests that run, and works from another module.
package docs_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "github.com/onsi/gomega"
)

func read(g *WithT, path string) string {
	text, err := os.ReadFile(path)
	g.Expect(err).NotTo(HaveOccurred())
	return string(text)
}

func goCommand(g *WithT, dir string, args ...string) string {
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	g.Expect(err).NotTo(HaveOccurred(), "go %v:\n%s", args, out)
	return string(out)
}

func TestGoBlocksAreQuotedFromTests(t *testing.T) {
	g := NewWithT(t)
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	var tests strings.Builder
	g.Expect(filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, "_test.go") {
			tests.WriteString(squeeze(read(g, path)))
		}
		return err
	})).To(Succeed())
	pages, _ := filepath.Glob("*.md")
	for _, page := range append(pages, "../README.md") {
		for _, block := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(read(g, page), -1) {
			if !strings.Contains(tests.String(), squeeze(block[1])) {
				t.Errorf("%s has code that no test runs:\n%s", page, block[1])
			}
		}
	}
}

func TestReadmeFailureIsReal(t *testing.T) {
	g := NewWithT(t)
	_, sample, _ := strings.Cut(read(g, "../README.md"), "```text\n")
	sample, _, _ = strings.Cut(sample, "against a tolerance") // the golden file leaves the rounding out
	g.Expect(read(g, "../lowdeg/testdata/messages.golden")).To(ContainSubstring(sample))
}

func TestFromAnotherModule(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	checkout, err := filepath.Abs("..")
	g.Expect(err).NotTo(HaveOccurred())
	g.Expect(os.CopyFS(dir, os.DirFS("testdata/user"))).To(Succeed())
	// Our own requirements stand in for go mod tidy, which would need the network.
	for _, name := range []string{"go.mod", "go.sum"} {
		g.Expect(os.WriteFile(filepath.Join(dir, name), []byte(read(g, filepath.Join(checkout, name))), 0o644)).To(Succeed())
	}
	const module = "github.com/lowdeg/go-lowdeg"
	goCommand(g, dir, "mod", "edit", "-module=example.com/user", "-require="+module+"@v0.0.0", "-replace="+module+"="+checkout)
	g.Expect(goCommand(g, dir, "test", ".")).To(HavePrefix("ok"))
}

func TestCoreLinksNoFrameworkAndNothingLinksAFixture(t *testing.T) {
	g := NewWithT(t)
	g.Expect(goCommand(g, "..", "list", "-deps", "./lowdeg", "./matchers")).NotTo(MatchRegexp(`onsi/ginkgo|pgregory\.net/rapid`))
	g.Expect(goCommand(g, "..", "list", "-deps", "./...")).NotTo(ContainSubstring("/testdata/"))
}

// The order of the packages is read from the page itself.
func TestPackagesImportOneWay(t *testing.T) {
	g := NewWithT(t)
	const internal = "github.com/lowdeg/go-lowdeg/internal/"
	var order []string
	for _, row := range regexp.MustCompile("(?m)^\\| (`.*?`) \\|").FindAllStringSubmatch(read(g, "architecture.md"), -1) {
		order = append(order, strings.Split(strings.ReplaceAll(row[1], "`", ""), ", ")...)
	}
	listed := goCommand(g, "..", "list", "-f", `{{.Name}} {{join .Imports " "}}`, "./internal/...")
	for _, line := range strings.Split(strings.TrimSpace(listed), "\n") {
		name, imports, _ := strings.Cut(line, " ")
		if name == "internal" { // it only embeds sources for the command
			continue
		}
		g.Expect(order).To(ContainElement(name))
		for _, path := range strings.Fields(imports) {
			if imported, ours := strings.CutPrefix(path, internal); ours {
				g.Expect(order[:slices.Index(order, name)]).To(ContainElement(imported), "%s imports it", name)
			}
		}
	}
}
