package picture

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// point is in both arithmetics.
type point struct {
	near  []float64
	exact []number.Exact
}

func witnessPoint(w *explain.Witness, i int) point {
	p := point{near: slices.Clone(w.Points[i])}
	for j, v := range p.near {
		if w.ExactPoints != nil {
			p.exact = append(p.exact, number.FromRat(w.ExactPoints[i][j]))
		} else {
			p.exact = append(p.exact, number.FromFloat(v))
		}
	}
	return p
}

func isAdditive(r *check.Result) bool {
	_, is := r.Claim.(claim.Additive)
	return is
}

// endsOf lists the points between which a line is worth drawing. For a degree they are the two of the witness that are
// farthest apart.
//
// If f(x) + f(y) is not f(x+y), then either f bends between x and y, or it is not proportional from their midpoint out to
// x+y. So additivity adds those points, and the origin where that is allowed.
func endsOf(r *check.Result) (ends []point) {
	w := r.Witness
	a, b, longest := 0, 0, 0.0
	for i := range w.Points {
		for j := range i {
			if d := floats.Distance(w.Points[i], w.Points[j], 2); d > longest {
				a, b, longest = j, i, d
			}
		}
	}
	ends = []point{witnessPoint(w, a), witnessPoint(w, b)}
	if !isAdditive(r) {
		return ends
	}
	if w.Kind == relation.Sum && len(w.Points) == 3 {
		middle := pointWith(r, func(j int) float64 { return r.Func.Inputs[j].Nearest(w.Points[0][j]/2 + w.Points[1][j]/2) })
		ends = []point{witnessPoint(w, 0), witnessPoint(w, 1), witnessPoint(w, 2), middle}
	}
	if origin := originOf(r); r.Domain.Shape != domain.Declared || r.Domain.Encloses(origin.near) {
		ends = append(ends, origin)
	}
	if longest == 0 { // as for f(0), which a line across the ordinary inputs puts in its place
		ends = append(ends, corner(r, func(lo, _ float64) float64 { return lo }), corner(r, func(_, hi float64) float64 { return hi }))
	}
	return ends
}

// corner picks a bound of each input's ordinary range. Inputs that only the distribution may choose are those of a sample.
func corner(r *check.Result, pick func(lo, hi float64) float64) point {
	sample := make([]float64, len(r.Func.Inputs))
	r.Domain.Ordinary(r.Settings.Rand(settings.ExplainStream), sample)
	return pointWith(r, func(j int) float64 {
		if r.Domain.Movable(j) {
			return pick(r.Domain.Near(j))
		}
		return sample[j]
	})
}

func originOf(r *check.Result) point { return pointWith(r, func(int) float64 { return 0 }) }

// pointWith sets the inputs that the claim is about, and leaves the others as the witness holds them.
func pointWith(r *check.Result, value func(j int) float64) point {
	p, varying := witnessPoint(r.Witness, 0), r.Func.InputsOf(r.Run.Arguments...)
	for j := range p.near {
		if r.Run.Arguments == nil || slices.Contains(varying, j) {
			p.near[j] = value(j)
			p.exact[j] = number.FromFloat(p.near[j])
		}
	}
	return p
}
