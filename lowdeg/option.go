package lowdeg

import (
	"context"

	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Option adjusts a run. Only this package makes them. Of two that set the same thing, the later one counts.
type Option interface{ settings.Option }

// Over says which inputs the claim is about. f is called only inside a [Uniform] or [Box]. For any other distribution
// it is called in the convex hull of the samples (their bounding box, for integers), and of the origin too for
// additivity and homogeneity. [AgreesWith] and [Accurate] keep to the samples themselves, except for a [Normal].
// [Proven] and [Lattice] call f wherever their proofs need to.
//
// Without Over the claim is about all inputs. Floats are drawn at scales from 1e-6 to 1e6, or less where the degree
// would overflow. Integers are tried at every magnitude, until the results overflow or the calls grow slow.
func Over(d Distribution) Option { return settings.Over(d) }

// Dim gives the lengths of the slices and matrices that are drawn, in order. A matrix takes two, its rows and then its
// columns, and a vector or a symmetric matrix takes one. One length serves for all. The flattened inputs may number up
// to 4,194,304.
func Dim(lengths ...int) Option { return settings.Dim(lengths...) }

// Seed fixes the run, whatever LOWDEG_SEED says.
func Seed(s uint64) Option { return settings.Seed(s) }

// Epsilon is the smallest share of bad samples that is to be found. The default is 0.01. Time grows as 1/e. Without
// [Over] the samples are spread over all scales, so this is no share of their range.
func Epsilon(e float64) Option { return settings.Epsilon(e) }

// Confidence is the probability of finding such a share. The default is 1 - 1e-6.
func Confidence(c float64) Option { return settings.Confidence(c) }

// InArgs makes the claim about these arguments alone, counted from 0. The others are drawn and then held.
func InArgs(i ...int) Option { return settings.InArgs(i...) }

// Tolerate lets f be wrong, NaN or infinite on this share of the inputs. It fails if it is wrong on three times that
// share; in between, either may happen. That holds for faults that are scattered: a wrong region may count for more or
// less than its share. The distribution must be [Uniform], [Box], [Normal] or the default. Edge cases are not tried,
// Epsilon has no effect, and a witness shows one wrong input of the many.
func Tolerate(share float64) Option { return settings.Tolerate(share) }

// AnyRounding judges the algebra alone, however many digits f loses to rounding. Without it a claim also fails for
// rounding that bears the sign of a fault, such as a float32 inside float64 code.
func AnyRounding() Option { return settings.AnyRounding() }

// Proven runs the published algorithm, with the counts that its proof needs. It serves [LowDegree], [Additive] and
// their approximate forms, for functions of floats or of *big.Rat. It calls f at Gaussian points about the origin,
// whatever [Over] says, and takes millions of calls. A run of more than 1e9 is refused unless [MaxCalls] allows it.
func Proven() Option { return settings.Proven() }

// Radius is the paper's R, for use with [Proven]: all but a share ε/4 of the samples lie within r of the origin. The
// degree testers that need it estimate it otherwise. For additivity it chooses Algorithm 7 over Algorithm 9. A radius that
// leaves out clearly more samples than that is an error.
func Radius(r float64) Option { return settings.Radius(r) }

// Lattice says that inputs are multiples of 1/b, and runs the paper's lattice tester, so it implies [Proven]. f must
// take *big.Rat, because it is called on a much finer lattice about the origin, whatever [Over] says.
func Lattice(b int64) Option { return settings.Lattice(b) }

// MaxCalls bounds the calls of f. If that cuts the run short, the result states the ε that it did reach. [Proven] and
// [Tolerate] cannot be cut short, and give an error instead.
func MaxCalls(n int) Option { return settings.MaxCalls(n) }

// Workers calls f from n goroutines at once, and changes nothing in the result. The default is 1, so that f need not
// be safe for concurrent use.
func Workers(n int) Option { return settings.Workers(n) }

// Context ends the run with an error when ctx is done. A call of f that is under way is not interrupted.
func Context(ctx context.Context) Option { return settings.Context(ctx) }
