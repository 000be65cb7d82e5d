package suites_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"testing"
	"time"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/lowdeg"
	"github.com/lowdeg/go-lowdeg/suites"
)

var failing = flag.Bool("failing", false, "register the specs that must fail")

func smoothstep(t float64) float64 { return t * t * (3 - 2*t) }

var _ = Describe("easing", Label("numerics"), func() {
	suites.DescribePolynomial("smoothstep", smoothstep, 3, lowdeg.Over(lowdeg.Uniform(0, 1)))
	suites.DescribeLinearMap("addition", r3.Add)
	suites.DescribeMultilinear("the cross product", r3.Cross)
})

var _ = Describe("limits", Label("numerics"), func() {
	suites.DescribeLinearMap("off the origin", r3.Sub, lowdeg.Over(lowdeg.Uniform(1, 2)))
	suites.DescribePolynomial("a high power", func(x float64) float64 { return math.Pow(x, 60) }, 60, lowdeg.Epsilon(0.5))
})

var _ = Describe("faults", Label("numerics"), func() {
	if *failing {
		cancelled, cancel := context.WithCancel(context.Background())
		cancel()
		suites.DescribePolynomial("abs", math.Abs, 1)
		suites.DescribePolynomial("cancelled", smoothstep, 3, lowdeg.Context(cancelled))
	}
})

var _ = Describe("patience", Label("numerics"), func() {
	if *failing {
		// Without the timeout this would take days.
		suites.DescribePolynomial("slow", func(x float64) float64 { time.Sleep(time.Millisecond); return x }, 1, lowdeg.Epsilon(1e-7))
	}
})

var _ = JustAfterEach(func() {
	if r := CurrentSpecReport(); r.Failed() {
		fmt.Println("diagnostics for:", r.FullText())
	}
})

var _ = ReportAfterEach(func(r SpecReport) {
	Expect(r.Labels()).To(ConsistOf("numerics"))
	if r.State.String() == "passed" {
		Expect(r.ReportEntries).To(ConsistOf(HaveField("Name", "lowdeg")))
	}
})

func TestSuites(t *testing.T) {
	RegisterFailHandler(Fail)
	RunSpecs(t, "suites")
}

func TestASpecFailsInItselfAndNamesTheUsersLine(t *testing.T) {
	out, err := exec.Command(os.Args[0], "-test.run=TestSuites", "-failing", "-ginkgo.skip=patience", "-ginkgo.seed=77", "-ginkgo.no-color").CombinedOutput()
	g := NewWithT(t)
	g.Expect(err).To(HaveOccurred())
	g.Expect(string(out)).To(And(
		MatchRegexp(`\[FAIL\] faults abs \[It\] has degree at most 1`),
		MatchRegexp(`The spec is declared at .*suites_test.go:\d+`),
		ContainSubstring("diagnostics for: faults abs has degree at most 1"),
		Not(MatchRegexp(`\[FAIL\] faults abs .*is finite`)),
		ContainSubstring("LOWDEG_SEED=77"),
		ContainSubstring("context canceled"),
	))
}

func TestSpecsStopAtGinkgosTimeout(t *testing.T) {
	out, err := exec.Command(os.Args[0], "-test.run=TestSuites", "-failing", "-ginkgo.focus=patience", "-ginkgo.timeout=200ms", "-ginkgo.no-color").CombinedOutput()
	g := NewWithT(t)
	g.Expect(err).To(HaveOccurred())
	g.Expect(string(out)).To(And(ContainSubstring("Suite Timeout"), Not(ContainSubstring("failed to exit in time"))))
}
