package redirect

import (
	"math/big"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	. "github.com/onsi/gomega"
)

var bigModes = map[Mode]big.RoundingMode{TowardZero: big.ToZero, Up: big.ToPositiveInf, Down: big.ToNegativeInf}

// needControl does not ask Available, so that a control which has stopped working fails the tests.
func needControl(t *testing.T) {
	if isStandIn() {
		t.Skip("the stand-in has no control")
	}
}

func isStandIn() bool { return roundingField[Up] == roundingField[Down] }

// roundsToNearest holds in no other mode, since each of them moves a tenth of one sign or the other.
func roundsToNearest() bool { return divide(1, 10) == 0.1 && divide(-1, 10) == -0.1 }

func TestArithmeticRoundsAsBigFloatDoes(t *testing.T) {
	needControl(t)
	random := rand.New(rand.NewPCG(1, 2))
	pairs := [][2]float64{{1, 3}, {-1, 3}, {1, 10}, {1, 1e-30}, {-1, 1e-30}, {6, 3}}
	for range 200 {
		pairs = append(pairs, [2]float64{random.NormFloat64(), random.NormFloat64()})
	}
	for mode, bigMode := range bigModes {
		for _, pair := range pairs {
			a, b := pair[0], pair[1]
			var got [5]float64
			With(mode, func() { got = [...]float64{a + b, a - b, a * b, a / b, float64(float32(a))} })
			x, y := big.NewFloat(a), big.NewFloat(b)
			bits := func(n uint) *big.Float { return new(big.Float).SetPrec(n).SetMode(bigMode) }
			for i, want := range []*big.Float{bits(53).Add(x, y), bits(53).Sub(x, y), bits(53).Mul(x, y), bits(53).Quo(x, y), bits(24).Set(x)} {
				if big.NewFloat(got[i]).Cmp(want) != 0 {
					t.Errorf("operation %d on %v, rounded %v, gave %v, want %v", i, pair, bigMode, got[i], want)
				}
			}
		}
	}
}

func TestRoundingIsRestoredHoweverWorkEnds(t *testing.T) {
	for name, work := range map[string]func(){"return": func() {}, "panic": func() { panic("no") }, "Goexit": runtime.Goexit} {
		for mode := range bigModes {
			restored := make(chan bool)
			go func() {
				runtime.LockOSThread() // The thread that is examined must be the one that was redirected.
				defer func() {
					recover()
					restored <- roundsToNearest()
				}()
				With(mode, work)
			}()
			NewWithT(t).Expect(<-restored).To(BeTrue(), name)
		}
	}
}

func TestANestedCallRestoresTheOuterMode(t *testing.T) {
	needControl(t)
	var inner, outer float64
	With(Up, func() {
		With(Down, func() { inner = divide(1, 3) })
		outer = divide(1, 3)
	})
	NewWithT(t).Expect(outer).To(BeNumerically(">", inner))
}

func TestSuspendedRoundsToNearestAndRestoresTheMode(t *testing.T) {
	needControl(t)
	var inside, after bool
	With(TowardZero, func() {
		Suspended(func() { inside = roundsToNearest() })
		after = roundsToNearest()
	})
	NewWithT(t).Expect([]bool{inside, after}).To(Equal([]bool{true, false}))
}

func TestTheModeStaysWithItsGoroutine(t *testing.T) {
	needControl(t)
	var leaked, lost atomic.Int64
	var all sync.WaitGroup
	for mode := range bigModes {
		all.Add(1)
		go func() {
			defer all.Done()
			for range 50 {
				With(mode, func() {
					all.Add(1)
					go func() {
						defer all.Done()
						runtime.LockOSThread() // Ending while locked ends the thread, so new ones are needed.
						if !roundsToNearest() {
							leaked.Add(1)
						}
					}()
					runtime.GC()
					runtime.Gosched()
					if roundsToNearest() {
						lost.Add(1)
					}
				})
				if !roundsToNearest() {
					leaked.Add(1)
				}
			}
		}()
	}
	all.Wait()
	g := NewWithT(t)
	g.Expect(leaked.Load()).To(BeZero())
	g.Expect(lost.Load()).To(BeZero())
}

func TestTheEnvironmentTurnsItOff(t *testing.T) {
	g := NewWithT(t)
	for value, want := range map[string]bool{"": !isStandIn(), "on": !isStandIn(), "off": false} {
		t.Setenv("LOWDEG_REDIRECT", value)
		g.Expect(Available()).To(Equal(want), value)
		g.Expect(CheckEnvironment()).To(Succeed())
	}
	t.Setenv("LOWDEG_REDIRECT", "0")
	g.Expect(CheckEnvironment()).To(MatchError(`the environment variable LOWDEG_REDIRECT is "0": set it to on or off, or unset it`))
}
