package lowdeg_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/optimize/functions"

	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

var gradients = flag.Bool("gradients", false, "compare DerivativeOf with finite differences")

type objective struct {
	name   string
	inputs int
	lo, hi float64
	// published is the least error that is found.
	published float64
	f         interface {
		Func(x []float64) float64
		Grad(grad, x []float64)
	}
}

// spoilt has a relative error in its last component.
func (o objective) spoilt(by float64) func(grad, x []float64) {
	return func(grad, x []float64) {
		o.f.Grad(grad, x)
		grad[o.inputs-1] *= 1 + by
	}
}

// baselinePoints are as many as rapid tries by default.
const baselinePoints = 100

// differenceError is the largest error of a component against central differences, relative to 1 or to that component.
func (o objective) differenceError(by float64, seed uint64) (largest float64) {
	r, x, grad := rand.New(rand.NewPCG(seed, 0)), make([]float64, o.inputs), make([]float64, o.inputs)
	for range baselinePoints {
		for j := range x {
			x[j] = o.lo + r.Float64()*(o.hi-o.lo)
		}
		o.spoilt(by)(grad, x)
		for j, want := range fd.Gradient(nil, o.f.Func, x, &fd.Settings{Formula: fd.Central}) {
			largest = max(largest, math.Abs(grad[j]-want)/max(1, math.Abs(want)))
		}
	}
	return largest
}

// TestGradientTable holds lowdeg to the table in docs/figures.md, and with -gradients measures it. The baseline
// gets, function by function, the tolerance that is twice the largest error of the true gradient on three other seeds.
func TestGradientTable(t *testing.T) {
	for _, o := range []objective{
		{"Beale", 2, -4, 4, 1e-13, functions.Beale{}},
		{"BiggsEXP6", 6, 0, 12, 1e-12, functions.BiggsEXP6{}},
		{"PowellBadlyScaled", 2, 0, 10, 1e-13, functions.PowellBadlyScaled{}},
		{"Trigonometric", 6, -3, 3, 1e-12, functions.Trigonometric{}},
		{"ExtendedRosenbrock", 10, -3, 3, 1e-12, functions.ExtendedRosenbrock{}},
		{"ExtendedRosenbrock", 300, -3, 3, 1e-10, functions.ExtendedRosenbrock{}},
	} {
		check := func(by float64, seed uint64) lowdeg.Result {
			return mustCheck(t, o.spoilt(by), lowdeg.DerivativeOf(o.f.Func), dim(o.inputs), writes(0), over(o.lo, o.hi), lowdeg.Seed(seed))
		}
		if !roundsAsPublished() || !redirect.Available() {
			o.published *= 100
			t.Logf("this processor rounds otherwise, so %v is held in place of the published figure", o.published)
		}
		if wrong, right := check(o.published, 1), check(0, 1); wrong.OK || !right.OK {
			t.Errorf("%s:\n%v\n%v", o.name, wrong, right)
		}
		if !*gradients {
			continue
		}
		const trials = 20
		tolerance := 2 * max(o.differenceError(0, 101), o.differenceError(0, 102), o.differenceError(0, 103))
		row := fmt.Sprintf("| %s | %d |", o.name, o.inputs)
		for _, fails := range []func(by float64, seed uint64) bool{
			func(by float64, seed uint64) bool { return !check(by, seed).OK },
			func(by float64, seed uint64) bool { return o.differenceError(by, seed) > tolerance },
		} {
			power, alarms := 3, 0
			for power < 16 && fails(math.Pow10(-power-1), 1) && fails(math.Pow10(-power-1), 2) && fails(math.Pow10(-power-1), 3) {
				power++
			}
			for seed := range uint64(trials) {
				if fails(0, seed) {
					alarms++
				}
			}
			row += fmt.Sprintf(" 1e-%d | %d of %d |", power, alarms, trials)
		}
		t.Logf("%s calls %d against %d, tolerance %.0e", row, check(0, 1).Calls, baselinePoints*(2*o.inputs+1), tolerance)
	}
}
