package function

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

func laidOut(t *testing.T, g any) *Func {
	t.Helper()
	f, err := New(g, Usage{})
	if err == nil {
		err = f.SetResultLengths(nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// expectAsByReflection reports whether f is called through a frame.
func expectAsByReflection(t *testing.T, f *Func) bool {
	t.Helper()
	framed := framedCall(f)
	if framed == nil {
		return false
	}
	x, got, want := make([]float64, len(f.Inputs)), make([]float64, len(f.Outputs)), make([]float64, len(f.Outputs))
	for j := range x {
		x[j] = float64(j*j) + 1.1
	}
	if framed(x, got) != nil || reflectiveCall[float64](f, f.invoke)(x, want) != nil || !slices.Equal(got, want) || want[0] == 0 {
		t.Errorf("%v gives %v, and by reflection %v", f.signature.Text, got, want)
	}
	return true
}

// growing moves the stack, and collects garbage, in the middle of a call.
func growing(depth int, x float64) float64 {
	if depth == 0 {
		runtime.GC()
		return x
	}
	return growing(depth-1, x) + 1
}

func TestCompiledFunctionsAreCalledAsReflectionCallsThem(t *testing.T) {
	type mixed struct {
		a float32
		b float64
		c complex64
	}
	type wide struct{ A, B, C, D, E r3.Vec }
	for _, g := range []any{
		r3.Cross, r3.Triangle.Centroid, r3.Box.Union, r3.Rotation.Rotate, quat.Mul, r3.NewRotation(1, r3.Vec{X: 1}).Rotate,
		func(a, b r3.Vec) (r3.Vec, error) { return r3.Cross(a, b), nil },
		func(x float32) (float32, float64) { return x / 3, float64(x) / 3 },
		func(m mixed, v [3]float32, w [1]mixed) ([3]float32, mixed, [2]float64) {
			return [3]float32{v[2], m.a, imag(w[0].c)}, w[0], [2]float64{m.b, float64(real(m.c))}
		},
		func(w wide, a, b float64) (float64, wide, float64, float64) { return b, w, a, w.E.Z },
		func(a, b [16]float64) ([16]float64, [4][4]float64, error) {
			return b, [4][4]float64{3: [4]float64(a[12:])}, nil
		},
		func(w wide, v [2]float64) ([2]float64, r3.Vec) { return [2]float64{growing(10_000, v[1]), v[0]}, w.E },
	} {
		if f := laidOut(t, g); expectAsByReflection(t, f) != hasFrames {
			t.Errorf("%v is called by reflection", f.signature.Text)
		}
	}
}

func TestOtherSignaturesHaveNoFrame(t *testing.T) {
	for _, g := range []any{
		func(*r3.Vec) float64 { return 0 }, func(float64) *r3.Vec { return nil }, func(float64, int) float64 { return 0 },
		func([33]float64) float64 { return 0 }, func(float64) (a, b [17]float64) { return a, b }, func(float64, struct{}) float64 { return 0 },
	} {
		if f := laidOut(t, g); framedCall(f) != nil {
			t.Errorf("%v has one", f.signature.Text)
		}
	}
}

func TestAnErrorComesBackThroughAFrame(t *testing.T) {
	refusal := errors.New("too far")
	call := newSingleCall[float64](laidOut(t, func(v [3]float64) ([3]float64, error) { return v, refusal }))
	if err := call(make([]float64, 3), make([]float64, 3)); err != (ownError{refusal}) {
		t.Error(err)
	}
}

func TestAWayOfCallingThatMisplacesANumberIsFoundOut(t *testing.T) {
	f := laidOut(t, r3.Cross)
	for name, spoil := range map[string]func(before, after []float64){
		"": func(_, _ []float64) {}, "an argument": func(x, _ []float64) { slices.Reverse(x) }, "a result": func(_, y []float64) { slices.Reverse(y) },
	} {
		if f.isPassedRightly(func(g reflect.Value) singleCall[float64] {
			return func(x, y []float64) error {
				x = slices.Clone(x)
				spoil(x, nil)
				defer spoil(nil, y)
				return newSingleCall[float64](laidOut(t, g.Interface()))(x, y)
			}
		}) != (name == "") {
			t.Errorf("with %q misplaced, the answer is wrong", name)
		}
	}
}

func randomFloats(r *rand.Rand, depth int) reflect.Type {
	switch r.IntN(1 + 2*min(depth, 1)) {
	case 1:
		return reflect.ArrayOf(1+r.IntN(4), randomFloats(r, depth-1))
	case 2:
		var fields []reflect.StructField
		for i := range 1 + r.IntN(4) {
			fields = append(fields, reflect.StructField{Name: string(rune('A' + i)), Type: randomFloats(r, depth-1)})
		}
		return reflect.StructOf(fields)
	}
	return reflect.TypeOf([]any{0.0, 0.0, float32(0), 0i, complex64(0)}[r.IntN(5)])
}

// Each output of the functions depends on the place of every input.
func TestRandomSignaturesAreCalledAsReflectionCallsThem(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		var types [2][]reflect.Type
		var sizes [2]uintptr
		for side := range types {
			for range 1 + r.IntN(5) {
				typ := randomFloats(r, 2)
				types[side], sizes[side] = append(types[side], typ), sizes[side]+roundUp(typ.Size(), 8)
			}
		}
		var f *Func
		f = laidOut(t, MakeFunc(types[0], types[1], r.IntN(2) == 0, func(args []reflect.Value) ([]reflect.Value, error) {
			x, y := make([]float64, len(f.Inputs)), make([]float64, len(f.Outputs))
			err := layout.NewValues[float64](f.args).Read(args, x)
			for i := range y {
				for j, v := range x {
					y[i] += v / float64(1+i+j)
				}
			}
			return layout.NewValues[float64](f.results).Fill(y), err
		}).Interface())
		if !expectAsByReflection(t, f) && hasFrames && max(sizes[0], sizes[1]) <= 8*mostStackWords {
			t.Errorf("%v is called by reflection", f.signature.Text)
		}
	}
}
