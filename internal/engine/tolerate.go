package engine

import (
	"fmt"
	"math"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// docs/paper.md derives the tolerant tester.
const (
	// ToleranceGap is how many times the tolerated share must be wrong for a failure to be sure.
	ToleranceGap = 3
	// acquittal is the lead of lines that hold over lines that fail at which a sample is taken to be right.
	acquittal = 3
	// mostSpoiled bounds the share of a right sample's lines that may meet a wrong point; at ½ no vote can tell.
	mostSpoiled = 0.45
)

// Tally is the count of a tolerant run.
type Tally struct{ Samples, Planned, Wrong, Allowed int }

// Tolerate estimates the share of samples at which f differs from what lines through them predict.
func (g *Rig[N]) Tolerate(s *settings.Settings) (Outcome[N], Tally) {
	d, share := g.Space.Domain(), s.Tolerated
	if d.Shape > domain.Gaussian {
		halt.With(fmt.Errorf("Tolerate cannot be used with %s: points between samples do not follow that distribution, "+
			"so nothing bounds how often they are wrong; use Uniform, Box or Normal", d.Name))
	}
	spoiled := max(1-math.Pow(1-share, float64(g.pointsEach()-1)), 1.0/3)
	if spoiled > mostSpoiled {
		halt.With(fmt.Errorf("Tolerate(%v) is too much at degree %d, since most lines would meet a wrong point: tolerate at most %.2g",
			share, g.Claim.Degree, 0.95*(1-math.Pow(1-mostSpoiled, 1/float64(g.pointsEach()-1)))))
	}
	// By the gambler's ruin, this lead convicts a right sample with probability under share/10, and a wrong one whose
	// lines fail two times in three escapes with probability under 2⁻³.
	conviction := int(math.Ceil(math.Log(share/10) / math.Log(spoiled/(1-spoiled))))
	low, high := 1.1*share, ToleranceGap*share*(1-math.Exp2(-acquittal))
	threshold := (high - low) / math.Log(high/low)
	samples := math.Ceil(-math.Log1p(-s.Confidence) / min(divergence(threshold, low), divergence(threshold, high)))
	Refuse(samples*acquittal*float64(g.pointsEach()), s.MaxCalls)

	var out Outcome[N]
	tally := Tally{Planned: int(samples), Allowed: int(threshold * samples)}
	a, b, spare, rel := g.Vector(), g.Vector(), g.Vector(), new(relation.Relation[N])
	for ; tally.Samples < tally.Planned && tally.Wrong <= tally.Allowed; tally.Samples++ {
		g.Space.Pair(g.Rand, a, b, false)
		var v rounding.Verdict
		lead := 0
		for try := 0; -acquittal < lead && lead < conviction && try < 64*conviction; try++ {
			g.Space.Pair(g.Rand, spare, b, false)
			if g.Space.Hold(b, a); !g.Relate(rel, a, b) {
				continue
			}
			g.Oracle.Evaluate(rel)
			if v = g.Judge.Judge(rel, rounding.Brief); v.Holds() {
				lead--
			} else {
				lead++
			}
		}
		if lead == conviction {
			tally.Wrong++
			out.Failure = &Failure[N]{rel.Clone(), v}
		}
	}
	if out.Held[Compare] = tally.Samples; tally.Wrong <= tally.Allowed {
		out.Failure = g.voteOnRays(a, b)
	}
	return out, tally
}

// voteOnRays tests what lines cannot: an affine function is right on every line, and wrong on nearly every ray.
func (g *Rig[N]) voteOnRays(a, b []N) (failure *Failure[N]) {
	// Two wrong points in a ray's two spoil at most half the rays; 7/8 of 256 is then twelve deviations away.
	const rays, most = 256, 224
	rel, failed := new(relation.Relation[N]), 0
	for i := 0; i < rays && g.Claim.NeedsOrigin(); i++ {
		g.Space.Pair(g.Rand, a, b, false)
		if relation.Size(g.Space, a) > 0 && g.Space.Ray(rel, a, rayFactors[0], g.Claim.Degree) {
			g.Oracle.Evaluate(rel)
			if v := g.Judge.Judge(rel, rounding.Brief); !v.Holds() {
				failure, failed = &Failure[N]{rel.Clone(), v}, failed+1
			}
		}
	}
	if failed <= most {
		return nil
	}
	return failure
}

// divergence is the Kullback–Leibler divergence between two coins, the exponent of Chernoff's bound.
func divergence(p, q float64) float64 { return p*math.Log(p/q) + (1-p)*math.Log((1-p)/(1-q)) }
