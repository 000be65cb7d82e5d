package inverse

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/function"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// findSources settles what the way back is given. What is handed on stands where the first undone argument does, if it fits there, or
// else at the first place where it does.
func (t *roundTrip) findSources(u function.Usage) error {
	takes, handed := function.Arguments(t.back.Type()), t.handed()
	var places []int
	for place := range takes {
		if place != t.destination {
			places = append(places, place)
		}
	}
	var problem error = remedy.Errorf("the inverse cannot take what the forward function gives, which is %s: wrap one so that it can",
		strings.Trim(fmt.Sprint(handed), "[]"))
	usual := max(slices.Index(places, t.undone[0]), 0)
	for _, first := range slices.Concat([]int{usual}, function.Positions(len(places))) {
		if first+len(handed) > len(places) || !slices.EqualFunc(handed, function.Pick(takes, places[first:first+len(handed)]), fits) {
			continue
		}
		t.sources = make([]source, len(takes))
		if t.destination >= 0 {
			t.sources[t.destination] = source{handed: -1, argument: t.forward.Type().NumIn()}
		}
		for k, place := range places[first : first+len(handed)] {
			t.sources[place] = source{handed: k}
		}
		if problem = t.findFurtherSources(slices.Concat(places[:first], places[first+len(handed):]), u); problem == nil {
			return nil
		}
		break
	}
	return t.refusal(problem)
}

// findFurtherSources gives the inverse the forward function's other arguments, in order, if it takes just those. Otherwise each
// is the one of that name, or a value that Fix gives past the forward function's last argument, or the only one of its type.
func (t *roundTrip) findFurtherSources(places []int, u function.Usage) error {
	in, takes := function.Arguments(t.forward.Type()), function.Arguments(t.back.Type())
	others := slices.DeleteFunc(function.Positions(len(in)), func(a int) bool { return slices.Contains(t.undone, a) || slices.Contains(t.written, a) })
	takesAll := slices.EqualFunc(function.Pick(in, others), function.Pick(takes, places), fits)
	ownNames, names := function.ParamsOf(t.back), function.ParamsOf(t.forward)
	for k, place := range places {
		fitting := slices.DeleteFunc(slices.Clone(others), func(a int) bool { return !fits(in[a], takes[place]) })
		named := slices.IndexFunc(fitting, func(a int) bool {
			return ownNames != nil && names != nil && names[a] == ownNames[place] && names[a] != "_"
		})
		s := source{handed: -1}
		var err error
		switch {
		case takesAll:
			s.argument = others[k]
		case named >= 0:
			s.argument = fitting[named]
		case place >= len(in) && u.IsFixed(place):
			s.value, err = function.FixedValue(place, u.Fixed[place], takes[place])
		case place < len(in) && slices.Contains(fitting, place):
			s.argument = place
		case place < len(in) && len(fitting) == 1:
			s.argument = fitting[0]
		case place >= len(in):
			err = remedy.Errorf("nothing is known of argument %d of the inverse: give it with %v", place, remedy.With(remedy.Fix, fmt.Sprint(place), "value"))
		default:
			err = remedy.Errorf("nothing is known of argument %d of the inverse: if the forward function has it too, name the arguments that are undone with %v "+
				"or hold the others with %v, and otherwise wrap the inverse", place, remedy.InArgs, remedy.Fix)
		}
		if err != nil {
			return err
		}
		t.sources[place] = s
	}
	return nil
}
