package claim

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// mostDigits is all that a float64 keeps through one rounding.
const mostDigits = 15

// Accurate claims that f's rounding error is within so many Digits of its size.
type Accurate struct{ Digits int }

func (c Accurate) String() string { return fmt.Sprintf("accurate to %d digits", c.Digits) }

func (c Accurate) Plan(f *function.Func, arguments []int) (Plan, error) {
	switch {
	case c.Digits < 1 || c.Digits > mostDigits:
		return Plan{}, fmt.Errorf("the number of digits is %d: give one from 1 to %d, which is all that a float64 keeps", c.Digits, mostDigits)
	case !slices.ContainsFunc(f.ResultKinds, number.Kind.IsFloat):
		return Plan{}, errors.New("accuracy is about rounding, but the function returns no float: compare it with a reference instead")
	}
	return pointPlan(Rule{Digits: c.Digits, Samples: []*relation.Form{redirections}}, arguments, 0)
}

var redirections = relation.NewForm("a point", redirection[float64], redirection[number.Exact])

// redirection lays f(x) less f(x) with rounding redirected.
func redirection[N number.Number](s *relation.Sketch[N]) bool {
	s.Relation.SetDifference(relation.Redirected, s.A)
	return true
}
