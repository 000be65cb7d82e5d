package function

import (
	"reflect"
	"testing"

	. "github.com/onsi/gomega"

	geo "github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/v2"
	units "github.com/lowdeg/go-lowdeg/internal/function/testdata/go-units"
	surprise "github.com/lowdeg/go-lowdeg/internal/function/testdata/misnamed"
	yaml "github.com/lowdeg/go-lowdeg/internal/function/testdata/yaml.v3"
)

func TestPackageNamesWithoutSource(t *testing.T) {
	for want, f := range map[string]any{
		"geo.Lerp": geo.Lerp[float64], "units.Double": units.Double, "yaml.Deeper": yaml.Deeper, "surprise.Raise": surprise.Raise,
	} {
		c := codeOf(reflect.ValueOf(f))
		c.file = "trimmed/path.go"
		NewWithT(t).Expect(c.fullName()).To(Equal(want))
	}
}

func TestCallIsWrittenForThePackageOfTheTest(t *testing.T) {
	g := NewWithT(t)
	f, err := New(Cause.double, Usage{})
	g.Expect(err).To(Succeed())
	g.Expect(f.Name()).To(Equal("function.Cause.double"))
	g.Expect(f.Callee("f")).To(Equal("Cause.double"))
}

func (c Cause) double() int { return 2 * int(c) }

func TestHomeWithoutATestOnTheStack(t *testing.T) {
	const path = "github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/v2"
	for want, f := range map[string]any{path + "_test": geo.Vec.Sum, path: geo.Unnamed} {
		home, _ := newCompiled(reflect.ValueOf(f)).findHome(nil)
		NewWithT(t).Expect(home).To(Equal(want))
	}
}
