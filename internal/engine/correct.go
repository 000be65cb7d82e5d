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

// Corrector mends a polynomial that is wrong on a small share of its inputs. Random lines through an input each predict
// its value from other points, and the median prediction wins; where most agree exactly, that is their majority. It
// answers one call at a time, so f need not be safe for concurrent use.
type Corrector[N number.Number] struct {
	*Tester[N]
	mu    sync.Mutex
	seed  uint64
	votes int
	line  relation.Relation[N]
}

// NewCorrector takes the tester over.
func NewCorrector[N number.Number](t *Tester[N], seed uint64, confidence float64) *Corrector[N] {
	// By Chernoff's bound, if one line in four is spoiled, a majority of m is wrong with probability (3/4)^(m/2).
	return &Corrector[N]{Tester: t, seed: seed, votes: int(2*math.Log1p(-confidence)/math.Log(0.75)+1) | 1}
}

// Answer writes the corrected outputs at x to y. It reports false if x is outside a declared box, or if lines
// through it cannot decide. The error is that of a distribution which gave an unusable sample.
func (c *Corrector[N]) Answer(x, y []N) (answered bool, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	err = halt.Catch(func() { answered = c.answer(x, y) })
	return answered, err
}

func (c *Corrector[N]) answer(x, y []N) bool {
	d, mixed := c.Space.Domain(), c.seed
	for j, v := range x {
		near := c.Space.Float(v)
		if !c.Space.Finite(v) || d.ShapeOf(j) == domain.Declared && (near < d.Lo[j] || near > d.Hi[j]) {
			return false
		}
		mixed = rand.NewPCG(mixed, math.Float64bits(near)).Uint64()
	}
	// The lines depend on the seed and x alone, so the corrected function is repeatable.
	r := rand.New(rand.NewPCG(mixed, c.seed))
	votes := make([][]N, len(y))
	b, spare := c.Vector(), c.Vector()
	for try := 0; try < 4*c.votes && len(votes[0]) < c.votes; try++ {
		c.Space.Draw(b, spare, func(b, _ []float64) { d.Ordinary(r, b) })
		c.Space.Hold(b, x)
		if c.Space.Around(&c.line, r, x, b, c.Rule.Degree) {
			c.vote(votes)
		}
	}
	c.line.SetValue(x)
	answered := c.evaluate()
	for o := range y {
		if len(votes[o]) == 0 {
			return false
		}
		y[o] = c.elect(votes[o], o)
		if answered && c.isAmong(c.line.Values[0][o], y[o], votes[o], o) {
			y[o] = c.line.Values[0][o]
		}
	}
	return true
}

// evaluate reports false where f panics or returns an error, which is one more way to be wrong.
func (c *Corrector[N]) evaluate() bool {
	err := halt.Catch(func() { c.Evaluator.Evaluate(&c.line) })
	if err != nil && !errors.Is(err, relation.ErrCall) {
		halt.With(err)
	}
	return err == nil
}

// vote solves the line for the value at its anchor, at which it does not call f.
func (c *Corrector[N]) vote(votes [][]N) {
	space, line := c.Space, &c.line
	anchor, last := line.Anchor, len(line.Points)-1
	weights := slices.Clone(line.Weights)
	weights[anchor], weights[last] = weights[last], weights[anchor]
	line.Points[anchor], line.Points[last] = line.Points[last], line.Points[anchor]
	line.Points = line.Points[:last]
	if !c.evaluate() {
		return
	}
	for o := range votes {
		if prediction := space.Solve(weights[:last], line.Values, o, weights[last]); space.Finite(prediction) {
			votes[o] = append(votes[o], prediction)
		}
	}
}

func (c *Corrector[N]) elect(votes []N, o int) N {
	space := c.Space
	slices.SortFunc(votes, space.Compare)
	median := votes[len(votes)/2]
	kind := c.Evaluator.Func.Outputs[o]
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
	space, kind := c.Space, c.Evaluator.Func.Outputs[o]
	centre := space.Float(median)
	spread := min(centre-space.Float(sorted[len(sorted)/3]), space.Float(sorted[2*len(sorted)/3])-centre)
	return kind.IsFloat() && math.Abs(space.Float(own)-centre) <= 16*spread+4*domain.Ulp(kind, centre)
}
