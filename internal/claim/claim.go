// Package claim says what is claimed of a function, apart from how it is tested.
package claim

import (
	"errors"
	"fmt"
	"math"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// MaxDegree is the highest degree that can be claimed. Past it, ordinary inputs raised to the degree leave too
// little of float64's range.
const MaxDegree = 64

// Kind is the family of a claim.
type Kind uint8

// The last three are parts of the others, which the shared Ginkgo specs report separately.
const (
	LowDegree Kind = iota
	ExactDegree
	Homogeneous
	Additive
	Multilinear
	Agreement
	Repeatable
	Finite
	ZeroAtOrigin
)

// Property is implemented by Claim alone.
type Property interface{ claim() Claim }

// Claim is a property with its parameters.
type Claim struct {
	Kind      Kind
	Degree    int // 1 for the linear kinds
	Alpha     float64
	Reference any // the function of an Agreement
}

func (c Claim) claim() Claim { return c }

// Of opens a Property and checks its parameters.
func Of(p Property) (Claim, error) {
	if p == nil {
		return Claim{}, errors.New("the property is nil: pass one such as lowdeg.LowDegree(3)")
	}
	c := p.claim()
	switch {
	case c.Degree < 0:
		return c, fmt.Errorf("the degree is %d: use 0 for a constant, or more", c.Degree)
	case c.Degree > MaxDegree:
		return c, fmt.Errorf("the degree is %d, past the limit of %d: claim a lower degree, or test the factors one by one",
			c.Degree, MaxDegree)
	case !(c.Alpha >= 0) || math.IsInf(c.Alpha, 0):
		return c, fmt.Errorf("alpha is %v: give the largest error to allow as a finite number, 0 or more", c.Alpha)
	}
	return c, nil
}

// IsLinear reports whether the claim is that f is a linear map of the inputs that vary.
func (c Claim) IsLinear() bool { return c.Kind == Additive || c.Kind == Multilinear }

// NeedsOrigin reports whether the claim relates f along rays from the origin.
func (c Claim) NeedsOrigin() bool {
	return c.IsLinear() || c.Kind == Homogeneous || c.Kind == ZeroAtOrigin
}

// NeedsLines reports whether the claim is tested on lines, and so needs a domain that holds them.
func (c Claim) NeedsLines() bool { return c.Kind <= Multilinear }

// String completes "f is" or "f is not".
func (c Claim) String() string {
	var what string
	switch c.Kind {
	case LowDegree:
		what = fmt.Sprintf("a polynomial of degree at most %d", c.Degree)
	case ExactDegree:
		what = fmt.Sprintf("a polynomial of degree exactly %d", c.Degree)
	case Homogeneous:
		what = fmt.Sprintf("a homogeneous polynomial of degree %d", c.Degree)
	case Additive:
		if what = "additive"; c.Alpha > 0 {
			what = "an additive function"
		}
	case Multilinear:
		what = "multilinear"
	case Agreement:
		if what = "equal to its reference"; function.FuncName(c.Reference) != "" {
			what = "equal to " + function.FuncName(c.Reference)
		}
	case Repeatable:
		what = "repeatable"
	case Finite:
		return "finite"
	case ZeroAtOrigin:
		what = "0 at the origin"
	}
	if c.Alpha > 0 {
		return fmt.Sprintf("within %s of %s", number.FloatText(c.Alpha), what)
	}
	return what
}
