package claim

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Modulo claims another property of f's results modulo the Modulus.
type Modulo struct {
	Claim
	Modulus *big.Int
}

func (c Modulo) String() string { return fmt.Sprintf("%v modulo %v", c.Claim, c.Modulus) }

func (c Modulo) Plan(f *function.Func, arguments []int) (Plan, error) {
	plan, err := c.Claim.Plan(f, arguments)
	isFraction := func(k number.Kind) bool { return !k.IsInteger() }
	switch {
	case err != nil:
		return plan, err
	case slices.ContainsFunc(f.Inputs, isFraction) || slices.ContainsFunc(f.ResultKinds, isFraction):
		return plan, remedy.Errorf("%v is for functions from integers to integers, and this one has other numbers: leave it out, or use %v, %v or %v",
			remedy.Modulo, remedy.Fix, remedy.Outputs, remedy.Convert)
	case plan.Subject != nil:
		return plan, remedy.Errorf("this claim does not take %v: leave it out", remedy.Modulo)
	case plan.isApproximate():
		return plan, remedy.Errorf("remainders are equal or they are not, so an allowed error means nothing under %v: make the exact claim", remedy.Modulo)
	}
	plan.Theorem = NoTheorem
	for i := range plan.Runs {
		run := &plan.Runs[i]
		// Sums define additivity for any modulus. Differences define a degree only for a prime, with room for a line.
		byDifferences := run.Polynomial && run.Samples[0] != sums
		if byDifferences && !HoldsLineModulo(c.Modulus, run.Degree) {
			return plan, fmt.Errorf("a modulus of %v is too small for degree %d, since a line needs %d different points: claim a lower degree",
				c.Modulus, run.Degree, run.Degree+2)
		}
		run.Modulus, run.Loosen = c.Modulus, nil
		run.OnlyDifferences = byDifferences && run.Degree > 1 && !c.Modulus.ProbablyPrime(0)
		if part, ok := run.Part.(Claim); ok {
			run.Part = Modulo{part, c.Modulus}
		}
	}
	return plan, nil
}

// HoldsLineModulo reports whether there are enough residues to test the degree.
func HoldsLineModulo(m *big.Int, degree int) bool { return m.Cmp(big.NewInt(int64(degree+2))) >= 0 }
