package function_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

func needRedirection(t testing.TB) {
	if !redirect.Available() {
		t.Skip("rounding cannot be redirected here")
	}
}

//go:noinline
func tenth(x float64) float64 { return x / 10 }

// quotient is a/b to so many bits, worked out without the processor's floats.
func quotient(a, b float64, bits uint, mode big.RoundingMode) float64 {
	q, _ := new(big.Float).SetPrec(bits).SetMode(mode).Quo(big.NewFloat(a), big.NewFloat(b)).Float64()
	return q
}

// outcome is what Redirect made of a function with one input and one output.
type outcome struct {
	how                function.Redirection
	normal, redirected []float64
	measured           []bool
}

// callerOf calls f once, at 0.
func callerOf(t *testing.T, f any, workers int) function.Caller[float64] {
	flat := mustNew(t, f, 0)
	caller := function.NewCaller[float64](flat, workers)
	NewWithT(t).Expect(function.Learn(flat, caller, []float64{0})).To(BeNil())
	return caller
}

func redirectAt(ctx context.Context, c function.Caller[float64], mode redirect.Mode, x ...float64) outcome {
	rows := func(column []float64) [][]float64 { return slices.Collect(slices.Chunk(column, 1)) }
	o := outcome{normal: make([]float64, len(x)), redirected: make([]float64, len(x)), measured: slices.Repeat([]bool{true}, len(x))}
	o.how = c.Redirect(ctx, mode, rows(x), rows(o.normal), rows(o.redirected), o.measured)
	return o
}

func TestRedirectRoundsAsBigFloatDoes(t *testing.T) {
	needRedirection(t)
	modes := map[redirect.Mode]big.RoundingMode{redirect.TowardZero: big.ToZero, redirect.Up: big.ToPositiveInf, redirect.Down: big.ToNegativeInf}
	for name, c := range map[string]struct {
		f    any
		bits uint
	}{
		"direct":     {func(x float64) float64 { return x / 3 }, 53},
		"reflective": {func(x [1]float64) float64 { return x[0] / 3 }, 53},
		"float32":    {func(x float32) float32 { return x / 3 }, 24},
	} {
		for _, workers := range []int{1, 4} {
			g, caller := NewWithT(t), callerOf(t, c.f, workers)
			for mode, bigMode := range modes {
				for _, x := range [][]float64{{1}, {-1, 2, 3, 5, -7}, {}, {10, -11}} {
					got := redirectAt(context.Background(), caller, mode, x...)
					g.Expect(got.how).To(Equal(function.Redirected))
					g.Expect(got.measured).NotTo(ContainElement(false))
					for i := range x {
						g.Expect(got.normal[i]).To(Equal(quotient(x[i], 3, c.bits, big.ToNearestEven)), name)
						g.Expect(got.redirected[i]).To(Equal(quotient(x[i], 3, c.bits, bigMode)), name)
					}
				}
			}
		}
	}
}

func TestRedirectRoundsArgumentsAsUsual(t *testing.T) {
	needRedirection(t)
	for _, f := range []any{func(x float32) float32 { return x }, func(x float32) float64 { return float64(x) }} {
		got := redirectAt(context.Background(), callerOf(t, f, 1), redirect.Down, 0.1)
		NewWithT(t).Expect(got.redirected).To(Equal([]float64{float64(float32(0.1))}))
	}
}

func TestRedirectServesExactNumbers(t *testing.T) {
	needRedirection(t)
	g, x := NewWithT(t), [][]number.Exact{{number.FromInt64(1)}}
	caller, normal, _ := callOnce(mustNew(t, func(n int) float64 { return float64(n) / 3 }, 0), 1, x...)
	redirected := [][]number.Exact{{{}}}
	g.Expect(caller.Redirect(context.Background(), redirect.Up, x, normal, redirected, []bool{false})).To(Equal(function.Redirected))
	g.Expect(redirected[0][0].Float()).To(Equal(quotient(1, 3, 53, big.ToPositiveInf)))
}

func TestRedirectGoesOnAfterACallGoesWrong(t *testing.T) {
	needRedirection(t)
	for name, fail := range map[string]func() error{
		"panic":  func() error { panic("no") },
		"error":  func() error { return errors.New("no") },
		"Goexit": func() error { runtime.Goexit(); return nil },
	} {
		f := func(x float64) (float64, error) {
			if x == -1 && !harness.IsRedirected() || x == -2 && harness.IsRedirected() {
				return 0, fail()
			}
			return tenth(x), nil
		}
		g, caller := NewWithT(t), callerOf(t, f, 1)
		g.Expect(redirectAt(context.Background(), caller, redirect.Down, 1, 1, 1, 1, 1).measured).NotTo(ContainElement(false))
		below := quotient(1, 10, 53, big.ToNegativeInf)
		g.Expect(redirectAt(context.Background(), caller, redirect.Down, -1, 1, -2, 1, -2)).To(Equal(outcome{
			function.Redirected, []float64{0, 0.1, 0, 0.1, 0}, []float64{0, below, 0, below, 0}, []bool{false, true, false, true, false},
		}), name)
	}
}

