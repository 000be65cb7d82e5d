package engine

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Plan is a published tester, ready to run.
type Plan[N number.Number] struct {
	Name   string
	Stages []Stage[N]
	// Radius is R, and 0 for a tester that has none. Outside counts the samples that it has skipped.
	Radius  float64
	Outside int
	// Fine is B′, and nil without a lattice.
	Fine *big.Int

	*Rig[N]
	settings *settings.Settings
	// doubt is ln(1/δ), for the chance δ of passing a function that is far.
	doubt float64
	a, b  []N
}

// Covers returns an error unless the paper has a tester for the claim, the function's types and the options.
func Covers(c claim.Claim, f *function.Func, s *settings.Settings) error {
	rational := !slices.ContainsFunc(f.Inputs, func(k number.Kind) bool { return k != number.Rational }) &&
		!slices.ContainsFunc(f.ResultKinds, number.Kind.IsFloat)
	var problem string
	switch {
	case c.Kind != claim.LowDegree && c.Kind != claim.Additive:
		problem = "any property but LowDegree, Additive and their approximate forms"
	case s.Arguments != nil || s.Tolerated > 0:
		problem = "InArgs or Tolerate"
	case s.Lattice > 0 && (c.Kind != claim.LowDegree || c.Alpha > 0):
		problem = "any property but LowDegree on a lattice"
	case s.Lattice > 0 && !rational:
		problem = "a lattice without *big.Rat arguments and exact results, since it queries a much finer lattice"
	case !rational && !f.IsFloat():
		problem = "a function that is neither all floats nor from *big.Rat to exact results, since it queries Gaussian points"
	default:
		return nil
	}
	return fmt.Errorf("the paper has no tester for %s: leave out Proven and Lattice to use the default tester", problem)
}

// New chooses the tester.
func NewPlan[N number.Number](g *Rig[N], s *settings.Settings) *Plan[N] {
	p := &Plan[N]{Rig: g, settings: s, doubt: -math.Log1p(-s.Confidence), a: g.Vector(), b: g.Vector()}
	switch {
	case g.Claim.Kind == claim.Additive:
		p.additivity()
	case s.Lattice > 0:
		p.lattice()
	case g.Claim.Alpha > 0 || g.Oracle.Func.IsFloat():
		p.approximate()
	default:
		p.exact()
	}
	return p
}

// plan lays out the body that Algorithms 1, 3, 5, 7 and 9 share: characterise, then compare samples with their
// self-corrected values. right is the least probability that one self-correction is right.
func (p *Plan[N]) plan(name string, bounded bool, right float64, characterise, compare Stage[N], rounds float64) {
	s, doubt := p.settings, p.doubt
	if bounded {
		right *= 0.75 // a share ε/4 may lie outside the ball
		if s.Radius == 0 {
			doubt += math.Ln2 // the estimate of R takes half of δ
		}
	}
	first := math.Ceil(rounds*doubt) * float64(characterise.Count)
	second := math.Ceil(doubt / (right * s.Epsilon))
	Refuse(2+first*float64(characterise.Points)+second*float64(compare.Points), s.MaxCalls)
	if p.Radius = s.Radius; !bounded {
		p.Radius = 0
	} else if s.Radius == 0 {
		for range int(math.Ceil(4 * doubt / s.Epsilon)) {
			p.Radius = max(p.Radius, p.norm(p.sample()))
		}
	}
	characterise.Role, characterise.Count = Characterise, int(first)
	correct := compare.Draw
	compare.Role, compare.Count, compare.Draw = Compare, int(second), func(rel *relation.Relation[N], i int) bool {
		if p.sample(); bounded && p.norm(p.a) > p.Radius*(1+0x1p-40) {
			if p.Outside++; p.Outside == int(second) {
				halt.With(errors.New("every sample lies outside the ball, so none was tested: raise Radius, or leave it out"))
			}
			return false
		}
		return correct(rel, i)
	}
	p.Name, p.Stages = name, []Stage[N]{characterise, compare}
}

// sample draws p.a from the distribution.
func (p *Plan[N]) sample() []N {
	if p.Space.Pair(p.Rand, p.a, p.b, false); p.settings.Lattice > 0 {
		p.snap(p.a)
	}
	return p.a
}

// norm is a float just above ‖x‖, and so a rational bound for it.
func (p *Plan[N]) norm(x []N) (norm float64) {
	for _, v := range x {
		norm = math.Hypot(norm, p.Space.Float(v))
	}
	return norm * (1 + 0x1p-32)
}

// gridBits is the precision of the Gaussians. It leaves float64 room to hold p + iq exactly.
const gridBits = 36

// gaussian fills x from N(0, sd²I).
func (p *Plan[N]) gaussian(x []float64, sd float64) {
	for j := range x {
		x[j] = math.Round(p.Rand.NormFloat64()*sd*(1<<gridBits)) / (1 << gridBits)
	}
}

// set writes an input, rounded to its type.
func (p *Plan[N]) set(x []N, j int, v float64) {
	x[j] = p.Space.FromFloat(p.Oracle.Func.Inputs[j].Nearest(v))
}

// setExact is set for a value that a float64 cannot hold.
func (p *Plan[N]) setExact(x []N, j int, v *big.Rat) {
	if x[j] = p.Space.FromRat(v); p.Oracle.Func.Inputs[j].IsFloat() {
		p.set(x, j, p.Space.Float(x[j]))
	}
}

func (p *Plan[N]) numbers(values ...*big.Rat) []N {
	converted := make([]N, len(values))
	for i, v := range values {
		converted[i] = p.Space.FromRat(v)
	}
	return converted
}
