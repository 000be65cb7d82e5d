package engine

import (
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// MaxDegree is the highest degree that can be tested. Past it, ordinary inputs raised to the degree leave too
// little of float64's range.
const MaxDegree = 64

// Rule says which relations hold for a function that has a property.
type Rule struct {
	// Degree is that of the relations.
	Degree int
	// Each value may be off by Alpha, plus the Relative share of its size, beside rounding.
	Alpha, Relative float64
	// Polynomial is set if the property makes f a polynomial of the degree, and Homogeneous if that has no lower terms.
	Polynomial, Homogeneous bool

	// Samples test f at a sample. The first that has room there is laid.
	Samples []*relation.Form
	// Extras see what Samples cannot, and are laid in turn. The domain must have room for the first.
	Extras []*relation.Form
	// Fixed does not depend on the inputs that vary, so it is laid only a few times. It may be nil, or the only form.
	Fixed *relation.Form
}

// OnLines is the rule of the functions within alpha of a polynomial of the degree.
func OnLines(degree int, alpha float64) Rule {
	return Rule{Degree: degree, Alpha: alpha, Polynomial: true, Samples: []*relation.Form{relation.Lines}}
}

// form is the one that most of the rule's relations have.
func (r Rule) form() *relation.Form {
	if r.Samples == nil {
		return r.Fixed
	}
	return r.Samples[0]
}

// pointsEach is the most points that one of the rule's relations has.
func (r Rule) pointsEach() int {
	if r.Polynomial {
		return r.Degree + 2
	}
	return max(r.form().Points, 2)
}

// HoldsLineModulo reports whether there are enough residues to test the degree.
func HoldsLineModulo(m *big.Int, degree int) bool { return m.Cmp(big.NewInt(int64(degree+2))) >= 0 }
