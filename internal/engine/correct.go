package engine

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Corrector answers one call at a time, so f need not be safe for concurrent use.
type Corrector[N number.Number] struct {
	mu    sync.Mutex
	rig   *Rig[N]
	seed  uint64
	votes int
	line  relation.Relation[N]
}

// New takes the rig over.
func NewCorrector[N number.Number](g *Rig[N], seed uint64, confidence float64) *Corrector[N] {
	// By Chernoff's bound, if one line in four is spoiled, a majority of m is wrong with probability (3/4)^(m/2).
	return &Corrector[N]{rig: g, seed: seed, votes: int(2*math.Log1p(-confidence)/math.Log(0.75)+1) | 1}
}

// Answer writes the corrected outputs at x to y. It reports false if x is outside a declared box, or if lines
// through it cannot decide.
func (c *Corrector[N]) Answer(x, y []N) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	g, mixed := c.rig, c.seed
	d := g.Space.Domain()
	for j, v := range x {
		near := g.Space.Float(v)
		if !g.Space.Finite(v) || d.Shape == domain.Declared && (near < d.Lo[j] || near > d.Hi[j]) {
			return false
		}
		mixed = rand.NewPCG(mixed, math.Float64bits(near)).Uint64()
	}
	// The lines depend on the seed and x alone, so the corrected function is repeatable.
	r := rand.New(rand.NewPCG(mixed, c.seed))
	votes := make([][]N, len(y))
	b, spare := g.Vector(), g.Vector()
	for try := 0; try < 4*c.votes && len(votes[0]) < c.votes; try++ {
		g.Space.Draw(b, spare, func(b, _ []float64) { d.Ordinary(r, b) })
		if g.Space.Hold(b, x); g.Space.Around(&c.line, r, x, b, g.Claim.Degree) {
			c.vote(votes)
		}
	}
	c.line.Set(relation.Value, []N{g.Space.FromFloat(1)}, x)
	answered := c.evaluate()
	for o := range y {
		if len(votes[o]) == 0 {
			return false
		}
		if y[o] = c.elect(votes[o], o); answered && c.isAmong(c.line.Values[0][o], y[o], votes[o], o) {
			y[o] = c.line.Values[0][o]
		}
	}
	return true
}

// evaluate reports false where f panics or returns an error, which is one more way to be wrong.
func (c *Corrector[N]) evaluate() bool {
	err := halt.Catch(func() { c.rig.Oracle.Evaluate(&c.line) })
	if err != nil && !errors.Is(err, relation.ErrCall) {
		panic(err)
	}
	return err == nil
}

// vote solves the line for the value at its anchor, at which it does not call f.
func (c *Corrector[N]) vote(votes [][]N) {
	space, line := c.rig.Space, &c.line
	anchor, last := line.Anchor, len(line.Points)-1
	weights := slices.Clone(line.Weights)
	weights[anchor], weights[last] = weights[last], weights[anchor]
	line.Points[anchor], line.Points[last] = line.Points[last], line.Points[anchor]
	if line.Points = line.Points[:last]; !c.evaluate() {
		return
	}
	for o := range votes {
		if prediction := space.Solve(weights[:last], line.Values, o, weights[last]); space.Finite(prediction) {
			votes[o] = append(votes[o], prediction)
		}
	}
}

func (c *Corrector[N]) elect(votes []N, o int) N {
	space := c.rig.Space
	slices.SortFunc(votes, space.Compare)
	median := votes[len(votes)/2]
	kind := c.rig.Oracle.Func.Outputs[o]
	if kind.IsFloat() {
		return median
	}
	// Without a majority the commonest vote still wins, since wrong lines seldom agree.
	most := 1
	for from, to := 0, 1; to <= len(votes); to++ {
		if to == len(votes) || !space.Equal(votes[from], votes[to]) {
			if to-from > most {
				median, most = votes[from], to-from
			}
			from = to
		}
	}
	if kind.IsInteger() {
		return space.FromRat(new(big.Rat).SetInt(kind.Wrap(number.Round(space.Rat(median)))))
	}
	return median
}

// isAmong reports whether f's own float is as close to the median as the middle third of the votes are. It is then
// the better answer, since it has been rounded fewer times.
func (c *Corrector[N]) isAmong(own, median N, sorted []N, o int) bool {
	space, kind := c.rig.Space, c.rig.Oracle.Func.Outputs[o]
	centre := space.Float(median)
	spread := min(centre-space.Float(sorted[len(sorted)/3]), space.Float(sorted[2*len(sorted)/3])-centre)
	return kind.IsFloat() && math.Abs(space.Float(own)-centre) <= 16*spread+4*domain.Ulp(kind, centre)
}
