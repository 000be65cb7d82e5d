// Package check takes a function, a claim and options to a result. It chooses the arithmetic and the tester.
package check

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// A claim that names no degree gets a default domain that is safe for these.
const assumedFloatDegree, assumedIntegerDegree = 8, 3

// Job is a function with a claim and options that have been checked against it. Making one does not call f.
type Job struct {
	Func     *function.Func
	Claim    claim.Claim
	Settings *settings.Settings
	Domain   *domain.Domain
}

// New checks everything that can be checked without calling f.
func New[O settings.Option](f any, p claim.Property, options []O) (j *Job, err error) {
	j = new(Job)
	if j.Claim, err = claim.Of(p); err != nil {
		return nil, err
	}
	if j.Settings, err = settings.New(options); err != nil {
		return nil, err
	}
	s := j.Settings
	if j.Func, err = function.New(f, s.Dims); err != nil {
		return nil, err
	}
	if n := len(s.Arguments); n > 0 && s.Arguments[n-1] >= j.Func.Arguments() {
		return nil, fmt.Errorf("InArgs names argument %d, but the function has %d: positions count from 0",
			s.Arguments[n-1], j.Func.Arguments())
	}
	if j.Claim.Kind == claim.Agreement {
		err = j.Func.CheckReference(j.Claim.Reference)
	}
	if err == nil && s.Proven {
		err = engine.Covers(j.Claim, j.Func, s)
	}
	if err != nil {
		return nil, err
	}
	return j, j.bindDomain()
}

func (j *Job) bindDomain() (err error) {
	over := j.Settings.Over
	if over == nil {
		floats, integers := j.guardedDegrees()
		over = domain.Default(j.Func.ResultKinds, floats, integers)
	}
	j.Domain, err = domain.New(over, j.Func.Inputs, j.Settings.Rand(settings.DomainStream))
	return err
}

// guardedDegrees are those that the default domain must keep from overflowing.
func (j *Job) guardedDegrees() (floats, integers int) {
	narrow := func(k number.Kind) bool { return 0 < k.Bits() && k.Bits() <= 32 }
	switch c := j.Claim; {
	case c.Kind == claim.Multilinear:
		return j.Func.Arguments(), j.Func.Arguments()
	case c.NeedsLines():
		return c.Degree, c.Degree
	case c.Kind == claim.Agreement && slices.ContainsFunc(j.Func.ResultKinds, narrow):
		// A guarded range would be too small to show anything of fixed-point code, whose faults are its overflows.
		return assumedFloatDegree, domain.Unguarded
	}
	return max(j.Claim.Degree, assumedFloatDegree), max(j.Claim.Degree, assumedIntegerDegree)
}

// varying marks the inputs of the arguments; nil stands for all of them.
func (j *Job) varying(arguments []int) []bool {
	if arguments == nil {
		return nil
	}
	marks := make([]bool, len(j.Func.Inputs))
	for _, argument := range arguments {
		for from, to := j.Func.Span(argument); from < to; from++ {
			marks[from] = true
		}
	}
	return marks
}

// bench is a job in its arithmetic.
type bench[N number.Number] struct {
	*Job
	newSpace func(varying []bool) relation.Space[N]
	oracle   *relation.Evaluator[N]
}

// dispatch runs whichever of two instances of a generic function suits the signature.
func dispatch[R any](j *Job, floats func(*bench[float64]) R, exact func(*bench[*big.Rat]) R) (result R, err error) {
	err = halt.Catch(func() {
		if j.Func.IsFloat() {
			result = floats(&bench[float64]{Job: j, newSpace: func(varying []bool) relation.Space[float64] {
				return relation.NewFloats(j.Domain, varying)
			}})
			return
		}
		result = exact(&bench[*big.Rat]{Job: j, newSpace: func(varying []bool) relation.Space[*big.Rat] {
			return relation.NewRationals(j.Domain, varying, j.Func.ResultKinds)
		}})
	})
	return result, err
}

// rig sets up a claim about the arguments. The first rig makes the first call of f.
func (b *bench[N]) rig(c claim.Claim, arguments []int) *engine.Rig[N] {
	s := b.Settings
	if b.oracle == nil {
		b.firstCall(s.Rand(settings.DomainStream))
	}
	return engine.NewRig(c, b.newSpace(b.varying(arguments)), b.oracle, s.Rand(settings.TestStream), s.Rand(settings.NoiseStream))
}

func (b *bench[N]) firstCall(r *rand.Rand) {
	s, x, spare := b.Settings, make([]N, len(b.Func.Inputs)), make([]N, len(b.Func.Inputs))
	b.newSpace(nil).Draw(x, spare, func(x, _ []float64) {
		if s.Lattice == 0 { // else the origin, which is on every lattice
			b.Domain.Ordinary(r, x)
		}
	})
	if b.oracle = relation.NewEvaluator(s.Context, b.Func, b.Claim.Reference, s.Workers, x); s.MaxCalls > 0 {
		b.oracle.Limit = s.MaxCalls
	}
}
