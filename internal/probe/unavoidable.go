package probe

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Unavoidable is the error that rounding the inputs x and the result would cause in each output, whose values there are given:
// u·(|f| + Σ|xᵢ·∂f/∂xᵢ|). No implementation does better.
func (p *Prober[N]) Unavoidable(side Side, x, values []N) []float64 {
	defer p.TakeBack(p.Loans())
	slopes := make([]float64, len(values))
	see := func(y []N, share float64) {
		for _, row := range p.ValuesAt(side, y) {
			for i, v := range row {
				slopes[i] = max(slopes[i], p.Distance(v, values[i])/share)
			}
		}
	}
	if y, share := p.nearestSample(x); y != nil {
		see(y, share)
	} else {
		// A long step alone underrates a function that oscillates, and a short one makes its noise a slope. Steps of random
		// signs add up as the root of their number.
		for _, share := range [...]float64{p.Coarsest.SlopeShare, p.Coarsest.SlopeShare, math.Sqrt(p.Coarsest.Unit), math.Sqrt(p.Coarsest.Unit)} {
			y := p.Scaled(x, share, Apart)
			if share = p.RelativeDistance(x, y); share > 0 {
				see(y, share/math.Sqrt(float64(len(x))))
			}
		}
	}
	for i, precision := range p.Precisions {
		if precision != nil {
			slopes[i] = precision.Unit * (slopes[i] + math.Abs(p.Space.Float(values[i])))
		}
	}
	return slopes
}

// nearestSample is nil unless f may be called at samples alone, or x has no float to step in. It then gives a point to take a slope to.
func (p *Prober[N]) nearestSample(x []N) (nearest []N, share float64) {
	const samples = 32
	if d := p.domain; !d.KeepsToSamples() && slices.ContainsFunc(d.Kinds, number.Kind.IsFloat) {
		return nil, 0
	}
	for range samples {
		y := p.OfSameSize(x)
		if distance := relation.Distance(p.Space, x, y); distance > 0 && (nearest == nil || distance < share) {
			nearest, share = y, distance
		}
	}
	return nearest, share / relation.Size(p.Space, x)
}

// RelativeDistance is the largest share of itself by which an input differs between x and y.
func (p *Prober[N]) RelativeDistance(x, y []N) (share float64) {
	for j, v := range x {
		if size := math.Abs(p.Space.Float(v)); size > 0 && p.Space.Finite(v) {
			share = max(share, p.Distance(v, y[j])/size)
		}
	}
	return share
}
