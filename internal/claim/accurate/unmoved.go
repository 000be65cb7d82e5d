package accurate

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/probe"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// Some rounding does not move toward zero: that of other goroutines, that of results which are remembered, and a term that is absorbed
// whole. This file looks for those once the samples have passed, and refuses a pass that would mean nothing.

// survey is what a run has shown beside its verdicts.
type survey struct {
	// mostULPs is the largest error that has been seen, in ulps of its value.
	mostULPs float64
	// rounded has the first two different values that look rounded. One alone may be a constant, such as π.
	rounded   []float64
	isNonzero bool
	// notFinite counts the inputs that were left out for that.
	notFinite int
	// noise is that which does not move, if it is more than the claim allows. isExact is set if f computes without rounding.
	noise           float64
	isExact, isHung bool
}

// see takes the error of one output.
func (m *meter[N]) see(r *reading[N], i int, off float64) {
	v := m.Space.Float(r.normal[i])
	m.isNonzero = m.isNonzero || v != 0
	if m.Rounding.Precisions[i] == nil {
		return
	}
	m.mostULPs = max(m.mostULPs, off/domain.Ulp(m.Evaluator.Func.Outputs[i], v))
	if len(m.rounded) < 2 && m.Rounding.LooksRounded(i, r.normal[i], r.x) {
		m.rounded = slices.Compact(append(m.rounded, v))
	}
}

func (m *meter[N]) outside() rounding.Verdict {
	m.notFinite++
	return rounding.Untested(relation.NotFinite)
}

// fewSamples are enough for what is so of a whole range.
const fewSamples = 16

// excess takes the noise of each output at x. It gives one of those that is more than the claim allows, or else 0.
type excess[N number.Number] func(x, values []N, noises []float64) float64

// pursueUnmoved rounds up and down as well, if f has no more rounding than one or two operations leave. A series that runs until its
// terms are absorbed would never end so, but it has more. That comes last, since f cannot be called again after a call that hangs.
func (m *meter[N]) pursueUnmoved(tooMuch excess[N]) (failure *engine.Failure[N]) {
	if m.canNudge() {
		m.listen(tooMuch)
	}
	if m.mostULPs > 1 || m.noise > 0 {
		return nil
	}
	m.modes = []redirect.Mode{redirect.TowardZero, redirect.Up, redirect.Down}
	err := halt.Catch(func() { failure = m.TrySamples(4 * fewSamples) })
	if m.isHung = errors.Is(err, relation.ErrHung); err != nil && !m.isHung {
		halt.With(err)
	}
	return failure
}

// listen measures the noise in f's values that does not move, and whether f rounds at all.
func (m *meter[N]) listen(tooMuch excess[N]) {
	p, exact := m.Rounding.Prober, 0
	var noises []float64
	for range fewSamples {
		mark, x := p.Loans(), p.Sample()
		if unmoved := m.unmovedNoises(x); unmoved != nil {
			for _, values := range p.ValuesAt(probe.Func, x) {
				if noise := tooMuch(x, values, unmoved); noise > 0 {
					noises = append(noises, noise)
				}
			}
		}
		if !p.Responses[probe.Func].Moved && (m.isStraight(x, p.Coarsest.WindowShare) || m.isStraight(x, math.Sqrt(p.Coarsest.WindowShare))) {
			exact++
		}
		p.TakeBack(mark)
	}
	if m.isExact = 4*exact >= 3*fewSamples; 4*len(noises) >= fewSamples {
		m.noise = probe.Quantile(noises, 0.5)
	}
}

func (m *meter[N]) noiseBeside(x []N, share float64) (noises []float64) {
	w := m.Rounding.WindowBeside(probe.Func, x, share, probe.Apart)
	for i := 0; w != nil && i < len(m.Rounding.Precisions); i++ {
		noises = append(noises, w.Noise(i))
	}
	return noises
}

