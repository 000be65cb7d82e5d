package docs_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/redirect"
)

// newModule makes one that depends on this checkout. Our own requirements stand in for go mod tidy, which would need the network.
func newModule(t *testing.T) (g *WithT, dir string) {
	g, dir = NewWithT(t), t.TempDir()
	// Each go test would otherwise vet all of lowdeg again, and write debugging data that nobody reads.
	t.Setenv("GOFLAGS", os.Getenv("GOFLAGS")+" -vet=off -ldflags=-s")
	checkout, err := filepath.Abs("..")
	g.Expect(err).NotTo(HaveOccurred())
	for _, name := range []string{"go.mod", "go.sum"} {
		write(g, dir, name, read(g, filepath.Join(checkout, name)))
	}
	const module = "github.com/lowdeg/go-lowdeg"
	goCommand(g, dir, "mod", "edit", "-module=example.com/brakes", "-require="+module+"@v0.0.0", "-replace="+module+"="+checkout)
	return g, dir
}

func write(g *WithT, dir, name, text string) {
	g.Expect(os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644)).To(Succeed())
}

// expectMessages runs tests that must fail, with the messages that the pages show. The amount of rounding depends on the machine.
func expectMessages(g *WithT, dir, tests string, pages ...string) {
	cmd := exec.Command("go", "test", "-run", tests)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "LOWDEG_SEED=1")
	out, err := cmd.CombinedOutput()
	g.Expect(err).To(HaveOccurred())
	rounding := regexp.MustCompile(`\S+ \(rounding\)`)
	for _, page := range pages {
		shown := blocks(read(g, page), "text")[0]
		if runtime.GOARCH != "amd64" { // a seed replays on one architecture only
			shown, _, _ = strings.Cut(shown, "\n")
		}
		g.Expect(squeeze(rounding.ReplaceAllString(string(out), ""))).To(ContainSubstring(squeeze(rounding.ReplaceAllString(shown, ""))), page)
	}
}

func TestFromAnotherModule(t *testing.T) {
	g, dir := newModule(t)
	g.Expect(os.CopyFS(dir, os.DirFS("testdata/user"))).To(Succeed())
	const failing = "TestDot|TestClamped|TestLogOfSum"
	g.Expect(goCommand(g, dir, "test", "-skip", failing, ".")).To(HavePrefix("ok"))
	shown := []string{"../README.md", "failures.md"}
	if redirect.Available() {
		shown = append(shown, "stability.md")
	}
	expectMessages(g, dir, failing, shown...)

	// A package that can reach an instance of a generic type of the engine compiles the whole engine again.
	var compilers []string
	archives := goCommand(g, dir, "list", "-test", "-deps", "-export", "-f", `{{if and .Export (not .Standard) (ne .Name "main")}}{{.Name}} {{.Export}}{{end}}`, ".")
	for _, line := range strings.Split(strings.TrimSpace(archives), "\n") {
		name, archive, _ := strings.Cut(line, " ")
		if strings.Contains(read(g, archive), "internal/engine.(*stageRunner[go.shape.float64]).run") {
			compilers = append(compilers, name)
		}
	}
	g.Expect(compilers).To(ConsistOf("derivative", "check"))
}

func TestTutorial(t *testing.T) {
	g, dir := newModule(t)
	code := blocks(read(g, "tutorial.md"), "go")
	function, test, fix, textbook := code[0], code[1], code[2], code[3]
	write(g, dir, "brakes.go", function)
	write(g, dir, "brakes_test.go", test+textbook)
	expectMessages(g, dir, "Grows", "tutorial.md")

	fixed := regexp.MustCompile(`\tspeed := .*\n`).ReplaceAllString(function, fix)
	write(g, dir, "brakes.go", fixed)
	g.Expect(goCommand(g, dir, "test", ".")).To(HavePrefix("ok"))

	write(g, dir, "brakes.go", strings.ReplaceAll(fixed, "9.81", "8.91"))
	g.Expect(goCommand(g, dir, "test", "-run", "Grows", ".")).To(HavePrefix("ok"))
	expectMessages(g, dir, "Textbook")
}
