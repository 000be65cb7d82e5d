package check

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Degree finds the least degree that passes, or -1 if none does.
func (j *Job) Degree() (int, error) {
	if j.Settings.Proven {
		return 0, errors.New("Degree uses the default tester: leave out Proven and Lattice, and confirm its answer with Check")
	}
	return dispatch(j, (*bench[float64]).degree, (*bench[*big.Rat]).degree)
}

// degree counts up to 4, then doubles and bisects, since a pass costs far more calls than a failure.
func (b *bench[N]) degree() int {
	// The default domain narrows as the degree rises, and could shed the fault, so the last failing line comes along.
	var from, to []N
	widest := b.Domain
	passes := func(degree int) bool {
		b.Claim.Degree = degree
		if err := b.bindDomain(); err != nil {
			halt.With(err)
		}
		space := b.newSpace(b.varying(b.Settings.Arguments))
		t := b.test(b.Claim, b.Settings.Arguments, 1, engine.Stage[N]{Count: 1, Points: degree + 2, Draw: func(rel *relation.Relation[N], _ int) bool {
			return from != nil && space.Line(rel, from, to, degree, relation.Chebyshev)
		}}, b.wideLines(space, widest))
		if f := t.Failure; f != nil && f.Relation.Kind == relation.Line && !math.IsInf(f.Gap, 0) && (from == nil || t.Held[engine.Characterise] > 0) {
			from, to = f.Relation.Ends()
		}
		return t.Failure == nil
	}
	most := claim.MaxDegree
	for ; b.Settings.Over != nil && most > 0; most-- {
		if _, err := engine.Narrow(b.newSpace(b.varying(b.Settings.Arguments)), most); err == nil {
			break
		}
	}
	failed, passed := -1, 0
	for ; !passes(passed); failed, passed = passed, min(max(passed+1, passed/4*8), most) {
		if passed == most {
			return -1
		}
	}
	for passed-failed > 1 {
		if middle := (failed + passed) / 2; passes(middle) {
			passed = middle
		} else {
			failed = middle
		}
	}
	return passed
}

// wideLines go past the default domain, which at a high degree is so narrow that 1.05ⁿ or cosh fits there. They double
// in length up to the widest domain, and leave out what overflows.
func (b *bench[N]) wideLines(space relation.Space[N], widest *domain.Domain) engine.Stage[N] {
	// Up to this degree the domain is wide enough, and a float may have been computed in integers, which would wrap.
	const trusted = 6
	const doublings = 20 // from 4 to the default's largest input
	d, degree := b.Domain, b.Claim.Degree
	if degree <= trusted || slices.Equal(d.Hi, widest.Hi) {
		return engine.Stage[N]{}
	}
	r, from, to := b.Settings.Rand(settings.ExplainStream), make([]N, len(d.Kinds)), make([]N, len(d.Kinds))
	return engine.Stage[N]{Count: 2 * doublings, Points: degree + 2, Draw: func(rel *relation.Relation[N], i int) bool {
		space.Draw(from, to, func(from, to []float64) {
			for j := range from {
				reach := min(math.Ldexp(d.Hi[j], 1+i/2), widest.Hi[j])
				from[j], to[j] = widest.Confine(j, -reach*r.Float64()), widest.Confine(j, reach*r.Float64())
			}
		})
		if !space.Line(rel, from, to, degree, relation.Chebyshev) {
			return false
		}
		b.oracle.Evaluate(rel)
		for _, row := range rel.Values {
			for o, v := range row {
				// A machine integer that has wrapped is large, even after a division.
				if bits := b.Func.Outputs[o].Bits(); !space.Finite(v) || bits > 0 && math.Abs(space.Float(v)) > math.Ldexp(1, bits/2) {
					return false
				}
			}
		}
		return true
	}}
}
