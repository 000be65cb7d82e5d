// Package domain says where a function may be called, and draws the inputs at which it is.
package domain

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

// largestInput leaves room for the sums and differences of inputs.
const largestInput = 1e307

// Shape says how much is known about a domain.
type Shape uint8

const (
	// Everywhere is the default: every input is allowed, and the box is what will not overflow.
	Everywhere Shape = iota
	// Declared is a box that the user gave, and that is never left.
	Declared
	// Gaussian has a box around its bulk.
	Gaussian
	// Product draws its inputs independently, so the box around its samples lies in the hull of all it can draw.
	Product
	// Hull is known only as the convex hull of its samples.
	Hull
)

// spread says how an input is drawn between its bounds.
type spread uint8

const (
	overRange spread = iota
	overMagnitudes
	overType
)

// IsLogarithmic reports whether the user has asked for every magnitude of input j alike.
func (d *Domain) IsLogarithmic(j int) bool { return d.spreads != nil && d.spreads[j] != overRange }

// HasLogarithmic reports whether that is so of any input.
func (d *Domain) HasLogarithmic() bool { return d.spreads != nil }

// Domain is a distribution applied to the inputs of one function, for one run.
type Domain struct {
	Name string
	// Shape, where inputs differ in theirs, is Everywhere if any has that, and otherwise the one of which least is known.
	Shape Shape
	Kinds []number.Kind
	// Lo and Hi bound the inputs that are known to be allowed. See Movable.
	Lo, Hi []float64
	// Record has the points, if they are a finite record.
	Record [][]float64
	// Modulus is set if the domain is all of its residues, in which lines wrap around.
	Modulus *big.Int
	// Matrices are among the inputs, and get edge cases of their own.
	Matrices []number.Matrix
	// Arguments are tied to each other in others.
	Arguments []Span
	// Destinations are the inputs that f writes to and the claim holds still. f is unlikely to read them.
	Destinations []int
	// HasNodes is set if no edge case may crowd the inputs together, as tiny magnitudes and ties would.
	HasNodes bool

	// atPoints is set for a claim about single points, and isUnbounded once the distribution may give NaN or an infinity for those.
	atPoints, isUnbounded bool
	// spreads is nil if every input is spread evenly.
	spreads []spread
	// samplesOnly is set if f may be called at the distribution's own samples and nowhere else.
	samplesOnly bool
	// nearLo and nearHi bound the inputs of ordinary size.
	nearLo, nearHi []float64
	// draw gives an ordinary input. next, if set, gives the samples instead.
	draw, next func(r *rand.Rand, x []float64)
	scales     *scaleCycle
	// apart are two different samples, for a distribution that nearly always repeats itself.
	apart [2][]float64

	// parts are the distributions of a Mixed domain, but for the default. shapes and spans then have each input's own.
	parts  []*boundPart
	shapes []Shape
	spans  []bool
}

// New applies a distribution to inputs of the given kinds.
func New(distribution Distribution, kinds []number.Kind, r *rand.Rand) (*Domain, error) {
	d, err := apply(distribution, kinds, r)
	if err == nil && slices.Equal(d.Lo, d.Hi) && d.apart[1] == nil {
		return nil, fmt.Errorf("%s gives one point only, where every function is constant: give inputs that vary", d.Name)
	}
	return d, err
}

func apply(distribution Distribution, kinds []number.Kind, r *rand.Rand) (*Domain, error) {
	d := &Domain{Kinds: kinds}
	if err := distribution.bind(d, r); err != nil {
		return nil, err
	}
	if d.nearLo == nil {
		d.nearLo, d.nearHi = d.Lo, d.Hi
	}
	return d, nil
}

// sampleBy draws a pilot sample, which is all that can be known of the user's own distribution.
func (d *Domain) sampleBy(name string, shape Shape, r *rand.Rand, fill func(*rand.Rand, []float64)) error {
	d.Name, d.Shape, d.isUnbounded = name, shape, d.atPoints
	d.draw = func(r *rand.Rand, x []float64) {
		clear(x)
		if err := halt.Guard(func() error { fill(r, x); return nil }); err != nil {
			halt.Resume(err)
			halt.With(fmt.Errorf("%s %w; it must fill in the %d numbers that the arguments hold", name, err, len(x)))
		}
		for j, v := range x {
			if !(math.Abs(v) <= largestInput) && !d.takesAny(j) {
				halt.With(fmt.Errorf("%s gave %v for input %d: it must give finite numbers within ±%.0e%s", name, v, j, largestInput, d.whoTakesAny(j)))
			}
		}
		d.round(x, x)
	}
	// The pilot's work is bounded, and goes on longer while it has seen one point only.
	x := make([]float64, len(d.Kinds))
	enough, most := min(max(1<<18/len(x), 8), 1<<10), min(max(1<<24/len(x), 16), 1<<16)
	return halt.Catch(func() {
		for i := 0; i < enough || i < most && d.apart[1] == nil; i++ {
			d.draw(r, x)
			d.include(x)
		}
	})
}

