package explain

import (
	"math"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

const (
	// nearDegrees above the claim are tried early. The others cost many calls, and wait until no cheaper cause is found.
	nearDegrees = 10
	// Past farthestDegree a leading term is too close to rounding to tell a polynomial from a smooth function.
	farthestDegree = 24
	// comparedDegrees above the claim are tried where only a comparison with one polynomial tells them apart.
	comparedDegrees = 3
)

func (e *Investigation[N]) nearDegree() Cause {
	// A higher degree may excuse more noise, and would then pass for the wrong reason.
	if e.Evaluator.Func.IsFloat() && e.roughness() > 0x1p-40 {
		return nil
	}
	return e.higherDegree(e.Rule.Degree+1, e.Rule.Degree+nearDegrees)
}

// farDegree names only a polynomial, since a smooth function has some high degree on most domains.
func (e *Investigation[N]) farDegree() Cause {
	if found, ok := e.higherDegree(e.Rule.Degree+nearDegrees+1, farthestDegree).(HigherDegree); ok {
		return found
	}
	return nil
}

// higherDegree looks for a degree that holds on the failing line, and then on the whole domain.
func (e *Investigation[N]) higherDegree(least, most int) Cause {
	a, b := e.Found.Relation.Ends()
	most = min(most, engine.MaxDegree)
	if e.failsByFar(a, b, most) {
		return nil
	}
	for degree := least; degree <= most; degree++ {
		if e.failsAt(degree, a, b) {
			continue
		}
		if !e.Space.Domain().HoldsLine(e.moving(a, b)[0], 2*degree) {
			return nil // on so few points, any function has a degree
		}
		// The degree must explain the witness too, whose inner points the line above may have stepped over.
		points := e.Best.Relation.Points
		if slices.ContainsFunc(points, func(x []N) bool { return e.failsAt(degree, x, points[0]) }) {
			continue
		}
		switch tried := e.tryDegree(degree); {
		case tried.failure == nil && tried.conclusive:
			return e.whyItPasses(degree, a, b)
		case tried.failure == nil || tried.failure.Output != e.Best.Output:
			return nil
		case tried.failure.Relation.Kind == relation.Line:
			a, b = tried.failure.Relation.Ends()
		case degree >= e.Rule.Degree+comparedDegrees:
			return nil
		}
	}
	return nil
}

// offLines explains a failure that no line shows, by a higher degree if one fits.
func (e *Investigation[N]) offLines() Cause {
	for degree := e.Rule.Degree + 1; degree <= min(e.Rule.Degree+comparedDegrees, engine.MaxDegree); degree++ {
		// On a grid or a record with no room for lines of a degree, or for a few more points, any function may have it.
		if engine.CheckRoom(e.Space, degree) != nil || e.Space.Domain().Record != nil {
			break
		}
		tried := e.tryDegree(degree)
		switch {
		case tried.failure != nil:
		case !tried.conclusive:
			return OffLines{}
		case e.Rule.Alpha > 0:
			return NearHigherDegree{Degree: degree}
		case !e.outputKind().IsFloat():
			return HigherDegree{Degree: degree}
		}
	}
	return OffLines{}
}

// whyItPasses explains a pass at a higher degree. That pass alone proves little: the points of a higher degree dilute a
// bend, and may be allowed more rounding. from and to are the ends of a line on which one degree less fails.
func (e *Investigation[N]) whyItPasses(degree int, from, to []N) Cause {
	switch {
	case e.Rule.Alpha > 0:
		return NearHigherDegree{Degree: degree}
	case !e.fadesBy(degree):
		return nil
	case e.failsByFar(from, to, degree-1):
		return HigherDegree{Degree: degree}
	}
	return Fading{Degree: degree}
}

// fadesBy reports whether the gap on the failing line has fallen by that degree as only a smooth function's does. The
// gap of a bend falls with the square of the number of points at best, and that of noise hardly at all.
func (e *Investigation[N]) fadesBy(degree int) bool {
	const margin = 8
	growth := float64(degree+2) / float64(e.Rule.Degree+2)
	for _, failure := range [...]*engine.Failure[N]{e.Found, e.Best} {
		a, b := failure.Relation.Ends()
		// One line may miss a fault by luck, so two degrees and two spacings are tried.
		for i := range 4 {
			v, _ := e.lineOf(degree+i/2, a, b, [...]relation.Spacing{relation.Chebyshev, relation.Uneven}[i%2])
			if v.Gap*margin*growth*growth > failure.Gap {
				return false
			}
		}
	}
	return true
}

// failsByFar reports whether the degree fails by far more than rounding, on the line from a to b or on a random one.
// A polynomial's gap falls to rounding all at once. A smooth function's gets there by degrees.
func (e *Investigation[N]) failsByFar(a, b []N, degree int) bool {
	far := 1e6
	if e.outputKind() == number.Float32 || slices.Contains(e.Evaluator.Func.Inputs, number.Float32) {
		far = 1e3 // it has only seven digits
	}
	a, b = slices.Clone(a), slices.Clone(b)
	for range 32 {
		if v, _ := e.lineOf(degree, a, b, relation.Chebyshev); v.Gap > far*v.Tolerance {
			return true
		}
		e.Space.Pair(e.Rand, a, b, false)
	}
	return false
}

// curved finds that a higher degree fails too, and all along a line on which closing in finds no jump.
func (e *Investigation[N]) curved() Cause {
	degree := min(e.Rule.Degree+4, engine.MaxDegree)
	if err := engine.CheckRoom(e.Space, degree); err != nil {
		return nil
	}
	higher := e.tryDegree(degree).failure
	if higher == nil || higher.Output != e.Best.Output && !e.failsByFar(e.Found.Relation.Points[0], e.Best.Relation.Points[0], degree) {
		return nil
	}
	if e.curvesOn(e.Found.Relation.Ends()) || higher.Relation.Kind == relation.Line && e.curvesOn(higher.Relation.Ends()) {
		return Curved{Degree: degree}
	}
	return nil
}

func (e *Investigation[N]) curvesOn(a, b []N) bool {
	whole, fits := e.line(a, b)
	if !fits || math.IsInf(whole.Gap, 0) || !e.isWidespread(a, b) {
		return false
	}
	_, _, gap := e.closeIn(a, b, 40)
	return gap-e.Rule.Alpha < whole.Gap/1e3 || gap < min(whole.Gap/8, 1e3*whole.Tolerance)
}

// curvedThroughout looks at fresh lines on which all the inputs move.
func (e *Investigation[N]) curvedThroughout() Cause {
	a, b := e.Vector(), e.Vector()
	for try := 0; try < 4 && len(a) > 1; try++ {
		e.Space.Draw(a, b, func(a, b []float64) { e.Space.Domain().Central(e.Rand, a, b) })
		if !e.curvesInEachQuarter(a, b) {
			continue
		}
		if cause := e.farDegree(); cause != nil {
			return cause
		}
		return e.curved()
	}
	return nil
}

// curvesInEachQuarter tells a curve from bends by how much of its gap a few more degrees take away.
func (e *Investigation[N]) curvesInEachQuarter(a, b []N) bool {
	for quarter := range 4 {
		from, to := e.between(a, b, float64(quarter)/4), e.between(a, b, float64(quarter+1)/4)
		v, fits := e.line(from, to)
		if !fits || !v.Fails() {
			return false
		}
		higher, fits := e.lineOf(e.Rule.Degree+8, from, to, relation.Chebyshev)
		if !fits || higher.Fails() && higher.Gap > v.Gap/1000 {
			return false
		}
	}
	return true
}

// degreeModulo is the one diagnosis that makes sense of residues, which have no order and no size.
func (e *Investigation[N]) degreeModulo() Cause {
	if !e.Rule.Polynomial || !e.Settings.Modulus.ProbablyPrime(0) {
		return nil
	}
	for degree := e.Rule.Degree; degree <= min(farthestDegree, engine.MaxDegree) && engine.HoldsLineModulo(e.Settings.Modulus, degree); degree++ {
		if engine.CheckRoom(e.Space, degree) != nil {
			break
		}
		switch tried := e.tryDegree(degree); {
		case tried.failure != nil:
		case tried.conclusive && degree > e.Rule.Degree:
			return HigherDegree{Degree: degree}
		default:
			return nil
		}
	}
	return nil
}
