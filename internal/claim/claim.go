// Package claim says what can be claimed of a function. A claim builds its Subject from the user's functions, and answers with
// a Plan: the runs that decide it, and the relations that each run lays. A claim that needs its own search, judge or diagnosis
// adds a Method, and has a package below this one. Apart from package methods, which lists those, none tells claims apart but by their Traits.
package claim

import (
	"errors"
	"fmt"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Claim is something that may be true of a function.
type Claim interface {
	// String completes "f is" or "f is not".
	String() string
	Traits() Traits
	// Subject builds what is tested, and Plan says how. Neither calls a function of the user's.
	Subject(Given) (*Subject, error)
	Plan(*Subject) (Plan, error)
}

// Qualified is a claim that an option has made of another.
type Qualified interface{ Unqualified() Claim }

// Traits are what decides which options a claim takes.
type Traits uint8

const (
	// InThePaper is set if the paper has a tester for the claim, and OnLattices if it has one for a lattice too.
	InThePaper Traits = 1 << iota
	OnLattices
	// Approximate is set if the claim has an allowed error of its own.
	Approximate
	// InProducts is set if it compares dot products, and not f's own values.
	InProducts
	// Compares is set if it says that two values are equal, and nothing else.
	Compares
	// AtPoints is set if it is about the user's function at one point at a time, and adds nothing up, so that any float will do as an input.
	AtPoints
	// InPieces is set if it splits the domain, and SeeksKnots if it must find out where.
	InPieces
	SeeksKnots
)

// Plain is embedded by a claim that is about f's own values, and has no trait.
type Plain struct{}

func (Plain) Traits() Traits                    { return 0 }
func (Plain) Subject(g Given) (*Subject, error) { return g.Subject() }

// Property is a Claim as users hold it, with its methods hidden.
type Property interface{ open() Claim }

type sealed struct{ claim Claim }

func (s sealed) open() Claim    { return s.claim }
func (s sealed) String() string { return s.claim.String() }

// Seal makes a Property.
func Seal(c Claim) Property { return sealed{c} }

// Open gives the Claim of a Property.
func Open(p Property) (Claim, error) {
	if p == nil {
		return nil, errors.New("the property is nil: pass one such as lowdeg.LowDegree(3)")
	}
	return p.open(), nil
}

// within names the claim that f is within alpha of something.
func within(alpha float64, something string) string {
	return fmt.Sprintf("within %s of %s", number.FloatText(alpha), something)
}
