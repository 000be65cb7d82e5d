package lowdeg

import (
	"context"

	"github.com/lowdeg/go-lowdeg/internal/settings"
)

// Option adjusts a run. Only this package makes them. Of two that set the same thing, the later one counts.
type Option interface{ settings.Option }

// Over says which inputs the claim is about. With [Uniform] or [Box], f is never called outside the bounds.
//
// With any other distribution, f is also called at points between the samples. For integers that means anywhere within
// the samples' least and greatest values, and claims that f is additive or homogeneous also go between the samples and 0.
// [AgreesWith] and [Accurate] keep to the samples themselves, except for a [Normal]. [Proven] and [Lattice] call f wherever
// their proofs need to.
//
// Without Over the claim is about all inputs. Floats are drawn at scales from 1e-6 to 1e6, with none above 4e6, or less
// where the degree would overflow. Integers are tried at every size, until the results overflow or the calls grow slow.
func Over(d Distribution) Option { return settings.Over(d) }

// Dim gives the lengths of the slices and matrices that are drawn, in order. A matrix takes two, its rows and then its
// columns, and a vector or a symmetric matrix takes one. One length serves for all. The arguments may hold up
// to 4,194,304 numbers.
func Dim(lengths ...int) Option { return settings.Dim(lengths...) }

// Seed fixes the run, whatever LOWDEG_SEED says.
func Seed(s uint64) Option { return settings.Seed(s) }

// Epsilon is the smallest share of the samples that a fault may affect and still be found. The default is
// 0.01, and a tenth of that takes ten times as long. Without [Over], small and large inputs are drawn equally often, so a
// share of the samples is not a share of their range.
func Epsilon(e float64) Option { return settings.Epsilon(e) }

// Confidence is the probability of finding a fault as rare as [Epsilon]. The default is 1 - 1e-6.
func Confidence(c float64) Option { return settings.Confidence(c) }

// InArgs makes the claim about these arguments alone, counted from 0. The others are drawn too, but stay the same
// within each test. amp*math.Sin(t) is additive in amp, whatever t is.
func InArgs(i ...int) Option { return settings.InArgs(i...) }

// Tolerate lets f be wrong, NaN or infinite on this share of the inputs, up to 0.25. The claim fails if f is wrong on three
// times that share, and in between it may go either way. That holds for faults that are scattered. One wrong region may
// count for more or less than its share.
//
// The distribution must be [Uniform], [Box], [Normal] or the default. Edge cases are not tried, Epsilon has no effect, and
// a failure shows one wrong input of the many.
func Tolerate(share float64) Option { return settings.Tolerate(share) }

// AnyRounding accepts code that is right as algebra, however many digits it loses to rounding. Without it a claim also fails
// for rounding that looks like a mistake, such as a float32 inside float64 code.
func AnyRounding() Option { return settings.AnyRounding() }

// NormalRounding keeps lowdeg from calling f with the processor's rounding redirected, as LOWDEG_REDIRECT=off does for every
// check. Give it for a function that such a call could harm: one with a loop that ends only under ordinary rounding, a cache,
// an assertion, or an iterator from iter.Pull. Rounding is then judged from f's values alone. That can miss a very fine
// staircase, and can fail right code that loses more than six digits, such as a difference quotient. [Accurate] is an error.
func NormalRounding() Option { return settings.NormalRounding() }

// Proven runs the paper's algorithm as published, so that a pass carries its theorem. Most tests do not need it. It serves
// [LowDegree], [Additive] and their approximate forms, for functions of floats or of *big.Rat.
//
// It calls f at random points around 0, whatever [Over] says, and takes millions of calls. A run of more than 1e9 is
// refused unless [MaxCalls] allows it.
func Proven() Option { return settings.Proven() }

// Radius tells [Proven] that nearly all samples lie within r of 0: all but a quarter of [Epsilon]. It is the paper's R, and is
// estimated where it is needed and not given. For additivity, giving it chooses the tester whose bound on the error is
// the same everywhere (Algorithm 7), and not the one whose bound grows with the input (Algorithm 9). A radius
// that leaves out clearly more samples than that is an error.
func Radius(r float64) Option { return settings.Radius(r) }

// Lattice says that the inputs are multiples of 1/b, as cents are of 1/100, and runs the paper's tester for such inputs. It
// implies [Proven]. f must take *big.Rat, because it is called at much finer fractions around 0, whatever [Over] says.
func Lattice(b int64) Option { return settings.Lattice(b) }

// MaxCalls bounds the calls of f. If that cuts the run short, the result states the [Epsilon] that it did reach. [Proven] and
// [Tolerate] cannot be cut short, and give an error instead.
func MaxCalls(n int) Option { return settings.MaxCalls(n) }

// Workers calls f from n goroutines at once, and changes nothing in the result. The default is 1, so that f need not
// be safe for concurrent use.
func Workers(n int) Option { return settings.Workers(n) }

// Context ends the run with an error when ctx is done. A call of f that is under way is not interrupted.
func Context(ctx context.Context) Option { return settings.Context(ctx) }