// takesAny reports whether the user's own samples may have any float for input j.
func (d *Domain) takesAny(j int) bool { return d.atPoints && d.Kinds[j].IsFloat() }

func (d *Domain) whoTakesAny(j int) string {
	if !d.Kinds[j].IsFloat() || d.atPoints {
		return ""
	}
	return "; only claims about single points, such as AgreesWith, take NaN and the infinities"
}

func (d *Domain) round(x, sample []float64) {
	for j, kind := range d.Kinds {
		if !math.IsInf(sample[j], 0) {
			x[j] = kind.Nearest(sample[j])
		}
	}
}

// include grows the box around the samples, as far as they leave room for arithmetic.
func (d *Domain) include(x []float64) {
	if d.Lo == nil {
		d.Lo, d.Hi, d.apart[0] = slices.Repeat([]float64{math.Inf(1)}, len(x)), slices.Repeat([]float64{math.Inf(-1)}, len(x)), slices.Clone(x)
	}
	if d.apart[1] == nil && !slices.EqualFunc(x, d.apart[0], number.Floats{}.Equal) {
		d.apart[1] = slices.Clone(x)
	}
	for j, v := range x {
		if !(math.Abs(v) <= largestInput) {
			v = 0
		}
		d.Lo[j], d.Hi[j] = min(d.Lo[j], v), max(d.Hi[j], v)
	}
}

// IsSampled reports whether all that is known of some inputs is the samples that the user's distribution gives.
func (d *Domain) IsSampled() bool { return d.Has(Product) || d.Has(Hull) }

// KeepToSamples rules out the points between a user's samples, which may be unit vectors or whole numbers.
func (d *Domain) KeepToSamples() { d.samplesOnly = d.IsSampled() }

// KeepsToSamples reports whether f may be called nowhere but at samples.
func (d *Domain) KeepsToSamples() bool { return d.samplesOnly }

// Spans reports whether the hull holds every value of input j within its bounds, whatever the other inputs are.
func (d *Domain) Spans(j int) bool {
	if d.spans != nil {
		return d.spans[j]
	}
	return d.Shape != Hull || len(d.Kinds) == 1 || d.Kinds[j].IsInteger()
}

// Movable reports whether input j may be given any value within its bounds.
func (d *Domain) Movable(j int) bool { return (!d.samplesOnly || d.ShapeOf(j) < Product) && d.Spans(j) }

// Encloses reports whether x lies within the bounds.
func (d *Domain) Encloses(x []float64) bool {
	for j, v := range x {
		if v < d.Lo[j] || v > d.Hi[j] {
			return false
		}
	}
	return true
}

// IsRecorded reports whether x is a point of the record.
func (d *Domain) IsRecorded(x []float64) bool {
	return slices.ContainsFunc(d.Record, func(row []float64) bool { return slices.Equal(row, x) })
}

// Admits reports whether input j of any point of the domain may be set to v.
func (d *Domain) Admits(j int, v float64) bool {
	return d.Movable(j) && d.Lo[j] <= v && v <= d.Hi[j] && d.Kinds[j].Nearest(v) == v
}

// Ordinary draws an input of ordinary size: for any domain but the default, a sample.
func (d *Domain) Ordinary(r *rand.Rand, x []float64) { d.draw(r, x) }

// Chebyshev draws an input of ordinary size with the density of Chebyshev points, which crowd towards the bounds, where
// a polynomial has most freedom. Inputs that only the distribution may choose are those of a sample.
func (d *Domain) Chebyshev(r *rand.Rand, x []float64) {
	d.draw(r, x)
	for j, kind := range d.Kinds {
		if lo, hi := d.Near(j); d.Movable(j) {
			x[j] = min(max(kind.Nearest(d.Centre(j)+math.Cos(math.Pi*r.Float64())*(hi-lo)/2), lo), hi)
		}
	}
}

