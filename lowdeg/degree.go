package lowdeg

import "github.com/lowdeg/go-lowdeg/internal/check"

// Degree finds the least d for which [LowDegree] passes. ok is false if none up to 64 does.
//
// On a narrow domain every smooth function has a numerical degree: math.Exp on [0, 1] is within rounding of a
// polynomial of degree 11 or so.
func Degree(f any, opts ...Option) (d int, ok bool, err error) {
	job, err := check.New(f, LowDegree(0), opts)
	if err == nil {
		d, err = job.Degree()
	}
	return max(d, 0), err == nil && d >= 0, ours(err)
}
