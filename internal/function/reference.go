package function

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Reference adapts a function that is to be compared with f, and whose signature flattens as f's does. It must learn
// its results after f has.
func (f *Func) Reference(ref any) (*Func, error) {
	v := reflect.ValueOf(ref)
	if whole, ok := ref.(*Composed); ok {
		v = whole.Value
	}
	var signature layout.Signature
	switch remote, isRemote := ref.(Remote); {
	case isRemote:
		signature = remote.Signature()
	case !v.IsValid() || v.Kind() == reflect.Func && v.IsNil():
		return nil, errors.New("the reference function is nil: pass the function to compare with")
	case v.Kind() != reflect.Func:
		return nil, fmt.Errorf("the reference is a %v, but the function is a %s: pass the function to compare with", v.Type(), f.signature.Text)
	default:
		signature = layout.SignatureOf(v.Type())
	}
	differ := fmt.Sprintf("the reference is a %s, but the function is a %s", signature.Text, f.signature.Text)
	const advice = "wrap one so that the signatures are the same, or have the same numbers in the same order"
	twin := &Func{Usage: f.usageFor(signature), subject: f}
	if err := twin.inspect(ref); err != nil {
		return nil, remedy.Errorf("%s, and as the reference: %w", differ, err)
	}
	// Without slices, the types alone show what the results flatten to.
	isKnown := f.leastResults.Lengths()+twin.leastResults.Lengths() == 0
	switch kinds := twin.leastResults.Kinds(); {
	case !slices.Equal(twin.Inputs, f.Inputs):
		return nil, fmt.Errorf("%s, and their arguments hold different numbers: %s", differ, advice)
	case isKnown && !slices.Equal(kinds, f.leastResults.Kinds()) && len(kinds) != len(f.Usage.Outputs):
		return nil, fmt.Errorf("%s, and their results hold different numbers: %s", differ, advice)
	}
	twin.isFloat, twin.ResultKinds = f.isFloat, f.ResultKinds
	return twin, nil
}

// usageFor is f's usage as far as it fits a reference. One with fewer arguments is taken to lack the fixed ones, and one
// with more results to return what f writes.
func (f *Func) usageFor(ref layout.Signature) Usage {
	u := f.Usage
	u.Outputs = nil // until matchOutputs
	if len(ref.Out) > len(f.signature.Out) {
		u.Writes = nil
	}
	if len(ref.In) == len(f.signature.In) {
		return u
	}
	u.Fixed, u.Writes = nil, slices.Clone(u.Writes)
	for i, written := range u.Writes {
		for argument := range written {
			if f.Usage.IsFixed(argument) {
				u.Writes[i]--
			}
		}
	}
	return u
}

// matchOutputs settles those of a reference, which returns either all that its subject does, or just what is picked.
func (f *Func) matchOutputs() error {
	subject := f.subject
	if f.results.Size() == subject.results.Size() {
		f.Usage.Outputs = subject.Usage.Outputs
	}
	f.Outputs, _ = f.pick(f.results.Kinds()) // the subject has had the same picks from as many
	switch {
	case len(f.Outputs) != len(subject.Outputs):
		return fmt.Errorf("returned %d numbers, where the function gives %d; make both return the same", len(f.Outputs), len(subject.Outputs))
	case !slices.Equal(f.Outputs, subject.Outputs):
		return errors.New("returned numbers of other types than the function does; wrap one so that both return the same")
	}
	return nil
}
