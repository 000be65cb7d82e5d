package lowdeg_test

import (
	"math"
	"regexp"
	"strconv"
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

var leastError = regexp.MustCompile(`an error above (\S+)(?: of f's size and above (\S+))?`)

// errorSeen gives the error that a pass says it would have seen in a value.
func errorSeen(t *testing.T, r lowdeg.Result) func(v float64) float64 {
	match := leastError.FindStringSubmatch(r.String())
	if !r.OK || match == nil {
		t.Fatal(r)
	}
	first, _ := strconv.ParseFloat(match[1], 64)
	floor, err := strconv.ParseFloat(match[2], 64)
	if err != nil {
		return constant(first)
	}
	return func(v float64) float64 { return max(first*math.Abs(v), floor) }
}

type figureCase[T float] struct {
	name   string
	f      func(T) T
	p      lowdeg.Property
	lo, hi float64
	// most keeps the figure at the middle of the range from being true for being useless.
	most float64
}

// run plants that error on a fiftieth of the range, at another place for each seed.
func (c figureCase[T]) run(t *testing.T) {
	t.Run(c.name, func(t *testing.T) {
		t.Parallel()
		for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
			seen := errorSeen(t, mustCheck(t, c.f, c.p, over(c.lo, c.hi), lowdeg.Seed(seed)))
			if figure := seen(float64(c.f(T(c.lo+c.hi) / 2))); figure > c.most && redirect.Available() {
				t.Errorf("seed %d: the figure is %v, above %v", seed, figure, c.most)
			}
			from := c.lo + 0.98*(c.hi-c.lo)*hashOf(float64(seed))
			planted := func(x T) T {
				if v := c.f(x); from <= float64(x) && float64(x) <= from+(c.hi-c.lo)/50 {
					return v + T(1.1*seen(float64(v)))
				}
				return c.f(x)
			}
			if r, err := lowdeg.Check(planted, c.p, over(c.lo, c.hi), lowdeg.Seed(seed)); err != nil || r.OK {
				t.Errorf("seed %d: an error of %v from %v on was not seen: %v, %v", seed, seen(float64(c.f(T(from)))), from, r, err)
			}
		}
	})
}

func in32(f func(float64) float64) func(float32) float32 {
	return func(x float32) float32 { return float32(f(float64(x))) }
}

func TestTheErrorThatAPassNamesWouldHaveFailed(t *testing.T) {
	stairs := func(x float64) float64 { return 1.1 * ((x + 1e6) - 1e6) }
	for _, c := range []figureCase[float64]{
		{"a cubic", cubic, degree(3), -1, 1, 1e-12},
		{"an expanded cubic", expandedCubic, degree(3), 99, 101, 1e-6},
		{"an expanded cubic and itself", expandedCubic, lowdeg.AgreesWith(expandedCubic), 99, 101, 1e-7},
		{"stairs and themselves", stairs, lowdeg.AgreesWith(stairs), 1, 2, 1e-7},
		{"Expm1 and itself", math.Expm1, lowdeg.AgreesWith(math.Expm1), -700, 700, 1e-10},
		{"a sine far from 0", math.Sin, lowdeg.AgreesWith(math.Sin), 1e6, 1e6 + 10, 1e-7},
		{"a round trip", math.Sqrt, lowdeg.InverseOf(squarePlus(0.0)), 0, 1, 1e-12},
		{"a sum", times(0.1), lowdeg.Additive(), -5, 5, 1e-12},
		{"pieces", math.Abs, lowdeg.Piecewise(1, 0, 0), -1, 1, 1e-12},
		{"a derivative", math.Cos, lowdeg.DerivativeOf(math.Sin), -3, 3, 1e-9},
		{"a derivative beside a constant", times(2.0), lowdeg.DerivativeOf(squarePlus(1e5)), -1, 1, 1e-4},
		{"a derivative that turns fast", math.Cos, lowdeg.DerivativeOf(math.Sin), 0, 1000, 1e-8},
		{"a derivative that grows", math.Exp, lowdeg.DerivativeOf(math.Exp), 0, 100, 1e15},
	} {
		c.run(t)
	}
	for _, c := range []figureCase[float32]{
		{"a float32 cubic", in32(cubic), degree(3), -1, 1, 1e-3},
		{"a float32 sine", in32(math.Sin), lowdeg.AgreesWith(in32(math.Sin)), 0, 3, 1e-4},
		{"a float32 derivative", in32(math.Cos), lowdeg.DerivativeOf(in32(math.Sin)), -3, 3, 0.05},
	} {
		c.run(t)
	}
}
