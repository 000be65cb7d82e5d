package function_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/function"
	geo "github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/v2"
	units "github.com/lowdeg/go-lowdeg/internal/function/testdata/go-units"
	surprise "github.com/lowdeg/go-lowdeg/internal/function/testdata/misnamed"
	yaml "github.com/lowdeg/go-lowdeg/internal/function/testdata/yaml.v3"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

type own struct{ x, y float64 }

func (o *own) difference() float64 { return o.x - o.y }

func Exported(o geo.Of[own]) float64 { return o.B.y }

// Inputs decide how a long list is written: whole, by its keys, or as one element with or without exceptions.
var inputPatterns = []func(j int) int64{
	func(j int) int64 { return int64(j + 1) },
	func(j int) int64 { return map[int]int64{0: 5}[j] },
	func(j int) int64 { return 2 + map[int]int64{0: 5, 12: 1}[j] },
}

// valueAt is the first output of f, found by calling it.
func valueAt[N number.Number](g *WithT, f *function.Func, input func(j int) int64) float64 {
	field, x := number.FieldOf[N](), make([]N, len(f.Inputs))
	for j := range x {
		x[j] = field.FromFloat(float64(input(j)))
	}
	_, y, failure := callOnce(f, 1, x)
	g.Expect(failure).To(BeNil())
	return field.Float(y[0][0])
}

const pastedFile = `package function_test

import (
	"math/big"
	"slices"
	"testing"

	geo "github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/v2"
	units "github.com/lowdeg/go-lowdeg/internal/function/testdata/go-units"
	surprise "github.com/lowdeg/go-lowdeg/internal/function/testdata/misnamed"
	yaml "github.com/lowdeg/go-lowdeg/internal/function/testdata/yaml.v3"
)

func TestPasted(t *testing.T) {
%s}
`

func TestCallsCompileAndGiveTheSameValue(t *testing.T) {
	g := NewWithT(t)
	var body strings.Builder
	for _, c := range []struct {
		f   any
		dim int
		// standsFor is what a reader would assign to f.
		standsFor string
	}{
		{f: units.Double}, {f: yaml.Deeper}, {f: surprise.Half}, {f: surprise.Raise},
		{f: geo.Vec.Sum}, {f: (*geo.Vec).Sum}, {f: (*geo.Vec).Scaled}, {f: geo.Embeds.Scaled}, {f: geo.Empty.Triple},
		{f: (*geo.Of[units.Metre]).Second}, {f: geo.Generic}, {f: geo.Phantom}, {f: geo.NamedPointers}, {f: geo.Pointers},
		{f: geo.ListsOfPointers, dim: 12}, {f: geo.Variadic, dim: 2}, {f: geo.Lists, dim: 12}, {f: geo.Embedded},
		{f: geo.Anonymous, dim: 2}, {f: (*own).difference}, {f: Exported},
		{f: geo.Lerp[float32], standsFor: "geo.Lerp[float32]"},
		{f: geo.Unnamed, standsFor: "geo.Unnamed"},
		{f: (&geo.Vec{X: 1}).Scaled, standsFor: "(&geo.Vec{X: 1}).Scaled"},
		{f: func(o own) float64 { return o.y }, standsFor: "func(o own) float64 { return o.y }"},
	} {
		f := mustNew(t, c.f, c.dim)
		g.Expect(f.HasGoCall()).To(BeTrue(), f.Name())
		g.Expect(f.Callee("f") == "f").To(Equal(c.standsFor != ""), f.Name())
		for _, input := range inputPatterns {
			value := valueAt[number.Exact]
			if f.IsFloat() {
				value = valueAt[float64]
			}
			call := f.Callee("("+c.standsFor+")") + "(" + f.ArgumentsText(func(j int) string { return fmt.Sprint(input(j)) }) + ")"
			fmt.Fprintf(&body, "if got := %s; got != %v {\n\tt.Error(%q, got)\n}\n", call, value(g, f, input), call)
		}
	}
	apparent, err := filepath.Abs("pasted_test.go")
	g.Expect(err).To(Succeed())
	actual, overlay := filepath.Join(t.TempDir(), "pasted"), filepath.Join(t.TempDir(), "overlay")
	replacements, err := json.Marshal(map[string]map[string]string{"Replace": {apparent: actual}})
	g.Expect(err).To(Succeed())
	g.Expect(os.WriteFile(overlay, replacements, 0o600)).To(Succeed())
	g.Expect(os.WriteFile(actual, fmt.Appendf(nil, pastedFile, &body), 0o600)).To(Succeed())
	output, err := exec.Command("go", "test", "-overlay", overlay, "-vet=off", "-v", "-run", "^TestPasted$").CombinedOutput()
	g.Expect(err).To(Succeed(), "%s\n%s", output, &body)
	g.Expect(string(output)).To(ContainSubstring("--- PASS: TestPasted"))
}

func TestCallsThatCannotBeWritten(t *testing.T) {
	g := NewWithT(t)
	for _, f := range []any{
		geo.PrivateField, geo.PrivateType, geo.PrivateEmbedded, geo.PrivateArgument, geo.PrivateBlank, geo.PrivatePackage, geo.TwoOfOneName,
	} {
		g.Expect(mustNew(t, f, 0).HasGoCall()).To(BeFalse(), function.FuncName(f))
	}
	g.Expect(mustNew(t, geo.PrivateField, 0).ShortCall(func(int) string { return "1" })).To(Equal("geo.PrivateField(geo.Secret{x: 1})"))
}

func TestLongCallIsCutShort(t *testing.T) {
	call := mustNew(t, sum, 1000).ShortCall(func(j int) string { return fmt.Sprint(j) })
	NewWithT(t).Expect(call).To(MatchRegexp(`^sum\(\[\]float64\{0, 1, .{100,160}, …\)$`))
}

func TestNames(t *testing.T) {
	g := NewWithT(t)
	for want, f := range map[string]any{
		"units.Double": units.Double, "yaml.Deeper": yaml.Deeper, "surprise.Half": surprise.Half, "geo.Vec.Scaled": (*geo.Vec).Scaled,
		"geo.Vec.Sum": geo.Vec{}.Sum, "geo.Lerp": geo.Lerp[float64], "own.difference": (*own).difference, "Exported": Exported,
		"unnamed": geo.Unnamed, "": func() {},
	} {
		g.Expect(function.FuncName(f)).To(Equal(want))
	}
	f := mustNew(t, func(_ float64, v *geo.Vec) (float64, []complex128) { return 0, make([]complex128, 2) }, 0)
	callOnce(f, 1, []float64{1, 2, 3})
	g.Expect(f.Name()).To(MatchRegexp(`^the func at calltext_test.go:\d+$`))
	g.Expect([]string{f.InputName(0), f.InputName(2), f.OutputName("f", 4)}).To(Equal([]string{"arg0", "v.Y", "imag(f[1]) (result 1)"}))
}
