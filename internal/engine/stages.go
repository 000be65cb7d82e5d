package engine

import (
	"fmt"
	"math"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// mostRecorded is the longest record that is tried in full when ε is left at its default.
const mostRecorded = 10_000

// SamplesEach is how many independent samples one relation of the second stage tests: both ends of a float chord.
func (g *Rig[N]) SamplesEach() int {
	if g.Oracle.Func.IsFloat() && g.Claim.NeedsLines() {
		return 2
	}
	return 1
}

// chance is the least probability that a relation meets a bad share. Two bad ends may cancel, so exactly one counts.
func (g *Rig[N]) chance(share float64) float64 {
	if share = min(share, 0.5); g.SamplesEach() == 2 {
		return 2 * share * (1 - share)
	}
	return share
}

// Reached is the smallest bad share that so many relations of the second stage meet with the confidence.
func (g *Rig[N]) Reached(relations int, confidence float64) float64 {
	chance := -math.Expm1(math.Log1p(-confidence) / float64(relations))
	switch {
	case g.SamplesEach() == 1:
		return chance
	case chance > 0.5:
		return 1
	}
	return chance / (1 + math.Sqrt(1-2*chance))
}

// Stages plans the default tester: the paper's two stages, moved into the domain, with the edge cases between them.
func (g *Rig[N]) Stages(s *settings.Settings, share float64) []Stage[N] {
	d, r, points := g.Space.Domain(), g.Rand, g.pointsEach()
	compare := math.Ceil(share * math.Log1p(-s.Confidence) / math.Log1p(-g.chance(s.Epsilon)))
	if !s.EpsilonIsOption && share == 1 {
		compare = max(compare, math.Ceil(float64(min(d.Recorded, mostRecorded))/float64(g.SamplesEach())))
	}
	characterise, edges := max(math.Ceil(compare/4), 8), float64(domain.Edges)
	if !d.HasEdges() {
		edges = 0
	} else if g.Claim.NeedsLines() && d.IsWide() {
		edges *= 2 // once more, close up
	}
	calls := (characterise + edges + compare) * float64(points)
	if s.MaxCalls == 0 {
		Refuse(calls, 0)
	} else if remaining := float64(g.Oracle.Remaining()); calls > remaining {
		// Every stage gives up the same share, and a few calls are kept for measuring rounding.
		keep := (remaining - min(remaining/4, 400)) / calls
		characterise, edges, compare = math.Floor(keep*characterise), math.Floor(keep*edges), max(math.Floor(keep*compare), 1)
	}

	origins := 0
	if g.Claim.NeedsOrigin() && g.Claim.Degree > 0 {
		origins = 4 // they differ in the inputs that are held
	}

	a, b := g.Vector(), g.Vector()
	var index int // shared with these two, which would otherwise be allocated for every relation
	central := func(a, b []float64) { d.Central(r, a, b); g.shorten(index, a, b) }
	edge := func(a, b []float64) {
		if d.Edge(r, index%domain.Edges, a, b); index >= domain.Edges {
			d.CloseUp(r, a, b)
		}
	}
	return []Stage[N]{
		{Characterise, int(characterise), points, func(rel *relation.Relation[N], i int) bool {
			index = i
			g.Space.Draw(a, b, central)
			return g.characterise(rel, i, a, b)
		}},
		{Edges, origins, 1, func(rel *relation.Relation[N], _ int) bool {
			g.Space.Draw(a, b, func(a, _ []float64) { d.Ordinary(r, a) })
			return relation.Origin(g.Space, rel, a)
		}},
		{Edges, int(edges), points, func(rel *relation.Relation[N], i int) bool {
			index = i
			g.Space.Draw(a, b, edge)
			if i == 0 && g.Claim.NeedsLines() && g.Space.Line(rel, a, b, g.Claim.Degree, relation.Chebyshev) {
				return true
			}
			return g.Relate(rel, a, b)
		}},
		{Compare, int(compare), points, func(rel *relation.Relation[N], _ int) bool { return g.sample(rel, a, b) }},
	}
}

// shorten makes every eighth line a short one, which sees a local fault beside smaller values.
func (g *Rig[N]) shorten(i int, a, b []float64) {
	if i%8 != 7 {
		return
	}
	for j, kind := range g.Space.Domain().Kinds {
		b[j] = kind.Nearest(a[j] + (b[j]-a[j])/8)
	}
}

func (g *Rig[N]) pointsEach() int {
	if g.Claim.NeedsLines() {
		return g.Claim.Degree + 2
	}
	return 2
}

// sample relates a sample to other points. Two draws are often equal on a small domain, so it tries a few times.
func (g *Rig[N]) sample(rel *relation.Relation[N], a, b []N) bool {
	for range 16 {
		if g.Space.Pair(g.Rand, a, b, g.SamplesEach() == 2); g.Relate(rel, a, b) {
			return true
		}
	}
	return false
}

// rayFactors are exact in binary, so that the multiple of a point mostly is too.
var rayFactors = [...]float64{2, -1, 0.5, 3, 0.75}

func (g *Rig[N]) characterise(rel *relation.Relation[N], i int, a, b []N) bool {
	c := g.Claim
	switch {
	case i%16 == 4 && c.NeedsLines():
		rel.Set(relation.Repeat, g.difference, a, a)
		return true
	case c.NeedsOrigin() && c.NeedsLines() && i%2 == 1:
		if g.Space.Domain().Shape == domain.Declared {
			g.centre(a, b) // in many dimensions only a point near the centre of a box has room for a ray
		}
		return g.Space.Ray(rel, a, rayFactors[i/2%len(rayFactors)], c.Degree)
	case c.IsLinear() && i%4 == 2:
		return g.Space.Chord(rel, g.Rand, a, b, c.Degree)
	}
	return g.Relate(rel, a, b)
}

// centre moves a part of the way to the centre of the domain, and overwrites spare.
func (g *Rig[N]) centre(a, spare []N) {
	d := g.Space.Domain()
	for j, kind := range d.Kinds {
		spare[j] = g.Space.FromFloat(kind.Nearest(d.Centre(j)))
	}
	g.Space.Hold(spare, a)
	g.Space.Between(a, a, spare, g.Rand.Float64())
}

// Relate makes the claim's own relation, which tests f at a with the help of b.
func (g *Rig[N]) Relate(rel *relation.Relation[N], a, b []N) bool {
	switch c := &g.Claim; {
	case c.Kind == claim.Agreement:
		rel.Set(relation.Agreement, g.difference, a, a)
		rel.OfReference = 1
	case c.Kind == claim.Repeatable:
		rel.Set(relation.Repeat, g.difference, a, a)
	case c.Kind == claim.Finite:
		rel.Set(relation.Value, g.difference[:1], a)
	case c.Kind == claim.ZeroAtOrigin:
		return relation.Origin(g.Space, rel, a)
	case c.IsLinear() && g.Space.Sum(rel, a, b):
	default:
		return g.Space.Chord(rel, g.Rand, a, b, c.Degree)
	}
	return true
}

// Chords is a stage of given pairs of points.
func (g *Rig[N]) Chords(chords [][2][]float64) Stage[N] {
	a, b := g.Vector(), g.Vector()
	return Stage[N]{Edges, 2 * len(chords), g.pointsEach(), func(rel *relation.Relation[N], i int) bool {
		g.Space.Draw(a, b, func(a, b []float64) { copy(a, chords[i/2][0]); copy(b, chords[i/2][1]) })
		if i%2 == 1 {
			return g.Claim.NeedsOrigin() && g.Space.Ray(rel, a, rayFactors[0], g.Claim.Degree)
		}
		return g.Claim.NeedsLines() && !g.Claim.IsLinear() && g.Space.Line(rel, a, b, g.Claim.Degree, relation.Chebyshev) ||
			g.Relate(rel, a, b)
	}}
}

// Narrow checks that the domain holds a line of the degree, and counts the inputs that vary too little for one.
func Narrow[N number.Number](space relation.Space[N], degree int) (narrow int, err error) {
	d, wide := space.Domain(), 0
	for j := range d.Kinds {
		switch {
		case !space.Varies(j) || d.Lo[j] == d.Hi[j]:
		case d.HoldsLine(j, degree):
			wide++
		default:
			narrow++
		}
	}
	if wide == 0 {
		return narrow, fmt.Errorf("%s is too small to hold a line of %d distinct points in the inputs that the claim is about, "+
			"so every function has degree %d there: widen it, or claim a lower degree", d.Name, degree+2, degree)
	}
	return narrow, nil
}

// RequireRay halts if an integer box has no two points on a ray from the origin, which leaves a constant term unseen.
func (g *Rig[N]) RequireRay() {
	d, a, b := g.Space.Domain(), g.Vector(), g.Vector()
	for j := range d.Kinds {
		// With an input fixed away from 0, every polynomial on the box extends to a homogeneous one.
		if d.Shape != domain.Declared || g.Space.Varies(j) && d.Lo[j] == d.Hi[j] && d.Lo[j] != 0 {
			return
		}
	}
	var rel relation.Relation[N]
	for range 16 {
		g.Space.Pair(g.Rand, a, b, false)
		if g.centre(a, b); g.Space.Ray(&rel, a, rayFactors[0], g.Claim.Degree) {
			return
		}
	}
	halt.With(fmt.Errorf("%s is too small to hold two points on a ray from the origin: widen it, or claim the degree alone", d.Name))
}
