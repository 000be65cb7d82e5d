package target

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/function"
	geo "github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/v2"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

// uncalled is a function.Remote that is only described.
type uncalled struct {
	function.Declaration
	callers
}

type callers struct{ function.Remote }

func loadFuncs(t *testing.T, pattern string) map[string]*Func {
	g := NewWithT(t)
	tools, err := NewToolchain(context.Background())
	g.Expect(err).To(Succeed())
	defer tools.Close()
	loaded, err := tools.Load(context.Background(), pattern)
	g.Expect(err).To(Succeed())
	funcs := map[string]*Func{}
	for _, f := range loaded[0].Funcs {
		funcs[f.Declared] = f
	}
	return funcs
}

// summary is all that messages say of a function before it is called.
func summary(g *WithT, f any, hasSlices bool) []string {
	var dims []int
	if hasSlices {
		dims = []int{12}
	}
	flat, err := function.New(f, function.Usage{Dims: dims})
	g.Expect(err).To(Succeed())
	lines := []string{flat.Name(), flat.Callee("f"), fmt.Sprint(flat.HasGoCall(), flat.Inputs, flat.ResultKinds)}
	for j := range flat.Inputs {
		lines = append(lines, flat.InputName(j))
	}
	return append(lines, flat.ArgumentsText(func(j int) string { return fmt.Sprint(j) }))
}

func TestSourceAndReflectionAgree(t *testing.T) {
	g, funcs := NewWithT(t), loadFuncs(t, "github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/v2")
	for name, compiled := range map[string]any{
		"Vec.Sum": geo.Vec.Sum, "Vec.Scaled": (*geo.Vec).Scaled, "Generic": geo.Generic, "Phantom": geo.Phantom,
		"NamedPointers": geo.NamedPointers, "Pointers": geo.Pointers, "ListsOfPointers": geo.ListsOfPointers, "Variadic": geo.Variadic,
		"Lists": geo.Lists, "Embedded": geo.Embedded, "Anonymous": geo.Anonymous, "PrivateField": geo.PrivateField,
		"PrivateType": geo.PrivateType, "PrivateEmbedded": geo.PrivateEmbedded, "PrivateArgument": geo.PrivateArgument,
		"PrivateBlank": geo.PrivateBlank, "TwoOfOneName": geo.TwoOfOneName,
	} {
		f := funcs[name]
		g.Expect(f.Skipped).To(BeEmpty(), name)
		g.Expect(summary(g, uncalled{Declaration: f.Declaration()}, f.Lengths > 0)).To(Equal(summary(g, compiled, f.Lengths > 0)))
	}
	g.Expect(summary(g, uncalled{Declaration: funcs["Empty.Triple"].Declaration()}, false)).To(ContainElements("new(geo.Empty).Triple", "x"))
}

func TestSkipReasons(t *testing.T) {
	funcs := loadFuncs(t, "math/rand/v2")
	for name, want := range map[string]string{
		"IntN":     "",
		"N":        "",
		"Float64":  "it takes no number",
		"Shuffle":  "in its arguments, func(i int, j int) is not made of numbers",
		"PCG.Seed": "", "New": "in its arguments, rand.Source is not made of numbers",
		"Rand.IntN":  "in its receiver, rand.Rand has the field src, whose type rand.Source is not made of numbers alone",
		"PCG.Uint64": "",
	} {
		NewWithT(t).Expect(funcs[name].Skipped).To(Equal(want), name)
	}
}

func TestGenericFunctionsAreInstantiated(t *testing.T) {
	g, dir := NewWithT(t), t.TempDir()
	g.Expect(os.CopyFS(dir, fstest.MapFS{"go.mod": {Data: []byte("module example.com/p\n\ngo 1.22\n")}, "p.go": {Data: []byte(`package p
type Float interface{ ~float32 | ~float64 }
type metres float64
type Pair[T Float] struct{ A, B T }
func (p *Pair[T]) Sum() T { return p.A + p.B }
func Lerp[T Float](a, b, t T) T { return a + t*(b-a) }
func Total[S ~[]E, E Float](s S) E { return s[0] }
func Scale[F Float, I ~int32 | ~uint8](x F, n I) F { return x * F(n) }
func Show[T interface{ String() string }](v T) int { return 0 }
`)}})).To(Succeed())
	harness.Chdir(t, dir)
	tools, err := NewToolchain(context.Background())
	g.Expect(err).To(Succeed())
	defer tools.Close()
	for name, want := range map[string]string{
		"Lerp": "p.Lerp[float64]", "Lerp[float32]": "p.Lerp[float32]", "p.Lerp[metres]": "p.Lerp[p.metres]", "Scale": "p.Scale[float64, int32]",
		"Total": "p.Total[[]float64, float64]", "Total[[]float32]": "p.Total[[]float32, float32]", "(*Pair[float32]).Sum": "(*p.Pair[float32]).Sum",
		"Lerp[int]": "int does not satisfy", "Lerp[nothing]": "nothing is no type", "Lerp[float32, int]": "it takes 1 type", "Show": "no type of number meets",
	} {
		f, err := tools.Find(context.Background(), name)
		if strings.Contains(want, "p.") {
			g.Expect(err).To(Succeed())
			g.Expect(f.Expression("p")).To(Equal(want))
			g.Expect(f.Inside).To(Equal(strings.Contains(name, "metres")))
		} else {
			g.Expect(err).To(MatchError(ContainSubstring(want)))
		}
	}
}

func TestOnlyFlagsAboutWhatIsCompiledAreKept(t *testing.T) {
	NewWithT(t).Expect(buildFlags(`-cover -tags=a,b -json --mod=mod '-gcflags=-N -l' -n -race -parallel=2 -mod=vendor`)).
		To(Equal(`-tags=a,b '-gcflags=-N -l' -race -mod=vendor -buildvcs=false`))
}
