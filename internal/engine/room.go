package engine

import (
	"fmt"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/minimax"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// checkRoom returns an error if the domain is too small for the rule's relations.
func (t *Tester[N]) checkRoom() error {
	if !t.Rule.Polynomial {
		return nil
	}
	if err := CheckRoom(t.Space, t.Rule.Degree); err != nil && !t.isDecidedOffLines() {
		return err
	}
	if len(t.Rule.Extras) > 0 && !t.hasRoomFor(t.Rule.Extras[0]) {
		return fmt.Errorf("%s is too small to hold %s: widen it, or claim the degree alone", t.Space.Domain().Name, t.Rule.Extras[0].Name)
	}
	return nil
}

// CheckRoom returns an error unless the domain holds a line of the degree.
func CheckRoom[N number.Number](space relation.Space[N], degree int) error {
	d := space.Domain()
	for j := range d.Kinds {
		if space.Varies(j) && d.Lo[j] < d.Hi[j] && d.HoldsLine(j, degree) {
			return nil
		}
	}
	return fmt.Errorf("%s is too small to hold a line of %d distinct points in the inputs that the claim is about: "+
		"widen it, or claim a lower degree", d.Name, degree+2)
}

// isDecidedOffLines reports whether a grid that holds no line can decide the rule all the same. Its sides must add up
// to more than the degree, or every function would have that degree on it.
func (t *Tester[N]) isDecidedOffLines() bool {
	d, sides := t.Space.Domain(), 0.0
	for _, j := range t.varying() {
		if d.Kinds[j].IsInteger() {
			sides += d.Hi[j] - d.Lo[j]
		}
	}
	canRelate := t.obstacle(minimax.MostTerms) == NotSkipped || t.Rule.Degree < mostMixedSteps
	return t.isGrid() && sides > float64(t.Rule.Degree) && t.Settings.Tolerated == 0 && canRelate
}

// isGrid reports whether several inputs vary, and one has so few values that lines cannot be relied on.
func (t *Tester[N]) isGrid() bool {
	inputs := t.varying()
	return len(inputs) > 1 && slices.ContainsFunc(inputs, func(j int) bool { return t.Space.Domain().IsShort(j, t.Rule.Degree) })
}

// narrow counts the inputs that have too few values for a line.
func (t *Tester[N]) narrow() (count int) {
	for _, j := range t.varying() {
		if t.Rule.Polynomial && !t.Space.Domain().HoldsLine(j, t.Rule.Degree) {
			count++
		}
	}
	return count
}

// hasRoomFor looks for room in a declared box. An integer box may have no two points on a ray from the origin, which
// would leave a constant term unseen.
func (t *Tester[N]) hasRoomFor(form *relation.Form) bool {
	const tries = 16
	d, sketch := t.Space.Domain(), t.newSketch()
	for j := range d.Kinds {
		// With an input fixed away from 0, every polynomial on the box extends to a homogeneous one.
		if !d.Has(domain.Declared) || t.Space.Varies(j) && d.Lo[j] == d.Hi[j] && d.Lo[j] != 0 {
			return true
		}
	}
	var rel relation.Relation[N]
	for range tries {
		t.Space.Pair(t.Rand, sketch.A, sketch.B, false)
		t.towardsCentre(sketch.A)
		if sketch.Lay(&rel, form) {
			return true
		}
	}
	return false
}

// towardsCentre moves x a random part of the way to the centre of the domain. In many dimensions, only a point near
// the centre of a box has room for a ray.
func (t *Tester[N]) towardsCentre(x []N) {
	d, centre := t.Space.Domain(), t.Vector()
	for j, kind := range d.Kinds {
		centre[j] = x[j]
		if d.Movable(j) {
			centre[j] = t.Space.FromFloat(kind.Nearest(d.Centre(j)))
		}
	}
	t.Space.Hold(centre, x)
	t.Space.Between(x, x, centre, t.Rand.Float64())
}
