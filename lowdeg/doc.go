// Package lowdeg tests whether a numerical Go function really is a polynomial, such as 3*x*x - 2*x*y + 1. It needs no
// expected values and no tolerance. It is backed by the testers of Arora, Bhattacharyya, Fleming, Kelman and Yoshida, "Low
// Degree Testing over the Reals" (SODA 2023, arXiv:2204.08404).
//
// [Check] tests a claim, such as [LowDegree] or [Additive], by calling the function some thousands of times. Options such
// as [Over] and [Dim] say which inputs the claim is about. [Degree] and [Fit] find out what a function is, and
// [SelfCorrect] mends one that is wrong in a few places. Package matchers has the same claims for Gomega.
//
// # Functions
//
// Below, f is the function under test. Its arguments and results may be floats, complex numbers, integers, *big.Int and
// *big.Rat, in any arrays, slices, structs and pointers, and gonum's dense matrices and vectors. A last result may be an
// error. [Fix], [Writes], [Outputs] and [Convert] serve other signatures. f may change its arguments, but must not keep them.
//
// The numbers in the arguments, in order, are f's inputs. A func(p struct{ X, Y float64 }, z complex128) has four: p.X,
// p.Y, real(z) and imag(z). The numbers in the results are its outputs, and each is tested by itself.
//
// # Rounding
//
// Integer and rational results are compared exactly. Float results are allowed the rounding error that lowdeg measures in
// them. To measure it, lowdeg may call f again, on another goroutine, with the processor told to round in another direction.
// Go makes no promises about that setting. It never outlives the call, and LOWDEG_REDIRECT=off turns it off.
//
// # Verdicts
//
// A claim that fails has a counterexample, which you can check by hand. NaN, Inf and a result that changes between equal
// calls count as one. Everything else that goes wrong, such as a bad option or a panic in f, is an error.
//
// A pass means that random samples and edge cases showed no fault, and its text says what they covered. Only a pass under
// [Proven] carries the paper's theorem.
//
// # Seeds
//
// A seed replays a run and its text on the same architecture. It comes from [Seed], or else from the environment variable
// LOWDEG_SEED, or else from Ginkgo if the test uses that. Otherwise it is drawn once for the process, so go test -count=10
// repeats one seed ten times. To vary it, run go test -count=1 several times.
//
// One thing depends on the machine and not on the seed: lowdeg stops trying larger integers when the calls of f grow slow.
package lowdeg
