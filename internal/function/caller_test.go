package function_test

import (
	"context"
	"errors"
	"io"
	"math/big"
	"reflect"
	"runtime"
	"slices"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// mustNew takes a dim of 0 for none.
func mustNew(t *testing.T, f any, dim int) *function.Func {
	t.Helper()
	var dims []int
	if dim > 0 {
		dims = []int{dim}
	}
	flat, err := function.New(f, function.Usage{Dims: dims})
	if err != nil {
		t.Fatal(err)
	}
	return flat
}

// callOnce learns f's results at the first point, and then calls it at all of them in one batch.
func callOnce[N number.Number](f *function.Func, workers int, x ...[]N) (c function.Caller[N], y [][]N, failure *function.Failure) {
	c = function.NewCaller[N](f, workers)
	if failure := function.Learn(f, c, x[0]); failure != nil {
		return c, nil, failure
	}
	for range x {
		y = append(y, make([]N, len(f.Outputs)))
	}
	return c, y, c.Call(context.Background(), x, y)
}

func counting(n int) (x [][]float64) {
	for i := range n {
		x = append(x, []float64{float64(i)})
	}
	return x
}

func sum(x []float64) (total float64) {
	for _, v := range x {
		total += v
	}
	return total
}

// asFlags shows that an error names its options as remedy.Option values.
func asFlags(err error) string {
	return remedy.Respell(err, func(o remedy.Option) string { return "--" + o.Name }).Error()
}

func TestFloatSignatures(t *testing.T) {
	type named func(float64) float64
	spoil := func(x []float64) []float64 { slices.Reverse(x); return x }
	for i, c := range []struct {
		f       any
		dim     int
		x, want []float64
	}{
		{named(func(x float64) float64 { return -x }), 0, []float64{1}, []float64{-1}},
		{func(a, b float64) float64 { return a - b }, 0, []float64{5, 2}, []float64{3}},
		{func(a, b, c float64) float64 { return a - b*c }, 0, []float64{9, 2, 3}, []float64{3}},
		{func(a, b float64) (float64, float64) { return b, a }, 0, []float64{1, 2}, []float64{2, 1}},
		{func(x float32) float32 { return x }, 0, []float64{0.1}, []float64{float64(float32(0.1))}},
		{func(z complex128) complex128 { return z * 1i }, 0, []float64{1, 2}, []float64{-2, 1}},
		{func(x float64) (float64, error) { return x, nil }, 0, []float64{4}, []float64{4}},
		{sum, 2, []float64{1, 2}, []float64{3}},
		{func(x ...float64) float64 { return spoil(x)[0] }, 2, []float64{1, 2}, []float64{2}},
		{func(a, b []float64) float64 { return sum(append(a, 10)) - b[0] }, 1, []float64{1, 2}, []float64{9}},
		{spoil, 2, []float64{1, 2}, []float64{2, 1}},
		{func(x []float64) ([]float64, error) { return spoil(x), nil }, 2, []float64{1, 2}, []float64{2, 1}},
		{func(k float32, x ...float64) ([]float64, float32, error) { return spoil(x), k, nil }, 2, []float64{1, 2, 3}, []float64{3, 2, 1}},
	} {
		_, y, failure := callOnce(mustNew(t, c.f, c.dim), 1, c.x, c.x)
		if failure != nil || !reflect.DeepEqual(y, [][]float64{c.want, c.want}) {
			t.Errorf("case %d: got %v, %v; want %v twice", i, y, failure, c.want)
		}
	}
}

func TestExactSignatures(t *testing.T) {
	for i, c := range []struct {
		f   any
		dim int
	}{
		{func(x *big.Rat) *big.Rat { return x.Mul(x, x) }, 0},
		{func(x []*big.Rat) *big.Rat { return x[0].Mul(x[0], x[0]) }, 1},
		{func(x *big.Int) *big.Int { return x.Mul(x, x) }, 0},
		{func(x int) int { return x * x }, 0},
		{func(x int64) int64 { return x * x }, 0},
		{func(x int8) float32 { return float32(x * x) }, 0},
	} {
		x := []number.Exact{number.FromInt64(-3)}
		_, y, failure := callOnce(mustNew(t, c.f, c.dim), 1, x, x)
		if failure != nil || y[1][0].String() != "9" || x[0].String() != "-3" {
			t.Errorf("case %d: got %v, %v, and the input is now %v", i, y, failure, x)
		}
	}
}

func TestOneWorkerCallsInOrderAndStopsAtAFailure(t *testing.T) {
	var seen []float64
	callOnce(mustNew(t, func(x float64) float64 { seen = append(seen, x); return float64(1 / int(3-x)) }, 0), 1, counting(9)...)
	NewWithT(t).Expect(seen).To(Equal([]float64{0, 0, 1, 2, 3}))
}

func TestFirstFailureIsTheSameForAnyWorkers(t *testing.T) {
	const firstBad = 40
	for want, f := range map[string]any{
		`^panicked: .*index out of range \[40\].* with --Over$`: func(x float64) float64 { return x + make([]float64, firstBad)[int(x)] },
		`^returned an error: EOF; .* with --Over$`: func(x float64) (float64, error) {
			return x, map[bool]error{true: io.EOF}[x >= firstBad]
		},
		`^returned a nil pointer; .* with --Over$`: func(x float64) *float64 { return map[bool]*float64{true: &x}[x < firstBad] },
		`^returned a slice of length 2, where the first call gave 1;`: func(x float64) []float64 {
			return slices.Repeat([]float64{x}, 1+int(x)/firstBad)
		},
	} {
		for _, workers := range []int{1, 4} {
			g := NewWithT(t)
			_, y, failure := callOnce(mustNew(t, f, 0), workers, counting(100)...)
			g.Expect(failure.Index).To(Equal(firstBad))
			g.Expect(asFlags(failure.Explain())).To(MatchRegexp(want))
			g.Expect(y[:firstBad]).To(Equal(counting(firstBad)))
		}
	}
}

func TestGoexitOfAWorker(t *testing.T) {
	// The goroutine of the test waits in its call, which leaves a row for the other worker.
	started, armed := make(chan struct{}), false
	f := mustNew(t, func(x float64) float64 {
		if !armed {
			return x
		}
		if isOnStack("testing.tRunner") {
			<-started
			return x
		}
		close(started)
		runtime.Goexit()
		return x
	}, 0)
	c, y, _ := callOnce(f, 2, counting(2)...)
	armed = true
	NewWithT(t).Expect(asFlags(c.Call(context.Background(), counting(2), y).Explain())).To(HaveSuffix("leave out --Workers"))
}

func isOnStack(name string) bool {
	stack := make([]uintptr, 32)
	return slices.ContainsFunc(stack[:runtime.Callers(0, stack)], func(pc uintptr) bool { return runtime.FuncForPC(pc).Name() == name })
}

func TestCancellingStopsABatch(t *testing.T) {
	g, stopAt := NewWithT(t), -1.0
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	c, y, _ := callOnce(mustNew(t, func(x float64) float64 {
		if x == stopAt {
			cancel()
		}
		return x
	}, 0), 1, counting(9)...)
	stopAt = 2
	failure := c.Call(ctx, counting(9), y)
	g.Expect(failure.Index).To(Equal(3))
	g.Expect(failure.Explain()).To(MatchError(context.Canceled))
}

func TestResultsThatCannotBeLearnt(t *testing.T) {
	for want, f := range map[string]any{
		"returned no number": func(float64) []float64 { return nil },
		"a nil pointer":      func(float64) *float64 { return nil },
		"too many parts":     func(x float64) (float64, []struct{}) { return x, make([]struct{}, 1<<30) },
	} {
		_, _, failure := callOnce(mustNew(t, f, 0), 1, []float64{0})
		NewWithT(t).Expect(failure.Explain()).To(MatchError(ContainSubstring(want)))
	}
}

func TestErrorsOfDimNameItAsAnOption(t *testing.T) {
	for want, c := range map[string]struct {
		f    any
		dims []int
	}{
		"add the option --Dim": {sum, nil},
		"remove --Dim":         {func(x float64) float64 { return x }, []int{2}},
		"--Dim has 2 lengths":  {sum, []int{2, 3}},
		"use a smaller --Dim":  {func([][]float64) float64 { return 0 }, []int{function.MaxNumbers}},
		"test fewer at a time": {func(*[function.MaxNumbers + 1]int8) int { return 0 }, nil},
	} {
		_, err := function.New(c.f, function.Usage{Dims: c.dims})
		NewWithT(t).Expect(asFlags(err)).To(ContainSubstring(want))
	}
}

func TestReplace(t *testing.T) {
	g, refused := NewWithT(t), errors.New("refused")
	answer := func(x, y []float64) (bool, error) {
		y[0] = 100
		return x[0] > 0, map[bool]error{true: refused}[x[0] < 0]
	}
	replace := func(f any) any {
		flat := mustNew(t, f, 2)
		callOnce(flat, 1, []float64{0, 0})
		return function.Replace(flat, answer).Interface()
	}
	plain := replace(sum).(func([]float64) float64)
	g.Expect(plain([]float64{1, 2})).To(Equal(100.0))
	g.Expect(plain([]float64{0, 2})).To(Equal(2.0))
	g.Expect(func() { plain([]float64{-1, 2}) }).To(PanicWith(refused))

	fallible := replace(func(x ...float64) (float64, error) { return sum(x), nil }).(func(...float64) (float64, error))
	g.Expect(fallible(1, 2)).To(Equal(100.0))
	g.Expect(fallible(0, 2)).To(Equal(2.0))
	g.Expect(fallible(-1, 2)).Error().To(MatchError(refused))
	_, err := fallible(1, 2, 3)
	g.Expect(asFlags(err)).To(HaveSuffix("given in --Dim"))
}
