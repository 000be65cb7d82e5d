package check

import (
	"errors"
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// mostFoundKnots bounds the time of a search, and keeps a quantised function from passing as thousands of pieces.
const mostFoundKnots = 64

// ErrNothingToTest is the error of a claim about pieces or knots that all lie outside the domain, or are too short for a line.
var ErrNothingToTest = errors.New("no piece or knot that the claim is about has room for a test in the domain")

// checkPieces returns an error for options that a claim about pieces does not take.
func (j *Job) checkPieces() error {
	p, s := j.plan.Pieces, j.Settings
	switch {
	case p == nil:
	case s.Tolerated > 0 || s.Modulus != nil:
		return remedy.Errorf("a claim about pieces does not take %v or %v: leave them out", remedy.Tolerate, remedy.Modulo)
	case p.Knots == nil && j.Domain.ShapeOf(p.Input) == domain.Everywhere:
		return remedy.Errorf("knots are sought only in a range: give one with %v or %v, or give the knots", remedy.Over, remedy.OverArg)
	case p.Knots == nil && s.IsApproximate():
		return remedy.Errorf("knots cannot be found under %v or %v, since any curve is near enough to some pieces: give the knots", remedy.Within, remedy.WithinRelative)
	}
	return nil
}

// splitter makes the runs of a claim about pieces, from the left to the right.
type splitter[N number.Number] struct {
	*session[N]
	*claim.Pieces
	whole claim.Run
	// bounds are the knots inside the range, between its two ends. skipped counts those that were given below it.
	bounds  []claim.Knot
	skipped int
	tally[N]
}

func (s *session[N]) decidePieces() (verdict[N], error) {
	p := &splitter[N]{session: s, Pieces: s.plan.Pieces, whole: s.plan.Runs[0]}
	p.setBounds()
	s.tester(p.whole) // the first call is made once, for all of the pieces
	for i := 0; i < len(p.bounds)-1 && !p.isOver(); i++ {
		for p.tryPiece(i) {
		}
	}
	for i := 1; i < len(p.bounds)-1 && p.Knots != nil && !p.isOver(); i++ {
		if p.isAbout(2 * i) {
			p.tryKnot(i)
		}
	}
	if !p.isOver() && p.runs == 0 {
		return p.last, remedy.Errorf("%w: give a range that has the knots in it with %v", ErrNothingToTest, remedy.Over)
	}
	if !p.isOver() {
		p.last.run = p.whole
	}
	for _, k := range p.bounds[1 : len(p.bounds)-1] {
		p.covered.Knots = append(p.covered.Knots, k.Shown)
	}
	p.covered.FoundKnots = p.Knots == nil
	return p.result()
}

func (p *splitter[N]) isDefault() bool { return p.Domain.ShapeOf(p.Input) == domain.Everywhere }

func (p *splitter[N]) setBounds() {
	kind, lo, hi := p.Domain.Kinds[p.Input], p.Domain.Lo[p.Input], p.Domain.Hi[p.Input]
	if p.isDefault() {
		lo, hi = kind.Inward(min(lo, 4*p.Knots[0]), max(hi, 4*p.Knots[len(p.Knots)-1]))
	}
	// A knot that f computes, as in int(x*10), may be some ulps from the one that was given.
	knot := func(at, size float64) claim.Knot {
		if kind.IsInteger() {
			return claim.Knot{At: at, Shown: at}
		}
		return claim.Knot{At: at, Shown: at, Margin: 16 * domain.Ulp(kind, max(math.Abs(at), size))}
	}
	end := func(at float64) claim.Knot {
		if p.mayJumpAt(at) {
			return knot(at, hi-lo)
		}
		return claim.Knot{At: at, Shown: at}
	}
	p.bounds = []claim.Knot{end(lo)}
	for i, at := range p.Knots {
		k := knot(at, max(math.Abs(p.Knots[max(i-1, 0)]), math.Abs(p.Knots[min(i+1, len(p.Knots)-1)])))
		switch {
		case at <= lo:
			p.skipped++
		case at < hi:
			p.bounds = append(p.bounds, k)
		}
	}
	p.bounds = append(p.bounds, end(hi))
}

// isAbout reports whether the claim covers a part, counted as claim.Piecewise.Only is but within the range.
func (p *splitter[N]) isAbout(part int) bool { return p.Only == 0 || p.Only == part+2*p.skipped }

// mayJumpAt reports whether an end of the range may be a knot, whose value belongs to the piece beyond it.
func (p *splitter[N]) mayJumpAt(end float64) bool {
	return p.Continuity < 0 && (p.Knots == nil || slices.Contains(p.Knots, end))
}

// on is the session for the inputs from lo to hi, or nil if there is none.
func (p *splitter[N]) on(lo, hi, spreadFrom float64) *session[N] {
	job := *p.Job
	if job.Domain = p.Domain.Narrowed(p.Input, lo, hi, spreadFrom); job.Domain == nil {
		return nil
	}
	return &session[N]{&job, p.evaluator}
}

// tryPiece reports true if it found a knot in the piece instead of a verdict. The piece then ends at that knot.
func (p *splitter[N]) tryPiece(i int) (split bool) {
	from, to := p.bounds[i], p.bounds[i+1]
	lo, hi, spreadFrom := from.At, to.At, math.NaN()
	if i > 0 || p.mayJumpAt(lo) {
		lo = math.Nextafter(lo+from.Margin, math.Inf(1))
	}
	if i+2 < len(p.bounds) || p.mayJumpAt(hi) {
		hi = math.Nextafter(hi-to.Margin, math.Inf(-1))
	}
	switch {
	case p.isDefault() && i == 0:
		spreadFrom = hi
	case p.isDefault() && i+2 == len(p.bounds):
		spreadFrom = lo
	}
	piece := p.on(lo, hi, spreadFrom)
	if !p.isAbout(2*i+1) || piece == nil || engine.CheckRoom(piece.space(p.whole.Arguments), p.Degree) != nil {
		return false
	}
	run := p.Piece(p.whole, from.Shown, to.Shown)
	t, v, err := piece.make(run, 2*(len(p.bounds)-i)-3)
	if err == nil && v.Failure != nil && p.Knots == nil {
		if k, found := t.FindKnot(p.Pieces, p.whole, v.Failure); found && from.At < k.At && k.At < to.At {
			return p.split(i, k)
		}
	}
	p.add(t, v, err)
	return false
}

// split tests a knot as soon as it is found, so that a jump fails the claim however many knots there are.
func (p *splitter[N]) split(i int, k claim.Knot) (goesOn bool) {
	p.bounds = slices.Insert(p.bounds, i+1, k)
	p.tryJoints(k)
	if len(p.bounds)-2 > mostFoundKnots && !p.isOver() {
		p.err = remedy.Errorf("the function has more knots than the limit of %d that are sought: give them, or narrow the range with %v. "+
			"If they move with another argument, hold that with %v", mostFoundKnots, remedy.Over, remedy.Fix)
	}
	return !p.isOver()
}

func (p *splitter[N]) tryKnot(i int) {
	k := p.bounds[i]
	k.Reach = min(k.At-p.bounds[i-1].At-p.bounds[i-1].Margin, p.bounds[i+1].At-p.bounds[i+1].Margin-k.At)
	// A long reach shows a jump in a high derivative best, and a short one a jump in the value.
	if short := k; k.Reach > 16*max(math.Abs(k.At), 1) {
		short.Reach = max(math.Abs(k.At), 1)
		if p.Domain.Kinds[p.Input].IsInteger() {
			short.Reach += float64(p.Degree + 2)
		}
		p.tryJoints(short)
	}
	p.tryJoints(k)
}

func (p *splitter[N]) tryJoints(k claim.Knot) {
	lo, hi := max(k.At-k.Reach, p.bounds[0].At), min(k.At+k.Reach, p.bounds[len(p.bounds)-1].At)
	beside := p.on(lo, hi, math.NaN())
	for _, run := range p.Joints(p.whole, k) {
		if beside != nil && !p.isOver() {
			p.add(beside.make(run, 1))
		}
	}
}
