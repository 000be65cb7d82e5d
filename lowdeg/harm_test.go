package lowdeg_test

import (
	"context"
	"iter"
	"math"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// zeta is linear, and ends after 40 terms. Rounding toward zero, it ends only when goesOn says so.
func zeta(x float64, goesOn func(k, sum float64) bool) float64 {
	sum := x
	for k := 2.0; goesOn(k, sum); k++ {
		term := -x / math.Pow(k, 10)
		if sum+term == sum {
			break
		}
		sum += term
	}
	return sum - 1
}

func endless(x float64) float64 { return zeta(x, func(_, _ float64) bool { return true }) }

// delicateFunctions are linear from 0.5 to 1.5, and one redirected call would harm each.
func delicateFunctions(t *testing.T) map[string]func(float64) float64 {
	var mutex sync.Mutex
	var field struct{ sum float64 }
	terms, cache := map[float64]float64{}, map[float64]float64{}
	t.Cleanup(func() {
		for metres, v := range cache {
			if v != endless(metres) {
				t.Fatalf("the cache holds %v at %v, and not %v", v, metres, endless(metres))
			}
		}
	})
	next, stop := iter.Pull(func(yield func(float64) bool) {
		for yield(0.3) {
		}
	})
	t.Cleanup(stop)
	return map[string]func(float64) float64{
		"a mutex": func(x float64) float64 { mutex.Lock(); defer mutex.Unlock(); return endless(x) },
		"a map": func(x float64) float64 {
			return zeta(x, func(k, sum float64) bool { terms[k] = sum; return true })
		},
		"a field": func(x float64) float64 {
			field.sum = x
			for k := 2.0; field.sum-x/math.Pow(k, 10) != field.sum; k++ {
				field.sum -= x / math.Pow(k, 10)
			}
			return field.sum - 1
		},
		"a cap": func(x float64) float64 { return zeta(x, func(k, _ float64) bool { return k < 1e6 }) },
		"an assertion": func(x float64) float64 {
			return zeta(x, func(k, _ float64) bool {
				if k > 100 {
					t.Fatal("the series does not converge")
				}
				return true
			})
		},
		"a cache": func(x float64) float64 {
			metres := 100 * x / 100
			if _, known := cache[metres]; !known {
				cache[metres] = endless(metres)
			}
			return cache[metres]
		},
		"an iterator": func(x float64) float64 { rate, _ := next(); return rate*x - 0.3 },
	}
}

// expectNoHarm makes a true claim of f, and false ones of f with a smooth fault, a bend and a branch.
func expectNoHarm(t *testing.T, f func(float64) float64) {
	t.Helper()
	goroutines, redirected := runtime.NumGoroutine(), false
	for _, c := range []claim{
		{"", true, f, degree(1), nil},
		{"", true, f, lowdeg.AgreesWith(func(x float64) float64 { return f(1) + (x-1)*(f(1.5)-f(0.5)) }), nil},
		{"degree 1", false, f, degree(0), nil},
		{"affine", false, f, lowdeg.Additive(), nil},
		{"degree 2", false, func(x float64) float64 { return f(x) + x*x/1000 }, degree(1), nil},
		{"bends", false, func(x float64) float64 { return math.Abs(f(x)) }, degree(1), nil},
		{"jumps", false, func(x float64) float64 { return f(x) + math.Floor(x/1.2) }, degree(1), nil},
		{"differs", false, f, lowdeg.AgreesWith(math.Log), nil},
	} {
		r := expect(t, c.want, watched(c.f.(func(float64) float64), &redirected), c.p, over(0.5, 1.5))
		if !strings.Contains(r.Diagnosis, c.name) || redirected {
			t.Fatalf("want %q and no redirection, which is %v:\n%v", c.name, redirected, r)
		}
	}
	if runtime.NumGoroutine() > goroutines {
		t.Error("something was left running")
	}
}

func TestChecksDoNoHarm(t *testing.T) {
	for name, f := range delicateFunctions(t) {
		t.Log(name)
		expectNoHarm(t, f)
	}
}

// stubborn has a loop that never ends when it is redirected, unless it is released.
type stubborn struct {
	released atomic.Bool
	calls    atomic.Int64
	// patience is how many redirected calls return.
	patience atomic.Int64
}

func newStubborn(t *testing.T) *stubborn {
	needsRedirection(t)
	s := new(stubborn)
	t.Cleanup(func() { s.released.Store(true) })
	return s
}

// absorbed is linear, with stairs that only redirection tells from those of stepped.
func (s *stubborn) absorbed(x float64) float64 {
	s.calls.Add(1)
	if harness.IsRedirected() && s.patience.Add(-1) < 0 {
		zeta(x, func(_, _ float64) bool { return !s.released.Load() })
	}
	return (x + 1e10) - 1e10
}

func (s *stubborn) stepped(x float64) float64 { return math.Floor(64*x) + 0*s.absorbed(x) }

func TestACallThatHangsEndsTheCheck(t *testing.T) {
	g, s, o := NewWithT(t), newStubborn(t), opts{over(0.5, 1.5), lowdeg.AnyRounding()}
	f := s.absorbed
	_, err := lowdeg.Check(f, degree(1), o...)
	g.Expect(err).To(MatchError(And(ContainSubstring("did not return"), HaveSuffix("add NormalRounding()"))))

	calls := s.calls.Load()
	_, again := lowdeg.Check(f, degree(1), o...)
	g.Expect(again).To(MatchError(err.Error()))
	g.Expect(s.calls.Load()).To(Equal(calls), "f was called while it was still running")
	expect(t, true, f, lowdeg.ApproxLowDegree(1, 1e-6), over(0.5, 1.5), lowdeg.NormalRounding())
}

func TestACallThatHangsDoesNotLoseAFailure(t *testing.T) {
	g, counted, o := NewWithT(t), newStubborn(t), opts{over(0.5, 1.5), lowdeg.Seed(1)}
	counted.patience.Store(math.MaxInt64)
	g.Expect(mustCheck(t, counted.stepped, degree(1), o...).OK).To(BeFalse())

	// The last of its redirected calls only helped to explain the failure.
	s := newStubborn(t)
	s.patience.Store(math.MaxInt64 - counted.patience.Load() - 1)
	r := mustCheck(t, s.stepped, degree(1), o...)
	g.Expect(s.patience.Load()).To(BeEquivalentTo(-1), "one call should hang, and none follow it")
	g.Expect(r.Witness).NotTo(BeNil())
}

// locked holds its mutex in the call that hangs.
type locked struct {
	sync.Mutex
	*stubborn
}

func (l *locked) absorbed(x float64) float64 {
	l.Lock()
	defer l.Unlock()
	return l.stubborn.absorbed(x)
}

func TestAFreshMethodValueDoesNotWaitForAHungCall(t *testing.T) {
	l := &locked{stubborn: newStubborn(t)}
	for range 2 {
		_, err := lowdeg.Check(l.absorbed, degree(1), over(0.5, 1.5))
		NewWithT(t).Expect(err).To(MatchError(ContainSubstring("did not return")))
	}
}

func TestAFunctionThatFailsWhenRedirectedIsNotConvicted(t *testing.T) {
	needsRedirection(t)
	_, err := lowdeg.Check(func(x float64) float64 {
		if harness.IsRedirected() {
			panic("it did not converge")
		}
		return (x + 1e10) - 1e10
	}, degree(1), over(0.5, 1.5), lowdeg.AnyRounding())
	NewWithT(t).Expect(err).To(MatchError(HaveSuffix("add NormalRounding()")))
}

func TestAHangingCallObeysTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	s := newStubborn(t)
	_, err := lowdeg.Check(func(x float64) float64 {
		if harness.IsRedirected() {
			cancel()
		}
		return s.absorbed(x)
	}, degree(1), over(0.5, 1.5), lowdeg.Context(ctx))
	NewWithT(t).Expect(err).To(MatchError(context.Canceled))
}

