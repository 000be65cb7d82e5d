package check

import (
	"errors"
	"math"
	"math/big"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/geometry"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/tester"
)

// Degree finds the least degree that passes, or -1 if none does.
func (j *Job) Degree() (int, error) {
	if j.Settings.Proven {
		return 0, errors.New("Degree uses the default tester: leave out Proven and Lattice, and confirm its answer with Check")
	}
	return dispatch(j, (*bench[float64]).degree, (*bench[*big.Rat]).degree)
}

// degree doubles and then bisects, since a pass costs far more calls than a failure.
func (b *bench[N]) degree() int {
	// The default domain narrows as the degree rises, and could shed the fault, so the last failing line comes along.
	var from, to []N
	passes := func(degree int) bool {
		b.Claim.Degree = degree
		if err := b.bindDomain(); err != nil {
			halt.With(err)
		}
		space := b.newSpace(b.varying(b.Settings.Arguments))
		t := b.test(b.Claim, b.Settings.Arguments, 1, tester.Stage[N]{Count: 1, Points: degree + 2, Draw: func(rel *relation.Relation[N], _ int) bool {
			return from != nil && space.Line(rel, from, to, degree, geometry.Chebyshev)
		}})
		if f := t.Failure; f != nil && f.Relation.Kind == relation.Line && !math.IsInf(f.Gap, 0) {
			from, to = f.Relation.Ends()
		}
		return t.Failure == nil
	}
	most := claim.MaxDegree
	for ; b.Settings.Over != nil && most > 0; most-- {
		if _, err := tester.Narrow(b.newSpace(b.varying(b.Settings.Arguments)), most); err == nil {
			break
		}
	}
	failed, passed := -1, 0
	for ; !passes(passed); failed, passed = passed, min(passed+max(passed/2, 1), most) {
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
