package probe

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Size is that of one output over some samples.
type Size struct {
	// Typical is the upper quartile, which neither a root nor a pole sways.
	Typical         float64
	Median, Largest float64
}

// Sizes measures every output over the user's domain or, in the default one, at inputs of about that scale.
func (p *Prober[N]) Sizes(scale float64) []Size { return p.SizesOf(Func, scale) }

// SizesOf is Sizes for either side.
func (p *Prober[N]) SizesOf(side Side, scale float64) []Size {
	if p.Evaluator.Func.IsProjected() { // its own size depends on the direction
		side = Reference
	}
	const samples = 12
	d, exponent := p.Space.Domain(), 0
	if d.Shape == domain.Everywhere {
		exponent = math.Ilogb(scale) + 1
	}
	if known := p.typical[side][exponent]; known != nil {
		return known
	}
	values, mark := make([][]float64, len(p.Precisions)), p.Loans()
	for range samples {
		x := p.Sample()
		for j, kind := range d.Kinds {
			if d.ShapeOf(j) == domain.Everywhere && kind.IsFloat() {
				x[j] = p.Space.FromFloat(min(max(kind.Nearest(math.Ldexp(p.Space.Float(x[j]), exponent)), d.Lo[j]), d.Hi[j]))
			}
		}
		for _, row := range p.ValuesAt(side, x) {
			for i, v := range row {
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
	if p.typical[side] == nil {
		p.typical[side] = map[int][]Size{}
	}
	p.typical[side][exponent] = sizes
	return sizes
}

// Reach is the size of a relation's largest input.
func (p *Prober[N]) Reach(rel *relation.Relation[N]) (reach float64) {
	for _, x := range rel.Points {
		reach = max(reach, relation.Size(p.Space, x))
	}
	return reach
}

// ordinaryReach bounds the inputs of ordinary size.
const ordinaryReach = 4

// IsLarge reports whether inputs of that reach are the large ones of the default domain. Larger terms absorb smaller ones
// there in many a right function, and a real fault shows at the smaller scales of the same run too.
func (p *Prober[N]) IsLarge(reach float64) bool {
	return p.Space.Domain().Shape == domain.Everywhere && reach > ordinaryReach
}

// HasOrdinaryInputs reports whether the range of every input reaches down to those.
func (p *Prober[N]) HasOrdinaryInputs() bool {
	d := p.Space.Domain()
	return slices.Max(d.Lo) <= ordinaryReach && slices.Min(d.Hi) >= -ordinaryReach
}

// TermRounding is the rounding of a sum of terms of the degree, with ordinary coefficients, at inputs of that reach.
func (p *Prober[N]) TermRounding(output int, reach float64, degree int) float64 {
	return TermUnits * p.Precisions[output].Unit * float64(len(p.Evaluator.Func.Inputs)) * math.Pow(2*max(reach, 1), float64(degree))
}

// TermUnits of roundoff in the largest term cover Horner's bound of 2d at the highest degree, twice.
const TermUnits = 256
