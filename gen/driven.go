package gen

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/relation"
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
	// patience, if it is above 0, cuts the explanation of a failure short, and passes a check that has no verdict by then.
	patience time.Duration
}

func (c driven) job(drawn settings.Drawn) (*check.Job, error) {
	return check.New(c.f, c.property, append(slices.Clip(c.options), settings.Driven(drawn)))
}

// eachLength splits a check under EachDim, since points are drawn for one length. An error is left for job to report.
func (c driven) eachLength() (all []driven) {
	s, err := settings.New(c.options)
	if err != nil || s.EachDim == nil {
		return []driven{c}
	}
	for _, length := range s.EachDim {
		one := c
		one.options = append(slices.Clip(c.options), lowdeg.EachDim(length))
		all = append(all, one)
	}
	return all
}

// run gives the text of a failure or an error, and "" for a pass.
func (c driven) run(drawn settings.Drawn) (failure string, hasHung bool) {
	job, err := c.job(drawn)
	if err != nil {
		return "lowdeg: " + err.Error(), false
	}
	own := job.Settings.Context
	if c.patience > 0 {
		var cancel context.CancelFunc
		job.Settings.Context, cancel = context.WithTimeout(own, c.patience)
		defer cancel()
	}
	switch r, err := job.Run(); {
	case err != nil && own.Err() == nil && job.Settings.Context.Err() != nil:
	case err != nil:
		return "lowdeg: " + err.Error(), errors.Is(err, relation.ErrHung)
	case !r.OK:
		return text.Go.Report(r, c.replay), false
	}
	return "", false
}

// sample draws an ordinary input from a seed of two words. The error is that of a Sampler which panics, or gives a
// number that cannot be used.
func sample(d *domain.Domain, seed1, seed2 uint64, x []float64) error {
	return halt.Catch(func() { d.Ordinary(rand.New(rand.NewPCG(seed1, seed2)), x) })
}
