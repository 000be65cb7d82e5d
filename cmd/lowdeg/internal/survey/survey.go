// Package survey asks of one function what a scan reports.
package survey

import (
	"errors"
	"strings"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/text"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// The statuses, beside the kinds of remote.Fault.
const (
	Polynomial    = "polynomial"
	NotPolynomial = "not-polynomial"
	Skipped       = "skipped"
	Listed        = "listed"
	Error         = "error"
)

// Finding is a row of a scan.
type Finding struct {
	Func     *target.Func `json:"-"`
	Package  string       `json:"package"`
	Function string       `json:"function"`
	Status   string       `json:"status"`
	Degree   *int         `json:"degree,omitempty"`
	Additive *bool        `json:"additive,omitempty"`
	Reason   string       `json:"reason,omitempty"`
	Printed  string       `json:"printed,omitempty"`
	// Refuted is a degree that was seen to fail, or 0.
	Refuted int `json:"-"`
}

// New says what is known of f before it is run.
func New(f *target.Func) *Finding {
	found := &Finding{Func: f, Package: f.Package.Path, Function: f.Name, Status: Listed, Reason: f.Skipped}
	if f.Skipped != "" {
		found.Status = Skipped
	}
	return found
}

// Examine finds the degree of f and whether it is additive.
func (found *Finding) Examine(f any, opts []lowdeg.Option) error {
	degree, ok, err := check.Degree(f, opts)
	if err != nil {
		return err
	}
	found.Additive = new(bool)
	if !ok {
		found.refute(f, opts)
		return nil
	}
	found.Status, found.Degree = Polynomial, &degree
	if r, err := check.Check(f, lowdeg.LowDegree(degree), opts); err == nil && r.Coverage.Ascent != nil {
		found.Reason = "Tried on " + text.Ranges(r.Coverage.Ascent.Domain, false) // which may be very little
	}
	if degree > 1 {
		return nil
	}
	additive, err := check.Check(f, lowdeg.Additive(), opts)
	*found.Additive = err == nil && additive.OK
	return err
}

// refute looks for a failure that says why f is no polynomial. The verdict is in, so an error costs only the reason.
func (found *Finding) refute(f any, opts []lowdeg.Option) {
	found.Status, found.Reason = NotPolynomial, "No degree fits"
	// The higher degree is the stronger finding, but has too few integers to show some faults.
	for _, degree := range [...]int{8, 2} {
		r, err := check.Check(f, lowdeg.LowDegree(degree), opts)
		if err != nil || r.OK {
			continue
		}
		found.Refuted = max(found.Refuted, degree)
		// A higher degree may fit on that degree's default domain, but the search has seen it fail on a wider one.
		if _, fits := r.Cause.(explain.HigherDegree); r.Cause != nil && !fits {
			found.Reason = text.Flags.Summary(r)
			return
		}
	}
}

// Fail replaces what was found with the cause of an error.
func (found *Finding) Fail(err error) {
	found.Degree, found.Additive = nil, nil
	found.Status = StatusOf(err)
	found.Reason, _, _ = strings.Cut(text.Flags.Error(err), "\n")
	if fault := new(remote.Fault); errors.As(err, &fault) {
		found.Reason = fault.Cause
	}
}

// StatusOf names the kind of an error.
func StatusOf(err error) string {
	if fault := new(remote.Fault); errors.As(err, &fault) {
		return fault.Kind
	}
	return Error
}
