package main

import (
	"context"
	"slices"
	"strconv"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/formula"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/survey"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/testfile"
	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// claims pins each polynomial by its formula or, failing that, by its degree. Each claim has passed just as its test will
// make it, so a function that errs or runs out of time here gets none.
func (s *scan) claims(ctx context.Context, program remote.Program, findings []*survey.Finding) ([]testfile.Claim, error) {
	formulas := make([]*target.Func, len(findings))
	err := s.forEach(ctx, "fitting", findings, func(i int) {
		_, _ = remote.Run(ctx, s.limits, func(ctx context.Context, f ...function.Remote) error {
			formulas[i] = formulaOf(f[0], findings[i], s.within(ctx))
			return nil
		}, program.Callee(findings[i].Func))
	})
	var references remote.Program
	if found := slices.DeleteFunc(slices.Clone(formulas), func(f *target.Func) bool { return f == nil }); err == nil && len(found) > 0 {
		references, err = remote.Build(ctx, s.tools, found...)
	}
	if err != nil {
		return nil, err
	}
	claims := make([][]testfile.Claim, len(findings))
	err = s.forEach(ctx, "checking", findings, func(i int) {
		callees := []remote.Callee{program.Callee(findings[i].Func)}
		if formulas[i] != nil {
			callees = append(callees, references.Callee(formulas[i]))
		}
		_, _ = remote.Run(ctx, s.limits, func(ctx context.Context, f ...function.Remote) error {
			claims[i] = s.passingClaims(ctx, findings[i], formulas[i], f)
			return nil
		}, callees...)
	})
	return slices.Concat(claims...), err
}

// passingClaims takes the running function, and then its formula if there is one.
func (s *scan) passingClaims(ctx context.Context, found *survey.Finding, formula *target.Func, f []function.Remote) (claims []testfile.Claim) {
	try := func(p lowdeg.Property, words, property, matcher, argument string) {
		if r, err := check.Check(f[0], p, found.With(s.within(ctx))); err == nil && r.OK {
			claims = append(claims, testfile.Claim{Func: found.Func, Name: found.Function + " " + words,
				Property: property, Matcher: matcher, Argument: argument, Options: slices.Concat(s.source, found.Source())})
		}
	}
	if formula != nil {
		try(lowdeg.AgreesWith(f[1]), "keeps its formula", "AgreesWith", "AgreeWith", formula.Expression(""))
	}
	if claims != nil { // it says all that the others do
		return claims
	}
	degree := strconv.Itoa(*found.Degree)
	try(lowdeg.ExactDegree(*found.Degree), "has degree "+degree, "ExactDegree", "HaveDegree", degree)
	if *found.Additive {
		try(lowdeg.Additive(), "is additive", "Additive", "BeAdditive", "")
	}
	return claims
}

// formulaOf is nil unless the polynomial is short, and can be written in the function's own types.
func formulaOf(f function.Remote, found *survey.Finding, options []lowdeg.Option) *target.Func {
	job, err := check.New(f, lowdeg.LowDegree(*found.Degree), found.With(options))
	if err != nil || !formula.Suits(job.Func) {
		return nil
	}
	polynomials, err := job.Formulas(formula.MostTermsEach)
	if err != nil {
		return nil
	}
	literal, err := target.Literal(formula.Source(job.Func, polynomials, found.Func.HasInt()))
	if err != nil {
		return nil
	}
	return literal
}
