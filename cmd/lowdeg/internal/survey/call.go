package survey

import (
	"errors"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// Call says how a function is called, beside the options that all the functions of a scan share.
type Call struct {
	Dim        []int `json:"dim,omitempty"`
	Writes     []int `json:"writes,omitempty"`
	SkipErrors bool  `json:"skipErrors,omitempty"`
}

// With adds the call's options to the others.
func (c Call) With(others []lowdeg.Option) []lowdeg.Option {
	options := slices.Clone(others)
	if c.Dim != nil {
		options = append(options, lowdeg.Dim(c.Dim...))
	}
	if c.Writes != nil {
		options = append(options, lowdeg.Writes(c.Writes...))
	}
	if c.SkipErrors {
		options = append(options, lowdeg.SkipErrors())
	}
	return options
}

// Source is Go source for the call's options.
func (c Call) Source() (options []string) {
	if c.Dim != nil {
		options = append(options, "lowdeg."+remedy.With(remedy.Dim, c.Dim...).String())
	}
	if c.Writes != nil {
		options = append(options, "lowdeg."+remedy.With(remedy.Writes, c.Writes...).String())
	}
	if c.SkipErrors {
		options = append(options, "lowdeg.SkipErrors()")
	}
	return options
}

// ErrNoResult is about a function that could write its arguments, and does not.
var ErrNoResult = errors.New("it returns no number, and was not seen to change an argument")

// FindWrites sets Writes to those of the arguments that f is seen to change.
func (c *Call) FindWrites(f any, writable []int, options []lowdeg.Option) error {
	c.Writes = writable
	job, err := check.New(f, lowdeg.LowDegree(1), c.With(options))
	c.Writes = nil
	if err != nil {
		return err
	}
	if c.Writes, err = job.Changed(); err == nil && c.Writes == nil {
		return ErrNoResult
	}
	return err
}

// UsualLength is that of slices in a scan. It is the least at which a first, a middle and a last element differ.
const UsualLength = 3

// lengthsToTry lists the values of Dim for a function that needs so many lengths. After the usual one come those of
// points, quaternions and small matrices, and then one slice longer than the others, as fence posts are than panels. A
// length of 1 is last, since it shows least.
func lengthsToTry(count int) (all [][]int) {
	if count == 0 {
		return [][]int{nil}
	}
	for _, n := range [...]int{UsualLength, 2, 4, 5, 6, 8, 9, 12, 16} {
		all = append(all, []int{n})
	}
	const mostSlices = 8 // past which the tries would take longer than a verdict
	for longer := 0; longer < count && 1 < count && count <= mostSlices; longer++ {
		lengths := slices.Repeat([]int{UsualLength}, count)
		lengths[longer]++
		all = append(all, lengths)
	}
	return append(all, []int{1})
}
