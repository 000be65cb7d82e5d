package adjoint

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// The claim is tested along random directions. Its diagnosis narrows them down to one row and one column, so that the witness
// shows one entry of the matrix.

type method[N number.Number] struct{ claim.Usual[N] }

// NewMethod traces a failure to one entry of the matrix.
func NewMethod[N number.Number]() claim.Method[N] { return method[N]{} }

func (method[N]) Arbiter(t *engine.Tester[N]) engine.Arbiter[N] {
	t.AcceptLoss() // a dot product may cancel, however good its terms are
	return engine.Usual[N]{Tester: t}
}

// products lays both dot products, with x as it is made from y, or else the given one.
func products(x []float64) *relation.Form {
	return &relation.Form{
		Name: "a point", Floats: layProducts[float64](x), Exact: layProducts[number.Exact](x),
		Why: "y is the input of the first call, and x that of the second. For an adjoint the two dot products are equal.",
	}
}

func layProducts[N number.Number](x []float64) func(*relation.Sketch[N]) bool {
	return func(s *relation.Sketch[N]) bool {
		s.Relation.SetDifference(relation.Agreement, s.A)
		s.Relation.Along = x
		return true
	}
}

func (method[N]) Diagnose(e *explain.Investigation[N]) explain.Cause {
	y := e.Found.Relation.Points[0]
	rows := function.Positions(len(function.Show(e.Evaluator.Func, y, 0).Func.Outputs))
	inRows := func(kept []int, effort rounding.Effort) *engine.Failure[N] {
		x := make([]float64, len(rows))
		for k, i := range kept {
			x[i] = float64(1 + k*k%7) // unequal, or errors of opposite sign might cancel
		}
		return e.Try(products(x), y, y, effort)
	}
	row := explain.Isolate(rows, func(kept []int) float64 {
		if failure := inRows(kept, rounding.Brief); failure != nil {
			return failure.Gap
		}
		return 0
	})
	if !e.Restart(inRows([]int{row}, rounding.Thorough)) {
		return nil
	}
	e.Shrink()
	rel := e.Best.Relation
	e.Evaluator.Aim(rel)
	column := function.Show(e.Evaluator.Reference, rel.Points[0], 0).Output
	if column < 0 {
		return nil
	}
	rel.Form = relation.Agreements // the values are now entries, and no dot products
	value := func(i int) number.Value {
		return number.ValueOf(e.Space, e.Evaluator.Func.Outputs[0], rel.Values[i][0])
	}
	return explain.Told{Say: func(explain.Who) (gist, rest string) {
		return fmt.Sprintf("It is not the transpose at entry [%d,%d]", row, column),
			fmt.Sprintf(": it has %v there, and the other function has %v at [%d,%d].", value(0), value(1), column, row)
	}}
}
