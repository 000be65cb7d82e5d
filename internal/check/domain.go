package check

import (
	"maps"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// newDomain applies the options' distributions to all of the subject's inputs.
func newDomain(subject *claim.Subject, traits claim.Traits, plan claim.Plan, s *settings.Settings) (*domain.Domain, error) {
	f, over := subject.Func, s.Over
	switch {
	case over != nil:
	case s.Modulus != nil:
		over = domain.Residues(s.Modulus)
	default:
		over = domain.Default(f.KeptKinds(), plan.FloatDegree, plan.IntegerDegree)
	}
	parts, err := partsOf(subject, s)
	if err != nil {
		return nil, err
	}
	if parts != nil {
		over = domain.Mixed(parts, over)
	}
	if traits&claim.AtPoints != 0 {
		over = domain.AtPoints(over)
	}
	d, err := domain.New(over, f.Inputs, s.Rand(settings.DomainStream))
	if err != nil {
		return nil, err
	}
	if plan.Pointwise {
		d.KeepToSamples()
	}
	d.Matrices, d.HasNodes = f.Matrices(), plan.HasNodes
	for argument := range f.Arguments() {
		from, to := f.Span(argument)
		d.Arguments = append(d.Arguments, domain.Span{From: from, To: to})
		if slices.Contains(f.Usage.Writes, argument) && subject.Arguments != nil && !slices.Contains(subject.Arguments, argument) {
			d.Destinations = append(d.Destinations, f.InputsOf(argument)...)
		}
	}
	return d, nil
}

// partsOf lists the arguments that have a distribution of their own.
func partsOf(subject *claim.Subject, s *settings.Settings) (parts []domain.Part, err error) {
	f, drawn := subject.Func, 0
	if _, given := s.OverArgument[subject.Own]; subject.Own >= 0 && !given {
		from, to := f.Span(subject.Own)
		parts = append(parts, domain.Part{From: from, To: to, Distribution: domain.Uniform(-1, 1)})
	}
	for _, argument := range slices.Sorted(maps.Keys(s.OverArgument)) {
		if err := f.CheckDrawn(remedy.OverArg, argument); err != nil {
			return nil, err
		}
		from, to := f.Span(argument)
		if drawn += to - from; from == to {
			return nil, remedy.Errorf("%v names argument %d, which holds no number: leave it out", remedy.OverArg, argument)
		}
		parts = append(parts, domain.Part{Name: f.Param(argument), From: from, To: to, Distribution: s.OverArgument[argument]})
	}
	if drawn == len(f.Inputs) && s.Over != nil {
		return nil, remedy.Errorf("%v covers every argument, so none is left for %v: leave that out", remedy.OverArg, remedy.Over)
	}
	return parts, nil
}
