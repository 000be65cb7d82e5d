package claim

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Within claims that f is within Alpha, plus a Share of the size of its values, of a function with another property.
type Within struct {
	Claim
	Alpha, Share float64
}

func (c Within) Unqualified() Claim { return c.Claim }

func (c Within) String() string {
	switch exact := c.Claim.(type) {
	case LowDegree:
		if c.Share == 0 {
			return LowDegree{Degree: exact.Degree, Alpha: c.Alpha}.String()
		}
	case Additive:
		if c.Share == 0 {
			return Additive{Alpha: c.Alpha}.String()
		}
	}
	alpha, share := number.FloatText(c.Alpha), "a relative error of "+number.FloatText(c.Share)
	switch {
	case c.Share == 0:
		return fmt.Sprintf("%v to within %s", c.Claim, alpha)
	case c.Alpha == 0:
		return fmt.Sprintf("%v to within %s", c.Claim, share)
	}
	return fmt.Sprintf("%v to within %s plus %s", c.Claim, alpha, share)
}

func (c Within) Plan(s *Subject) (Plan, error) {
	plan, err := c.Claim.Plan(s)
	if err != nil {
		return plan, err
	}
	for i := range plan.Runs {
		run := &plan.Runs[i]
		run.Alpha, run.Relative = max(run.Alpha, c.Alpha), c.Share
		if part, ok := run.Part.(Claim); ok {
			run.Part = Within{part, c.Alpha, c.Share}
		}
		if run.Loosen != nil && c.Alpha > 0 {
			run.Loosen = func(alpha float64) Claim { return Within{c.Claim, alpha, c.Share} }
		}
	}
	return plan, nil
}

// WithinULPs claims that a comparison holds to so many floats.
type WithinULPs struct {
	Claim
	ULPs int
}

func (c WithinULPs) Unqualified() Claim { return c.Claim }

func (c WithinULPs) String() string {
	if c.ULPs == 0 {
		return fmt.Sprintf("%v, bit for bit,", c.Claim)
	}
	return fmt.Sprintf("%v to within %v", c.Claim, number.ULPs(c.ULPs))
}

func (c WithinULPs) Plan(s *Subject) (Plan, error) {
	plan, err := c.Claim.Plan(s)
	plan.Pass.Seen = "any larger difference"
	return plan, err
}
