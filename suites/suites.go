// Package suites has ready-made sets of Ginkgo specs for polynomials, linear functions and splines.
//
// Each function registers a container with one spec for each property, and returns true so that it can be used as
// var _ = suites.DescribePolynomial(…). The specs inherit labels from the containers around them, take Ginkgo's seed,
// stop at its timeouts and interrupts, and attach their result as a report entry named "lowdeg".
package suites

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/onsi/ginkgo/v2"
	"github.com/onsi/ginkgo/v2/types"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/claim/piecewise"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

type duty struct {
	name     string
	property lowdeg.Property
}

var sendsZeroToZero = duty{"sends 0 to 0", claim.Seal(claim.ZeroAtOrigin{})}

// DescribePolynomial specifies that f is repeatable, is finite on its domain, and has degree at most d.
func DescribePolynomial(name string, f any, d int, opts ...lowdeg.Option) bool {
	return describe(name, f, d, opts, duty{fmt.Sprintf("has degree at most %d", d), lowdeg.LowDegree(d)})
}

// DescribeLinearMap specifies that f is repeatable and finite, and that f(0) = 0, f(x+y) = f(x) + f(y) and f(c*x) = c*f(x).
// The spec about 0 is skipped if a box leaves it out.
func DescribeLinearMap(name string, f any, opts ...lowdeg.Option) bool {
	return describe(name, f, 1, opts, sendsZeroToZero,
		duty{"is additive", lowdeg.Additive()}, duty{"commutes with scaling", lowdeg.Homogeneous(1)})
}

// DescribeMultilinear specifies that f is repeatable and finite, and is additive in each argument.
func DescribeMultilinear(name string, f any, opts ...lowdeg.Option) bool {
	return describe(name, f, 1, opts, duty{"is additive in each argument", lowdeg.Multilinear()})
}

// DescribeSpline specifies that f is repeatable and finite, has degree at most d on each piece, and has the continuity at
// each knot. See [lowdeg.Piecewise]. The spec of a piece or a knot that the range leaves out is skipped. With no knots,
// one spec finds and tests them all.
func DescribeSpline(name string, f any, d, continuity int, knots []float64, opts ...lowdeg.Option) bool {
	knots = slices.Compact(slices.Sorted(slices.Values(knots)))
	whole := piecewise.Claim{Degree: d, Continuity: continuity, Knots: knots}
	if len(knots) == 0 {
		return describe(name, f, d, opts, duty{fmt.Sprint("is ", whole), claim.Seal(whole)})
	}
	var duties []duty
	add := func(format string, args ...any) {
		whole.Only++
		duties = append(duties, duty{fmt.Sprintf(format, args...), claim.Seal(whole)})
	}
	add("has degree at most %d below %v", d, knots[0])
	for i, knot := range knots {
		add("has continuity %d at %v", continuity, knot)
		if i+1 < len(knots) {
			add("has degree at most %d from %v to %v", d, knot, knots[i+1])
		}
	}
	add("has degree at most %d above %v", d, knots[len(knots)-1])
	return describe(name, f, d, opts, duties...)
}

func describe(name string, f any, degree int, opts []lowdeg.Option, duties ...duty) bool {
	where, opts := types.NewCodeLocation(2), slices.Clone(opts)
	// The degree keeps the default domain of these two clear of overflow.
	basics := []duty{
		{"is repeatable", claim.Seal(claim.Repeatable{Degree: degree})},
		{"is finite on its domain", claim.Seal(claim.Finite{Degree: degree})},
	}
	return ginkgo.Describe(name, where, func() {
		for _, d := range append(basics, duties...) {
			ginkgo.It(d.name, where, func(ctx ginkgo.SpecContext) {
				if failure := run(ctx, f, d, opts); failure != "" {
					// Ginkgo can place a failure only on this stack, which the user's line has long left.
					ginkgo.Fail(fmt.Sprintf("%s\nThe spec is declared at %v", failure, where))
				}
			})
		}
	})
}

// run gives the text of a failure or an error, and "" for a pass.
func run(spec context.Context, f any, d duty, opts []lowdeg.Option) string {
	job, err := check.New(f, d.property, opts)
	if err != nil {
		return "lowdeg: " + err.Error()
	}
	for j := range job.Domain.Kinds {
		if d.name == sendsZeroToZero.name && job.Domain.ShapeOf(j) == domain.Declared && !job.Domain.Admits(j, 0) {
			ginkgo.Skip("0 is outside " + job.Domain.Name)
		}
	}
	// Either the user's own context or Ginkgo's may end the run.
	ctx, cancel := context.WithCancel(job.Settings.Context)
	defer cancel()
	defer context.AfterFunc(spec, cancel)()
	r, err := lowdeg.Check(f, d.property, append(slices.Clip(opts), lowdeg.Context(ctx))...)
	if errors.Is(err, piecewise.ErrOutside) {
		ginkgo.Skip("it has no room in " + job.Domain.Name)
	}
	if err != nil {
		return err.Error()
	}
	ginkgo.AddReportEntry("lowdeg", r.String(), ginkgo.ReportEntryVisibilityFailureOrVerbose)
	if !r.OK {
		return r.String()
	}
	return ""
}
