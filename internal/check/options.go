package check

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

func init() { layout.ProvideMatrices((*mat.Dense)(nil), (*mat.VecDense)(nil), (*mat.SymDense)(nil)) }

// qualified is the claim as the options make it.
func qualified(c claim.Claim, s *settings.Settings) claim.Claim {
	switch {
	case s.Modulus != nil:
		return claim.Modulo{Claim: c, Modulus: s.Modulus}
	case s.IsApproximate():
		return claim.Within{Claim: c, Alpha: s.Within, Share: s.WithinRelative}
	}
	return c
}

// checkOptions returns an error if one does not fit the function's signature.
func checkOptions(f *function.Func, s *settings.Settings) error {
	for _, argument := range s.Arguments {
		if err := f.CheckDrawn(remedy.InArgs, argument); err != nil {
			return err
		}
	}
	drawn := 0
	for _, argument := range slices.Sorted(maps.Keys(s.OverArgument)) {
		if err := f.CheckDrawn(remedy.OverArg, argument); err != nil {
			return err
		}
		from, to := f.Span(argument)
		if drawn += to - from; from == to {
			return remedy.Errorf("%v names argument %d, which holds no number: leave it out", remedy.OverArg, argument)
		}
	}
	switch {
	case drawn == len(f.Inputs) && s.Over != nil:
		return remedy.Errorf("%v covers every argument, so none is left for %v: leave that out", remedy.OverArg, remedy.Over)
	case s.SkipErrors && !f.ReturnsError():
		return remedy.Errorf("the function returns no error, so %v has nothing to skip: leave it out", remedy.SkipErrors)
	}
	return nil
}

// checkConversions returns an error for one that nothing uses, which is most likely meant for another type.
func (j *Job) checkConversions() error {
	for _, c := range j.Func.Usage.Conversions {
		if ref := j.plan.Reference; !j.Func.Converts(c) && (ref == nil || !ref.Converts(c)) {
			return remedy.Errorf("%v is for %v, but the function draws and returns none: give it the very type that the signature has, or leave it out",
				remedy.Convert, c.Type())
		}
	}
	return nil
}

// distribution is that of all of f's inputs.
func distribution(f *function.Func, plan claim.Plan, s *settings.Settings, hidden int) domain.Distribution {
	over := s.Over
	switch {
	case over != nil:
	case s.Modulus != nil:
		over = domain.Residues(s.Modulus)
	default:
		over = domain.Default(f.ResultKinds, plan.FloatDegree, plan.IntegerDegree)
	}
	var parts []domain.Part
	if _, given := s.OverArgument[hidden]; hidden >= 0 && !given {
		from, to := f.Span(hidden)
		parts = append(parts, domain.Part{From: from, To: to, Distribution: domain.Uniform(-1, 1)})
	}
	for _, argument := range slices.Sorted(maps.Keys(s.OverArgument)) {
		from, to := f.Span(argument)
		parts = append(parts, domain.Part{Name: f.Param(argument), From: from, To: to, Distribution: s.OverArgument[argument]})
	}
	if parts == nil {
		return over
	}
	return domain.Mixed(parts, over)
}
