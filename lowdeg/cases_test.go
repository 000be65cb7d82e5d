package lowdeg_test

import (
	"flag"
	"os"
	"runtime/debug"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/cases"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

var (
	seeds     = flag.Uint64("seeds", 3, "how many seeds to try each case on")
	firstSeed = flag.Uint64("firstseed", 1, "the first of those seeds")
)

func TestMain(m *testing.M) {
	flag.Parse()
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	if testing.Short() && !given["seeds"] {
		*seeds = 1
	}
	if testing.Short() && !given["soak"] {
		*soak = 100
	}
	if !given["test.bench"] { // the heap is so small that collecting it would take a sixth of the time
		debug.SetGCPercent(800)
	}
	os.Exit(m.Run())
}

func caseOptions(c cases.Case, seed uint64) []lowdeg.Option {
	opts := []lowdeg.Option{lowdeg.Dim(c.Dim), lowdeg.Seed(seed)}
	if c.Lo != nil {
		opts = append(opts, lowdeg.Over(lowdeg.Box(c.Lo, c.Hi)))
	}
	return opts
}

func mustCheck(t testing.TB, f any, p lowdeg.Property, opts ...lowdeg.Option) lowdeg.Result {
	t.Helper()
	r, err := lowdeg.Check(f, p, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// expect checks the verdict on every seed, and returns the last result.
func expect(t *testing.T, want bool, f any, p lowdeg.Property, opts ...lowdeg.Option) (r lowdeg.Result) {
	t.Helper()
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		if r = mustCheck(t, f, p, append(opts, lowdeg.Seed(seed))...); r.OK != want {
			t.Fatalf("OK = %v, want %v:\n%v", r.OK, want, r)
		}
	}
	return r
}

func TestTrueCases(t *testing.T) {
	for _, c := range cases.True() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			t.Log(expect(t, true, c.F, lowdeg.LowDegree(c.Degree), caseOptions(c, 0)...).Calls, "calls")
		})
	}
}

func TestFalseCases(t *testing.T) {
	for _, c := range cases.False() {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			r := expect(t, false, c.F, lowdeg.LowDegree(c.Degree), caseOptions(c, 0)...)
			t.Log(r.Calls, "calls\n", r)
		})
	}
}
