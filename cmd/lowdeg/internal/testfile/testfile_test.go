package testfile

import (
	"os"
	"path/filepath"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/survey"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
)

func TestPath(t *testing.T) {
	g := NewWithT(t)
	g.Expect(Path(&target.Package{Path: "a.b/geo/v2", Name: "geo", Dir: "v2", Local: true})).To(Equal(filepath.Join("v2", "geo_lowdeg_test.go")))
	g.Expect(Path(&target.Package{Path: "a.b/go-units", Name: "units"})).To(Equal("a_b_go_units_lowdeg_test.go"))
}

func TestSource(t *testing.T) {
	g := NewWithT(t)
	t.Chdir(t.TempDir())
	// The name of this package is one that the templates use.
	g.Expect(os.WriteFile("go.mod", []byte("module example.com/options\n"), 0o600)).To(Succeed())
	g.Expect(os.WriteFile("f.go", []byte("package options\nfunc A(x []int) int { return x[0] + 1 }\nfunc B(x int) int { return x / 2 }\n"), 0o600)).To(Succeed())
	tools, err := target.NewToolchain(t.Context())
	g.Expect(err).To(Succeed())
	defer tools.Close()
	loaded, err := tools.Load(t.Context(), ".")
	g.Expect(err).To(Succeed())
	affine, halved, degree := survey.New(loaded[0].Funcs[0]), survey.New(loaded[0].Funcs[1]), 1
	file := File{Package: loaded[0], Findings: []*survey.Finding{affine, halved}, Options: []string{"lowdeg.Seed(7)"}, Dim: "lowdeg.Dim(3)"}
	g.Expect(file.Source()).To(BeNil(), "nothing has been found yet")

	affine.Status, affine.Degree, affine.Additive = survey.Polynomial, &degree, new(bool)
	halved.Status, halved.Refuted = survey.NotPolynomial, 2
	g.Expect(file.Source()).To(And(
		ContainSubstring("package options_test"), ContainSubstring(`subject "example.com/options"`), ContainSubstring("lowdeg.Seed(7)"),
		ContainSubstring("subject.A, lowdeg.ExactDegree(1), true, append(options, lowdeg.Dim(3))}"),
		ContainSubstring("subject.A, lowdeg.Additive(), false,"), ContainSubstring("subject.B, lowdeg.LowDegree(2), false, options}")))

	file.Ginkgo = true
	g.Expect(file.Source()).To(And(ContainSubstring("Expect(subject.B).NotTo(BeLowDegree(2, options...))"), ContainSubstring("RunSpecs(")))
	g.Expect(os.WriteFile("suite_test.go", []byte("package options_test\nvar _ = RunSpecs(nil, \"\")\n"), 0o600)).To(Succeed())
	g.Expect(file.Source()).NotTo(ContainSubstring("RunSpecs("), "only one file may start Ginkgo")
}
