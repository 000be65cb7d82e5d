package piecewise

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// mostFoundKnots bounds the time of a search, and keeps a quantised function from passing as thousands of pieces.
const mostFoundKnots = 64

// ErrOutside is the error of a claim about pieces or knots that all lie outside the domain, or are too short for a line.
var ErrOutside = errors.New("no piece or knot that the claim is about has room for a test in the domain")

// method splits the domain. The plan's one run is made on each piece.
type method[N number.Number] struct {
	claim.Usual[N]
	*pieces
}

// splitter makes the runs from the left to the right.
type splitter[N number.Number] struct {
	*claim.Search[N]
	*pieces
	whole claim.Run
	// bounds are the knots inside the range, between its two ends. skipped counts those that were given below it.
	bounds  []knot
	skipped int
}

func (m method[N]) Search(s *claim.Search[N]) {
	p := &splitter[N]{Search: s, pieces: m.pieces, whole: s.Plan.Runs[0]}
	p.setBounds()
	for i := 0; i < len(p.bounds)-1 && !p.IsOver(); i++ {
		for p.tryPiece(i) {
		}
	}
	var found []string
	for i := 1; i < len(p.bounds)-1 && !p.IsOver(); i++ {
		if p.isAbout(2*i) && !p.bounds[i].isTested {
			p.tryKnot(i)
		}
		found = append(found, number.FloatText(p.bounds[i].shown))
	}
	switch {
	case !p.HasRun():
		p.Refuse(remedy.Errorf("%w: give a range with %v that has a knot in it, or %d values between two knots", ErrOutside, remedy.Over, p.Degree+2))
	case p.Knots != nil && found == nil && p.Only == 0:
		p.Covered.Reserve("though none of the knots is inside that range")
	case p.Knots != nil:
	case found == nil:
		p.Covered.Reserve("with no knot")
	default:
		p.Covered.Reserve("with knots at " + strings.Join(found, ", "))
	}
}

func (p *splitter[N]) isDefault() bool { return p.Domain.ShapeOf(p.input) == domain.Everywhere }

// knotAt allows for a knot that f computes, as in int(x*10), and that may be some ulps from the one that was given.
func (p *splitter[N]) knotAt(at, size float64) knot {
	if p.kind.IsInteger() {
		return knot{at: at, shown: at}
	}
	return knot{at: at, shown: at, margin: 16 * domain.Ulp(p.kind, max(math.Abs(at), size))}
}

func (p *splitter[N]) setBounds() {
	lo, hi := p.Domain.Lo[p.input], p.Domain.Hi[p.input]
	if p.isDefault() {
		lo, hi = p.kind.Inward(min(lo, 4*p.Knots[0]), max(hi, 4*p.Knots[len(p.Knots)-1]))
	}
	var inside []knot
	for i, at := range p.Knots {
		k := p.knotAt(at, max(math.Abs(p.Knots[max(i-1, 0)]), math.Abs(p.Knots[min(i+1, len(p.Knots)-1)])))
		// A knot that misses an end of the range by rounding alone is that end.
		switch near := k.margin * float64(2*(p.Degree+1)*(p.Degree+1)); {
		case at <= lo+near:
			lo, p.skipped = max(lo, at), p.skipped+1
		case at >= hi-near:
			hi = min(hi, at)
		default:
			inside = append(inside, k)
		}
	}
	end := func(at float64) knot {
		if p.mayJumpAt(at) {
			return p.knotAt(at, hi-lo)
		}
		return knot{at: at, shown: at}
	}
	p.bounds = slices.Concat([]knot{end(lo)}, inside, []knot{end(hi)})
}

// isAbout reports whether the claim covers a part, counted as Claim.Only is but within the range.
func (p *splitter[N]) isAbout(part int) bool { return p.Only == 0 || p.Only == part+2*p.skipped }

// mayJumpAt reports whether an end of the range may be a knot, whose value belongs to the piece beyond it.
func (p *splitter[N]) mayJumpAt(end float64) bool {
	return p.Continuity < 0 && (p.Knots == nil || slices.Contains(p.Knots, end))
}

// isShared reports whether the value at a bound may belong to the piece on its other side.
func (p *splitter[N]) isShared(bound int) bool {
	return 0 < bound && bound < len(p.bounds)-1 || p.mayJumpAt(p.bounds[bound].at)
}

