package check_test

import (
	"math"
	"math/big"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/adjoint"
	"github.com/lowdeg/go-lowdeg/internal/claim/piecewise"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

type options = []settings.Option

func TestRefusalsComeBeforeAnyCall(t *testing.T) {
	floats := func(float64) float64 { t.Error("f was called"); return 0 }
	integers := func(int) int { t.Error("f was called"); return 0 }
	proven, modulo, within := settings.Proven(), settings.Modulo(big.NewInt(7)), settings.Within(1)
	linear, knots, sought := claim.LowDegree{Degree: 1}, piecewise.Claim{Knots: []float64{0}}, piecewise.Claim{}
	for _, c := range []struct {
		want    string
		f       any
		claim   claim.Claim
		options options
	}{
		{"add Proven()", floats, linear, options{settings.Radius(1)}},
		{"both give the lengths", floats, linear, options{settings.Dim(1), settings.EachDim(1)}},
		{"nothing to skip", floats, linear, options{settings.SkipErrors()}},
		{"allowed error of its own", floats, claim.Additive{Alpha: 1}, options{within}},
		{"samples of your own", floats, linear, options{settings.Tolerate(0.1), settings.Over(domain.Points([][]float64{{0}, {1}}))}},
		{"mean nothing under Modulo", integers, linear, options{modulo, within}},
		{"means nothing under Modulo", integers, claim.Additive{Alpha: 1}, options{modulo}},
		{"does not take Modulo", integers, adjoint.Claim{Operator: integers}, options{modulo}},
		{"from integers to integers", floats, linear, options{modulo}},
		{"about pieces does not take", floats, knots, options{settings.Tolerate(0.1)}},
		{"sought only in a range", floats, sought, nil},
		{"cannot be found under Within", floats, sought, options{within, harness.Over(0, 1)}},
		{"no tester for SkipErrors", floats, linear, options{proven, settings.WithinRelative(0.1)}},
		{"no tester for any property but LowDegree, Additive", floats, claim.Multilinear{}, options{proven}},
		{"no tester for InArgs", floats, linear, options{proven, settings.InArgs(0)}},
		{"but LowDegree on a lattice", floats, claim.Additive{}, options{settings.Lattice(10)}},
		{"a lattice without *big.Rat", floats, linear, options{settings.Lattice(10)}},
		{"neither all floats", integers, linear, options{proven}},
		{"none is left for Over", floats, linear, options{settings.OverArg(0, domain.Uniform(0, 1)), harness.Over(0, 1)}},
		{"draws and returns none", floats, linear, options{settings.Convert(func(float64) string { return "" }, func(string) float64 { return 0 })}},
	} {
		NewWithT(t).Expect(check.Check(c.f, claim.Seal(c.claim), c.options)).Error().To(MatchError(ContainSubstring(c.want)))
	}
}

func job(t *testing.T, f any, degree int, more ...settings.Option) *check.Job {
	t.Helper()
	j, err := check.New(f, claim.Seal(claim.LowDegree{Degree: degree}), append(more, settings.Seed(1)))
	if err != nil {
		t.Fatal(err)
	}
	return j
}

func TestEachTaskRefusesWhatItCannotServe(t *testing.T) {
	g := NewWithT(t)
	g.Expect(check.Discover(math.Abs, options{settings.Proven()})).Error().To(MatchError(HavePrefix("Degree uses the default tester")))
	g.Expect(job(t, math.Abs, 1, settings.InArgs(0)).Fit()).Error().To(MatchError(HavePrefix("Fit does not take")))
	g.Expect(job(t, math.Abs, 1, settings.Within(1)).Fit()).Error().To(MatchError(HavePrefix("Fit finds one polynomial")))
	g.Expect(check.SelfCorrect(math.Pow, claim.Seal(claim.LowDegree{}), options{settings.Fix(1, 2)})).Error().To(MatchError(HavePrefix("SelfCorrect stands in")))
	g.Expect(job(t, math.Abs, 1, settings.Tolerate(0.1)).CanFuzz()).To(MatchError(ContainSubstring("cannot be fuzzed")))
	g.Expect(job(t, math.Abs, 1).CanFuzz()).To(Succeed())
}
