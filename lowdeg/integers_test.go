package lowdeg_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/bits"
	"strings"
	"testing"
	"time"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

func triangular[I int | int8 | uint8 | int16 | uint16 | int32 | uint64](n I) I {
	return n * (n + 1) / 2
}

func summedUpTo(n int) (sum int) {
	for i := range max(n, -n-1) + 1 {
		sum += i
	}
	return sum
}

func add128(aHi, aLo, bHi, bLo uint64) (hi, lo uint64) {
	lo, carry := bits.Add64(aLo, bLo, 0)
	return aHi + bHi + carry, lo
}

func TestFaultsPastTheDefaultRanges(t *testing.T) {
	expectAll(t, []claim{
		{"through an int16", false, func(x int64) int64 { return int64(int16(x)) }, lowdeg.AgreesWith(func(x int64) int64 { return x }), nil},
		{"through an int32", false, func(x int64) int64 { return int64(int32(x)) }, degree(1), nil},
		{"through an int32, to a float", false, func(x int64) float64 { return float64(int32(x)) }, degree(1), nil},
		{"through a float64", false, func(x int64) int64 { return int64(float64(x)) }, lowdeg.Additive(), nil},
		{"a square that is widened too late", false, func(x int32) int64 { return int64(x * x) }, lowdeg.AgreesWith(func(x int32) int64 { return int64(x) * int64(x) }), nil},
		{"whole seconds", false, func(d time.Duration) time.Duration { return d.Truncate(time.Second) }, degree(1), nil},
		{"whole days", false, func(d time.Duration) time.Duration { return d.Truncate(24 * time.Hour) }, degree(1), nil},
		{"a clamp on a byte", false, func(x uint8) uint8 { return min(x, 200) }, degree(1), nil},
		{"a clamp on a byte that wraps", false, func(x uint8) uint8 { return 3*min(x, 200) + 7 }, degree(1), nil},
		{"the top bits of a byte", false, func(x uint8) uint8 { return x &^ 63 }, degree(1), nil},
		{"wrong at the last byte", false, func(x uint8) uint8 { return min(x, 254) }, lowdeg.Additive(), nil},
		{"a sum that saturates", false, func(a, b int16) int16 { return int16(min(int(a)+int(b), math.MaxInt16)) }, lowdeg.Additive(), nil},
		{"a clamp far out", false, func(x, y int64) int64 { return max(x, -1<<50) + y }, degree(1), nil},
		{"wrong at one power of two", false, func(x uint32) uint32 { return x - uint32(1-min(x^(1<<27), 1)) }, degree(1), nil},
		{"a lost carry", false, func(aHi, aLo, bHi, bLo uint64) (hi, lo uint64) { return aHi + bHi, aLo + bLo }, lowdeg.AgreesWith(add128), nil},
		{"a carry that is lost only when it ripples", false, func(aHi, aLo, bHi, bLo uint64) (hi, lo uint64) {
			hi, lo = add128(aHi, aLo, bHi, bLo)
			if aLo == math.MaxUint64 && bLo > 0 {
				hi--
			}
			return hi, lo
		}, lowdeg.AgreesWith(add128), nil},
	})
}

