package target

import (
	"fmt"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/function"
	geo "github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/v2"
)

// uncalled is a function.Remote that is only described.
type uncalled struct {
	function.Declaration
	callers
}

type callers struct{ function.Remote }

func loadFuncs(t *testing.T, pattern string) map[string]*Func {
	g := NewWithT(t)
	tools, err := NewToolchain(t.Context())
	g.Expect(err).To(Succeed())
	defer tools.Close()
	loaded, err := tools.Load(t.Context(), pattern)
	g.Expect(err).To(Succeed())
	funcs := map[string]*Func{}
	for _, f := range loaded[0].Funcs {
		funcs[f.Name] = f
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
		g.Expect(summary(g, uncalled{Declaration: f.Declaration()}, f.HasSlices)).To(Equal(summary(g, compiled, f.HasSlices)))
	}
	g.Expect(summary(g, uncalled{Declaration: funcs["Empty.Triple"].Declaration()}, false)).To(ContainElements("new(geo.Empty).Triple", "x"))
}

func TestSkipReasons(t *testing.T) {
	funcs := loadFuncs(t, "math/rand/v2")
	for name, want := range map[string]string{
		"IntN":       "",
		"N":          "it is generic",
		"Float64":    "it takes no number",
		"Shuffle":    "in its arguments, func(i int, j int) is not made of numbers",
		"PCG.Seed":   "it returns no number",
		"Rand.IntN":  "in its receiver, rand.Rand has the field src, whose type rand.Source is not made of numbers alone",
		"PCG.Uint64": "",
	} {
		NewWithT(t).Expect(funcs[name].Skipped).To(Equal(want), name)
	}
}
