// Package lowdeg tests whether a numerical Go function really is a polynomial, with no expected values and no
// tolerance to tune. It is backed by the testers of Arora, Bhattacharyya, Fleming, Kelman and Yoshida, "Low Degree
// Testing over the Reals" (SODA 2023, arXiv:2204.08404).
//
// [Check] tests a [Property], such as [LowDegree] or [Additive], on the inputs that a [Distribution] gives. [Degree]
// and [Fit] find out what a function is, and [SelfCorrect] mends one that is wrong in a few places.
//
// # Functions
//
// Arguments and results may be floats, complex numbers, integers, *big.Int and *big.Rat, and named types, arrays,
// slices, structs and pointers of those, and gonum's dense matrices and vectors. A last result may be an error. They are
// flattened in order, a complex number to its real and imaginary parts, and every output is tested on its own scale.
// [Fix], [Writes], [Outputs] and [Convert] serve other signatures. f may change its arguments, but must not keep them.
// Integer and rational results are compared exactly; floats are allowed the rounding that is measured
// in them.
//
// To measure it, f may be called again, on another goroutine, with the processor's rounding redirected. Go's ABI does not
// provide for that. The setting never outlives the call, and LOWDEG_REDIRECT=off turns it off.
//
// # Verdicts
//
// A false result has a counterexample, which a reader can check by hand; NaN, Inf and a result that changes between
// equal calls count as one. Everything else that goes wrong, such as a bad option or a panic in f, is an error.
//
// A pass is a statement about sampling, and says what it covered. Only a pass under [Proven] carries the paper's
// theorem.
//
// # Seeds
//
// A seed replays a run and its text on the same architecture. It comes from [Seed], else from the environment
// variable LOWDEG_SEED, else from Ginkgo if that is linked; otherwise it is drawn once for the process. The one thing
// that it does not replay is where integers stop climbing when the calls of f grow slow.
package lowdeg