// unmovedNoises has the noise of each output at x if that is far more than the moves close by, and otherwise 0. It is nil if they all are.
// Noise is the same on windows of any length, which the bends of a steep function are not. A wave that is too fast for the floats
// is as large as f, and is no noise, unless redirection is known to miss some of f.
func (m *meter[N]) unmovedNoises(x []N) []float64 {
	const alike, far, neighbours = 16, 16, 8
	p := m.Rounding.Prober
	noises, long := m.noiseBeside(x, probe.ShortestWindow*p.Coarsest.Unit), m.noiseBeside(x, p.Coarsest.WindowShare)
	if long == nil {
		return nil
	}
	response := p.Responses[probe.Func]
	for i, short := range noises {
		noises[i] = min(short, long[i])
		if !(alike*noises[i] > max(short, long[i])) || response.Moved && !response.IsPartial && noises[i] > rounding.ThreeDigits*p.Sizes(1)[i].Typical {
			noises[i] = 0
		}
	}
	for k := 0; slices.ContainsFunc(noises, func(noise float64) bool { return noise > 0 }); k++ {
		if k == neighbours {
			return noises
		}
		for i, move := range m.movesAt(p.Nudged(x, probe.Apart)) {
			if far*math.Abs(move) > noises[i] {
				noises[i] = 0
			}
		}
	}
	return nil
}

// isStraight reports whether f climbs in an exactly straight line beside x. Code that rounds nothing, whatever floats it is given, only adds,
// picks and scales by two, and so it does.
func (m *meter[N]) isStraight(x []N, share float64) (climbs bool) {
	const ofPositions = 1e-13 // is more than their rounding, and less than an ulp in any step
	w := m.Rounding.WindowBeside(probe.Func, x, share, probe.Apart)
	for i := 0; w != nil && i < len(m.Rounding.Precisions); i++ {
		slope := func(k int) float64 {
			return (m.Space.Float(w.Values[k+1][i]) - m.Space.Float(w.Values[k][i])) / (w.Positions[k+1] - w.Positions[k])
		}
		for k := 2; k < len(w.Values)-1; k++ { // the first point may lie off the grid of the others
			if !(math.Abs(slope(k)-slope(1)) <= ofPositions*math.Abs(slope(1))) {
				return false
			}
		}
		climbs = climbs || slope(1) != 0
	}
	return climbs
}

// Conclude returns an error if a pass would mean nothing.
func (m *meter[N]) Conclude(c *engine.Coverage) error {
	const instead = "compare it with a reference that has more digits instead"
	const elsewhere = "so it remembers them, or computes them on another goroutine or in software: test the code that computes them, or " + instead
	switch response, isWhole := m.Rounding.Responses[probe.Func], !m.Settings.IsLight() && c.Count.Held > 0; {
	case response.GaveUp:
		return errors.New("rounding error is measured by redirecting the processor's rounding, but the function fails or is far slower under it: " + instead)
	case response.Unavailable:
		return errors.New("rounding error is measured by redirecting the processor's rounding, but that is turned off, " +
			"or this platform has no such control: " + instead)
	case m.noise > 0:
		return fmt.Errorf("the function's results have noise of about %s, which is more than the claim allows, and does not answer to the processor's rounding, %s",
			number.Rough(m.noise), elsewhere)
	case !isWhole:
	case !m.isNonzero:
		return errors.New("the function is 0 at every input that was tried, so it has no digits to count. If its true value is tiny, as that of 1-Erf(x) is " +
			"from 6 on, it has lost them all: try a range in which it is not yet 0, or " + instead)
	case !response.Moved && len(m.rounded) > 1 && !m.isExact:
		return errors.New("the function's results look rounded, but do not answer to the processor's rounding, " + elsewhere)
	case !response.Moved:
		c.Reserve("as far as redirection shows: no rounding was seen at all")
	}
	if m.isHung {
		c.Reserve("as far as rounding toward zero shows: a call that was rounded up did not return")
	}
	c.NotFinite = m.notFinite
	return nil
}
