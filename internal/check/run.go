package check

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/text"
)

// Result and Witness are documented in package lowdeg.
type Result struct {
	OK              bool
	Calls           int
	Epsilon         float64
	Witness         *Witness
	Diagnosis, Text string
}

// Witness has the fields of lowdeg.Witness, so that one converts to the other.
type Witness struct {
	Points                    [][]float64
	Values, Weights           []float64
	Output                    int
	Gap, Tolerance            float64
	ExactPoints               [][]*big.Rat
	ExactValues, ExactWeights []*big.Rat
}

// Run tests the claim.
func (j *Job) Run() (Result, error) {
	return dispatch(j, (*bench[float64]).run, (*bench[*big.Rat]).run)
}

// TakesChords reports whether the tester can be given its lines, as settings.Drawn does.
func (j *Job) TakesChords() bool { return !j.Settings.Proven && j.Settings.Tolerated == 0 }

// trial is one run of one tester.
type trial[N number.Number] struct {
	*engine.Rig[N]
	engine.Outcome[N]
	arguments []int
	coverage  text.Coverage
	note      string // what this tester has to say for itself
}

func (b *bench[N]) run() Result {
	var t *trial[N]
	groups := b.groups()
	for i, arguments := range groups {
		previous := t
		if t = b.test(b.Claim, arguments, len(groups)-i); t.Failure != nil {
			return b.failure(t)
		}
		if previous != nil {
			t.coverage.Merge(previous.coverage)
		}
	}
	if b.Claim.Kind == claim.ExactDegree && b.Claim.Degree > 0 && (b.Settings.Drawn == nil || b.Settings.Drawn.Chords == nil) {
		lower := claim.Claim{Kind: claim.LowDegree, Degree: b.Claim.Degree - 1}
		if below := b.test(lower, b.Settings.Arguments, 0); below.Failure == nil {
			diagnosis := fmt.Sprintf("Its degree is lower: it is %v.", lower)
			if below.Threshold > 0 && b.Settings.Over != nil {
				diagnosis += " On a narrow domain a top term can be lost in rounding: widen Over, or claim the degree as a bound."
			}
			return b.result(Result{Diagnosis: diagnosis}, b.Settings.Arguments, diagnosis, b.covered(below))
		}
	}
	return b.result(Result{OK: true, Epsilon: t.coverage.Epsilon}, b.Settings.Arguments, b.covered(t), t.note)
}

// groups lists the sets of arguments that vary together: for a multilinear claim, each on its own.
func (b *bench[N]) groups() (groups [][]int) {
	if b.Claim.Kind != claim.Multilinear {
		return [][]int{b.Settings.Arguments}
	}
	for _, argument := range b.Settings.Arguments {
		groups = append(groups, []int{argument})
	}
	for argument := 0; b.Settings.Arguments == nil && argument < b.Func.Arguments(); argument++ {
		if from, to := b.Func.Span(argument); from < to {
			groups = append(groups, []int{argument})
		}
	}
	return groups
}

// test runs the tester that the options ask for. runsLeft counts the runs, this one too, that share the calls left.
func (b *bench[N]) test(c claim.Claim, arguments []int, runsLeft int, first ...engine.Stage[N]) *trial[N] {
	s := b.Settings
	t := &trial[N]{arguments: arguments}
	t.coverage = text.Coverage{Epsilon: s.Epsilon, Confidence: s.Confidence, Domain: b.Domain}
	if c.NeedsLines() && !s.Proven {
		narrow, err := engine.Narrow(b.newSpace(b.varying(arguments)), c.Degree)
		if t.coverage.Narrow = narrow; err != nil {
			halt.With(err)
		}
	}
	t.Rig = b.rig(c, arguments)
	if c.NeedsLines() && c.NeedsOrigin() && c.Degree > 0 && !s.Proven {
		t.RequireRay()
	}
	if c.Kind == claim.ExactDegree {
		runsLeft++
	}
	if limit := b.oracle.Limit; runsLeft > 1 {
		b.oracle.Limit = b.oracle.Calls + b.oracle.Remaining()/runsLeft
		defer func() { b.oracle.Limit = limit }()
	}
	switch {
	case s.Proven:
		b.testProven(t)
	case s.Tolerated > 0:
		err := halt.Catch(func() {
			var tally engine.Tally
			t.Outcome, tally = t.Tolerate(s)
			t.note, t.coverage.Epsilon = text.Tolerant(tally, s), engine.ToleranceGap*s.Tolerated
		})
		if errors.Is(err, relation.ErrBudget) {
			err = errTooFewCalls(s)
		}
		if err != nil {
			halt.With(err)
		}
	case s.Drawn != nil && s.Drawn.Chords != nil:
		t.Outcome = engine.Run(t.Rig, []engine.Stage[N]{t.Chords(s.Drawn.Chords)})
	default:
		b.testDefault(t, first)
	}
	t.coverage.Threshold, t.coverage.Wrapped = t.Threshold, t.Judge.Wrapped
	return t
}

func errTooFewCalls(s *settings.Settings) error {
	return fmt.Errorf("MaxCalls(%d) is too few to reach a verdict: raise it", s.MaxCalls)
}

