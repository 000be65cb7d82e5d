package lowdeg

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/lowdeg/go-lowdeg/internal/domain"
)

// Distribution draws f's inputs, which are the numbers in its arguments, for [Over]. Only this package makes them.
// A drawn number is rounded to the nearest value of its input's type, and a box is narrowed to the type's values.
type Distribution interface{ domain.Distribution }

// Uniform draws every input from lo to hi, both included.
func Uniform(lo, hi float64) Distribution { return domain.Uniform(lo, hi) }

// Box draws input j from lo[j] to hi[j], both included. Equal bounds fix an input.
func Box(lo, hi []float64) Distribution { return domain.Box(lo, hi) }

// Normal draws every input independently, with the mean and standard deviation.
func Normal(mean, sd float64) Distribution { return domain.Normal(mean, sd) }

// Points draws from recorded inputs. Each has a number for each input. Unless [Epsilon] is given, up to 10,000 are all tried.
func Points(xs [][]float64) Distribution { return domain.Points(xs) }

// Sampler draws by calling fill, which sets all of x. A seed replays the run if r is its only source of randomness.
// It is never called concurrently.
func Sampler(fill func(r *rand.Rand, x []float64)) Distribution { return domain.Sampler(fill) }

// Univariate draws every input independently from one of gonum's distuv distributions. Its Src is not used. For one
// without a Quantile method, use [Sampler] and give r as the Src.
func Univariate(d distuv.Quantiler) Distribution { return domain.Quantiles(d) }

// Multivariate draws all the inputs together from one of gonum's distmv distributions, which newRander makes from
// the source that it is given.
func Multivariate(newRander func(rand.Source) distmv.Rander) Distribution {
	return domain.Seeded(newRander)
}
