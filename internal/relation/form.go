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

	floats func(*Sketch[float64]) bool
	exact  func(*Sketch[number.Exact]) bool
}

// NewForm takes the two instances of one generic function, which fills in the sketch's relation. It reports false if
// the domain has no room for that.
func NewForm(name string, floats func(*Sketch[float64]) bool, exact func(*Sketch[number.Exact]) bool) *Form {
	return &Form{name, floats, exact}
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
			laid = form.floats(s)
		case *Sketch[number.Exact]:
			laid = form.exact(s)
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
	Lines = NewForm("a line", line[float64], line[number.Exact])
	// Repeats hold for every function without state.
	Repeats = NewForm("a point", repeat[float64], repeat[number.Exact])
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

// SetDifference makes the relation that compares two calls at x. Of an Agreement, the second is the reference's.
func (r *Relation[N]) SetDifference(kind Kind, x []N) {
	r.Set(kind, difference[N](), x, x)
	if kind == Agreement {
		r.OfReference = 1
	}
}
