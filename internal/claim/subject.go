package claim

import (
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Given is the function under test, as the user gave it.
type Given struct {
	// F may be replaced by a function.Made before the subject is built.
	F     any
	Usage function.Usage
	// Arguments are those that the claim is about, and nil stands for all of them.
	Arguments []int
}

// Subject is what a claim tests. Every claim starts from Given.Subject, and may then compare it with a twin, or project it.
type Subject struct {
	// Func gives the values of a relation, but for the last few, which are the Reference's. That is nil if there is none.
	Func, Reference *function.Func
	Arguments       []int
	// Own is an argument that the claim has made up, whose numbers are drawn from -1 to 1. It is -1 if there is none.
	Own int
	// MayBeRejected is set if the second function returns an error, and has a say in the domain as f has.
	MayBeRejected bool
	// ThroughText is set if the values of Func have passed through text or bytes.
	ThroughText bool
}

// Subject lays the function out.
func (g Given) Subject() (*Subject, error) {
	f, err := function.New(g.F, g.Usage)
	if err != nil {
		return nil, err
	}
	for _, argument := range g.Arguments {
		if err := f.CheckDrawn(remedy.InArgs, argument); err != nil {
			return nil, err
		}
	}
	return &Subject{Func: f, Arguments: g.Arguments, Own: -1}, nil
}

// Compared is the subject with a reference that takes and returns the same numbers.
func (g Given) Compared(reference any, role function.Role) (*Subject, error) {
	s, err := g.Subject()
	if err == nil {
		s.Reference, err = s.Func.Twin(reference, role)
	}
	return s, err
}

// Project replaces the values of both sides by dot products. aim sets the direction for the calls that follow.
func (s *Subject) Project(own, reference function.Projections, aim func(direction []float64)) {
	s.Func, s.Reference = s.Func.Projected(own, aim), s.Func.Projected(reference, aim)
}

// Narrow is for a claim about some of f's inputs. It settles the arguments that vary, and gives them with their inputs.
func (s *Subject) Narrow() (arguments, inputs []int) {
	if arguments = s.Arguments; arguments == nil {
		arguments = s.Func.Varying()
	}
	if inputs = s.Func.InputsOf(arguments...); len(inputs) < len(s.Func.Inputs) {
		s.Arguments = arguments
	}
	return arguments, inputs
}
