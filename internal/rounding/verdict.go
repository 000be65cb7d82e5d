package rounding

import "github.com/lowdeg/go-lowdeg/internal/relation"

// Outcome is what a relation showed.
type Outcome uint8

// Only a relation that held counts towards a pass.
const (
	TestedNothing Outcome = iota
	Held
	Failed
)

// Verdict is the judgement of one output of a relation.
type Verdict struct {
	Outcome Outcome
	// Reason says why it tested nothing.
	Reason relation.Reason
	// IsExcusable is set for a relation that is swamped, and that a pass may rest on all the same, as on a residual that is compared with 0.
	IsExcusable bool

	Output         int
	Gap, Tolerance float64
	// Alpha is the part of the tolerance that the claim gives. The rest is rounding.
	Alpha float64
	// Size is the largest of the values. Blur is the rounding that was measured as a share of f's size, and 0 if none had to be.
	Size, Blur float64
}

// mostBlur still lets a wrong sign or a factor of two fail. The gap of the latter is a quarter of the larger value.
const mostBlur = 1.0 / 8

// Compare gives the verdict on a gap whose tolerance is known.
func Compare(output int, gap, tolerance, alpha float64) Verdict {
	v := Verdict{Outcome: Failed, Output: output, Gap: gap, Tolerance: tolerance, Alpha: alpha}
	if gap <= tolerance {
		v.Outcome = Held
	}
	return v
}

// Untested is the verdict on a relation that tested nothing.
func Untested(reason relation.Reason) Verdict { return Verdict{Reason: reason} }

// Holds reports whether the gap is within a tolerance that means something.
func (v Verdict) Holds() bool { return v.Outcome == Held }

// Fails reports whether the relation is a counterexample.
func (v Verdict) Fails() bool { return v.Outcome == Failed }

// Beside measures the rounding of a verdict that holds against f's size. If it is about as large, the relation tested nothing.
func (v Verdict) Beside(size float64) Verdict {
	if v.Blur = (v.Tolerance - v.Alpha) / size; v.Blur >= mostBlur {
		v.Outcome, v.Reason = TestedNothing, relation.Swamped
	}
	return v
}

// Join gives the verdict on two outputs of a relation. That is the weaker of the two or, if they are alike, the one with the
// wider tolerance.
func (v Verdict) Join(other Verdict) Verdict {
	blur := max(v.Blur, other.Blur)
	if own, others := v.weakness(), other.weakness(); others > own || others == own && !v.Fails() && other.Tolerance >= v.Tolerance {
		v = other
	}
	v.Blur = blur
	return v
}

func (v Verdict) weakness() int {
	switch {
	case v.Holds():
		return 1
	case v.Fails():
		return 5
	case v.Reason == relation.Unasked:
		return 0
	case v.Reason != relation.Swamped:
		return 4
	case v.IsExcusable:
		return 2
	}
	return 3
}
