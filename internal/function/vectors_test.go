package function

import (
	"reflect"
	"slices"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

type (
	metres float64
	point  struct{ X, Y metres }
	vec    struct{ X, Y, Z float64 }
	quat   struct{ Real, I, J, K float64 }
	ray    struct{ From, To point }
	box    struct{ Min, Max vec }
)

// mixing makes a function of the signature, each of whose outputs depends on the place of every input.
func mixing(t *testing.T, in []reflect.Type, out reflect.Type) *Func {
	t.Helper()
	var f *Func
	made := reflect.MakeFunc(reflect.FuncOf(in, []reflect.Type{out}, false), func(args []reflect.Value) []reflect.Value {
		x, y := make([]float64, len(f.Inputs)), make([]float64, f.leastResults.Size())
		if err := layout.NewValues[float64](f.args).Read(args, x); err != nil {
			t.Error(err)
		}
		for i := range y {
			for j, v := range x {
				y[i] += v / float64(1+i+j)
			}
		}
		return layout.NewValues[float64](f.leastResults).Fill(y)
	})
	f, err := New(made.Interface(), Usage{})
	if err == nil {
		err = f.SetResultLengths(nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestVectorsAreCalledAsReflectionCallsThem(t *testing.T) {
	scalar := reflect.TypeFor[metres]()
	for value, isDirect := range map[any]bool{
		metres(0): true, 0i: true, point{}: true, vec{}: true, quat{}: true,
		[2]metres{}: true, [3]float64{}: true, [2]point{}: true, [3]vec{}: true, [4][4]float64{}: true,
		ray{}: true, box{}: true, [3]point{}: true, struct{ A [1]point }{}: false, struct{ C complex128 }{}: false,
		[1]point{}: false, [5]float64{}: false, [4]float32{}: false, [2]complex64{}: false, struct{ A [2]float64 }{}: false,
	} {
		v := reflect.TypeOf(value)
		for _, types := range [][]reflect.Type{
			{v, v}, {v, scalar}, {scalar, v}, {v, v, v}, {v, v, scalar}, {v, scalar, v}, {scalar, v, v}, {v, v, v, v}, {v, v, v, scalar}, {v, v, scalar, v},
		} {
			expectDirect(t, isDirect, types...)
		}
	}
}

func TestMatricesAreCalledAsReflectionCallsThem(t *testing.T) {
	for _, c := range []struct {
		matrix, vector any
		isDirect       bool
	}{
		{[2][2]float64{}, [2]metres{}, true}, {[3][3]float64{}, [3]float64{}, true}, {[16]float64{}, [4]float64{}, true},
		{ray{}, point{}, true}, {struct{ X, Y, Z point }{}, point{}, true}, {[3]point{}, point{}, true},
		{quat{}, vec{}, true}, {box{}, vec{}, true}, {[3]vec{}, vec{}, true}, {[4]quat{}, vec{}, true},
		{[5]vec{}, vec{}, false}, {struct{ Rows [3]vec }{}, vec{}, false},
	} {
		m, v := reflect.TypeOf(c.matrix), reflect.TypeOf(c.vector)
		expectDirect(t, c.isDirect, m, v)
		expectDirect(t, c.isDirect, m, v, v)
	}
}

// expectDirect takes the types of the arguments, and then that of the result.
func expectDirect(t *testing.T, isDirect bool, types ...reflect.Type) {
	t.Helper()
	f := mixing(t, types[:len(types)-1], types[len(types)-1])
	direct := directVectors(f)
	if (direct != nil) != isDirect {
		t.Errorf("%v is called directly: %v", f.signature.Text, direct != nil)
	}
	if direct == nil {
		return
	}
	x, got, want := make([]float64, len(f.Inputs)), make([]float64, len(f.Outputs)), make([]float64, len(f.Outputs))
	for j := range x {
		x[j] = float64(j*j + 1)
	}
	if direct(x, got) != nil || reflectiveCall[float64](f, f.invoke)(x, want) != nil || !slices.Equal(got, want) || want[0] == 0 {
		t.Errorf("%v gives %v, and by reflection %v", f.signature.Text, got, want)
	}
}
