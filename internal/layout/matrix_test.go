package layout_test

import (
	"fmt"
	"reflect"
	"testing"

	. "github.com/onsi/gomega"
	"gonum.org/v1/gonum/mat"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

func TestMatricesAreThoseOfGonum(t *testing.T) {
	layout.ProvideMatrices((*mat.Dense)(nil), (*mat.VecDense)(nil), (*mat.SymDense)(nil))
	type all struct {
		A mat.Matrix
		V *mat.VecDense
		S mat.Symmetric
	}
	g, tuple := NewWithT(t), tupleOf[all](t, 2)
	want := all{mat.NewDense(2, 2, []float64{1, 2, 3, 4}), mat.NewVecDense(2, []float64{5, 6}), mat.NewSymDense(2, []float64{7, 8, 8, 9})}
	got := layout.NewValues[number.Exact](tuple).Fill(oneTo(9))[0].Interface().(all)
	g.Expect(mat.Equal(got.A, want.A) && mat.Equal(got.V, want.V) && mat.Equal(got.S, want.S)).To(BeTrue())

	read := make([]float64, 9)
	want.A = want.A.T()
	g.Expect(layout.NewValues[float64](tuple).Read([]reflect.Value{reflect.ValueOf(want)}, read)).To(Succeed())
	g.Expect(read).To(Equal([]float64{1, 3, 2, 4, 5, 6, 7, 8, 9}))
	want.A = mat.NewDense(2, 1, nil)
	g.Expect(layout.NewValues[float64](tuple).Read([]reflect.Value{reflect.ValueOf(want)}, read)).To(MatchError("a matrix whose rows have length 1"))

	g.Expect([]string{tuple[0].Name("m", 2), tuple[0].Name("m", 5), tuple[0].Name("m", 8)}).To(Equal([]string{"m.A[1,0]", "m.V[1]", "m.S[1,1]"}))
	g.Expect(tuple.Literals(layout.NewScope("main"), func(j int) string { return fmt.Sprint(j + 1) })[0]).To(HaveSuffix(
		"{A: mat.NewDense(2, 2, []float64{1, 2, 3, 4}), V: mat.NewVecDense(2, []float64{5, 6}), S: mat.NewSymDense(2, []float64{7, 8, 8, 9})}"))
	g.Expect(tuple.Matrices()).To(Equal([]number.Matrix{{Rows: 2, Columns: 2}, {First: 6, Rows: 2, Columns: 2, Symmetric: true}}))
}

func TestAFixedValueIsCopiedAndWrittenAsGo(t *testing.T) {
	g, rows := NewWithT(t), [][]float64{{1}, nil}
	fixed := func(v reflect.Value) layout.Tuple {
		return layout.Tuple{layout.Fixed(v, func(*layout.Scope) (string, bool) { return "name", false })}
	}
	values := layout.NewValues[float64](fixed(reflect.ValueOf(rows)))
	values.Fill(nil)[0].Interface().([][]float64)[0][0] = 2
	g.Expect(values.Fill(nil)[0].Interface()).To(Equal([][]float64{{1}, nil}))
	g.Expect(rows[0][0]).To(Equal(1.0))

	for want, held := range map[string]any{
		"nil": nil, "3": 3, "float32(0.5)": float32(0.5), `"a"`: "a", "([]int)(nil)": []int(nil), "&mat.Dense{}": new(mat.Dense), "name": t,
	} {
		g.Expect(fixed(reflect.ValueOf(&held).Elem()).Literals(layout.NewScope("main"), nil)).To(ConsistOf(want))
	}
}
