package adjoint_test

import (
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/claim/adjoint"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

func TestOnlyTheTransposePassesAndAWrongEntryIsNamed(t *testing.T) {
	g := NewWithT(t)
	operator := adjoint.Claim{Operator: func(x [3]int) [2]int { return [2]int{x[0] + 2*x[1], 3*x[1] - x[2]} }}
	transpose := func(entry int) func([2]int) [3]int {
		return func(y [2]int) [3]int { return [3]int{y[0], 2*y[0] + entry*y[1], -y[1]} }
	}
	_, holds, err := harness.Search[number.Exact](t, transpose(3), operator).Decide()
	g.Expect([]any{holds, err}).To(Equal([]any{true, nil}))
	g.Expect(harness.Cause[number.Exact](t, transpose(4), operator)).
		To(Equal("It is not the transpose at entry [1,1]: it has 4 there, and the other function has 3 at [1,1]."))
}
