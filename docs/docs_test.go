// Package docs_test keeps the manual honest: its code is quoted from tests that run, and works from another module.
package docs_test

import (
	"cmp"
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

// goCommand returns the standard output alone, since on a fresh machine the other has a line for each download.
func goCommand(g *WithT, dir string, args ...string) string {
	var errors strings.Builder
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = dir, &errors
	out, err := cmd.Output()
	g.Expect(err).NotTo(HaveOccurred(), "go %v:\n%s%s", args, out, &errors)
	return string(out)
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

// blocks are the pieces of code in a page that are in the language.
func blocks(page, language string) (code []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(page, -1) {
		code = append(code, match[1])
	}
	return code
}

func pages() []string {
	names, _ := filepath.Glob("*.md")
	return append(names, "../README.md")
}

func TestGoBlocksAreQuotedFromTests(t *testing.T) {
	g := NewWithT(t)
	var tests strings.Builder
	g.Expect(filepath.WalkDir("..", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, "_test.go") {
			tests.WriteString(squeeze(read(g, path)))
		}
		return err
	})).To(Succeed())
	for _, page := range pages() {
		for _, block := range blocks(read(g, page), "go") {
			if page != "tutorial.md" && !strings.Contains(tests.String(), squeeze(block)) { // that page is run itself
				t.Errorf("%s has code that no test runs:\n%s", page, block)
			}
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	g, code := NewWithT(t), regexp.MustCompile("(?s)```.*?```")
	for _, page := range pages() {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)#?([^):]*)\)`).FindAllStringSubmatch(code.ReplaceAllString(read(g, page), ""), -1) {
			target := filepath.Join(filepath.Dir(page), cmp.Or(link[1], filepath.Base(page)))
			g.Expect(target).To(BeAnExistingFile(), page)
			if link[2] != "" {
				g.Expect(read(g, target)).To(MatchRegexp(`(?im)^#+ %s\??$`, strings.ReplaceAll(link[2], "-", ",?[ -]")), page)
			}
		}
	}
}

func TestEveryFunctionHasAnExampleAndAPlaceInTheManual(t *testing.T) {
	g := NewWithT(t)
	var examples string
	files, _ := filepath.Glob("../lowdeg/example*_test.go")
	for _, name := range files {
		examples += read(g, name)
	}
	manual := read(g, "claims.md") + read(g, "inputs.md")
	functions := regexp.MustCompile(`(?m)^\s*func (\w+)`).FindAllStringSubmatch(goCommand(g, "..", "doc", "-short", "./lowdeg"), -1)
	g.Expect(len(functions)).To(BeNumerically(">", 40))
	for _, f := range functions {
		g.Expect(examples).To(MatchRegexp(`func Example%s\(\) {\n(\t.*\n|\n)*\t// Output:`, f[1]))
		if f[1] != "NewPolynomial" { // it serves gen's generators, and is no claim or option
			g.Expect(manual).To(MatchRegexp("[`.]%s\\b", f[1]))
		}
	}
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
				imported = filepath.Base(imported)
				g.Expect(order[:slices.Index(order, name)]).To(ContainElement(imported), "%s imports it", name)
			}
		}
	}
}
