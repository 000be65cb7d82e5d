package explain

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

// curved is the last resort: a higher degree fails too, and all along a line on which closing in finds no jump.
func (e *explainer[N]) curved() string {
	degree := min(e.Claim.Degree+4, claim.MaxDegree)
	if _, err := engine.Narrow(e.Space, degree); err != nil {
		return ""
	}
	_, higher := e.try(claim.Claim{Kind: claim.LowDegree, Degree: degree, Alpha: e.Claim.Alpha})
	if higher == nil {
		return ""
	}
	for _, failure := range [...]*engine.Failure[N]{e.found, higher} {
		a, b := failure.Relation.Ends()
		if whole, fits := e.line(a, b); !fits || math.IsInf(whole.Gap, 0) || !e.isWidespread(a, b) {
			continue
		} else if _, _, gap := e.closeIn(a, b, 40); gap-e.Claim.Alpha < whole.Gap/1e3 || gap < min(whole.Gap/8, 1e3*whole.Tolerance) {
			return fmt.Sprintf("It curves: degree %d does not fit either, and the gap is spread along the line. "+
				"A division, a root or a transcendental function would do that.", degree)
		}
	}
	return ""
}

// curvedThroughout comes before the search for one place, which on a shrunk line would take √(x²+y²) for |x|.
func (e *explainer[N]) curvedThroughout() string {
	a, b := e.Vector(), e.Vector()
	for try := 0; try < 4 && len(a) > 1; try++ {
		e.Space.Draw(a, b, func(a, b []float64) { e.Space.Domain().Central(e.Rand, a, b) })
		if e.curvesInEachQuarter(a, b) {
			return cmp.Or(e.farDegree(), e.curved())
		}
	}
	return ""
}

// curvesInEachQuarter tells a curve from bends by how much of its gap a few more degrees take away.
func (e *explainer[N]) curvesInEachQuarter(a, b []N) bool {
	for quarter := range 4 {
		from, to := e.between(a, b, float64(quarter)/4), e.between(a, b, float64(quarter+1)/4)
		v, fits := e.line(from, to)
		if !fits || v.Holds() || !e.Space.Line(&e.trial, from, to, e.Claim.Degree+8, relation.Chebyshev) {
			return false
		}
		if higher := e.verdict(rounding.Brief); !higher.Holds() && higher.Gap > v.Gap/1000 {
			return false
		}
	}
	return true
}

// nearDegrees above the claim are tried first. The others cost many calls, and wait until no cheaper cause is found.
const nearDegrees = 10

func (e *explainer[N]) nearDegree() string {
	// A higher degree may excuse more noise, and would then pass for the wrong reason.
	if e.Oracle.Func.IsFloat() && e.roughness() > 0x1p-40 {
		return ""
	}
	return e.higherDegree(e.Claim.Degree+1, e.Claim.Degree+nearDegrees)
}

func (e *explainer[N]) farDegree() string {
	// A smooth function has some high degree on most domains, which says little about it.
	if diagnosis := e.higherDegree(e.Claim.Degree+nearDegrees+1, farthestDegree); strings.HasPrefix(diagnosis, isPolynomial) {
		return diagnosis
	}
	return ""
}

const (
	// Past farthestDegree a leading term is too close to rounding to tell a polynomial from a smooth function.
	farthestDegree = 24
	isPolynomial   = "It is a polynomial, of degree "
)

// higherDegree looks for a degree that holds on the failing line, and then on the whole domain.
func (e *explainer[N]) higherDegree(least, most int) string {
	a, b := e.found.Relation.Ends()
	if most = min(most, claim.MaxDegree); e.failsByFar(a, b, most) {
		return ""
	}
	for degree := least; degree <= most; degree++ {
		if e.Space.Line(&e.trial, a, b, degree, relation.Chebyshev) && !e.verdict(rounding.Brief).Holds() {
			continue
		}
		c := claim.Claim{Kind: claim.LowDegree, Degree: degree, Alpha: e.Claim.Alpha}
		if !e.Space.Domain().HoldsLine(e.moving(a, b)[0], 2*degree) {
			return "" // on so few points, any function has a degree
		}
		// The degree must explain the witness too, whose inner points the lines above may have stepped over.
		if slices.ContainsFunc(e.best.Relation.Points, func(x []N) bool {
			return e.Space.Line(&e.trial, x, e.best.Relation.Points[0], degree, relation.Chebyshev) && !e.verdict(rounding.Brief).Holds()
		}) {
			continue
		}
		_, failure := e.try(c)
		if failure != nil {
			if failure.Relation.Kind != relation.Line || failure.Output != e.best.Output {
				return ""
			}
			a, b = failure.Relation.Ends()
			continue
		}
		if e.Claim.Alpha > 0 {
			return fmt.Sprintf("It is within %s of a polynomial of degree %d.", number.FloatText(e.Claim.Alpha), degree)
		} else if e.failsByFar(a, b, degree-1) {
			return fmt.Sprint(isPolynomial, degree, e.scope(), ".")
		} else if degree == e.Claim.Degree+1 {
			return fmt.Sprintf("It passes at degree %d: it has a very small term of that degree, or is smooth and the domain narrow.", degree)
		}
		return fmt.Sprintf("It is smooth: the gap fades as the degree rises, and is lost in rounding at %d.", degree)
	}
	return ""
}

// failsByFar reports whether the degree fails by far more than rounding, on the line from a to b or on a random one.
// A polynomial's gap falls to rounding all at once. A smooth function's gets there by degrees.
func (e *explainer[N]) failsByFar(a, b []N, degree int) bool {
	far, f := 1e6, e.Oracle.Func
	if f.Outputs[e.best.Output] == number.Float32 || slices.Contains(f.Inputs, number.Float32) {
		far = 1e3 // it has only seven digits
	}
	a, b = slices.Clone(a), slices.Clone(b)
	for range 32 {
		if e.Space.Line(&e.trial, a, b, degree, relation.Chebyshev) {
			if v := e.verdict(rounding.Brief); v.Gap > far*v.Tolerance {
				return true
			}
		}
		e.Space.Pair(e.Rand, a, b, false)
	}
	return false
}
