package agreement_test

import (
	"math"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/agreement"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func TestWhatCountsAsEqualUnderEachOption(t *testing.T) {
	type function = func(float64) float64
	identity := func(x float64) float64 { return x }
	twoFloatsUp := func(x float64) float64 { return math.Nextafter(math.Nextafter(x, 9), 9) }
	absorbed := func(by float64) function { return func(x float64) float64 { return float64(x+by) - by } }
	rootOfRest := func(x float64) float64 { return math.Sqrt(x - 1.5) }
	for name, c := range map[string]struct {
		f, reference function
		option       settings.Option
		holds        bool
	}{
		"last digits":              {twoFloatsUp, identity, settings.Seed(1), true},
		"as many ulps as allowed":  {twoFloatsUp, identity, settings.WithinULPs(2), true},
		"one ulp more":             {twoFloatsUp, identity, settings.WithinULPs(1), false},
		"rounding alone":           {absorbed(1e4), identity, settings.Seed(1), true},
		"rounding in a tolerance":  {absorbed(1e4), identity, settings.Within(1e-11), true},
		"rounding beyond one":      {absorbed(1e4), identity, settings.Within(1e-13), false},
		"NaN on both sides":        {rootOfRest, rootOfRest, settings.Seed(1), true},
		"NaN on one side":          {rootOfRest, func(x float64) float64 { return rootOfRest(max(x, 1.5)) }, settings.Seed(1), false},
		"infinities of both signs": {func(float64) float64 { return math.Inf(1) }, func(float64) float64 { return math.Inf(-1) }, settings.Seed(1), false},
	} {
		var equality claim.Claim = agreement.Claim{Reference: c.reference}
		if s, _ := settings.New([]settings.Option{c.option}); s.IsApproximate() {
			equality = claim.Within{Claim: equality, Alpha: s.Within}
		}
		_, holds, err := harness.Search[float64](t, c.f, equality, harness.Over(1, 2), c.option).Decide()
		if holds != c.holds || err != nil {
			t.Errorf("%s: holds is %v, and the error is %v", name, holds, err)
		}
	}
}
