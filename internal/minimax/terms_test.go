package minimax

import (
	"math"
	"testing"
)

func TestCountAgreesWithEnumeration(t *testing.T) {
	for variables := range 5 {
		for degree := range 5 {
			for _, terms := range []Terms{
				{variables, degree, false, nil},
				{variables, degree, false, []int{1, 0, 7, 2}},
				{variables, degree, true, []int{1, 0, 7, 2}},
			} {
				want := len(exponents(terms))
				if terms.Count(math.MaxInt) != want || terms.Count(6) != min(want, 7) {
					t.Errorf("%+v: got %d and %d, want %d", terms, terms.Count(math.MaxInt), terms.Count(6), want)
				}
			}
		}
	}
}

func TestCountStopsAtTheLimit(t *testing.T) {
	for _, terms := range []Terms{
		{Variables: 5e6, Degree: 64},
		{Variables: 5e6, Degree: 64, Homogeneous: true},
		{Variables: 2, Degree: math.MaxInt},
		{Variables: 2, Degree: math.MaxInt, Homogeneous: true},
	} {
		if terms.Count(MostTerms) != MostTerms+1 {
			t.Errorf("%+v: got %d", terms, terms.Count(MostTerms))
		}
	}
}
