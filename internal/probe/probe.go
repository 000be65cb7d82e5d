// Package probe calls f at points of our own choosing, all of them inside the domain, to measure its rounding. It draws
// no conclusions: packages rounding, loss and accuracy do that.
package probe

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Precision holds what depends on the floating-point type.
type Precision struct {
	// Unit is the unit roundoff, and Underflow a few of the smallest subnormal.
	Unit, Underflow float64
	// LossShare of f's size is the most that rounding is taken to lose without any question. It is empirical.
	LossShare float64
	// StairsShare of it may be lost to a large constant. A Julian date, or the Earth's radius in metres, loses less.
	StairsShare float64
	// WindowShare of the inputs is the length of a window. At 16 times that, millimetres on 5e7 looked like noise.
	WindowShare float64
	// SlopeShare of the inputs is a step over which noise poses as a slope of only Unit/SlopeShare times its size.
	SlopeShare float64
	// SharedUnits of roundoff in the largest entry of a result may be left in any other. An SVD drops entries of that order on
	// purpose: gonum's Dbdsqr those under 100 units, which its formula makes 10 in a float32.
	SharedUnits float64
}

// The precisions of float64 and of float32.
var (
	Double = &Precision{Unit: 0x1p-53, Underflow: 0x1p-1070, LossShare: 0x1p-32, StairsShare: 0x1p-29, WindowShare: 0x1p-41, SlopeShare: 0x1p-16, SharedUnits: 64}
	Single = &Precision{Unit: 0x1p-24, Underflow: 0x1p-145, LossShare: 0x1p-13, StairsShare: 0x1p-13, WindowShare: 0x1p-15, SlopeShare: 0x1p-8, SharedUnits: 16}
)

// Side is the function under test, or the one that it is compared with.
type Side uint8

// The sides.
const (
	Func Side = iota
	Reference
)

// SidesOf lists those that a relation calls.
func SidesOf[N number.Number](rel *relation.Relation[N]) []Side {
	return bothSides[:1+min(rel.OfReference, 1)]
}

var bothSides = []Side{Func, Reference}

// Prober is used from one goroutine.
type Prober[N number.Number] struct {
	Space     relation.Space[N]
	Evaluator *relation.Evaluator[N]
	Rand      *rand.Rand
	// Precisions is nil for an output that is exact. Coarsest is that of them all.
	Precisions []*Precision
	Coarsest   *Precision
	// Responses say how each side has answered to redirection so far.
	Responses [2]Response

	// domain is the Space's, which the loops over a long input cannot afford to ask for.
	domain *domain.Domain
	// An input may have millions of numbers, so points share their room. The first lent of vectors are in use.
	vectors [][]N
	lent    int
	window  Window[N]
	typical [2]map[int][]Size
	local   [2]localSizes[N]
	// ordinary draws a sample. It is made once, since that allocates.
	ordinary func(x, _ []float64)
}

// New draws from r alone, so that how much is measured moves no test.
func New[N number.Number](space relation.Space[N], e *relation.Evaluator[N], r *rand.Rand) *Prober[N] {
	p := &Prober[N]{Space: space, Evaluator: e, Rand: r, domain: space.Domain(), Precisions: make([]*Precision, len(e.Func.Outputs)), Coarsest: Double}
	p.ordinary = func(x, _ []float64) { p.domain.Ordinary(p.Rand, x) }
	singleInput := slices.Contains(e.Func.Inputs, number.Float32)
	for i, kind := range e.Func.Outputs {
		switch {
		case kind == number.Float32 || kind == number.Float64 && singleInput:
			p.Precisions[i], p.Coarsest = Single, Single
		case kind == number.Float64:
			p.Precisions[i] = Double
		}
	}
	for side := range p.Responses {
		p.Responses[side].Unavailable = e.NormalRounding
	}
	return p
}

// ValuesAt gives nil if the function fails at one of the points. They are no test of it, so that is only a measurement lost.
func (p *Prober[N]) ValuesAt(side Side, points ...[]N) [][]N {
	rel := relation.Relation[N]{Points: points}
	if !p.evaluate(side, &rel) {
		return nil
	}
	return rel.Values
}

func (p *Prober[N]) evaluate(side Side, rel *relation.Relation[N]) bool {
	if side == Reference {
		rel.OfReference = len(rel.Points)
	}
	err := halt.Catch(func() { p.Evaluator.Evaluate(rel) })
	if err != nil && !errors.Is(err, relation.ErrCall) {
		halt.With(err)
	}
	return err == nil
}

// Distance is that between two values, or 0 if it is not finite.
func (p *Prober[N]) Distance(a, b N) float64 {
	if distance := math.Abs(p.Space.Float(a) - p.Space.Float(b)); distance <= math.MaxFloat64 {
		return distance
	}
	return 0
}

// Vector lends room for a point. So does every method that returns one.
func (p *Prober[N]) Vector() []N {
	if p.lent == len(p.vectors) {
		p.vectors = append(p.vectors, make([]N, len(p.Evaluator.Func.Inputs)))
	}
	p.lent++
	return p.vectors[p.lent-1]
}

// Loans marks those made so far, for TakeBack.
func (p *Prober[N]) Loans() int { return p.lent }

// TakeBack ends the loans that were made since the mark.
func (p *Prober[N]) TakeBack(mark int) { p.lent = mark }

// Quantile sorts the values, and is 0 if there are none.
func Quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[int(share*float64(len(values)-1))]
}
