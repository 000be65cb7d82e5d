package remote

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"

	"github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal/function"
)

func TestChildKeepsToOldestGo(t *testing.T) {
	g, module := gomega.NewWithT(t), target.Module{Path: "example.com/old", Dir: t.TempDir()}
	files, err := packageSources(module.Path)
	g.Expect(err).To(gomega.Succeed())
	// The module requires nothing, the type checker refuses a newer language, and this analyser a newer library. One
	// package of our own shows that it does.
	tree := fstest.MapFS{"newer/newer.go": {Data: []byte("package newer\nimport \"slices\"\nvar _ = slices.Repeat([]int{}, 1)\n")}}
	for name, source := range files {
		tree[name] = &fstest.MapFile{Data: []byte(source)}
	}
	g.Expect(os.CopyFS(module.Dir, tree)).To(gomega.Succeed())
	g.Expect(writeModuleFile(module)).To(gomega.Succeed())
	vet := exec.Command("go", "vet", "-stdversion", "./...")
	vet.Dir, vet.Env = module.Dir, append(os.Environ(), "GOWORK=off")
	output, _ := vet.CombinedOutput()
	g.Expect(string(output)).To(gomega.MatchRegexp(`^(#.*newer.*\n)*.*newer.go.* slices.Repeat requires go1.23 .*\n$`))
}

// contents has every file and folder below the current one.
func contents(g *gomega.WithT) map[string]string {
	found := map[string]string{}
	g.Expect(filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		text, _ := os.ReadFile(name) // A folder has none.
		found[name] = string(text)
		return err
	})).To(gomega.Succeed())
	return found
}

// buildIn compiles the named function as a user in dir would, and checks that nothing was written there.
func buildIn(t *testing.T, dir, name string) (Program, *target.Func) {
	g := gomega.NewWithT(t)
	t.Chdir(dir)
	before := contents(g)
	tools, err := target.NewToolchain(t.Context())
	g.Expect(err).To(gomega.Succeed())
	t.Cleanup(func() { tools.Close() })
	f, err := tools.Find(t.Context(), name)
	g.Expect(err).To(gomega.Succeed())
	program, err := Build(t.Context(), tools, f)
	g.Expect(err).To(gomega.Succeed())
	g.Expect(contents(g)).To(gomega.Equal(before))
	return program, f
}

// callAt calls a function of one float at the points, in one batch.
func callAt(t *testing.T, p Program, f *target.Func, processes int, points ...float64) (values []float64, failure *function.Failure, err error) {
	_, err = p.Run(t.Context(), f, Limits{Timeout: time.Hour, Processes: processes}, func(s Subject) error {
		flat, err := function.New(s.F, nil)
		if err != nil {
			return err
		}
		values = make([]float64, len(points))
		var x, y [][]float64
		for i := range points {
			x, y = append(x, points[i:i+1]), append(y, values[i:i+1])
		}
		caller := function.NewCaller[float64](flat, 1)
		failure = function.Learn(flat, caller, x[0])
		if failure == nil {
			failure = caller.Call(s.Context, x, y)
		}
		if failure != nil {
			return failure.Explain()
		}
		return nil
	})
	return values, failure, err
}

func TestBuildsWhereverGoDoes(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles three programs")
	}
	for name, c := range map[string]struct{ dir, function string }{
		"no module":                                    {t.TempDir(), "math.Abs"},
		"vendored, with an old go line":                {"testdata/vendored", "example.com/lib.Abs"},
		"internal to the second module of a workspace": {"testdata/workspace", "./b/internal/lib.Abs"},
	} {
		t.Run(name, func(t *testing.T) {
			program, f := buildIn(t, c.dir, c.function)
			gomega.NewWithT(t).Expect(callAt(t, program, f, 1, -2, 3)).To(gomega.Equal([]float64{2, 3}))
		})
	}
}

func TestProcessesAgreeOnTheFirstFailure(t *testing.T) {
	g := gomega.NewWithT(t)
	program, f := buildIn(t, "testdata/vendored", "Double")
	for _, processes := range []int{1, 3, 9} {
		g.Expect(callAt(t, program, f, processes, 1, 2, 3, 4)).To(gomega.Equal([]float64{2, 4, 6, 8}))
		values, failure, err := callAt(t, program, f, processes, 1, 2, 3, 4, -1, 5, -2)
		g.Expect(values[:failure.Index]).To(gomega.Equal([]float64{2, 4, 6, 8}))
		g.Expect(err).To(gomega.MatchError(gomega.HavePrefix("panicked: negative;")))
	}
	for x, want := range map[float64]string{-1: Panic, -2: Panic, -3: Exit} {
		_, _, err := callAt(t, program, f, 2, 1, x)
		fault := new(Fault)
		g.Expect(errors.As(err, &fault)).To(gomega.BeTrue(), "%v", err)
		g.Expect(fault.Kind).To(gomega.Equal(want))
	}
}
