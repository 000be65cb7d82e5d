package check

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Discovery is the outcome of a search for the least degree that passes.
type Discovery struct {
	// Passes is false if no degree does. Of the rest, only Rejected then means anything.
	Passes bool
	Degree int
	// Coverage is that of the run which passed, and Rejected counts the errors that the whole search skipped.
	Coverage engine.Coverage
	Rejected int
	// LosesDigits is set if it passed only up to rounding that is itself a fault.
	LosesDigits bool
}

// Degree finds the least degree that passes, and reports whether any does.
func Degree[O settings.Option](f any, options []O) (degree int, ok bool, err error) {
	found, err := Discover(f, options)
	if err != nil || !found.Passes || found.LosesDigits {
		return 0, false, err
	}
	return found.Degree, true, nil
}

// Discover is Degree with all that qualifies its answer.
func Discover[O settings.Option](f any, options []O) (Discovery, error) {
	job, err := newForTask(seekingDegree, f, claim.Seal(claim.LowDegree{}), options)
	if err != nil {
		return Discovery{}, err
	}
	return job.discover()
}

func (j *Job) discover() (Discovery, error) {
	if j.lengths != nil {
		return j.discoverAtEachLength()
	}
	return inArithmetic(j, (*session[float64]).searchDegree, (*session[number.Exact]).searchDegree)
}

// degreeSearch tries one degree after another. The default domain narrows as the degree rises, and could shed the
// fault, so the search keeps the widest domain and the last failing line.
type degreeSearch[N number.Number] struct {
	*session[N]
	widest   *domain.Domain
	from, to []N
	// found is about the last degree that passed.
	found Discovery
}

// searchDegree counts up to 4, then doubles and bisects, since a pass costs far more calls than a failure.
func (s *session[N]) searchDegree() (Discovery, error) {
	search, most := &degreeSearch[N]{session: s, widest: s.Domain}, s.mostDegree()
	failed, passed := -1, most+1
	for next := 0; passed-failed > 1; {
		ok, err := search.passes(next)
		if err != nil {
			return Discovery{}, err
		}
		if ok {
			passed = next
		} else {
			failed = next
		}
		next = (failed + passed) / 2
		if passed > most {
			next = min(max(failed+1, failed/4*8), most)
		}
	}
	search.found.Rejected = search.evaluator.Rejected
	return search.found, nil
}

// mostDegree is the highest that the user's domain has room to test.
func (s *session[N]) mostDegree() int {
	most := engine.MaxDegree
	hasRoom := func(degree int) bool {
		m := s.Settings.Modulus
		return (m == nil || engine.HoldsLineModulo(m, degree)) &&
			(s.Domain.Shape == domain.Everywhere && !s.Domain.IsMixed() || engine.CheckRoom(s.space(s.Settings.Arguments), degree) == nil)
	}
	for most > 0 && !hasRoom(most) {
		most--
	}
	return most
}

func (d *degreeSearch[N]) passes(degree int) (ok bool, err error) {
	d.session, err = d.about(qualified(claim.LowDegree{Degree: degree}, d.Settings), d.Arguments, d.Settings)
	if err != nil {
		return false, err
	}
	t := d.tester(d.Plan.Runs[0])
	var failure *engine.Failure[N]
	if d.Settings.Tolerated == 0 { // else no single line counts
		if t.RunStages(d.lastLine(t)).Failure != nil {
			return false, nil
		}
		failure = t.RunStages(d.wideLines(t)).Failure
	}
	if failure == nil {
		out, err := t.Test()
		if err != nil || out.Failure == nil {
			d.found = Discovery{Passes: true, Degree: degree, Coverage: out.Coverage, LosesDigits: t.Loss.Found != nil}
			return err == nil, err
		}
		failure = out.Failure
	}
	if failure.Relation.Kind == relation.Line && !math.IsInf(failure.Gap, 0) {
		d.from, d.to = failure.Relation.Ends()
	}
	return false, nil
}

func (d *degreeSearch[N]) lastLine(t *engine.Tester[N]) engine.Stage[N] {
	return engine.Stage[N]{Count: 1, Points: t.Rule.Degree + 2, Draw: func(rel *relation.Relation[N], _ int) bool {
		return d.from != nil && t.Space.Line(rel, d.from, d.to, t.Rule.Degree, relation.Chebyshev)
	}}
}

// wideLines go past the default domain, which at a high degree is so narrow that 1.05ⁿ or cosh fits there. They double
// in length up to the widest domain, and leave out what overflows.
func (d *degreeSearch[N]) wideLines(t *engine.Tester[N]) engine.Stage[N] {
	// Up to this degree the domain is wide enough, and a float may have been computed in integers, which would wrap.
	const trusted = 6
	const doublings = 20 // from 4 to the default's largest input
	if t.Rule.Degree <= trusted || d.Domain.Shape != domain.Everywhere || slices.Equal(d.Domain.Hi, d.widest.Hi) {
		return engine.Stage[N]{}
	}
	r, from, to := d.Settings.Rand(settings.ExplainStream), t.Vector(), t.Vector()
	return engine.Stage[N]{Count: 2 * doublings, Points: t.Rule.Degree + 2, Draw: func(rel *relation.Relation[N], i int) bool {
		t.Space.Draw(from, to, func(from, to []float64) {
			if d.Domain.IsMixed() {
				d.Domain.Pair(r, from, to, false)
			}
			for j := range from {
				if d.Domain.ShapeOf(j) != domain.Everywhere {
					continue
				}
				reach := min(math.Ldexp(d.Domain.Hi[j], 1+i/2), d.widest.Hi[j])
				from[j], to[j] = d.widest.Confine(j, -reach*r.Float64()), d.widest.Confine(j, reach*r.Float64())
			}
		})
		if !t.Space.Line(rel, from, to, t.Rule.Degree, relation.Chebyshev) {
			return false
		}
		return t.Evaluator.Accepts(rel) && !slices.ContainsFunc(rel.Values, func(row []N) bool { return d.overflows(t.Space, row) })
	}}
}

// overflows relies on a machine integer that has wrapped being large, even after a division.
func (d *degreeSearch[N]) overflows(field number.Field[N], outputs []N) bool {
	for o, v := range outputs {
		if bits := d.Func.Outputs[o].Bits(); !field.Finite(v) || bits > 0 && math.Abs(field.Float(v)) > math.Ldexp(1, bits/2) {
			return true
		}
	}
	return false
}
