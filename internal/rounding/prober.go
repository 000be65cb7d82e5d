package rounding

import (
	"errors"
	"math"
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// prober calls f at points of the judge's own choosing, all of them inside the domain.
type prober[N number.Number] struct {
	space     relation.Space[N]
	evaluator *relation.Evaluator[N]
	rand      *rand.Rand
	// precision is the coarsest among the outputs.
	precision *precision
	sides     [2]side

	// An input may have millions of numbers, so points share their room. The first lent of vectors are in use.
	vectors [][]N
	lent    int
	window  window[N]
	sizes   []float64
}

// side is what is known of how f, or its reference, answers to redirection.
type side struct {
	// moved is set once some value has. A function that rounds elsewhere, or remembers its results, never moves.
	moved bool
	// unrepeatable is set once two normal calls have differed, and unavailable if rounding cannot be redirected.
	unrepeatable, unavailable bool
	// looked counts the ordinary inputs at which a value that looks rounded has been sought, and foreign is set by one.
	looked  int
	foreign bool
}

// isSteered reports whether redirection shows the function's rounding.
func (s *side) isSteered() bool { return s.moved && !s.unrepeatable && !s.unavailable }

// indexOf is 0 for f, and 1 for its reference.
func indexOf(ofReference bool) int {
	if ofReference {
		return 1
	}
	return 0
}

func (p *prober[N]) side(ofReference bool) *side { return &p.sides[indexOf(ofReference)] }

// differ compares the outputs that are finite in both rows.
func (p *prober[N]) differ(a, b []N) bool {
	for i := range a {
		if !p.space.Equal(a[i], b[i]) && p.space.Finite(a[i]) && p.space.Finite(b[i]) {
			return true
		}
	}
	return false
}

// redirect gives nothing where rounding cannot be redirected.
func (p *prober[N]) redirect(mode redirect.Mode, points [][]N, ofReference bool) []relation.Move[N] {
	side := p.side(ofReference)
	if side.unavailable {
		return nil
	}
	moves, ok := p.evaluator.Redirect(mode, points, ofReference)
	side.unavailable = !ok
	for _, m := range moves {
		side.moved = side.moved || m.Normal != nil && p.differ(m.Normal, m.Redirected)
	}
	return moves
}

// valuesAt gives nil if f fails at one of the points. They are no test of f, so that is only a measurement lost.
func (p *prober[N]) valuesAt(ofReference bool, points ...[]N) [][]N {
	rel := relation.Relation[N]{Points: points}
	if ofReference {
		rel.OfReference = len(points)
	}
	err := halt.Catch(func() { p.evaluator.Evaluate(&rel) })
	if err == nil {
		return rel.Values
	}
	if !errors.Is(err, relation.ErrCall) {
		halt.With(err)
	}
	return nil
}

// vector lends room for a point, until takeBack.
func (p *prober[N]) vector() []N {
	if p.lent == len(p.vectors) {
		p.vectors = append(p.vectors, make([]N, len(p.evaluator.Func.Inputs)))
	}
	p.lent++
	return p.vectors[p.lent-1]
}

// takeBack ends the loans that were made since lent had that value.
func (p *prober[N]) takeBack(lent int) { p.lent = lent }

func (p *prober[N]) copyOf(x []N) []N { return append(p.vector()[:0], x...) }

func (p *prober[N]) anyPoint(rel *relation.Relation[N]) []N {
	return rel.Points[p.rand.IntN(len(rel.Points))]
}

// sample draws an input of ordinary size.
func (p *prober[N]) sample() []N {
	x := p.vector()
	defer p.takeBack(p.lent)
	p.space.Draw(x, p.vector(), func(x, _ []float64) { p.space.Domain().Ordinary(p.rand, x) })
	return x
}

// moved gives x with each input j moved by step(j), or the other way if that would leave the domain. Where only
// the distribution may choose an input, it goes that share of the way to a sample instead.
func (p *prober[N]) moved(x []N, share float64, step func(j int, v float64) float64) []N {
	d := p.space.Domain()
	if d.KeepsToSamples() {
		return p.sample()
	}
	y := p.copyOf(x)
	defer p.takeBack(p.lent)
	if d.Has(domain.Hull) {
		p.space.Between(y, x, p.sample(), share)
	}
	for j, kind := range d.Kinds {
		if !d.Movable(j) {
			continue
		}
		v := p.space.Float(x[j])
		lo, hi, by := min(d.Lo[j], v), max(d.Hi[j], v), step(j, v)
		if v+by < lo || v+by > hi {
			by = -by
		}
		y[j] = x[j]
		if to := min(max(kind.Nearest(v+by), lo), hi); to != v {
			y[j] = p.space.FromFloat(to)
		}
	}
	return y
}

// width is that of input j's range.
func (p *prober[N]) width(j int) float64 { return p.space.Domain().Hi[j] - p.space.Domain().Lo[j] }

// ofSameSize draws a point whose inputs are within a half of those of one of the relation's points. An input that is
// smaller than 1 counts as 1, since (x+1e4)−1e4 has the same error at any such x, and shows it only at the larger ones.
func (p *prober[N]) ofSameSize(rel *relation.Relation[N]) []N {
	return p.moved(p.anyPoint(rel), p.rand.Float64(), func(j int, v float64) float64 {
		least := 1.0
		if p.space.Domain().Kinds[j].IsInteger() {
			least = 4 // so that it moves at all
		}
		return (p.rand.Float64() - 0.5) * min(max(math.Abs(v), least), p.width(j))
	})
}

// closeBy draws a point whose inputs are those of one of the relation's, each a little larger or smaller. It shares
// what is special about that point.
func (p *prober[N]) closeBy(rel *relation.Relation[N]) []N {
	return p.scaled(p.anyPoint(rel), math.Exp2(-12*p.rand.Float64()))
}

// nudged is x with its inputs changed in the last third of their digits.
func (p *prober[N]) nudged(x []N) []N { return p.scaled(x, math.Pow(p.precision.unit, 2.0/3)) }

// scaled changes each input of x by up to that share of its own size, so that a tiny one stays tiny.
func (p *prober[N]) scaled(x []N, share float64) []N {
	return p.moved(x, share, func(j int, v float64) float64 {
		return (2*p.rand.Float64() - 1) * min(share*math.Abs(v), p.width(j)/2)
	})
}

// stepFrom moves each rounded input of x by about that share of its size in the relation, all upwards or else each at
// random. It also gives the least share by which one did move, which is 0 if none did.
func (p *prober[N]) stepFrom(rel *relation.Relation[N], x []N, share float64, upwards bool) (y []N, least float64) {
	p.sizes = append(p.sizes[:0], make([]float64, len(x))...)
	kinds, sizes := p.space.Domain().Kinds, p.sizes
	for j, kind := range kinds {
		size := 0.0
		for _, point := range rel.Points {
			size = max(size, math.Abs(p.space.Float(point[j])))
		}
		// An integer is rounded too, on its way to a float result, once it is longer than that float's mantissa.
		isRounded := kind.IsFloat() && p.space.Varies(j) || kind.IsInteger() && size*p.precision.unit >= 1
		if isRounded && size > 0 && p.width(j) > 0 {
			sizes[j], share = size, min(share, p.width(j)/size/2)
		}
	}
	// Over a step of few ulps, noise would pose as the slope.
	shortest := 16 * margin * p.precision.unit
	share = max(share, shortest)
	y = p.moved(x, min(256*share, 0.5), func(j int, _ float64) float64 {
		if upwards || p.rand.IntN(2) == 0 {
			return share * sizes[j]
		}
		return -share * sizes[j]
	})
	for j, size := range sizes {
		if by := math.Abs(p.space.Float(y[j])-p.space.Float(x[j])) / size; size > 0 && by > 0 && (least == 0 || by < least) {
			least = max(by, shortest)
		}
	}
	return y, least
}
