// Package survey asks of one function what a scan reports.
package survey

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/target"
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

// RefutedDegree is the claim whose failure explains, and pins, that a function is not polynomial.
const RefutedDegree = 8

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
	// Refuted is set if the claim of RefutedDegree was seen to fail.
	Refuted bool `json:"-"`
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
	degree, ok, err := lowdeg.Degree(f, opts...)
	if err != nil {
		return err
	}
	found.Additive = new(bool)
	if !ok {
		// The verdict is in. An error from here on costs only the reason.
		refuted, _ := lowdeg.Check(f, lowdeg.LowDegree(RefutedDegree), opts...)
		found.Status, found.Reason = NotPolynomial, cmp.Or(firstClause.FindString(refuted.Diagnosis), "No degree fits")
		found.Reason, found.Refuted = strings.TrimRight(found.Reason, " .,:"), refuted.Witness != nil
		return nil
	}
	if found.Status, found.Degree = Polynomial, &degree; degree > 1 {
		return nil
	}
	additive, err := lowdeg.Check(f, lowdeg.Additive(), opts...)
	*found.Additive = additive.OK
	return err
}

// firstClause is as much of a diagnosis as a table has room for.
var firstClause = regexp.MustCompile(`^(?:[^(]|\([^()]*\))*?(?:\. |\.$|, |: )`)

// Fail replaces what was found with the cause of an error.
func (found *Finding) Fail(err error) {
	found.Degree, found.Additive = nil, nil
	found.Status = StatusOf(err)
	found.Reason, _, _ = strings.Cut(strings.TrimPrefix(err.Error(), "lowdeg: "), "\n")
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
