package exactrule

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// A rule with a tiny step is off by less than its rounding on a polynomial of ordinary width, even if it is not exact. On a
// polynomial as narrow as its step it is far off. But on a much narrower one its rounding swamps everything. So each zoom gets a
// run of its own, in which no other's rounding is measured, and only one of them need test anything.

// These are values of the input that sets the polynomial's width. The full run is at the first of the widths that is not swamped,
// and a brief one follows at each of the zooms.
var (
	widths = []float64{0, 1 + 1.0/3, 1 + 2.0/3, 2}
	zooms  = []float64{1.0 / 6, 2.0 / 6, 3.0 / 6, 4.0 / 6, 5.0 / 6, 1}
)

// zoomEpsilon serves the brief runs. A wrong weight shows at nearly every sample.
const zoomEpsilon = 0.1

type method[N number.Number] struct {
	claim.Usual[N]
	// coefficients are the inputs that make up the polynomial. zoom is the one that narrows it, or -1.
	coefficients []int
	zoom         int
}

// NewMethod tries the rule on polynomials of each width.
func NewMethod[N number.Number](c Claim, s *claim.Subject) claim.Method[N] {
	own, zoom := s.Func.InputsOf(s.Own), -1
	if len(own) > c.Degree+1 {
		own, zoom = own[:c.Degree+1], own[c.Degree+1]
	}
	return method[N]{coefficients: own, zoom: zoom}
}

func (m method[N]) Search(s *claim.Search[N]) {
	if m.zoom < 0 || s.Settings.IsLight() {
		m.Usual.Search(s)
		return
	}
	at := func(zoom float64, left int) *claim.Trial[N] {
		return s.Try(s.Plan.Runs[0], s.Domain.Narrowed(m.zoom, zoom, zoom, math.NaN()), m, left)
	}
	first, usual := at(widths[0], 2), s.Settings
	for _, width := range widths[1:] {
		if first.Err != nil && first.Count.IsBlind() {
			// A step that is too short is lost whole on a wide polynomial, so a failure there proves nothing.
			if wider := at(width, 2); wider.Err == nil && wider.Failure == nil {
				first = wider
			}
		}
	}
	if first.Failure != nil || first.Err != nil {
		s.Add(first)
		return
	}
	brief := *usual
	brief.Epsilon, brief.EpsilonIsOption, s.Settings = max(usual.Epsilon, zoomEpsilon), true, &brief
	defer func() { s.Settings = usual }()
	for i, zoom := range zooms {
		trial := at(zoom, len(zooms)-i)
		if trial.Failure != nil || trial.Err != nil && !errors.Is(trial.Err, engine.ErrTestedNothing) {
			s.Add(trial)
			return
		}
		first.Edges += trial.Samples + trial.Edges
		first.Cut = first.Cut || trial.Cut
	}
	s.Add(first)
}

// Arbiter lets a rule lose any number of digits, as dividing by a short step does by design.
func (method[N]) Arbiter(t *engine.Tester[N]) engine.Arbiter[N] {
	t.AcceptLoss()
	t.Rounding.AnyRounding = true
	return engine.Usual[N]{Tester: t}
}

// Diagnose finds the lowest power on which the rule goes wrong, and makes that the witness. Each power is tried where the rule
// failed, and at explain.Comparisons other places. There is no cause for a rule that is wrong only on sums of them.
func (m method[N]) Diagnose(e *explain.Investigation[N]) explain.Cause {
	defer e.Shrink()
	spare := e.Vector()
	for power, input := range m.coefficients {
		x := slices.Clone(e.Found.Relation.Points[0])
		for range 1 + explain.Comparisons {
			for _, j := range m.coefficients {
				x[j] = e.Space.FromFloat(0)
			}
			if x[input] = e.Space.FromFloat(1); e.Restart(e.Try(calls, x, x, rounding.Thorough)) {
				return inexactFrom(power)
			}
			e.Space.Pair(e.Rand, x, spare, false)
		}
	}
	return nil
}

func inexactFrom(power int) explain.Cause {
	return explain.Told{Say: func(explain.Who) (gist, rest string) {
		if power == 0 {
			return "It is wrong even for a constant", "."
		}
		return fmt.Sprintf("It is exact up to degree %d", power-1),
			fmt.Sprintf(", on each power at %d random places, and wrong at degree %d.", explain.Comparisons, power)
	}}
}