func TestACacheOfOneEntryHoldsOnlyOrdinaryValues(t *testing.T) {
	needRedirection(t)
	var lastX, lastY float64
	f := func(x float64) float64 {
		if x != lastX {
			lastX, lastY = x, tenth(x)
		}
		return lastY
	}
	ordinary := []float64{0.1, 0.2, 0.1}
	NewWithT(t).Expect(redirectAt(context.Background(), callerOf(t, f, 4), redirect.Down, 1, 2, 1)).To(Equal(
		outcome{function.Redirected, ordinary, ordinary, []bool{true, true, true}}))
}

func TestRedirectStopsWhenItsContextEnds(t *testing.T) {
	needRedirection(t)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	g, caller := NewWithT(t), callerOf(t, func(x float64) float64 {
		if x == 2 {
			cancel()
		}
		return x
	}, 1)
	g.Expect(redirectAt(ctx, caller, redirect.Up, 1, 2, 3).measured).To(Equal([]bool{true, true, false}))
	g.Expect(redirectAt(context.Background(), caller, redirect.Up, 3).measured).To(Equal([]bool{true}))
}

func TestRedirectCallsNothingWhereItIsUnavailable(t *testing.T) {
	if redirect.Available() {
		t.Setenv("LOWDEG_REDIRECT", "off")
	}
	g, calls := NewWithT(t), 0
	caller := callerOf(t, func(x float64) float64 { calls++; return x }, 1)
	calls = 0
	g.Expect(redirectAt(context.Background(), caller, redirect.Up, 1)).To(Equal(outcome{function.Unavailable, []float64{0}, []float64{0}, []bool{false}}))
	g.Expect(calls).To(BeZero())
}

// series sums x + x/3 + x/9 + …, which never ends for a positive x when rounded up.
type series struct {
	stop  atomic.Bool
	calls atomic.Int64
}

func (s *series) sum(x float64) (sum float64) {
	s.calls.Add(1)
	for term := x; sum+term != sum && !s.stop.Load(); term /= 3 {
		sum += term
	}
	return sum
}

func TestAHangingCallIsLeftBehind(t *testing.T) {
	needRedirection(t)
	g, s := NewWithT(t), new(series)
	defer s.stop.Store(true)
	f := s.sum
	caller := callerOf(t, f, 1)
	got := redirectAt(context.Background(), caller, redirect.Up, -1, 1, -2)
	calls := s.calls.Load()
	g.Expect(harness.IsRedirected()).To(BeFalse())
	g.Expect(got).To(Equal(outcome{function.Hung, make([]float64, 3), make([]float64, 3), make([]bool, 3)}))
	g.Expect(redirectAt(context.Background(), caller, redirect.TowardZero, 1).how).To(Equal(function.Hung))
	g.Expect(mustNew(t, f, 0).IsHung()).To(BeTrue())
	g.Expect(mustNew(t, new(series).sum, 0).IsHung()).To(BeFalse())

	s.stop.Store(true)
	g.Eventually(mustNew(t, f, 0).IsHung, time.Minute).Should(BeFalse())
	g.Expect(s.calls.Load()).To(Equal(calls), "the goroutine went on to another row")
	g.Expect(redirectAt(context.Background(), callerOf(t, f, 1), redirect.TowardZero, 1).how).To(Equal(function.Redirected))
}

func BenchmarkRedirect(b *testing.B) {
	needRedirection(b)
	f, err := function.New(tenth, function.Usage{})
	if err != nil {
		b.Fatal(err)
	}
	for _, rows := range []int{1, 10, 70} {
		b.Run(fmt.Sprint(rows, " rows"), func(b *testing.B) {
			x, redirected, measured := counting(rows), counting(rows), make([]bool, rows)
			caller, normal, _ := callOnce(f, 1, x...)
			b.ReportAllocs()
			for range b.N {
				if caller.Redirect(context.Background(), redirect.TowardZero, x, normal, redirected, measured) != function.Redirected || !measured[0] {
					b.Fatal("nothing was measured")
				}
			}
		})
	}
}

func TestRedirectSaysWhenTheFunctionStartsGoroutines(t *testing.T) {
	needRedirection(t)
	g, x := NewWithT(t), slices.Repeat([]float64{1}, 8)
	inPart := func(x float64) float64 {
		result := make(chan float64)
		go func() { result <- tenth(x) }()
		return <-result / 3
	}
	// Goroutines that others start do not count.
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	go func() {
		for ctx.Err() == nil {
			inPart(1)
		}
	}()
	for range 100 {
		g.Expect(redirectAt(ctx, callerOf(t, inPart, 1), redirect.TowardZero, x...).how).To(Equal(function.RedirectedInPart))
		g.Expect(redirectAt(ctx, callerOf(t, tenth, 1), redirect.TowardZero, x...).how).To(Equal(function.Redirected))
	}
}
