package loss_test

import (
	"testing"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/loss"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/testdata/harness"
)

// eliminated is y, by way of a division by x.
func eliminated(x, y float64) float64 {
	if x == 0 {
		return y
	}
	return (float64((x+y)*y) - float64(y*y)) / x
}

// Each function is a polynomial by algebra, and loses more than nine digits somewhere.
func TestEachSignIsToldFromTheOthers(t *testing.T) {
	if !redirect.Available() {
		t.Skip("rounding cannot be redirected here")
	}
	const none = loss.Sign(0)
	for name, c := range map[string]struct {
		f      any
		degree int
		lo, hi float64
		want   loss.Sign
	}{
		"a float32 input":    {func(x float64) float64 { return 3 * float64(float32(x)) }, 1, 100, 101, loss.Float32Inside},
		"a float32 result":   {func(x, y float64) float64 { return float64(float32(x * y)) }, 2, 0, 1, loss.Float32Inside},
		"a huge constant":    {func(x float64) float64 { return (x + 1e9) - 1e9 }, 1, 0, 1, loss.LowBitsLost},
		"a grid of 24 bits":  {func(x float64) float64 { return (x + 0x1p28) - 0x1p28 }, 1, 0, 1, loss.LowBitsLost},
		"a tiny divisor":     {eliminated, 1, 1e-11, 1, loss.SpecialInputs},
		"an expanded cubic":  {func(x float64) float64 { return ((x-3e3)*x+3e6)*x - 1e9 }, 3, 999, 1001, none},
		"a Julian date, too": {func(x float64) float64 { return (x + 2451545) - 2451545 }, 1, 0, 0.5, none},
	} {
		tester, _ := harness.Tester[float64](t, c.f, claim.LowDegree{Degree: c.degree}, harness.Over(c.lo, c.hi))
		out, err := tester.Test()
		got := none
		if tester.Loss.Found != nil {
			got = tester.Loss.Found.Sign
		}
		if err != nil || out.Failure != nil || got != c.want {
			t.Errorf("%s: the sign is %v, the failure %v, and the error %v", name, got, out.Failure, err)
		}
	}
}