// All of these overflow, or cannot go on, somewhere past the default ranges.
func TestOverflowPastTheDefaultRangesIsExcused(t *testing.T) {
	expectAll(t, []claim{
		{"int", true, triangular[int], lowdeg.ExactDegree(2), nil},
		{"int32", true, triangular[int32], degree(2), nil},
		{"int16", true, triangular[int16], degree(2), nil},
		{"int8", true, triangular[int8], degree(2), nil},
		{"uint8", true, triangular[uint8], degree(2), nil},
		{"uint16", true, triangular[uint16], degree(3), nil},
		{"a sum of squares", true, func(n int32) int32 { return n * (n + 1) * (2*n + 1) / 6 }, degree(3), nil},
		{"a binomial coefficient", true, func(n int64) int64 { return n * (n - 1) * (n - 2) * (n - 3) * (n - 4) / 120 }, degree(5), nil},
		{"a percentage", true, func(cents int32) int32 { return cents * 119 / 100 }, lowdeg.ApproxAdditive(1), nil},
		{"a midpoint", true, func(a, b uint8) uint8 { return (a + b) / 2 }, lowdeg.ApproxLowDegree(1, 0.5), nil},
		{"a wrapping sum with a half", true, func(a, b int16) int16 { return 3*a + b/2 }, lowdeg.ApproxAdditive(0.5), nil},
		{"an area", true, func(a, b, c, d int64) int64 { return (a*d - b*c) / 2 }, lowdeg.ApproxLowDegree(2, 0.5), nil},
		{"a generator", true, func(x uint64) uint64 { return 6364136223846793005*x + 1442695040888963407 }, degree(1), nil},
		{"a wrapping cubic", true, func(a, b int8) int8 { return a*a*b - 7*b }, degree(3), nil},
		{"a wrapping product", true, func(a, b uint32) uint32 { return a * b }, lowdeg.Multilinear(), nil},
		{"a quarter, rounded two ways", true, func(a int64) int64 { return a * a / 4 }, lowdeg.AgreesWith(func(a int64) int64 { return a * a >> 2 }), nil},
		{"a float of an integer cube", true, func(n int64) float64 { return 1e-9 * float64(n*n*n) }, degree(3), nil},
		{"a difference of floats", true, func(a, b int64) float64 { return float64(a) - float64(b) }, lowdeg.Additive(), nil},
		{"a float32 that overflows", true, func(n int64) float32 { x := float32(n); return x * x * x }, degree(3), nil},
		{"seconds", true, time.Duration.Seconds, lowdeg.Additive(), nil},
		{"a big result", true, func(n int64) *big.Int { v := big.NewInt(n); return v.Mul(v, v) }, degree(2), nil},
		{"a refusal", true, func(n int64) (int64, error) {
			if max(n, -n) > 1<<31 {
				return 0, errors.New("too large")
			}
			return n * n, nil
		}, degree(2), nil},
	})
}

func TestAFloatsThresholdIsToldFromItsOverflow(t *testing.T) {
	needsRedirection(t)
	expectAll(t, []claim{
		{"overtime", false, func(d time.Duration) float64 {
			if d > 8*time.Hour {
				return 1.5 * d.Hours()
			}
			return d.Hours()
		}, degree(1), nil},
		{"free after a day", false, func(d time.Duration) float64 { return d.Hours() * float64(1-min(d/(24*time.Hour), 1)) }, lowdeg.Additive(), nil},
		{"an integer product", true, func(a, b int64) float64 { return float64(a*b) / 100 }, degree(2), nil},
		{"what is left after tax", true, func(cents int64) float64 { return float64(cents) - float64(cents*25)/100 }, degree(1), nil},
	})
}

func TestNoiseAmongIntegersIsMeasured(t *testing.T) {
	needsRedirection(t)
	tax := func(cents int) float64 { return float64(cents) * 0.19 }
	inParts := func(cents int) (sum float64) {
		for range 1000 {
			sum += float64(cents) * 0.00019
		}
		return sum
	}
	expectAll(t, []claim{
		{"a long sum", true, inParts, lowdeg.AgreesWith(tax), opts{over(0, 1e6), lowdeg.NormalRounding()}},
		{"a long sum, of a few integers", true, inParts, lowdeg.AgreesWith(tax), opts{over(0, 10), lowdeg.NormalRounding()}},
		{"a sawtooth with a short period", true, func(n int) float64 { return 1.1 * ((float64(n)*0.001 + 1000) - 1000) }, degree(1), nil},
		{"a constant of 13 digits", false, func(cents int) float64 { return float64(cents) * 0.19000000000004 }, lowdeg.AgreesWith(tax), opts{over(0, 1e6)}},
		{"a float32 constant of 5 digits", false, func(n int) float32 { return float32(n) * 0.30480768 }, lowdeg.AgreesWith(func(n int) float32 { return float32(n) * 0.3048 }), opts{over(0, 255)}},
		{"a slight bend", false, func(n int) float64 { return tax(n) + 4e-13*math.Abs(float64(n-60)) }, degree(1), opts{over(0, 255)}},
	})
}

