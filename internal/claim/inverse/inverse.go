// Package inverse has the claim that one function undoes another.
package inverse

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/claim"
	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Claim is that a function undoes the Forward one. It is the agreement of their round trip with its input.
type Claim struct{ Forward any }

func (c Claim) String() string {
	return "the inverse of " + cmp.Or(function.FuncName(c.Forward), "the given function")
}

func (Claim) Traits() claim.Traits { return claim.RoundTrip }

func (Claim) Plan(s *claim.Subject) (claim.Plan, error) { return claim.Agreement{}.Plan(s) }

// roundTrip passes the results of one function to another, which takes them in place of the arguments that it gives back.
type roundTrip struct {
	forward, back reflect.Value
	// undone are those arguments. takesOthers is set if back gets the rest too.
	undone      []int
	takesOthers bool
}

func (c Claim) Subject(g claim.Given) (*claim.Subject, error) {
	forward, errForward := function.FuncValue(c.Forward, "the forward function")
	back, errBack := function.FuncValue(g.F, "the inverse")
	if err := cmp.Or(errBack, errForward); err != nil {
		return nil, err
	}
	trip, err := newRoundTrip(forward, back, g.Usage, g.Arguments)
	if err != nil {
		return nil, err
	}
	in := function.Arguments(forward.Type())
	canFail := layout.ReturnsError(forward.Type()) || layout.ReturnsError(back.Type())
	g.F = &function.Made{Value: function.MakeFunc(in, layout.Results(back.Type()), canFail, trip.call), Inner: forward, Name: function.Describe(back), Write: trip.write}
	s, err := g.Subject()
	if err != nil {
		return nil, err
	}
	s.Func.Role.Noun = "the round trip"
	same := function.MakeFunc(in, claim.Pick(in, trip.undone), false, func(args []reflect.Value) ([]reflect.Value, error) { return claim.Pick(args, trip.undone), nil })
	if s.Reference, err = s.Func.Twin(&function.Made{Value: same, Inner: forward, Write: trip.writeInput}, function.Role{Noun: "its input"}); err != nil {
		return nil, fmt.Errorf("a %s does not give back the kinds of number that a %s takes: wrap one so that it does", back.Type(), forward.Type())
	}
	return s, nil
}

func newRoundTrip(forward, back reflect.Value, u function.Usage, undone []int) (*roundTrip, error) {
	in, middle := function.Arguments(forward.Type()), layout.Results(forward.Type())
	if undone == nil {
		for argument := range in {
			if !u.IsFixed(argument) {
				undone = append(undone, argument)
			}
		}
	}
	if len(undone) == 0 || undone[len(undone)-1] >= len(in) {
		return nil, remedy.Errorf("%v and %v are about the forward function, a %v, and must leave it an argument to draw: positions count from 0",
			remedy.InArgs, remedy.Fix, forward.Type())
	}
	trip := &roundTrip{forward, back, undone, back.Type().NumIn() != len(middle)}
	fits := func(given, wanted reflect.Type) bool {
		return given.AssignableTo(wanted) || given.Kind() == wanted.Kind() && given.ConvertibleTo(wanted)
	}
	if !slices.EqualFunc(passOn(trip, in, middle), function.Arguments(back.Type()), fits) {
		return nil, remedy.Errorf("a %v cannot take what a %v returns: if both take further arguments, name those that are undone with %v, or hold the others with %v",
			back.Type(), forward.Type(), remedy.InArgs, remedy.Fix)
	}
	return trip, nil
}

// passOn gives the arguments of the way back, as types, as values or as text.
func passOn[T any](trip *roundTrip, args, results []T) (passed []T) {
	for argument, arg := range args {
		switch {
		case argument == trip.undone[0]:
			passed = append(passed, results...)
		case trip.takesOthers && !slices.Contains(trip.undone, argument):
			passed = append(passed, arg)
		}
	}
	return passed
}

func (t *roundTrip) call(args []reflect.Value) ([]reflect.Value, error) {
	middle, err := function.Invoke(t.forward, args)
	if err != nil {
		return nil, function.Early{Err: err}
	}
	passed := passOn(t, args, middle)
	for i, v := range passed {
		passed[i] = v.Convert(t.back.Type().In(i))
	}
	results, err := function.Invoke(t.back, passed)
	if err != nil {
		return nil, function.Fault{Err: fmt.Errorf("returned an error on the way back: %w; an inverse must accept whatever the forward function returns", err)}
	}
	return results, nil
}

func (t *roundTrip) write(scope *layout.Scope, _ []reflect.Value, literals []string) string {
	inner := function.WriteCall(t.forward, scope, "f", literals)
	// Go passes several results on only if they are all that the next call takes, and never with an error among them.
	scope.Require(!layout.ReturnsError(t.forward.Type()) && (t.forward.Type().NumOut() == 1 || !t.takesOthers))
	return function.WriteCall(t.back, scope, "inverse", passOn(t, literals, []string{inner}))
}

func (t *roundTrip) writeInput(*layout.Scope, []reflect.Value, []string) string { return "the input" }
