package inverse_test

import (
	"strconv"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim/inverse"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

func TestTheRoundTripIsComparedWithWhatItUndoes(t *testing.T) {
	g := NewWithT(t)
	shift, unshift := func(x, by int) int { return x + by }, func(y, by int) int { return y - by }
	holds := func(back any, c inverse.Claim, options ...settings.Option) bool {
		_, holds, err := harness.Search[number.Exact](t, back, c, append(options, harness.Over(-99, 99))...).Decide()
		g.Expect(err).To(Succeed())
		return holds
	}
	g.Expect(holds(strconv.Atoi, inverse.Claim{Forward: strconv.Itoa})).To(BeTrue())
	g.Expect(holds(unshift, inverse.Claim{Forward: shift}, settings.InArgs(0))).To(BeTrue())
	g.Expect(holds(unshift, inverse.Claim{Forward: shift}, settings.Fix(1, 3))).To(BeTrue())
	g.Expect(holds(shift, inverse.Claim{Forward: shift}, settings.InArgs(0))).To(BeFalse())
}
