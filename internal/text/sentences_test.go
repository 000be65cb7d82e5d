package text

import (
	"math"
	"strings"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func pair(x, y float64) (sum, product float64) { return x + y, x * y }

// failure is a real result, whose findings the tests replace.
func failure(t *testing.T, f any, options ...settings.Option) *check.Result {
	r, err := check.Check(f, claim.Seal(claim.LowDegree{Degree: 1}), append(options, settings.Seed(1)))
	if err != nil {
		t.Fatal(err)
	}
	r.Reference = &function.Func{Role: function.Role{Noun: "the reference"}}
	return r
}

func TestACauseIsPutIntoWordsWithItsFigures(t *testing.T) {
	r, at := failure(t, math.Abs), number.Value{Float: 2.5}
	for want, cause := range map[string]explain.Cause{
		"It is 1 at x = -1. If":                                  explain.NotFinite{},
		"It answers differently to equal calls":                  explain.Unrepeatable{},
		"keeps only 7 digits: it has a float32 inside":           explain.LostDigits{Sign: loss.Float32Inside, Kept: 7.9},
		"a multiple of 2^16":                                     explain.Overflow{Bits: 16},
		"a multiple of 2^-10 (fixed point":                       explain.Quantised{Step: 0x1p-10},
		"a multiple of 0.05.":                                    explain.Quantised{Step: 0.05},
		"by about 0.002 of its size. The noise grows":            explain.Noisy{Share: 0.0021, Grows: true},
		"It is erratic":                                          explain.Erratic{},
		"It is a polynomial, of degree 5.":                       explain.HigherDegree{Degree: 5},
		"of a polynomial of degree 5.":                           explain.NearHigherDegree{Degree: 5},
		"It passes at degree 2":                                  explain.Fading{Degree: 2},
		"is lost in rounding at degree 9.":                       explain.Fading{Degree: 9},
		"degree 5 does not fit either":                           explain.Curved{Degree: 5},
		"no term above degree 3 was seen":                        explain.LowerDegree{Degree: 3},
		"these points together do":                               explain.OffLines{},
		"it has terms of lower degree":                           explain.LowerTerms{},
		"it gives f(0) = 32, not 0":                              explain.Affine{Point: -1, Constant: 32},
		"when x is tiny (1e-17)":                                 explain.TinyInput{Value: 1e-17},
		"It jumps at x = 2.5, and goes wrong at other places":    explain.Break{Jumps: true, Place: []explain.Coordinate{{From: at, To: at}}},
		"math.Abs(-1) = 1, where its neighbours predict 2.5.":    explain.Outlier{Predicted: at},
		"It is -1 times the reference":                           explain.Multiple{Factor: -1},
		"Its difference from the reference is 3*x,":              explain.ExtraTerms{Terms: polynomial.New(1, []polynomial.Term{{Coefficient: 3, Powers: []int{1}}})},
		"by up to 4. Those are the ones with x at or above 2.5.": explain.Differences{Count: 9, Largest: 4, From: &at, Above: true},
		"It, Its.": explain.Told{Say: func(who explain.Who) (string, string) { return who.It + ", " + who.Its, "." }},
	} {
		r.Cause = cause
		NewWithT(t).Expect(Go.Diagnosis(r)).To(ContainSubstring(want))
	}
}

func TestASummaryNamesNoOutputAndNoPlace(t *testing.T) {
	g, r := NewWithT(t), failure(t, pair)
	r.Cause = explain.Erratic{}
	g.Expect(Go.Diagnosis(r)).To(HavePrefix("pair(…) (result 1) is erratic:"))
	g.Expect(Go.Summary(r)).To(Equal("An output is erratic"))
	r.Cause = explain.Break{Place: []explain.Coordinate{{}}}
	g.Expect(Go.Summary(r)).To(Equal("An output bends"))
}

func TestALongCallShowsOnlyTheInputsThatMatter(t *testing.T) {
	r := failure(t, func(x []float64) float64 { return x[17] * x[17] }, settings.Dim(40), harness.Over(1, 9))
	NewWithT(t).Expect(Go.Report(r, "")).To(SatisfyAll(MatchRegexp(`f\(x\[17\]=\d, …\) = `), ContainSubstring("with any other input 5")))
}

func TestWhateverMakesAPassLessIsInItsFirstLine(t *testing.T) {
	r := failure(t, func(x float64) float64 { return x }, harness.Over(0, 1))
	whole := r.Coverage
	for want, change := range map[string]func(*engine.Coverage){
		"Uniform(0, 1).":               func(*engine.Coverage) {},
		", as its claim says.":         func(c *engine.Coverage) { c.Reserve("as its claim says", "as its claim says") },
		"on under 0.01 of the inputs.": func(c *engine.Coverage) { c.Tally = new(engine.Tally) },
		"as far as lines show.":        func(c *engine.Coverage) { c.Comparison = &engine.Comparison{Skipped: engine.NoFit} },
		"apart from overflow.":         func(c *engine.Coverage) { c.Wrapped = true },
		"or was too slow.":             func(c *engine.Coverage) { c.GaveUp = true },
		"calls show.":                  func(c *engine.Coverage) { c.Cut, c.Undecided = true, true },
		"above f's whole range.":       func(c *engine.Coverage) { c.Publication = &engine.Publication{Blind: true, Radius: 2, Outside: 1} },
		"apart from 50% of the samples, at which rounding leaves too few digits to tell.": func(c *engine.Coverage) { c.Count.Untested[relation.Swamped] = c.Count.Held },
		"but shown to no digit: rounding is as large as the values.":                      func(c *engine.Coverage) { c.Count.Untested[relation.Swamped] = 9 * c.Count.Held },
	} {
		r.Coverage = whole
		change(&r.Coverage)
		first, _, _ := strings.Cut(Go.Report(r, ""), "\n")
		NewWithT(t).Expect(first).To(SatisfyAll(HaveSuffix(want), Equal(Headline(r))))
	}
}

func TestThePassSaysWhatItWouldHaveSeen(t *testing.T) {
	r := failure(t, func(x float64) float64 { return x }, harness.Over(0, 1))
	for want, sight := range map[string]engine.Sight{
		"an error of any size would":                           {},
		"an error above 2e-9 would":                            {Error: 2e-9, Share: 1e-12, Floor: 1},
		"an error above 1e-12 of f's size and above 5e-13 w":   {Error: 2e290, Share: 1e-12, Floor: 0.5, IsRelative: true},
		"an error above 2e-9 and above f's own rounding would": {Error: 2e-9, IsUnmeasured: true},
	} {
		r.Coverage.Sight = sight
		NewWithT(t).Expect(Go.Report(r, "")).To(ContainSubstring(want))
	}
}

func TestIntegersSayHowFarTheyWereTried(t *testing.T) {
	NewWithT(t).Expect(Go.Report(failure(t, func(n int64) int64 { return n }), "")).To(ContainSubstring("up to 2^63"))
}

func TestWrapKeepsToItsWidth(t *testing.T) {
	NewWithT(t).Expect(Wrap("a bb\x1bccc dddddd", 4)).To(Equal([]string{"a bb", "ccc", "dddd", "dd"}))
}
