package probe

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Size is that of one output over some samples.
type Size struct {
	// Typical is the upper quartile, which neither a root nor a pole sways.
	Typical         float64
	Median, Largest float64
}

// Sizes measures every output over the user's domain or, in the default one, at inputs of about that scale.
func (p *Prober[N]) Sizes(scale float64) []Size { return p.SizesAt(Func, nil, scale) }

// IsLocal reports whether f's size is taken at each point's own magnitudes. It is if the user has asked for every magnitude, unless the
// claim is about a polynomial, whose terms are as large at a root as elsewhere.
func (p *Prober[N]) IsLocal() bool {
	d := p.domain
	return d.HasLogarithmic() && (d.IsAtPoints() || p.Evaluator.Reference != nil)
}

// localSizes are those at one point.
type localSizes[N number.Number] struct {
	point []N
	sizes []Size
}

// SizesAt is Sizes for either side, and for a point, which may be nil.
func (p *Prober[N]) SizesAt(side Side, at []N, scale float64) []Size {
	if p.Evaluator.Func.IsProjected() { // its own size depends on the direction
		side = Reference
	}
	exponent := 0
	if p.domain.Shape == domain.Everywhere {
		exponent = math.Ilogb(scale) + 1
	}
	if local := &p.local[side]; at != nil && p.IsLocal() {
		if !slices.EqualFunc(at, local.point, p.Space.Equal) {
			*local = localSizes[N]{slices.Clone(at), p.measureSizes(side, at, exponent)}
		}
		return local.sizes
	}
	if p.typical[side] == nil {
		p.typical[side] = map[int][]Size{}
	}
	if p.typical[side][exponent] == nil {
		p.typical[side][exponent] = p.measureSizes(side, nil, exponent)
	}
	return p.typical[side][exponent]
}

// measureSizes scales the default's inputs by the exponent. It keeps logarithmic ones within a factor of two of a point, if there is one.
func (p *Prober[N]) measureSizes(side Side, at []N, exponent int) []Size {
	d, samples := p.domain, 12
	if at == nil && d.HasLogarithmic() { // their quartile is far less sure
		samples *= 8
	}
	values, mark, call := relation.Rows[float64](nil, len(p.Precisions), samples), p.Loans(), new(relation.Relation[N])
	for i := range values {
		values[i] = values[i][:0]
	}
	for range samples {
		x := p.Sample()
		for j, kind := range d.Kinds {
			if at != nil && d.IsLogarithmic(j) {
				v := p.Space.Float(at[j])
				x[j] = p.shifted(j, at[j], v, v*(math.Exp2(2*p.Rand.Float64()-1)-1))
			} else if d.ShapeOf(j) == domain.Everywhere && kind.IsFloat() {
				x[j] = p.Space.FromFloat(min(max(kind.Nearest(math.Ldexp(p.Space.Float(x[j]), exponent)), d.Lo[j]), d.Hi[j]))
			}
		}
		if call.Points = append(call.Points[:0], x); p.evaluate(side, call) {
			for i, v := range call.Values[0] {
				if p.Space.Finite(v) {
					values[i] = append(values[i], math.Abs(p.Space.Float(v)))
				}
			}
		}
		p.TakeBack(mark)
	}
	sizes := make([]Size, len(values))
	for i := range sizes {
		sizes[i] = Size{Quantile(values[i], 0.75), Quantile(values[i], 0.5), Quantile(values[i], 1)}
	}
	return sizes
}

// Reach is the size of a relation's largest input.
func (p *Prober[N]) Reach(rel *relation.Relation[N]) (reach float64) {
	for _, x := range rel.Points {
		reach = max(reach, relation.Size(p.Space, x))
	}
	return reach
}

// OrdinaryReach bounds the inputs of ordinary size.
const OrdinaryReach = 4

// IsLarge reports whether inputs of that reach are the large ones of the default domain. Larger terms absorb smaller ones
// there in many a right function, and a real fault shows at the smaller scales of the same run too.
func (p *Prober[N]) IsLarge(reach float64) bool {
	return p.domain.Shape == domain.Everywhere && reach > OrdinaryReach
}

// TermRounding is the rounding of a sum of terms of the degree, with ordinary coefficients, at inputs of that reach.
func (p *Prober[N]) TermRounding(output int, reach float64, degree int) float64 {
	return TermUnits * p.Precisions[output].Unit * float64(len(p.Evaluator.Func.Inputs)) * math.Pow(2*max(reach, 1), float64(degree))
}

// TermUnits of roundoff in the largest term cover Horner's bound of 2d at the highest degree, twice.
const TermUnits = 256
