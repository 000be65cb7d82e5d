package function

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// The results of a call are what it returns, and then the arguments that it writes. Its outputs are the numbers of
// those, or the ones that the usage picks.

var errTooManyOutputs = fmt.Errorf("the results hold more than the limit of %d numbers: test fewer at a time", MaxNumbers)

func (f *Func) layOutResults() error {
	table := f.table()
	table.OfResults, table.SkipsFlags = true, f.skipsFlags()
	for i, t := range f.signature.Out {
		s, err := table.Least(t)
		if err != nil {
			return remedy.Errorf("cannot test a %s: in result %d, %w%w", f.signature.Text, i, err, f.resultAdvice(err))
		}
		f.leastResults = append(f.leastResults, s)
	}
	for _, argument := range f.Usage.Writes {
		s, err := table.Least(f.signature.In[argument])
		if err != nil {
			return remedy.Errorf("cannot read argument %d of a %s: %w%w", argument, f.signature.Text, err, convertAdvice(err))
		}
		f.leastResults = append(f.leastResults, s)
	}
	switch size := f.leastResults.Size(); {
	case size == 0:
		return remedy.Errorf("cannot test a %s: it returns no number%w", f.signature.Text, f.writesAdvice())
	case size > MaxNumbers:
		return errTooManyOutputs
	}
	return f.findResultKinds()
}

// skipsFlags reports whether the user has said which numbers matter, so that a bool or a string beside them does not.
func (f *Func) skipsFlags() bool {
	return f.Usage.Writes != nil || f.Usage.Outputs != nil || f.twinOf != nil && f.twinOf.skipsFlags()
}

// findResultKinds leaves out the outputs that are not picked, where the types alone show which those are.
func (f *Func) findResultKinds() (err error) {
	kinds, sized := f.leastResults.Kinds(), slices.IndexFunc(f.leastResults, func(s *layout.Shape) bool { return s.Lengths > 0 })
	if picks := f.Usage.Outputs; picks != nil && (sized < 0 || slices.Max(picks) < f.leastResults[:sized].Size()) {
		kinds, err = f.pick(kinds)
	} else if picks != nil && slices.Min(picks) >= f.leastResults[:sized].Size() {
		kinds = f.leastResults[sized:].Kinds()
	}
	slices.Sort(kinds)
	f.ResultKinds = slices.Compact(kinds)
	return err
}

func (f *Func) pick(kinds []number.Kind) (picked []number.Kind, err error) {
	if f.Usage.Outputs == nil {
		return kinds, nil
	}
	for _, output := range f.Usage.Outputs {
		if output >= len(kinds) {
			return nil, remedy.Errorf("%v names output %d, but the results hold %d numbers: positions count from 0",
				remedy.Outputs, output, len(kinds))
		}
		picked = append(picked, kinds[output])
	}
	return picked, nil
}

// SetResultLengths settles Outputs by what a Caller's Probe found. Its error completes a sentence that starts with the call.
func (f *Func) SetResultLengths(lengths []int) error {
	results, err := f.leastResults.Resized(lengths)
	switch {
	case err != nil:
		return remedy.Errorf("returned too much: %w", err)
	case results.Size() == 0:
		return errors.New("returned no number; there is nothing to test until the result has some")
	case results.Size() > MaxNumbers:
		return fmt.Errorf("returned too much: %w", errTooManyOutputs)
	}
	f.ResultLengths, f.results = lengths, results
	if f.twinOf != nil {
		return f.matchOutputs()
	}
	if f.Outputs, err = f.pick(results.Kinds()); err != nil {
		return remedy.Errorf("returned too little: %w", err)
	}
	return nil
}

// Position is the place of an output among all the flattened results.
func (f *Func) Position(output int) int {
	if f.Usage.Outputs == nil {
		return output
	}
	return f.Usage.Outputs[output]
}

// Width says where an output overflows.
func (f *Func) Width(output int) layout.Width {
	if f.Usage.Conversions == nil || f.projection != nil {
		return layout.Width{Kind: f.Outputs[output]}
	}
	return widthAt(f.results, f.Position(output), f.Outputs[output])
}

func widthAt(results layout.Tuple, position int, kind number.Kind) layout.Width {
	if c := results.ConversionAt(position); c != nil && !kind.IsFloat() {
		return c.Width(kind)
	}
	return layout.Width{Kind: kind}
}

// KeptKinds are ResultKinds, and those in which converted results are kept.
func (f *Func) KeptKinds() []number.Kind {
	kinds := slices.Clone(f.ResultKinds)
	if f.Usage.Conversions != nil {
		for position, kind := range f.leastResults.Kinds() {
			if w := widthAt(f.leastResults, position, kind); w.Step != nil && slices.Contains(f.ResultKinds, kind) {
				kinds = append(kinds, w.Kind)
			}
		}
	}
	return kinds
}

// ResultOf says which result, or which written argument after those, holds an output. A projection has one.
func (f *Func) ResultOf(output int) int {
	if f.projection != nil {
		return 0
	}
	result, _ := f.results.Locate(f.Position(output))
	return result
}

// GroupOf is the same for the outputs of one slice, array, matrix or complex number, and for no others. Each of a projection's is by itself.
func (f *Func) GroupOf(output int) int {
	if f.projection != nil {
		return output
	}
	return f.results.Together(f.Position(output))
}

// writtenArgument says which argument holds an output, if one does.
func (f *Func) writtenArgument(output int) (argument int, ok bool) {
	if i := f.ResultOf(output) - len(f.signature.Out); i >= 0 {
		return f.Usage.Writes[i], true
	}
	return 0, false
}

// WrittenSpan gives the flattened results from ≤ j < to that make up an argument under Writes.
func (f *Func) WrittenSpan(argument int) (from, to int) {
	result := len(f.signature.Out) + slices.Index(f.Usage.Writes, argument)
	from = f.results[:result].Size()
	return from, from + f.results[result].Size
}

// picking makes a call of f give only the outputs that are picked.
func picking[N number.Number](f *Func, call singleCall[N]) singleCall[N] {
	if f.Usage.Outputs == nil {
		return call
	}
	all := make([]N, f.results.Size())
	return func(x, y []N) error {
		err := call(x, all)
		for i, output := range f.Usage.Outputs {
			y[i] = all[output]
		}
		return err
	}
}
