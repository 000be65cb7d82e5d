package lowdeg

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
)

// Property is a claim about a function. Only this package makes them. Degrees run from 0 to 64.
type Property interface{ claim.Property }

// LowDegree claims that f is a polynomial of total degree at most d, up to rounding.
func LowDegree(d int) Property { return ApproxLowDegree(d, 0) }

// ApproxLowDegree claims that f is everywhere within alpha, plus rounding, of a polynomial of degree at most d. Up to
// 128 coefficients, it fails if the points tried need more than 1.1·alpha. Past that, only lines are tested, which may
// understate the distance, and the pass says so.
func ApproxLowDegree(d int, alpha float64) Property {
	return claim.Seal(claim.LowDegree{Degree: d, Alpha: alpha})
}

// Additive claims that f(x+y) = f(x) + f(y), up to rounding: f is a linear map of all its inputs together.
func Additive() Property { return ApproxAdditive(0) }

// ApproxAdditive claims that f is everywhere within alpha, plus rounding, of an additive function.
func ApproxAdditive(alpha float64) Property {
	return claim.Seal(claim.Additive{Alpha: alpha})
}

// ExactDegree claims that f has degree at most d, and not at most d-1. Every constant has degree 0. On a narrow domain
// the top term may be too small to see beside rounding, and the claim is then false.
func ExactDegree(d int) Property { return claim.Seal(claim.ExactDegree{Degree: d}) }

// Homogeneous claims that f is a polynomial whose terms all have degree d.
func Homogeneous(d int) Property { return claim.Seal(claim.Homogeneous{Degree: d}) }

// Multilinear claims that f is additive in each argument while the others are held.
func Multilinear() Property { return claim.Seal(claim.Multilinear{}) }

// AgreesWith claims that f equals ref, up to the rounding of both. It finds the wrong coefficients that no degree bound
// can. ref must take and return the same kinds of number in the same order, but may group or name them otherwise, and
// may lack f's error result, its fixed arguments, or the results that [Outputs] leaves out.
func AgreesWith(ref any) Property { return claim.Seal(claim.Agreement{Reference: ref}) }

// Accurate claims that f's own rounding error is within so many digits of its size, from 1 to 15. It serves any function
// with float results, and needs no reference. The size is the larger of |f(x)| and f's typical size at that scale, so
// a root is no loss.
//
// The error is measured by calling f again with the processor's rounding redirected, so it leaves out that of the
// method itself, such as a series that is cut short. Where rounding cannot be redirected, checking this is an error.
func Accurate(digits int) Property { return claim.Seal(claim.Accurate{Digits: digits}) }

// Piecewise claims that f is a polynomial of degree at most d between the knots, and has so many continuous derivatives
// across them. A continuity of 0 means that f is continuous, and -1 allows jumps. The value at a knot may be that of
// either side. Exactly one input may vary, so hold any others with [InArgs] or [Fix]. Knots outside the range are ignored.
//
// With no knots given it finds them, up to 64 in a range from [Over], and a pass lists them.
func Piecewise(d, continuity int, knots ...float64) Property {
	return claim.Seal(claim.Piecewise{Degree: d, Continuity: continuity, Knots: slices.Clone(knots)})
}

// InterpolatesExactly claims that f returns the value of any polynomial of degree at most d that it is given. f takes the
// polynomial as a func(float64) float64, or as two slices of xs and ys, and takes a further float for the point.
//
// The xs are increasing and uneven, unless [Fix] gives them, and the point lies among them. [Over] is about the xs and the
// point, and [Dim] gives the number of xs. Other arguments, such as a step, are usually held with Fix.
func InterpolatesExactly(d int) Property {
	return claim.Seal(claim.ExactRule{Operation: claim.Interpolation, Degree: d})
}

// IntegratesExactly is [InterpolatesExactly] for the integral between two further floats, the lower one first. If f takes
// xs and no such floats, the integral is over the xs.
func IntegratesExactly(d int) Property {
	return claim.Seal(claim.ExactRule{Operation: claim.Integration, Degree: d})
}

// DifferentiatesExactly is [InterpolatesExactly] for the derivative at the point.
func DifferentiatesExactly(d int) Property {
	return claim.Seal(claim.ExactRule{Operation: claim.Differentiation, Degree: d})
}

// DerivativeOf claims that the function under test is the derivative, the gradient or the Jacobian of f, which may be any
// smooth function of floats. A Jacobian has a row for each output of f, and in it a number for each input that varies.
// There is no step to choose, and a kink in f is no failure if the derivative is right on both sides.
//
// f takes the same arguments, but may lack those in [Writes] or [Fix]. The inputs that vary are those of [InArgs], or else
// of all the arguments that are not written.
func DerivativeOf(f any) Property { return claim.Seal(claim.Derivative{Primitive: f}) }

// AdjointOf claims that the function under test, g, is the adjoint of the linear map f: ⟨f(x), y⟩ = ⟨x, g(y)⟩ for all x and
// y. For a matrix that is its transpose, conjugated if it is complex. [Dim] and [Over] are about y, and x has the lengths
// of g's result. Arguments that [InArgs] or [Fix] holds are passed to both.
func AdjointOf(f any) Property { return claim.Seal(claim.Adjoint{Operator: f}) }

// InverseOf claims that the function under test undoes f, up to the rounding of both. The inputs are drawn for f, so the
// options are about f's arguments, and what f returns may be of any type. If the inverse takes f's other arguments too, such
// as a key or a scale, name the ones that it gives back with [InArgs], or hold the others with [Fix].
func InverseOf(f any) Property { return claim.Seal(claim.Inverse{Forward: f}) }