// Pair draws the two ends of a chord. a is a sample, and so is b if both is set; otherwise b is drawn like a, but
// does not use up a recorded point.
func (d *Domain) Pair(r *rand.Rand, a, b []float64, both bool) {
	if d.scales != nil {
		d.scales.pair(r, a, b)
	}
	if d.parts != nil {
		d.pairParts(r, a, b, both)
	}
	if d.scales != nil || d.parts != nil {
		return
	}
	next := d.next
	if next == nil {
		next = d.draw
	}
	next(r, a)
	if both {
		next(r, b)
	} else {
		d.draw(r, b)
	}
	d.separate(a, b)
}

func (d *Domain) separate(a, b []float64) {
	for _, other := range d.apart {
		if other != nil && slices.Equal(a, b) {
			copy(b, other)
		}
	}
}

// Central draws the ends of a Gaussian line that is centred and scaled to the domain. Ends that would fall outside
// are moved to its faces, so that many lines cross all of it. A hull has no faces to find, and mixes samples instead.
func (d *Domain) Central(r *rand.Rand, a, b []float64) {
	if d.samplesOnly {
		d.draw(r, a)
		d.draw(r, b)
		return
	}
	var mix float64
	if d.Has(Hull) {
		d.draw(r, a)
		d.draw(r, b)
		d.separate(a, b)
	}
	if d.Shape == Hull && !d.IsMixed() { // an argument with samples of its own may be held, and must then stay one
		mix = r.Float64() / 2
	}
	for j := range d.Kinds {
		if d.Movable(j) {
			a[j], b[j] = d.gaussian(r, j), d.gaussian(r, j)
		} else {
			a[j] = d.Kinds[j].Nearest(a[j] + mix*(b[j]-a[j]))
		}
	}
}

// gaussian has a deviation of three eighths of the ordinary range, so one draw in five passes its bounds.
func (d *Domain) gaussian(r *rand.Rand, j int) float64 {
	v := d.Centre(j) + r.NormFloat64()*0.375*(d.nearHi[j]-d.nearLo[j])
	return min(max(d.Kinds[j].Nearest(v), d.Lo[j]), d.Hi[j])
}

// Centre is the middle of the ordinary range of input j.
func (d *Domain) Centre(j int) float64 { return d.nearLo[j] + (d.nearHi[j]-d.nearLo[j])/2 }

// Near is the ordinary range of input j.
func (d *Domain) Near(j int) (lo, hi float64) { return d.nearLo[j], d.nearHi[j] }

// IsShort reports whether input j is an integer with so few values that lines of the degree have few directions. A
// term of a higher degree can vanish along all of them, as xy(x²−y²) does along the axes and the diagonals.
func (d *Domain) IsShort(j, degree int) bool {
	// With 8(d+1) steps to choose from, such a term vanishes on one line in eight at most (Schwartz and Zippel).
	steps := float64(degree + 1)
	return d.ShapeOf(j) != Everywhere && d.Modulus == nil && d.Kinds[j].IsInteger() && d.Lo[j] < d.Hi[j] && d.Hi[j]-d.Lo[j] < 8*steps*steps
}

// HoldsLine reports whether input j has room for the points of a line of the degree.
func (d *Domain) HoldsLine(j, degree int) bool {
	width, steps := d.Hi[j]-d.Lo[j], float64(degree+1)
	switch kind := d.Kinds[j]; {
	case kind.IsInteger():
		return width >= steps || d.Modulus != nil
	case kind.IsFloat():
		// Chebyshev points crowd to within about 2/steps² of the ends, and need many floats between them even there.
		return width >= 16*steps*steps*Ulp(kind, max(-d.Lo[j], d.Hi[j]))
	}
	return width > 0
}

// Ulp is the distance between floats of the kind near v.
func Ulp(kind number.Kind, v float64) float64 {
	const exponentBits, leastNormal, leastNormal32 = 0x7ff << 52, 1 << 52, (1023 - 126) << 52
	power := math.Float64bits(v) & exponentBits
	if kind == number.Float32 {
		return math.Float64frombits(max(power, leastNormal32)) * 0x1p-23
	}
	return math.Float64frombits(max(power, leastNormal)) * 0x1p-52
}

// Confine turns a number from outside into a value of input j. One far below the ordinary range becomes 0, since a
// product of such numbers underflows, and that is no fault of f's.
func (d *Domain) Confine(j int, v float64) float64 {
	switch {
	case d.IsAnyFloat(j) && math.IsInf(v, 0):
		return v
	case d.IsAnyFloat(j):
		return d.Kinds[j].Nearest(v)
	case math.Abs(v) < SmallestScale*max(-d.nearLo[j], d.nearHi[j]) && !d.Kinds[j].IsInteger() && !d.IsLogarithmic(j):
		v = 0
	}
	return min(max(d.Kinds[j].Nearest(v), d.Lo[j]), d.Hi[j]) + 0
}
