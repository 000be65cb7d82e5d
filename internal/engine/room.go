package engine

import (
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/domain"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/relation"
)

// checkRoom returns an error if the domain is too small for the rule's relations, and counts the inputs that have too
// few values for a line.
func (t *Tester[N]) checkRoom() (narrow int, err error) {
	if !t.Rule.Polynomial {
		return 0, nil
	}
	narrow, err = RoomForLine(t.Space, t.Rule.Degree)
	if err == nil && len(t.Rule.Extras) > 0 && !t.hasRoomFor(t.Rule.Extras[0]) {
		err = fmt.Errorf("%s is too small to hold %s: widen it, or claim the degree alone", t.Space.Domain().Name, t.Rule.Extras[0].Name)
	}
	return narrow, err
}

// RoomForLine returns an error unless the domain holds a line of the degree, and counts the inputs that vary too
// little for one.
func RoomForLine[N number.Number](space relation.Space[N], degree int) (narrow int, err error) {
	d, wide := space.Domain(), 0
	for j := range d.Kinds {
		switch {
		case !space.Varies(j) || d.Lo[j] == d.Hi[j]:
		case d.HoldsLine(j, degree):
			wide++
		default:
			narrow++
		}
	}
	if wide == 0 {
		return narrow, fmt.Errorf("%s is too small to hold a line of %d distinct points in the inputs that the claim is about, "+
			"so every function has degree %d there: widen it, or claim a lower degree", d.Name, degree+2, degree)
	}
	return narrow, nil
}

// hasRoomFor looks for room in a declared box. An integer box may have no two points on a ray from the origin, which
// would leave a constant term unseen.
func (t *Tester[N]) hasRoomFor(form *relation.Form) bool {
	const tries = 16
	d, sketch := t.Space.Domain(), t.newSketch()
	for j := range d.Kinds {
		// With an input fixed away from 0, every polynomial on the box extends to a homogeneous one.
		if d.Shape != domain.Declared || t.Space.Varies(j) && d.Lo[j] == d.Hi[j] && d.Lo[j] != 0 {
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
		centre[j] = t.Space.FromFloat(kind.Nearest(d.Centre(j)))
	}
	t.Space.Hold(centre, x)
	t.Space.Between(x, x, centre, t.Rand.Float64())
}