func TestAFloat32InsideAFunctionOfIntegers(t *testing.T) {
	needsRedirection(t)
	narrow := func(n int) float64 { return float64(float32(n) * 0.19) }
	wide := lowdeg.AgreesWith(func(n int) float64 { return float64(n) * 0.19 })
	expectTexts(t, []claim{
		{"it has a float32 inside", false, narrow, wide, opts{over(0, 1e6)}},
		{"is equal to its reference", true, narrow, wide, opts{over(0, 1e6), lowdeg.AnyRounding()}},
		{"it has a float32 inside", false, func(n int) float64 { return float64(float32(n)) }, degree(1), nil},
		{"it has a float32 inside", false, func(n int32) float64 { return float64(float32(n)) }, degree(3), nil},
		{"it has a float32 inside", false, func(n int, price float64) float64 { return float64(float32(n)) * price }, degree(2), nil},
		{"it has a float32 inside", false, narrow, degree(1), opts{over(0, 1e10)}},
		{"is a polynomial", true, func(n int) float64 { return float64(float32(n)) }, degree(1), opts{lowdeg.AnyRounding()}},
		{"it has a float32 inside", false, func(s int64) float64 { return float64(float32(julianDate(s))) }, lowdeg.AgreesWith(julianDate), opts{over(1.6e9, 1.8e9)}},
		{"it has a float32 inside", false, func(m float64) float64 { return float64(float32(latitude(m))) }, lowdeg.AgreesWith(latitude), opts{over(0, 1000)}},
		{"is not equal", false, func(s int) float64 { return 1000 * float64(float32(17e8+s)) }, lowdeg.AgreesWith(func(s int) float64 { return 1000 * float64(17e8+s) }), opts{over(0, 86400)}},
		{"is equal", true, func(m int) float64 { return (2451545 + float64(m)/1440 - 2451545) * 1440 }, lowdeg.AgreesWith(func(m int) float64 { return float64(m) }), opts{over(8, 59)}},
		{"is equal", true, func(x float64) float64 { return (x/3 + 1e9) - 1e9 }, lowdeg.AgreesWith(func(x float64) float64 { return x / 3 }), opts{over(3, 6)}},
	})
}

func latitude(metresNorth float64) float64 { return 48.85 + metresNorth/111320 }

func julianDate(seconds int64) float64 { return float64(seconds)/86400 + 2440587.5 }

func TestTheBendOfAnIntegerIsWrittenAsOne(t *testing.T) {
	expectTexts(t, []claim{{"It bends at n = 3000000000", false, func(n int64) int64 { return min(n, 3e9) }, degree(1), opts{over(0, 1e10)}}})
}

func TestAStepIsNamedOnlyIfItExplainsTheGap(t *testing.T) {
	needsRedirection(t)
	fixedPoint := func(n int) float64 { return math.Floor(float64(n)*0.1*(1<<20)) / (1 << 20) }
	expectTexts(t, []claim{{"is a multiple of 2^-20", false, fixedPoint, degree(1), opts{over(0, 30)}}})
}

func TestAJumpIsToldAtIntegersThatNoFloatHolds(t *testing.T) {
	needsRedirection(t)
	shifted := func(n int64) float64 { return float64(n)/1e9 + 3600*float64(min(max(n, 1e17)-1e17, 1)) }
	expectTexts(t, []claim{{"It jumps at n = 100000000000000000 to 100000000000000001", false, shifted, degree(1), nil}})
}

func TestAPassWithoutRedirectionOwnsUpToDrift(t *testing.T) {
	faint := func(n int) float64 { return 0.1*float64(n) + 1e-11*float64(max(n, 5e5)-5e5) } // off by 5e-6 at the end
	r := expect(t, true, faint, degree(1), over(0, 1e6), lowdeg.NormalRounding())
	if errorSeen(t, r)(1e5) < 5e-6 {
		t.Fatal(r)
	}
}

// summed adds the step to start n times, and takes start off again.
func summed(start, step float64) func(int) float64 {
	return func(n int) float64 {
		sum := start
		for range n {
			sum += step
		}
		return sum - start
	}
}

// The error of a running sum is as smooth as a wrong term.
func TestALoopMayDrift(t *testing.T) {
	t.Parallel()
	few := lowdeg.Epsilon(0.2)
	expectAll(t, []claim{
		{"milliseconds", true, summed(0, 0.001), degree(1), opts{over(0, 20000), few}},
		{"past a power of two", true, summed(2047, 0.001), degree(1), opts{over(0, 2000), few}},
		{"against a product", true, summed(0, 0.001), lowdeg.AgreesWith(func(n int) float64 { return float64(n) / 1000 }), opts{over(0, 20000), few}},
		{"a wrong step", false, summed(0, 0.0010000001), lowdeg.AgreesWith(func(n int) float64 { return float64(n) / 1000 }), opts{over(0, 20000), few}},
	})
}