func (b *bench[N]) testDefault(t *trial[N], first []engine.Stage[N]) {
	s, share := b.Settings, 1.0
	if s.Drawn != nil {
		share = s.Drawn.Share
	}
	t.Outcome = engine.Run(t.Rig, append(first, t.Stages(s, share)...))
	compared := t.Held[engine.Compare]
	if t.Failure == nil && compared == 0 {
		if s.MaxCalls > 0 {
			halt.With(errTooFewCalls(s))
		}
		halt.With(fmt.Errorf("%s hardly ever gives two samples that a line can join: widen it", b.Domain.Name))
	}
	c := &t.coverage
	c.Samples, c.Edges, c.Undecided = compared*t.SamplesEach(), t.Held[engine.Edges], t.Undecided
	c.Epsilon = max(s.Epsilon, t.Reached(compared, s.Confidence))
	c.Cut = s.MaxCalls > 0 && (c.Epsilon > s.Epsilon || t.Cut)
}

func (b *bench[N]) testProven(t *trial[N]) {
	plan := engine.NewPlan(t.Rig, b.Settings)
	if t.Outcome = engine.Run(t.Rig, plan.Stages); t.Cut {
		halt.With(errTooFewCalls(b.Settings))
	}
	t.coverage.Samples = t.Held[engine.Compare]
	t.note = "This was the paper's " + plan.Name
	if plan.Radius > 0 {
		t.note += fmt.Sprintf(", with R = %s", number.FloatText(number.Digits(plan.Radius, 4)))
	}
	if plan.Fine != nil {
		t.note += fmt.Sprintf(", on the fine lattice of B' = %v", plan.Fine)
	}
	if t.note += "."; t.Threshold > 0 {
		t.note += fmt.Sprintf(" The threshold for |f(p) - g(p)| was up to %s.", number.Rough(t.Threshold))
	}
	if drawn := plan.Outside + t.coverage.Samples; plan.Outside > 0 {
		t.note += fmt.Sprintf(" %d of %d samples lay outside the ball and were skipped.", plan.Outside, drawn)
		if float64(plan.Outside) > b.Settings.Epsilon/4*float64(drawn) {
			t.note += " That is more than the ε/4 that the theorem assumes, so it may not apply: raise Radius."
		}
	}
}

func (b *bench[N]) covered(t *trial[N]) string {
	if b.Settings.Tolerated > 0 {
		return ""
	}
	t.coverage.Calls = b.oracle.Calls
	return t.coverage.String()
}

func (b *bench[N]) failure(t *trial[N]) Result {
	t.Rand = b.Settings.Rand(settings.ExplainStream)
	x := explain.Explain(t.Rig, b.Settings, t.Failure)
	rel := x.Relation
	w := &Witness{Output: x.Output, Gap: x.Gap, Tolerance: x.Tolerance, Weights: number.ToFloats(t.Space, rel.Weights)}
	for i, point := range rel.Points {
		w.Points = append(w.Points, number.ToFloats(t.Space, point))
		w.Values = append(w.Values, t.Space.Float(rel.Values[i][x.Output]))
	}
	if !b.Func.IsFloat() {
		b.keepExact(w, t, x)
	}
	return b.result(Result{Witness: w, Diagnosis: x.Diagnosis}, t.arguments, t.note, text.Failure(t.Rig, x))
}

func (b *bench[N]) keepExact(w *Witness, t *trial[N], x explain.Explanation[N]) {
	own := func(v N) *big.Rat {
		if !t.Space.Finite(v) {
			return nil
		}
		return new(big.Rat).Set(t.Space.Rat(v))
	}
	largest := new(big.Rat)
	for i, point := range x.Relation.Points {
		exact := make([]*big.Rat, len(point))
		for j, v := range point {
			exact[j] = own(v)
		}
		w.ExactPoints = append(w.ExactPoints, exact)
		w.ExactValues = append(w.ExactValues, own(x.Relation.Values[i][x.Output]))
		w.ExactWeights = append(w.ExactWeights, own(x.Relation.Weights[i]))
		if size := new(big.Rat).Abs(w.ExactWeights[i]); size.Cmp(largest) > 0 {
			largest = size
		}
	}
	if size, _ := largest.Float64(); size > math.Sqrt(math.MaxFloat64) { // only their ratios matter
		for i, weight := range w.ExactWeights {
			w.Weights[i], _ = new(big.Rat).Quo(weight, largest).Float64()
		}
	}
}

func (b *bench[N]) result(r Result, arguments []int, body ...string) Result {
	var names []string
	for _, argument := range arguments {
		names = append(names, b.Func.Param(argument))
	}
	message := text.Headline(b.Func.Name(), b.Claim, r.OK, names, b.Domain)
	for _, part := range append(body, text.Replay(b.Settings)) {
		if part != "" {
			message += "\n" + strings.TrimRight(part, "\n")
		}
	}
	r.Text, r.Calls, r.Epsilon = message, b.oracle.Calls, cmp.Or(r.Epsilon, b.Settings.Epsilon)
	return r
}
