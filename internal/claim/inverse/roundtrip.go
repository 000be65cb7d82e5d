package inverse

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/halt"
	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/redirect"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// roundTrip hands what one function gives to another. Its own arguments are those of the forward function, and then the destination
// of the way back, if that has one.
type roundTrip struct {
	forward, back reflect.Value
	// undone are the arguments that the way back must give again. written are those that the forward function gives in place of results.
	undone, written []int
	// sources has one for each argument of the way back.
	sources []source
	// destination is the one of those that it writes, or -1. inPlace is set if it overwrites what it is handed instead.
	destination int
	inPlace     bool
	// mayPad is set if only some outputs count, so that more may come back than went in.
	mayPad bool
}

// source is where an argument of the way back comes from: the value, or else one of what is handed on, or else an argument of the trip.
type source struct {
	value            reflect.Value
	handed, argument int
}

func newRoundTrip(forward, back reflect.Value, u function.Usage, undone []int) (*roundTrip, error) {
	t, in := &roundTrip{forward: forward, back: back, undone: undone, destination: -1, mayPad: u.Outputs != nil}, function.Arguments(forward.Type())
	var drawn []int
	for argument := range in {
		if !u.IsFixed(argument) {
			drawn = append(drawn, argument)
		}
	}
	// Writes is about the inverse alone if the forward function has no other argument to draw, and returns what it computes.
	for _, argument := range u.Writes {
		if argument < len(in) && isWritable(in[argument]) && (len(layout.Results(forward.Type())) == 0 || len(drawn) > 1 || u.IsFixed(argument)) {
			t.written = append(t.written, argument)
		}
	}
	if others := slices.DeleteFunc(slices.Clone(drawn), func(a int) bool { return slices.Contains(t.written, a) }); undone == nil {
		if t.undone = others; len(others) == 0 {
			t.undone = drawn
		}
	}
	if len(t.undone) == 0 || t.undone[len(t.undone)-1] >= len(in) {
		return nil, t.refusal(remedy.Errorf("%v and %v are about the forward function, and must leave it an argument to draw: positions count from 0", remedy.InArgs, remedy.Fix))
	}
	takes, isOverwritten := function.Arguments(back.Type()), slices.Contains(t.written, t.undone[0])
	if len(u.Writes) == 1 && len(t.undone) == 1 && !isOverwritten && u.Writes[0] < len(takes) && len(takes) > len(t.handed()) &&
		isWritable(takes[u.Writes[0]]) && fits(in[t.undone[0]], takes[u.Writes[0]]) {
		t.destination = u.Writes[0]
	}
	t.inPlace = u.Writes != nil && t.destination < 0 && len(layout.Results(back.Type())) == 0
	if len(t.handed()) == 0 || len(t.results()) == 0 {
		return nil, t.refusal(remedy.Errorf("one of them returns nothing: name the argument that it writes with %v", remedy.Writes))
	}
	return t, t.findSources(u)
}

func (t *roundTrip) refusal(problem error) error {
	return remedy.Errorf("the inverse is a %v, and the forward function a %v: %w", t.back.Type(), t.forward.Type(), problem)
}

func isWritable(t reflect.Type) bool { return t.Kind() == reflect.Slice || t.Kind() == reflect.Pointer }

func fits(given, wanted reflect.Type) bool {
	return given.AssignableTo(wanted) || given.Kind() == wanted.Kind() && given.ConvertibleTo(wanted)
}

func (t *roundTrip) arguments() []reflect.Type {
	in := function.Arguments(t.forward.Type())
	if t.destination >= 0 {
		return append(in, in[t.undone[0]])
	}
	return in
}

// handed are the types of what the forward function gives.
func (t *roundTrip) handed() []reflect.Type {
	if t.written != nil {
		return function.Pick(function.Arguments(t.forward.Type()), t.written)
	}
	return layout.Results(t.forward.Type())
}

func (t *roundTrip) results() []reflect.Type {
	switch in := t.arguments(); {
	case t.destination >= 0:
		return in[len(in)-1:]
	case t.inPlace:
		return t.handed()
	}
	return layout.Results(t.back.Type())
}

