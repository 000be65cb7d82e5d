package probe

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Copy lends a copy of x.
func (p *Prober[N]) Copy(x []N) []N { return append(p.Vector()[:0], x...) }

// Between lends the point that lies a share of the way from a to b.
func (p *Prober[N]) Between(a, b []N, share float64) []N {
	x := p.Vector()
	p.Space.Between(x, a, b, share)
	for j := 0; p.domain.IsUnbounded() && j < len(x); j++ {
		if !p.Space.Finite(a[j]) || !p.Space.Finite(b[j]) {
			x[j] = a[j]
		}
	}
	return x
}

// Sample draws an input of ordinary size.
func (p *Prober[N]) Sample() []N {
	x := p.Vector()
	defer p.TakeBack(p.Loans())
	p.Space.Draw(x, p.Vector(), p.ordinary)
	return x
}

// Width is that of input j's range.
func (p *Prober[N]) Width(j int) float64 { return p.domain.Hi[j] - p.domain.Lo[j] }

// Moved gives x with each input j moved by step(j), or the other way if that would leave the domain. Inputs that only the
// distribution may choose go towards a sample instead, by no more than the reach.
func (p *Prober[N]) Moved(x []N, reach float64, step func(j int, v float64) float64) []N {
	d := p.domain
	if d.KeepsToSamples() {
		return p.Sample()
	}
	y := p.Copy(x)
	defer p.TakeBack(p.Loans())
	if d.Has(domain.Hull) {
		sample := p.Sample()
		if distance := relation.Distance(p.Space, x, sample); distance > 0 {
			p.Space.Between(y, x, sample, min(reach/distance, 0.5+p.Rand.Float64()/2))
		}
	}
	for j := range d.Kinds {
		if d.Movable(j) {
			v := p.Space.Float(x[j])
			y[j] = p.shifted(j, x[j], v, step(j, v))
		}
	}
	return y
}

// shifted moves a value of input j, which is v as a float, the other way if need be. One that is not finite stays as it is.
func (p *Prober[N]) shifted(j int, old N, v, by float64) N {
	d := p.domain
	if to := d.Kinds[j].Nearest(v + by); d.Lo[j] < to && to < d.Hi[j] && to != v { // as nearly always, and min and max are slow
		return p.Space.FromFloat(to)
	}
	lo, hi := min(d.Lo[j], v), max(d.Hi[j], v)
	if v+by < lo || v+by > hi {
		by = -by
	}
	if to := min(max(d.Kinds[j].Nearest(v+by), lo), hi); to != v && p.Space.Finite(old) {
		return p.Space.FromFloat(to)
	}
	return old
}

// IsFinite reports whether every input of x is.
func (p *Prober[N]) IsFinite(x []N) bool {
	return !p.domain.IsUnbounded() || !slices.ContainsFunc(x, func(v N) bool { return !p.Space.Finite(v) })
}

// OfSameSize draws a point whose inputs are within a half of those of x. An input that is smaller than 1 counts as 1,
// since (x+1e4)−1e4 has the same error at any such x, and shows it only at the larger ones.
func (p *Prober[N]) OfSameSize(x []N) []N {
	return p.Moved(x, p.Rand.Float64()*max(relation.Size(p.Space, x), 1), func(j int, v float64) float64 {
		least := 1.0
		if p.domain.Kinds[j].IsInteger() {
			least = 4 // so that it moves at all
		}
		return (p.Rand.Float64() - 0.5) * min(max(math.Abs(v), least), p.Width(j))
	})
}

// CloseBy draws a point whose inputs are those of x, each a little larger or smaller.
func (p *Prober[N]) CloseBy(x []N) []N { return p.Scaled(x, math.Exp2(-12*p.Rand.Float64()), Apart) }

// Nudged is x with its inputs changed in the last third of their digits, which takes it off the edge of a step or a branch.
func (p *Prober[N]) Nudged(x []N, how Course) []N {
	return p.Scaled(x, math.Pow(p.Coarsest.Unit, 2.0/3), how)
}

// Course says how the inputs of a point move.
type Course uint8

const (
	// Apart moves each by itself, which a function of their differences needs.
	Apart Course = iota
	// Alike keeps equal inputs equal. Those round alike, so their errors add up.
	Alike
)

// Factors draws one for each input, of either sign and from ½ to 1 in size.
func (p *Prober[N]) Factors(how Course) func() float64 {
	draw := func() float64 {
		u := p.Rand.Float64() - 0.5
		return u + math.Copysign(0.5, u)
	}
	if how == Apart {
		return draw
	}
	factor := draw()
	return func() float64 { return factor }
}

// Scaled changes each input of x by about that share of its own size, so that a tiny one stays tiny.
func (p *Prober[N]) Scaled(x []N, share float64, how Course) []N {
	factor := p.Factors(how)
	return p.Moved(x, share*relation.Size(p.Space, x), func(j int, v float64) float64 {
		return factor() * math.Copysign(min(share*math.Abs(v), p.Width(j)/2), v)
	})
}

// NearOrigin is a point of the domain that is about as close to the origin as any, give or take ordinary inputs.
func (p *Prober[N]) NearOrigin() []N {
	d, x := p.domain, p.Sample()
	for j, kind := range d.Kinds {
		if d.Movable(j) {
			nearest := min(max(0, d.Lo[j]), d.Hi[j])
			by := (p.Rand.Float64() - 0.5) * min(1, p.Width(j))
			x[j] = p.Space.FromFloat(min(max(kind.Nearest(nearest+by), d.Lo[j]), d.Hi[j]))
		}
	}
	return x
}

// TinyShare of an ordinary input is where its square passes the LossShare of a float64.
const TinyShare = 0x1p-16

// IsTiny reports whether v is, as input j.
func (p *Prober[N]) IsTiny(j int, v float64) bool {
	return v != 0 && math.Abs(v) < TinyShare*min(1, p.Width(j))
}

// HasTinyInput reports whether x has.
func (p *Prober[N]) HasTinyInput(x []N) bool {
	for j, v := range x {
		if p.IsTiny(j, p.Space.Float(v)) {
			return true
		}
	}
	return false
}