// tryPiece reports true if it found a knot in the piece instead of a verdict. The piece then ends at that knot.
func (p *splitter[N]) tryPiece(i int) (split bool) {
	from, to := p.bounds[i], p.bounds[i+1]
	lo, hi, spreadFrom := from.at, to.at, math.NaN()
	if p.isShared(i) {
		lo = math.Nextafter(lo+from.margin, math.Inf(1))
	}
	if p.isShared(i + 1) {
		hi = math.Nextafter(hi-to.margin, math.Inf(-1))
	}
	switch {
	case p.isDefault() && i == 0:
		spreadFrom = hi
	case p.isDefault() && i+2 == len(p.bounds):
		spreadFrom = lo
	}
	run, piece := p.whole, p.Domain.Narrowed(p.input, lo, hi, spreadFrom)
	run.Part = part(fmt.Sprintf("a polynomial of degree at most %d from %s to %s", p.Degree, number.FloatText(from.shown), number.FloatText(to.shown)))
	switch {
	case !p.isAbout(2*i + 1):
		return false
	case piece != nil && engine.CheckRoom(p.Space(run, piece), p.Degree) == nil:
	case p.kind.IsInteger(): // any function of so few is such a polynomial, unless the knots make up the number
		if values := math.Floor(to.at) - math.Ceil(from.at) + 1; piece != nil && (p.Continuity < 0 || values <= float64(p.Degree+1)) {
			p.Covered.Reserve("though some pieces have so few values that any function fits them")
		}
		return false
	case p.Knots == nil || len(p.bounds) == 2:
		return false
	default:
		p.Refuse(fmt.Errorf("the knots at %s and %s are too close together to test the piece between them: leave one out, and claim a continuity that allows for both",
			number.FloatText(from.shown), number.FloatText(to.shown)))
		return false
	}
	trial := p.Try(run, piece, claim.Usual[N]{}, len(p.bounds)-i) // the knots get a share too
	if trial.Err == nil && trial.Failure != nil && p.Knots == nil {
		if k, found := findKnot(trial.Tester, p.pieces, trial.Failure); found && from.at < k.at && k.at < to.at {
			return p.split(i, k)
		}
	}
	p.Add(trial)
	return false
}

// split tests a knot as soon as it is found, so that a jump fails the claim however many knots there are.
func (p *splitter[N]) split(i int, k knot) (goesOn bool) {
	k.isTested = p.tryJoints(k, p.joints(k))
	p.bounds = slices.Insert(p.bounds, i+1, k)
	if len(p.bounds)-2 > mostFoundKnots && !p.IsOver() {
		p.Refuse(remedy.Errorf("the function has more knots than the limit of %d that are sought: give them, or narrow the range with %v. "+
			"If they move with another argument, hold that with %v", mostFoundKnots, remedy.Over, remedy.Fix))
	}
	return !p.IsOver()
}

func (p *splitter[N]) tryKnot(i int) {
	k := p.bounds[i]
	left, right := k.at-p.bounds[i-1].at-p.bounds[i-1].margin, p.bounds[i+1].at-p.bounds[i+1].margin-k.at
	k.reach = min(left, right)
	// A long reach shows a jump in a high derivative best, and a short one a jump in the value.
	if short := k; k.reach > 16*max(math.Abs(k.at), 1) {
		short.reach = max(math.Abs(k.at), 1)
		if p.kind.IsInteger() {
			short.reach += float64(p.Degree + 2)
		}
		p.tryJoints(short, p.joints(short))
	}
	if !p.isDefault() {
		k.longest = max(left, right)
	}
	if !p.tryJoints(k, p.joints(k)) && !(p.kind.IsInteger() && p.tryCrowdedKnot(i, left, right)) {
		p.Refuse(remedy.Errorf("the knot at %s has too few values of the input beside it, before the next knot or the end of the range, to test how its pieces meet: "+
			"claim a lower degree or continuity, or widen the range with %v", number.FloatText(k.shown), remedy.Over))
	}
}

// tryCrowdedKnot serves integers of which a piece has no more than its degree. A polynomial fits those and any value at the knot, so only
// the other side can be at fault for a jump. Where there is none, a knot belongs to both of its pieces, which gives each more points.
func (p *splitter[N]) tryCrowdedKnot(i int, left, right float64) (hasRoom bool) {
	k := p.bounds[i]
	if k.at != math.Round(k.at) {
		return p.Continuity < 0 || p.Continuity == 0 && min(left, right) <= float64(p.Degree)-0.5
	}
	for side, reach := range [...]float64{left, right} {
		if k.reach = reach + 0.5; p.Continuity >= 0 {
			p.tryJoints(k, []*joint{{pieces: p.pieces, knot: k, sides: []float64{float64(2*side - 1)}}})
		}
	}
	var derivatives []*joint
	k.reach = min(left, right) + 0.5
	for derivative := 1; derivative <= p.Continuity; derivative++ {
		derivatives = append(derivatives, &joint{pieces: p.pieces, knot: k, derivative: derivative, sides: bothSides, includesKnot: true})
	}
	return p.tryJoints(k, derivatives)
}

// tryJoints reports false, and tries none, unless they all have room.
func (p *splitter[N]) tryJoints(k knot, joints []*joint) (haveRoom bool) {
	lo, hi := max(k.at-k.reach, p.bounds[0].at), min(k.at+k.reach, p.bounds[len(p.bounds)-1].at)
	beside := p.Domain.Narrowed(p.input, lo, hi, math.NaN())
	if len(joints) > 0 && beside == nil || slices.ContainsFunc(joints, func(j *joint) bool { return j.stencil() == nil }) {
		return false
	}
	for _, j := range joints {
		if !p.IsOver() {
			p.Add(p.Try(j.run(p.whole), beside, jointMethod[N]{joint: j}, 1))
		}
	}
	return true
}