// usage leaves out what is about the inverse alone, and gives the destination the lengths of the argument that it gets back.
func (t *roundTrip) usage(u function.Usage) (function.Usage, error) {
	count := t.forward.Type().NumIn()
	u.Writes, u.Fixed = nil, maps.Clone(u.Fixed)
	maps.DeleteFunc(u.Fixed, func(argument int, _ any) bool {
		return argument >= count && argument < len(t.sources) && t.sources[argument].value.IsValid()
	})
	if t.destination < 0 || len(u.Dims) < 2 {
		return u, nil
	}
	alone := function.MakeFunc(t.arguments()[:count], t.results(), false, nil)
	f, err := function.New(&function.Made{Value: alone, Inner: t.forward}, u)
	if err == nil {
		u.Dims = slices.Concat(u.Dims, f.LengthsOf(t.undone[0]))
	}
	return u, err
}

func (t *roundTrip) call(args []reflect.Value) ([]reflect.Value, error) {
	handed, err := function.Invoke(t.forward, args[:t.forward.Type().NumIn()])
	if err != nil {
		return nil, function.Early{Err: err}
	}
	if t.written != nil {
		handed = function.Pick(args, t.written)
	}
	passed := passOn(t, args, handed, func(v reflect.Value) reflect.Value { return v })
	for i, v := range passed {
		passed[i] = v.Convert(t.back.Type().In(i))
	}
	var results []reflect.Value
	if goBack := func() { results, err = t.goBack(args, passed) }; isText(t.handed()) {
		redirect.Suspended(goBack) // a parser rounds too, and yet computes nothing
	} else {
		goBack()
	}
	switch {
	case err != nil:
		return nil, function.Fault{Err: err}
	case t.destination >= 0:
		return args[len(args)-1:], nil
	case t.inPlace:
		return handed, nil
	}
	return results, nil
}

// goBack calls the inverse. It is handed only what the forward function gave, so any way in which it does not answer is its fault.
func (t *roundTrip) goBack(args, passed []reflect.Value) (results []reflect.Value, err error) {
	if panicked := halt.Guard(func() error { results, err = function.Invoke(t.back, passed); return nil }); panicked != nil {
		halt.Resume(panicked)
		return nil, fmt.Errorf("panicked on the way back: %v", panicked.(halt.Panic).Value)
	}
	if err != nil {
		return nil, fmt.Errorf("returned an error on the way back: %w", err)
	}
	if len(results) != len(t.undone) || t.destination >= 0 {
		return results, nil
	}
	for i, got := range results {
		switch want := args[t.undone[i]]; {
		case got.Kind() == reflect.Pointer && got.IsNil():
			return nil, errors.New("returned nil on the way back")
		case got.Kind() == reflect.Slice && got.Type() == want.Type() && (got.Len() < want.Len() || got.Len() > want.Len() && !t.mayPad):
			return nil, fmt.Errorf("gave back a slice of length %d for one of length %d", got.Len(), want.Len())
		}
	}
	return results, nil
}

// passOn gives the arguments of the way back, as values or as text.
func passOn[T any](t *roundTrip, args, handed []T, fixed func(reflect.Value) T) (passed []T) {
	for _, s := range t.sources {
		switch {
		case s.value.IsValid():
			passed = append(passed, fixed(s.value))
		case s.handed < 0:
			passed = append(passed, args[s.argument])
		case s.handed < len(handed): // as text, one call stands for all of its results
			passed = append(passed, handed[s.handed])
		}
	}
	return passed
}

func (t *roundTrip) write(scope *layout.Scope, _ []reflect.Value, literals []string) string {
	forward := t.forward.Type()
	inner := function.WriteCall(t.forward, scope, "f", literals[:forward.NumIn()])
	// Go passes several results on only if they are all that the next call takes, and never with an error among them.
	scope.Require(!layout.ReturnsError(forward) && (forward.NumOut() == 1 || len(t.sources) == forward.NumOut()) && t.written == nil && t.destination < 0 && !t.inPlace)
	if t.written != nil {
		inner = "what " + inner + " writes"
	}
	return function.WriteCall(t.back, scope, "inverse", passOn(t, literals, []string{inner}, func(v reflect.Value) string { return function.LiteralOf(v, scope) }))
}
