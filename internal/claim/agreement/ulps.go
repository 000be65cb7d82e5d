package agreement

import (
	"math"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
	"github.com/lowdeg/go-lowdeg/internal/rounding"
)

func (a *arbiter[N]) inULPs(rel *relation.Relation[N], output int, _ rounding.Effort) rounding.Verdict {
	return a.countULPs(rel, output, *a.Settings.ULPs, *a.Settings.ULPs == 0)
}

// countULPs allows floats to be so many apart, and any other numbers to be equal. Nothing is measured.
func (a *arbiter[N]) countULPs(rel *relation.Relation[N], output, most int, tellsZeros bool) (all rounding.Verdict) {
	for i, kind := range a.Evaluator.Func.Outputs {
		if output != i && output != rounding.AllOutputs {
			continue
		}
		gap, size := a.Space.Gap(rel.Weights, rel.Values, i)
		v := rounding.Compare(i, gap, 0, 0)
		if got, want := a.Space.Float(rel.Values[0][i]), a.Space.Float(rel.Values[1][i]); kind.IsFloat() && !math.IsInf(gap, 0) {
			v.Alpha = float64(most) * domain.Ulp(kind, want) / 2
			v.Tolerance, v.Outcome = v.Alpha, rounding.Held
			if kind.FloatsApart(got, want) > number.ULPs(most) || tellsZeros && math.Signbit(got) != math.Signbit(want) {
				v.Outcome = rounding.Failed
			}
		}
		v.Size = size
		if all = all.Join(v); all.Fails() {
			break
		}
	}
	return all
}

// Least is 0 where floats are counted, since the claim itself then says what would have been seen.
func (a *arbiter[N]) Least(rel *relation.Relation[N], v rounding.Verdict) (least, size float64) {
	if a.Settings.ULPs != nil {
		return 0, 0
	}
	return a.Usual.Least(rel, v)
}
