// Package minimax finds the polynomial whose largest error over a cloud of points is least, and with it the proof
// that none does better: a relation, which is a few of the points with weights that annihilate every polynomial.
//
// The search is not trusted. It proposes a polynomial, whose error is then measured at every point, and a few points,
// whose weights are then worked out from those points alone.
//
//   - fit.go says when an answer is good enough, and tries the methods in order of cost.
//   - quick.go fits in float64, in the basis of chart.go, after the elimination of frame.go.
//   - careful.go fits what float64 cannot resolve, after the elimination of precise.go.
//   - exchange.go solves the linear programme for both.
//   - interpolate.go decides the case in which no error at all is allowed.
//   - relation.go turns proposed points into a relation. Soundness rests on it. weights.go scales the result.
//   - integers.go, span.go and lifting.go are the exact linear algebra.
package minimax

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Cloud holds points, with the values of one or more outputs at each. It is not safe for concurrent use.
type Cloud[N number.Number] struct {
	field number.Field[N]
	exact bool
	basis *basis
	x, y  [][]N

	// These serve every output. They are made when first needed, and Add discards them.
	quick        *quickFitter[N]
	interpolator *interpolator
}

// NewCloud makes an empty cloud. exact says whether the field is the exact arithmetic.
// It panics if there are more than MostTerms terms.
func NewCloud[N number.Number](field number.Field[N], exact bool, terms Terms) *Cloud[N] {
	return &Cloud[N]{field: field, exact: exact, basis: newBasis(terms)}
}

// Add copies in a point and its values, which must all be finite. A point may occur more than once.
func (c *Cloud[N]) Add(x, y []N) {
	both := slices.Concat(x, y)
	c.x, c.y = append(c.x, both[:len(x):len(x)]), append(c.y, both[len(x):])
	c.quick, c.interpolator = nil, nil
}

// Len is the number of points.
func (c *Cloud[N]) Len() int { return len(c.x) }

// At gives the i-th point added and its values. The caller must not change them.
func (c *Cloud[N]) At(i int) (x, y []N) { return c.x[i], c.y[i] }
