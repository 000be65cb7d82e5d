package survey

import (
	"cmp"
	"errors"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/remote"
	"github.com/lowdeg/go-lowdeg/internal/check"
	"github.com/lowdeg/go-lowdeg/internal/engine"
	"github.com/lowdeg/go-lowdeg/internal/explain"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/text"
	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// Question is what a scan asks of each function. It fills in the finding, whose Call it may complete.
type Question func(found *Finding, f any, options []lowdeg.Option) error

// Examine asks f a question. dims is nil to have the lengths of slices chosen: they are
// then the first at which f accepts some inputs.
func (found *Finding) Examine(ask Question, f function.Remote, dims []int, options []lowdeg.Option) error {
	tries := lengthsToTry(found.Func.Lengths)
	if dims != nil && found.Func.Lengths > 0 {
		tries = [][]int{dims}
	}
	var first error
	for _, lengths := range tries {
		found.Call = Call{Dim: lengths, SkipErrors: found.Func.ReturnsError}
		err := ask(found, f, options)
		refusesAll := errors.Is(err, relation.ErrRejected)
		if StatusOf(err) == remote.Panic && !refusesAll {
			refusesAll, err = found.refuteBesidePanics(ask, f, options, err)
		}
		if !refusesAll {
			return err
		}
		first = cmp.Or(first, err)
	}
	found.Call = Call{Dim: tries[0]}
	return first
}

// DecideDegree is the Question of f's degree, and of whether it is additive. It reads the arguments that f writes only if its results say nothing, as none or a constant count do. Beside a
// real result they are most often scratch space.
func (found *Finding) DecideDegree(f any, options []lowdeg.Option) (err error) {
	var d check.Discovery
	if found.Func.ReturnsNumbers {
		if d, err = check.Discover(f, found.With(options)); err != nil {
			return err
		}
	}
	if !found.Func.ReturnsNumbers || d.Passes && d.Degree == 0 && found.Func.Writable != nil {
		err = found.FindWrites(f, found.Func.Writable, options)
		switch {
		case err == nil:
			d, err = check.Discover(f, found.With(options))
		case err == ErrNoResult && found.Func.ReturnsNumbers:
			err = nil
		case err == ErrNoResult:
			found.Skip(err.Error())
			return nil
		}
	}
	if err != nil {
		return err
	}
	options = found.With(options)
	found.Additive, found.SkipErrors = new(bool), d.Rejected > 0
	if !d.Passes {
		found.Status, found.Reason = NotPolynomial, whyNot(f, options)
		return nil
	}
	return found.describe(f, d, options)
}

// describe completes the finding of a polynomial.
func (found *Finding) describe(f any, d check.Discovery, options []lowdeg.Option) error {
	found.Status, found.Degree = Polynomial, &d.Degree
	job, err := check.New(f, lowdeg.LowDegree(d.Degree), options)
	if err != nil {
		return err
	}
	faint, err := job.IsFaint()
	if err != nil {
		return err
	}
	found.Only, found.Reason = reservation(d, faint)
	if d.Degree > 1 {
		return nil
	}
	if d.LosesDigits {
		options = append(options, lowdeg.AnyRounding())
	}
	additive, err := check.Check(f, lowdeg.Additive(), options)
	*found.Additive = err == nil && additive.OK
	return err
}

func reservation(d check.Discovery, faint bool) (only, reason string) {
	ascent := d.Coverage.Ascent
	switch {
	case faint:
		return NarrowRange, "Only on this narrow range, where any smooth function has a degree"
	case d.LosesDigits:
		return LostDigits, "Only with --any-rounding: it loses too many digits"
	case ascent == nil:
		return "", ""
	}
	ranges := text.Ranges(ascent.Domain, false)
	switch {
	case ascent.Stop == engine.AtRefusal:
		return PartOfType, "Only from " + ranges + ", and refuses larger inputs"
	case ascent.Stop == engine.AtCost || ascent.Stop == engine.AtLimit:
		return PartOfType, "Only tried from " + ranges + ", past which its calls grew slow"
	case ascent.Stop == engine.AtRounding:
		return PartOfType, "Only from " + ranges + ", past which rounding leaves no digits"
	case ascent.Stop == engine.AtOverflow:
		return PartOfType, "Only from " + ranges + ", and overflows for larger inputs"
	case ascent.Overflowed:
		return PartOfType, "Only for inputs at which no result overflows"
	case d.Coverage.Wrapped:
		return "", "Tried on " + ranges + "; it wraps around on overflow"
	}
	return "", "Tried on " + ranges
}

// whyNot looks for a failure that says why f is no polynomial. The verdict is in, so an error costs only the reason.
func whyNot(f any, options []lowdeg.Option) string {
	// The higher degree is the stronger finding, but has too few integers to show some faults.
	for _, degree := range [...]int{8, 2} {
		r, err := check.Check(f, lowdeg.LowDegree(degree), options)
		if err != nil || r.OK {
			continue
		}
		// A higher degree may fit on that degree's default domain, but the search has seen it fail on a wider one.
		switch r.Cause.(type) {
		case nil, explain.HigherDegree, explain.Fading:
		default:
			return text.Flags.Summary(r)
		}
	}
	return "No degree fits"
}

// refuteBesidePanics gives a verdict if the inputs that f accepts are enough to rule every degree out. A degree that
// holds on them would hide the panic, so that is left as the finding.
func (found *Finding) refuteBesidePanics(ask Question, f function.Remote, options []lowdeg.Option, panicked error) (refusesAll bool, err error) {
	// Each panic is a trip to the child, and so many take a second or two. The user's own limit comes later, and so counts.
	const mostCalls = 40_000
	options = append([]lowdeg.Option{lowdeg.MaxCalls(mostCalls)}, options...)
	trial := &Finding{Func: found.Func, Call: Call{Dim: found.Dim, SkipErrors: true}}
	err = ask(trial, remote.Forgiving(f), options)
	if trial.Status != NotPolynomial {
		return errors.Is(err, relation.ErrRejected), panicked
	}
	found.Fail(panicked)
	found.Status, found.Additive, found.Writes = NotPolynomial, trial.Additive, trial.Writes
	found.Reason = trial.Reason + "; at other inputs it " + found.Reason
	return false, nil
}
