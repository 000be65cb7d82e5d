package function

import (
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// Arguments is the number of f's parameters.
func (f *Func) Arguments() int { return len(f.args) }

// Span gives the flattened inputs from ≤ j < to that make up an argument.
func (f *Func) Span(argument int) (from, to int) {
	from = f.args[:argument].Size()
	return from, from + f.args[argument].Size
}

// LengthsOf lists those that an argument was laid out with.
func (f *Func) LengthsOf(argument int) (lengths []int) {
	first := f.args[:argument].Lengths()
	for i := range f.args[argument].Lengths {
		lengths = append(lengths, f.Usage.Dims[min(first+i, len(f.Usage.Dims)-1)])
	}
	return lengths
}

// OutputLengths lists those of the first result that has any. Results without any have their count for a length.
func (f *Func) OutputLengths() []int {
	first := slices.IndexFunc(f.results, func(s *layout.Shape) bool { return s.Lengths > 0 })
	if first < 0 {
		return []int{len(f.Outputs)}
	}
	return f.ResultLengths[:f.results[first].Lengths]
}

// IsComplex reports whether an argument is one complex number.
func (f *Func) IsComplex(argument int) bool {
	kind := f.signature.In[argument].Kind()
	return kind == reflect.Complex128 || kind == reflect.Complex64
}

// Varying lists the arguments that a claim is about if the user has named none: those that are drawn and not written,
// or else the written ones.
func (f *Func) Varying() (arguments []int) {
	for _, written := range [...]bool{false, true} {
		for argument, s := range f.args {
			if s.Size > 0 && f.Usage.IsWritten(argument) == written {
				arguments = append(arguments, argument)
			}
		}
		if arguments != nil {
			break
		}
	}
	return arguments
}

// InputsOf lists the flattened inputs of some arguments.
func (f *Func) InputsOf(arguments ...int) (inputs []int) {
	for _, argument := range arguments {
		for from, to := f.Span(argument); from < to; from++ {
			inputs = append(inputs, from)
		}
	}
	return inputs
}
