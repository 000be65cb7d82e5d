package claim

import (
	"fmt"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Modulo claims another property of f's results modulo the Modulus.
type Modulo struct {
	Claim
	Modulus *big.Int
}

func (c Modulo) Unqualified() Claim { return c.Claim }

func (c Modulo) String() string { return fmt.Sprintf("%v modulo %v", c.Claim, c.Modulus) }

func (c Modulo) Plan(s *Subject) (Plan, error) {
	plan, err := c.Claim.Plan(s)
	if err != nil {
		return plan, err
	}
	for i := range plan.Runs {
		run := &plan.Runs[i]
		// Sums define additivity for any modulus. Differences define a degree only for a prime, with room for a line.
		byDifferences := run.Polynomial && run.Samples[0] != relation.Sums
		if byDifferences && !engine.HoldsLineModulo(c.Modulus, run.Degree) {
			return plan, fmt.Errorf("a modulus of %v is too small for degree %d, since a line needs %d different points: claim a lower degree",
				c.Modulus, run.Degree, run.Degree+2)
		}
		if byDifferences && !run.MustFail && run.Degree > 1 && !c.Modulus.ProbablyPrime(0) {
			plan.Pass.Reservation = fmt.Sprintf("in that its differences of order %d vanish: the modulus is not prime, so that does not make it a polynomial", run.Degree+1)
		}
		run.Loosen = nil
		if part, ok := run.Part.(Claim); ok {
			run.Part = Modulo{part, c.Modulus}
		}
	}
	return plan, nil
}
