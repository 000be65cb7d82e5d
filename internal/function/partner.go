package function

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Partner is a second function that a claim is about, such as the one that f is the derivative of. It takes f's
// arguments, but may lack those that f writes or has fixed.
type Partner struct {
	subject *Func
	value   reflect.Value
	// Shared has the position in f's signature of each of its arguments.
	Shared []int
}

// NewPartner matches the arguments up. what names the other function in an error.
func (f *Func) NewPartner(other any, what string) (*Partner, error) {
	v, err := FuncValue(other, what)
	if err != nil {
		return nil, err
	}
	isWritten := func(argument int) bool { return slices.Contains(f.Usage.Writes, argument) }
	for _, lacks := range [...]func(int) bool{
		func(int) bool { return false }, isWritten, f.Usage.IsFixed, func(a int) bool { return isWritten(a) || f.Usage.IsFixed(a) },
	} {
		p := &Partner{subject: f, value: v}
		for argument := range f.args {
			if !lacks(argument) {
				p.Shared = append(p.Shared, argument)
			}
		}
		if len(p.Shared) == v.Type().NumIn() {
			return p, nil
		}
	}
	return nil, remedy.Errorf("%s is a %v, but the function is a %s: both must take the same arguments, apart from those in %v or %v",
		what, v.Type(), f.signature.Text, remedy.Writes, remedy.Fix)
}

// FuncValue returns an error unless f is a function that can be called. what names it there.
func FuncValue(f any, what string) (reflect.Value, error) {
	v := reflect.ValueOf(f)
	switch {
	case !v.IsValid() || v.Kind() == reflect.Func && v.IsNil():
		return v, fmt.Errorf("%s is nil: pass a function", what)
	case v.Kind() != reflect.Func:
		return v, fmt.Errorf("%s is a value of type %v: pass a function, not what it returns", what, v.Type())
	}
	return v, nil
}

// LayOut makes the partner's Func. lengths gives those of the argument at a position of f's. A partner that returns
// nothing is taken to write what f does.
func (p *Partner) LayOut(lengths func(argument int) []int) (*Func, error) {
	f := p.subject
	u := Usage{Fixed: map[int]any{}, Conversions: f.Usage.Conversions}
	for own, argument := range p.Shared {
		if f.Usage.IsFixed(argument) {
			u.Fixed[own] = f.Usage.Fixed[argument]
		} else if least, err := f.table().Least(layout.SignatureOf(p.value.Type()).In[own]); err != nil || least.Lengths > 0 {
			u.Dims = append(u.Dims, lengths(argument)...)
		}
		if slices.Contains(f.Usage.Writes, argument) && len(layout.Results(p.value.Type())) == 0 {
			u.Writes = append(u.Writes, own)
		}
	}
	partner := &Func{Usage: u, isPartner: true}
	err := partner.inspect(p.value.Interface())
	partner.isFloat = f.isFloat
	return partner, err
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
			if s.Size > 0 && slices.Contains(f.Usage.Writes, argument) == written {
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
