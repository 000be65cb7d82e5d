package claim

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Knot is a place where one piece ends and the next begins.
type Knot struct {
	// At is known to within the Margin, which neither piece includes.
	At, Margin float64
	// Shown is the shortest number that At cannot be told from.
	Shown float64
	// Reach is how far both pieces are known to go on.
	Reach float64
}

// Joint is what a run at a knot compares: a Derivative on both sides or, for −1, the value there with either side.
type Joint struct {
	Knot
	Input, Derivative int
}

// jointUnits of roundoff are allowed at a knot. A spline's coefficients are rounded before f is ever called, so that
// error does not move. The figure is empirical.
const jointUnits = 256

// Joints are the runs at one knot, the lowest derivative first.
func (p *Pieces) Joints(whole Run, k Knot) (runs []Run) {
	for derivative := range p.Continuity + 1 {
		runs = append(runs, p.Joint(whole, k, derivative))
	}
	return append(runs, p.Joint(whole, k, -1))
}

// Joint is one of those.
func (p *Pieces) Joint(whole Run, k Knot, derivative int) Run {
	joint := &Joint{k, p.Input, derivative}
	whole.Rule = Rule{
		Degree: p.Degree, Alpha: whole.Alpha, Relative: whole.Relative, AnyRounding: true, FreeUnits: jointUnits,
		Points: 2*p.Degree + 2, Joint: joint, Samples: []*relation.Form{joint.form(p.Degree, -1, 1)},
	}
	if p.exact && k.At != math.Round(k.At) { // a float64 is only near to a third, or a tenth
		whole.Relative = max(whole.Relative, jointUnits*0x1p-53)
	}
	what := fmt.Sprintf("continuous in derivative %d", derivative)
	switch derivative {
	case -1:
		what = "equal to either of its pieces"
		whole.Samples, whole.Otherwise = []*relation.Form{joint.form(p.Degree, -1)}, joint.form(p.Degree, 1)
	case 0:
		what = "continuous"
	}
	whole.Part = part(what + " at " + number.FloatText(k.Shown))
	return whole
}

// stencil is the places of a joint's relation, and their exact weights.
type stencil struct {
	places  []float64
	weights []*big.Rat
}

// form extrapolates each side, −1 for the left and 1 for the right, to the knot. With one side, the knot itself is the other.
func (j *Joint) form(degree int, sides ...float64) *relation.Form {
	var known *stencil
	find := func(kind number.Kind) *stencil {
		if known == nil {
			known = j.stencil(kind, degree, sides)
		}
		return known
	}
	return relation.NewForm("points on both sides of a knot", layStencil[float64](j.Input, find), layStencil[number.Exact](j.Input, find))
}

func layStencil[N number.Number](input int, find func(number.Kind) *stencil) func(*relation.Sketch[N]) bool {
	return func(s *relation.Sketch[N]) bool {
		found := find(s.Space.Domain().Kinds[input])
		if found.places == nil {
			return false
		}
		weights := make([]N, len(found.weights))
		for i, w := range found.weights {
			weights[i] = s.Space.FromRat(w)
		}
		s.Relation.Reset(relation.Joint, weights, len(s.A))
		for i, x := range s.Relation.Points {
			copy(x, s.A)
			x[input] = s.Space.FromFloat(found.places[i])
		}
		s.Relation.Anchor, s.Relation.Inexact = len(weights)/2, true // the knot itself may have been rounded
		return true
	}
}

// stencil has no places if the input's type has too few values beside the knot. The weighted sum is the right side less the left.
func (j *Joint) stencil(kind number.Kind, degree int, sides []float64) *stencil {
	s := new(stencil)
	for _, side := range sides {
		places := j.places(kind, degree, side)
		if len(slices.Compact(slices.Clone(places))) <= degree || slices.ContainsFunc(places, func(x float64) bool { return side*(x-j.At) <= j.Margin }) {
			return new(stencil)
		}
		for _, w := range polynomial.DerivativeWeights(places, j.At, max(j.Derivative, 0)) {
			s.weights = append(s.weights, w.Mul(w, big.NewRat(int64(side), 1)))
		}
		s.places = append(s.places, places...)
	}
	if len(sides) == 1 {
		if kind.IsInteger() && kind.Nearest(j.At) != j.At {
			return new(stencil)
		}
		s.places, s.weights = append(s.places, kind.Nearest(j.At)), append(s.weights, big.NewRat(int64(-sides[0]), 1))
	}
	return s
}

// places lie at short, even steps, which a reader can check. Past evenDegree those would magnify rounding too much.
func (j *Joint) places(kind number.Kind, degree int, side float64) []float64 {
	const evenDegree = 6
	room := j.Reach - j.Margin
	step := room / float64(degree+2)
	step = number.Shortest(step/2, step)
	start := j.Shown
	if math.Abs(start-j.At) > step/4 {
		start = j.At
	}
	if kind.IsInteger() {
		step, start = max(math.Floor(step), 1), side*math.Floor(side*j.At)
	}
	if j.Margin >= step/2 && !kind.IsInteger() {
		start += side * j.Margin
	}
	places := make([]float64, degree+1)
	for i := range places {
		distance := float64(i+1) * step
		if degree > evenDegree && !kind.IsInteger() {
			distance = room * polynomial.Extreme(i+1, degree+3)
		}
		if places[i] = kind.Nearest(start + side*distance); !(side*(places[i]-j.At) < j.Reach) {
			return nil
		}
	}
	slices.Sort(places)
	return places
}