func TestIntegersOfOneSizeShareTheirMoves(t *testing.T) {
	needsRedirection(t)
	seconds := func(n int) float64 { return summed(0, 1.0/4800)(n * 4800) }
	if r := expect(t, true, seconds, lowdeg.AgreesWith(func(n int) float64 { return float64(n) }), over(0, 10)); r.Calls > 10000 {
		t.Errorf("%d calls", r.Calls)
	}
}

func TestABendAsSmallAsDriftDoesNotMove(t *testing.T) {
	needsRedirection(t)
	expect(t, false, func(n int) float64 { return 0.1*float64(n) + 1e-11*float64(max(n, 5e5)-5e5) }, degree(1), over(0, 1e6))
}

// Every one of the smallest integers may be rounded down, and then none of them moves.
func TestSmallIntegersMayGoThroughALargeConstant(t *testing.T) {
	needsRedirection(t)
	t.Parallel()
	itself := lowdeg.AgreesWith(func(n int64) float64 { return float64(n) })
	for _, c := range []struct{ constant, unit float64 }{{2440587.5, 1440}, {2440587.5, 86400}, {1.7e9, 100}, {1.7e9, 1000}} {
		roundTrip := func(n int64) float64 { return (c.constant + float64(n)/c.unit - c.constant) * c.unit }
		expect(t, true, roundTrip, itself)
		expect(t, true, roundTrip, itself, over(0, 2e9))
		expect(t, false, func(n int64) float64 { return roundTrip(max(n, 3)) }, itself, over(0, 2e9))
	}
}

func TestCostlyFunctionsFinish(t *testing.T) {
	allocating := func(n uint32) uint32 { return uint32(len(make([]byte, n))) }
	for _, c := range []claim{
		{"a loop", true, summedUpTo, degree(2), opts{lowdeg.Epsilon(0.2)}},
		{"a reference that loops", true, triangular[int], lowdeg.AgreesWith(summedUpTo), nil},
		{"an allocation", true, allocating, degree(1), opts{lowdeg.Epsilon(0.2)}},
	} {
		if r := mustCheck(t, c.f, c.p, append(c.opts, lowdeg.Seed(1))...); !r.OK || !strings.Contains(r.String(), "the calls grew too slow") {
			t.Errorf("%s: %v", c.name, r)
		}
	}
}

func TestACallThatNeverReturnsAtTheEndOfItsTypeIsLeft(t *testing.T) {
	t.Parallel()
	// It stands for a loop `for i := uint8(0); i <= n; i++`, but can be ended.
	stuck := func(n uint8) uint8 {
		if n == math.MaxUint8 {
			<-context.Background().Done()
		}
		return n
	}
	if r := mustCheck(t, stuck, degree(1)); !r.OK || !strings.Contains(r.String(), "from 0 to 129 for uint8.") {
		t.Error(r)
	}
}

func TestNarrowTypesAreTriedWhole(t *testing.T) {
	seen := map[int8]bool{}
	expect(t, true, func(n int8) int8 { seen[n] = true; return n }, degree(1))
	if len(seen) != 256 {
		t.Errorf("%d values were tried", len(seen))
	}
}

// Both sides overflow at the edges of the last rung but one, where the carry may not have been seen yet.
func TestALostCarryIsFoundOnEverySeed(t *testing.T) {
	t.Parallel()
	lost := func(aHi, aLo, bHi, bLo uint32) (hi, lo uint32) { return aHi + bHi, aLo + bLo }
	kept := func(aHi, aLo, bHi, bLo uint32) (hi, lo uint32) {
		lo, carry := bits.Add32(aLo, bLo, 0)
		return aHi + bHi + carry, lo
	}
	for seed := range 5 * *seeds {
		if r := mustCheck(t, lost, lowdeg.AgreesWith(kept), lowdeg.Seed(seed)); r.OK {
			t.Fatal(r)
		}
	}
}
