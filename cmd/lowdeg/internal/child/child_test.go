package child

import (
	"context"
	"errors"
	"io"
	"math"
	"math/big"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
)

// connect serves f on a goroutine.
func connect[N number.Number](t *testing.T, f any, dims ...int) Client[N] {
	flat, err := function.New(f, function.Usage{Dims: dims})
	NewWithT(t).Expect(err).To(Succeed())
	requests, toChild := io.Pipe()
	fromChild, replies := io.Pipe()
	go serve(f, requests, replies)
	t.Cleanup(func() { toChild.Close() })
	return Client[N]{flat, toChild, fromChild, func(time.Duration) {}}
}

// callAll probes at the first point, and then calls at all of them.
func callAll[N number.Number](g *WithT, c Client[N], x ...[]N) ([][]N, *function.Failure) {
	lengths, failure, err := c.Probe(x[0])
	g.Expect(failure, err).To(BeNil())
	g.Expect(c.Func.SetResultLengths(lengths)).To(Succeed())
	y := newRows[N](len(x), len(c.Func.Outputs))
	g.Expect(c.StartCalls(x)).To(Succeed())
	failure, err = c.FinishCalls(y)
	g.Expect(err).To(Succeed())
	return y, failure
}

func TestFloatsCrossBitForBit(t *testing.T) {
	g, x := NewWithT(t), []float64{math.Copysign(0, -1), math.NaN(), math.Inf(-1), 5e-324, 0.1}
	y, failure := callAll(g, connect[float64](t, func(x []float64) [][]float64 { return [][]float64{x[:1], nil, x[1:]} }, len(x)), x)
	g.Expect(failure).To(BeNil())
	for j := range x {
		g.Expect(math.Float64bits(y[0][j])).To(Equal(math.Float64bits(x[j])))
	}
}

func TestExactNumbersCrossWhole(t *testing.T) {
	g := NewWithT(t)
	c := connect[number.Exact](t, func(x *big.Rat) (*big.Rat, float64) { return x, math.Inf(1) })
	for _, text := range []string{"0", "-7", "9223372036854775807", "9223372036854775808", "-9223372036854775808", "-1/3", "123456789012345678901234567891/7"} {
		x, _ := new(big.Rat).SetString(text)
		y, failure := callAll(g, c, []number.Exact{number.FromRat(x)})
		g.Expect(failure).To(BeNil())
		g.Expect(y[0][0].String()).To(Equal(text))
		g.Expect(y[0][1].Float()).To(Equal(math.Inf(1)))
	}
}

func TestFailuresReadAsTheyDoInOneProcess(t *testing.T) {
	for _, f := range []any{
		func(x float64) float64 { return []float64{0, 1}[int(x)] },
		func(x float64) (float64, error) { return x, map[float64]error{2: errors.New("no")}[x] },
		func(x float64) *float64 { return map[float64]*float64{0: &x, 1: &x}[x] },
		func(x float64) []float64 { return []float64{x, x}[:1+int(x)/2] },
	} {
		g, c, x := NewWithT(t), connect[float64](t, f), [][]float64{{0}, {1}, {2}, {3}}
		y, got := callAll(g, c, x...)
		want := function.NewCaller[float64](c.Func, 1).Call(context.Background(), x, newRows[float64](len(x), 1))
		g.Expect(got.Index).To(Equal(2))
		g.Expect(got.Explain()).To(MatchError(want.Explain().Error()))
		g.Expect(y[:2]).To(Equal(x[:2]))
	}
}

func TestRedirectedCallsCrossAsTheyAreInOneProcess(t *testing.T) {
	f := func(x float64) (float64, float64) { return x / 10, []float64{-1, -2, -3}[int(x)] / 10 }
	g, c, x := NewWithT(t), connect[float64](t, f), [][]float64{{1}, {7}, {2}}
	callAll(g, c, x[0])
	for _, mode := range []redirect.Mode{redirect.TowardZero, redirect.Up, redirect.Down} {
		got, want, measured := newRows[float64](6, 2), newRows[float64](6, 2), make([]bool, 3)
		outcome := function.NewCaller[float64](c.Func, 1).Redirect(context.Background(), mode, x, want[:3], want[3:], make([]bool, 3))
		g.Expect(c.Redirect(mode, x, got[:3], got[3:], measured)).To(Equal(outcome))
		ok := outcome == function.Redirected
		g.Expect(measured).To(Equal([]bool{ok, false, ok}))
		g.Expect(got).To(Equal(want))
	}
}
