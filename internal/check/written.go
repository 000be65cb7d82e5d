package check

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// Changed lists those of the arguments under Writes that f is seen to change.
func (j *Job) Changed() ([]int, error) {
	return inArithmetic(j, (*session[float64]).changed, (*session[number.Exact]).changed)
}

func (s *session[N]) changed() (arguments []int, err error) {
	const samples = 256 // five at each scale of the default domain, since a clamp changes only what is large
	t := s.tester(s.Plan.Runs[0])
	a, b := t.Vector(), t.Vector()
	var rel relation.Relation[N]
	for range samples {
		t.Space.Pair(t.Rand, a, b, false)
		rel.SetValue(a)
		// A call that goes wrong is for the check itself to report.
		if halt.Catch(func() { t.Evaluator.Evaluate(&rel) }) != nil {
			continue
		}
		for _, argument := range s.Func.Usage.Writes {
			from, to := s.Func.Span(argument)
			first, end := s.Func.WrittenSpan(argument)
			if !slices.Contains(arguments, argument) && !slices.EqualFunc(a[from:to], rel.Values[0][first:end], t.Space.Equal) {
				arguments = append(arguments, argument)
			}
		}
	}
	slices.Sort(arguments)
	return arguments, nil
}
