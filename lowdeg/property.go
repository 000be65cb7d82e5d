package lowdeg

import "github.com/lowdeg/go-lowdeg/internal/claim"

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