func TestSlowRedirectedCallsConvictNobody(t *testing.T) {
	t.Parallel()
	needsRedirection(t)
	slow := 0
	_, err := lowdeg.Check(func(x float64) float64 {
		if harness.IsRedirected() {
			slow++
			time.Sleep(100 * time.Millisecond)
		}
		return math.Floor(1e8*x) / 3
	}, degree(1), over(0.5, 1.5))
	g := NewWithT(t)
	g.Expect(err).To(MatchError(And(ContainSubstring("far slower"), HaveSuffix("add NormalRounding()"))))
	g.Expect(slow).To(BeNumerically("<", 500))
}

func TestNormalRoundingNeverRedirects(t *testing.T) {
	redirected := false
	expect(t, false, watched(math.Floor, &redirected), degree(1), over(0, 1e4), lowdeg.NormalRounding())
	expect(t, true, watched(wilkinson(), &redirected), degree(20), over(14, 14.1), lowdeg.NormalRounding())
	_, err := lowdeg.Check(watched(math.Sin, &redirected), lowdeg.Accurate(3), lowdeg.NormalRounding())
	g := NewWithT(t)
	g.Expect(err).To(MatchError(ContainSubstring("turned off")))
	g.Expect(redirected).To(BeFalse())
}

// Rounded up, a sum of positive terms grows for ever.
func TestASeriesIsNotRoundedUp(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	var ranOn atomic.Bool
	exp := func(x float64) float64 {
		sum, term := 1.0, 1.0
		for k := 1.0; sum+term != sum; k++ {
			if term *= x / k; k > 1000 {
				ranOn.Store(true)
				break
			}
			sum += term
		}
		return sum
	}
	zero := lowdeg.AgreesWith(func(float64) float64 { return 0 })
	expect(t, true, func(x float64) float64 { return exp(x) - math.Exp(x) }, zero, over(5, 20))
	expect(t, false, func(x float64) float64 { return exp(x) - 1 }, lowdeg.AgreesWith(math.Expm1), over(1e-20, 1e-17))
	expect(t, false, func(n int64) float64 { return math.Round(float64(n) * exp(0.05)) }, degree(1), over(1e6, 1e9))
	if ranOn.Load() {
		t.Error("the series did not end")
	}
}

// Any two of its calls differ, so a move would show nothing.
func TestAFunctionOfIntegersWithStateIsNotRedirected(t *testing.T) {
	calls, redirected := 0.0, false
	drifting := func(n int64) float64 { calls++; return float64(n) + 1e-7*hashOf(calls) }
	if _, err := lowdeg.Check(watched(drifting, &redirected), degree(1), over(0, 100)); err != nil || redirected {
		t.Errorf("redirected: %v, error: %v", redirected, err)
	}
}
