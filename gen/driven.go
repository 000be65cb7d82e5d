package gen

import (
	"math/rand/v2"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/settings"
	"github.com/lowdeg/go-lowdeg/internal/text"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// driven is a check that a framework makes many times, with what it has drawn.
type driven struct {
	f        any
	property lowdeg.Property
	options  []lowdeg.Option
	// replay is the last line of a failure.
	replay string
}

func (c driven) job(drawn settings.Drawn) (*check.Job, error) {
	return check.New(c.f, c.property, append(slices.Clip(c.options), settings.Driven(drawn)))
}

// run gives the text of a failure or an error, and "" for a pass.
func (c driven) run(drawn settings.Drawn) string {
	job, err := c.job(drawn)
	if err != nil {
		return "lowdeg: " + err.Error()
	}
	switch r, err := job.Run(); {
	case err != nil:
		return "lowdeg: " + err.Error()
	case !r.OK:
		return text.Go.Report(r, c.replay)
	}
	return ""
}

// sample draws an ordinary input from a seed of two words. The error is that of a Sampler which panics, or gives a
// number that cannot be used.
func sample(d *domain.Domain, seed1, seed2 uint64, x []float64) error {
	return halt.Catch(func() { d.Ordinary(rand.New(rand.NewPCG(seed1, seed2)), x) })
}
