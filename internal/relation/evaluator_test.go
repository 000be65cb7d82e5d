package relation

import (
	"context"
	"io"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

func evaluatorOf(ctx context.Context, g *WithT, f, reference any) *Evaluator[float64] {
	flat, err := function.New(f, function.Usage{})
	g.Expect(err).To(Succeed())
	var twin *function.Func
	if reference != nil {
		twin, err = flat.Twin(reference, function.Role{Noun: "the reference"})
		g.Expect(err).To(Succeed())
	}
	e := NewEvaluator[float64](ctx, flat, twin, 1)
	e.Learn([]float64{0})
	return e
}

// comparisonsAt call f and the reference at each point.
func comparisonsAt(points ...float64) (rels []*Relation[float64]) {
	for _, x := range points {
		rels = append(rels, &Relation[float64]{Points: [][]float64{{x}, {x}}, OfReference: 1})
	}
	return rels
}

// failingAt is k·x, except for an error at one point.
func failingAt(bad, k float64) func(float64) (float64, error) {
	return func(x float64) (float64, error) {
		if x == bad {
			return 0, io.EOF
		}
		return k * x, nil
	}
}

func respelt(err error) string {
	return remedy.Respell(err, func(o remedy.Option) string { return "--" + o.Name }).Error()
}

func TestEvaluatorCountsOnlyTheCallsOfFunc(t *testing.T) {
	g := NewWithT(t)
	e := evaluatorOf(context.Background(), g, failingAt(-1, 2), failingAt(-1, 3))
	rels := append(comparisonsAt(1), &Relation[float64]{Points: [][]float64{{2}, {3}, {4}}})
	e.Evaluate(rels...)
	g.Expect(rels[0].Values).To(Equal([][]float64{{2}, {3}}))
	g.Expect(rels[1].Values).To(Equal([][]float64{{4}, {6}, {8}}))
	g.Expect(e.Calls).To(Equal(1 + 4))
}

func TestEvaluatorMakesAllCallsOrNone(t *testing.T) {
	g := NewWithT(t)
	var seen []float64
	e := evaluatorOf(context.Background(), g, func(x float64) float64 { seen = append(seen, x); return x }, nil)
	e.Limit = 3
	g.Expect(halt.Catch(func() { e.Evaluate(&Relation[float64]{Points: [][]float64{{1}, {2}, {3}}}) })).To(MatchError(ErrBudget))
	e.Evaluate(&Relation[float64]{Points: [][]float64{{4}, {5}}})
	g.Expect(seen).To(Equal([]float64{0, 4, 5}))
	g.Expect(e.Remaining()).To(BeZero())
}

func TestEvaluatorHaltsAtTheEarliestFailure(t *testing.T) {
	for _, c := range []struct {
		ofFunc, ofReference float64
		want                string
	}{
		{2, 3, "the call f(2) returned"},
		{2, 2, "the call f(2) returned"},
		{3, 2, "the call f(2) of the reference returned"},
		{9, 3, "the call f(3) of the reference returned"},
	} {
		g := NewWithT(t)
		e := evaluatorOf(context.Background(), g, failingAt(c.ofFunc, 1), failingAt(c.ofReference, 1))
		err := halt.Catch(func() { e.Evaluate(comparisonsAt(1, 2, 3)...) })
		g.Expect(err).To(And(MatchError(ErrCall), MatchError(io.EOF)))
		g.Expect(respelt(err)).To(And(HavePrefix(c.want), ContainSubstring("with --Over")))
	}
}

func TestEvaluatorHaltsWhenItsContextEnds(t *testing.T) {
	g := NewWithT(t)
	ctx, cancel := context.WithCancel(context.Background())
	e := evaluatorOf(ctx, g, failingAt(-1, 1), failingAt(-1, 1))
	cancel()
	err := halt.Catch(func() { e.Evaluate(comparisonsAt(1)...) })
	g.Expect(err).To(And(MatchError(context.Canceled), Not(MatchError(ErrCall))))
	g.Expect(respelt(err)).To(HaveSuffix("--Epsilon or --MaxCalls"))
}

// The rows of a batch are handed over as they are only while every relation fills its own.
func TestABatchIsEvaluatedWhateverItsRelationsHold(t *testing.T) {
	g := NewWithT(t)
	e := evaluatorOf(context.Background(), g, func(x float64) float64 { return 2 * x }, nil)
	batch := e.NewBatch(3, 2)
	for round, sizes := range [][]int{{2, 2, 2}, {2, 1, 2}, {2, 2, 1}, {2, 3, 2}, {2, 2, 2}} {
		for _, from := range []int{0, 1} {
			for k, size := range sizes {
				batch[k].Reset(Other, make([]float64, size), 1)
				for i, x := range batch[k].Points {
					x[0] = float64(1000*round + 100*from + 10*k + i + 1)
				}
			}
			e.Evaluate(batch[from:]...)
			for _, rel := range batch[from:] {
				g.Expect(rel.Values).To(HaveLen(len(rel.Points)))
				for i, x := range rel.Points {
					g.Expect(rel.Values[i]).To(Equal([]float64{2 * x[0]}), "sizes %v", sizes)
				}
			}
		}
	}
}
