package relation

import (
	"math/rand/v2"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Form is a way to lay a relation from one or two points. A test gives it samples, and the shrinker gives it ever
// simpler points, so a shrunk witness is a relation of the very sort that failed.
type Form struct {
	// Name says what a domain must have room for, as in "two points on a ray from the origin".
	Name string
	// Floats and Exact are the two instances of one generic function, which fills in the sketch's relation. It reports false if
	// the domain has no room for that. A form that only explains a relation, which is never shrunk, has neither.
	Floats func(*Sketch[float64]) bool
	Exact  func(*Sketch[number.Exact]) bool
	// Points is the most that it has, if that is neither two nor what a line of the degree has.
	Points int

	// The rest is for messages, and each part may be left out.

	// Why says in whole sentences why the weighted values must sum to 0.
	Why string
	// WhyFinite says why they must be finite, if that is not plain.
	WhyFinite string
	// Rows stand beside the values in place of their weights. Verdict then stands in place of Why, and of the sentence about the gap.
	Rows    []string
	Verdict func(gap, tolerance string) string
	// IfSwamped is the remedy for a run in which rounding is as large as the values.
	IfSwamped error
}

// Sketch is what a Form works from.
type Sketch[N number.Number] struct {
	Space  Space[N]
	Degree int
	// A is the point to be tested, and B another that may help.
	A, B []N
	// Rand lets a line choose its own spacing and course. Without it, a line runs from A to B with the Spacing.
	Rand    *rand.Rand
	Spacing Spacing
	// Relation is the one being laid.
	Relation *Relation[N]
}

// Lay makes rel by the first of the forms that has room, and reports whether one had.
func (s *Sketch[N]) Lay(rel *Relation[N], forms ...*Form) (laid bool) {
	s.Relation = rel
	for _, form := range forms {
		switch s := any(s).(type) {
		case *Sketch[float64]:
			laid = form.Floats(s)
		case *Sketch[number.Exact]:
			laid = form.Exact(s)
		}
		if laid {
			rel.Form = form
			return true
		}
	}
	return false
}

// The forms that do not belong to one claim.
var (
	// Lines hold for every polynomial of the degree.
	Lines = &Form{Name: "a line", Floats: line[float64], Exact: line[number.Exact]}
	// Sums hold for every additive function.
	Sums = &Form{
		Name: "two points and their sum", Floats: sum[float64], Exact: sum[number.Exact],
		Why: "The third input is the sum of the other two, so the weighted values should sum to 0.",
	}
	// Repeats hold for every function without state.
	Repeats = &Form{Name: "a point", Floats: repeat[float64], Exact: repeat[number.Exact]}
	// Agreements hold for a function that equals its reference.
	Agreements = &Form{Name: "a point", Floats: agreement[float64], Exact: agreement[number.Exact], Rows: []string{"got", "want"}}
)

func line[N number.Number](s *Sketch[N]) (laid bool) {
	if s.Rand == nil {
		laid = s.Space.Line(s.Relation, s.A, s.B, s.Degree, s.Spacing)
	} else {
		laid = s.Space.Chord(s.Relation, s.Rand, s.A, s.B, s.Degree)
	}
	s.Relation.Second = s.Degree + 1
	return laid
}

func sum[N number.Number](s *Sketch[N]) bool {
	laid := s.Space.Sum(s.Relation, s.A, s.B)
	s.Relation.Second = 1
	return laid
}

func agreement[N number.Number](s *Sketch[N]) bool {
	s.Relation.SetDifference(Agreement, s.A)
	return true
}

func repeat[N number.Number](s *Sketch[N]) bool {
	s.Relation.SetDifference(Repeat, s.A)
	return true
}

var (
	floatDifference = []float64{1, -1}
	exactDifference = []number.Exact{integer(1), integer(-1)}
)

// difference gives the weights 1 and −1 without allocating.
func difference[N number.Number]() []N {
	if weights, ok := any(&floatDifference).(*[]N); ok {
		return *weights
	}
	return *any(&exactDifference).(*[]N)
}

// SetValue makes the relation f(x) alone.
func (r *Relation[N]) SetValue(x []N) { r.Set(Value, difference[N]()[:1], x) }

// SetPair makes the relation f(x) − f(y).
func (r *Relation[N]) SetPair(x, y []N) { r.Set(Other, difference[N](), x, y) }

// SetDifference makes the relation that compares two calls at x. Of an Agreement, the second is the reference's.
func (r *Relation[N]) SetDifference(kind Kind, x []N) {
	r.Set(kind, difference[N](), x, x)
	if kind == Agreement {
		r.OfReference = 1
	}
}
