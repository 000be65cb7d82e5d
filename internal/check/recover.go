package check

import (
	"context"
	"errors"
	"math"
	"math/big"
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/fit"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/polynomial"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Fitted is documented in package lowdeg.
type Fitted struct {
	Polynomials []polynomial.Polynomial
	MaxError    float64
}

// Fit recovers a polynomial of the claim's degree.
func (j *Job) Fit() (fitted Fitted, err error) {
	s := j.Settings
	if s.Proven || s.Tolerated > 0 || s.Arguments != nil {
		return fitted, errors.New("Fit does not take Proven, Lattice, Tolerate or InArgs: leave them out")
	}
	return dispatch(j, (*bench[float64]).fit, (*bench[*big.Rat]).fit)
}

func (b *bench[N]) fit() (fitted Fitted) {
	powers, err := fit.Powers(b.Domain, b.Claim.Degree)
	if err != nil {
		halt.With(err)
	}
	fitted.Polynomials, fitted.MaxError = fit.Fit(b.rig(b.Claim, nil), b.Settings, powers)
	return fitted
}

// SelfCorrect makes a function of f's type that is the polynomial which f mostly is.
func (j *Job) SelfCorrect() (reflect.Value, error) {
	if j.Settings.Proven {
		return reflect.Value{}, errors.New("SelfCorrect works inside the domain: leave out Proven and Lattice")
	}
	// The corrected function outlives this call, and has no way to report that it was stopped.
	j.Settings.Context, j.Settings.MaxCalls = context.WithoutCancel(j.Settings.Context), math.MaxInt
	return dispatch(j, (*bench[float64]).selfCorrect, (*bench[*big.Rat]).selfCorrect)
}

func (b *bench[N]) selfCorrect() reflect.Value {
	// A panic or an error is one more way to be wrong, so only a function that keeps failing is refused.
	const tries = 32
	r := b.Settings.Rand(settings.DomainStream)
	for try := 1; b.oracle == nil; try++ {
		if err := halt.Catch(func() { b.firstCall(r) }); err != nil && try == tries {
			halt.With(err)
		}
	}
	g := b.rig(b.Claim, b.Settings.Arguments)
	if _, err := engine.Narrow(g.Space, b.Claim.Degree); err != nil {
		halt.With(err)
	}
	corrector := engine.NewCorrector(g, b.Settings.Seed, b.Settings.Confidence)
	return function.Replace(b.Func, func(x, y []N) (bool, error) { return corrector.Answer(x, y), nil })
}
