//go:build go1.25

package lowdeg_test

import (
	"testing"
	"testing/synctest"
	"time"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func TestChecksDoNoHarmInABubble(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { expectNoHarm(t, endless) })
}

func TestACallThatHangsInABubbleEndsTheCheck(t *testing.T) {
	needsRedirection(t)
	synctest.Test(t, func(t *testing.T) {
		_, err := lowdeg.Check(newStubborn(t).absorbed, degree(1), over(0.5, 1.5))
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring("NormalRounding()")))
	})
}

func TestAFunctionMaySleepInABubble(t *testing.T) {
	t.Parallel()
	needsRedirection(t)
	synctest.Test(t, func(t *testing.T) {
		sleepy := func(x float64) float64 { time.Sleep(time.Minute); return throughHuge(x) }
		expectPass(t, claim{"", true, sleepy, degree(1), opts{over(0, 1), lowdeg.AnyRounding()}}, 1)
	})
}
