package function

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/remedy"
)

// Usage says how a function is called, and what is read from the call.
type Usage struct {
	// Dims are the lengths of the slices and matrices that are drawn, in the order they occur. One serves for all.
	Dims []int
	// Fixed has the user's value for each argument that is not drawn.
	Fixed map[int]any
	// Writes are the arguments that are read after the call, as further results.
	Writes []int
	// Aliases has the source of each argument that is not drawn, and shares the storage of another. No source is an alias itself.
	Aliases map[int]int
	// CopiesAliases is set if each gets a copy of its source instead.
	CopiesAliases bool
	// Outputs picks among the flattened results, and nil stands for all of them.
	Outputs     []int
	Conversions []*layout.Conversion
	// Vetted is set if another process has accepted the function with this usage. Private fields and needless Dims are then not questioned.
	Vetted bool
}

// NewConversion takes a func(In) T and a func(T) Out, one of which may be nil.
func NewConversion(build, read any) *layout.Conversion {
	c := &layout.Conversion{Build: reflect.ValueOf(build), Read: reflect.ValueOf(read)}
	c.BuildName = func(scope *layout.Scope) string { return CalleeOf(c.Build, scope, "") }
	return c
}

// IsPlain reports whether every argument is drawn, and the results are read as they are.
func (u Usage) IsPlain() bool { return !u.adaptsCall() && u.Outputs == nil }

func (u Usage) adaptsCall() bool {
	return len(u.Fixed)+len(u.Writes)+len(u.Aliases)+len(u.Conversions) > 0
}

// CheckArgument returns an error unless f has an argument at the position that an option names.
func (f *Func) CheckArgument(option remedy.Option, argument int) error {
	if count := len(f.signature.In); argument >= count {
		return remedy.Errorf("%v names argument %d, but the function has %d: positions count from 0", option, argument, count)
	}
	return nil
}

// CheckDrawn is CheckArgument for an option that needs an argument which is not fixed.
func (f *Func) CheckDrawn(option remedy.Option, argument int) error {
	if f.Usage.IsFixed(argument) {
		return remedy.Errorf("%v names argument %d, but %v holds it: leave one of the two out", option, argument, remedy.Fix)
	}
	if source, isAlias := f.Usage.Aliases[argument]; isAlias {
		return remedy.Errorf("%v names argument %d, but %v makes that the same as argument %d: name that one", option, argument, remedy.Alias, source)
	}
	return f.CheckArgument(option, argument)
}

// layOutAliases follows the arguments that they stand for.
func (f *Func) layOutAliases() error {
	for argument, t := range f.signature.In {
		source, isAlias := f.Usage.Aliases[argument]
		switch {
		case !isAlias:
			continue
		case f.Usage.IsFixed(argument) || f.Usage.IsFixed(source):
			return remedy.Errorf("%v names arguments %d and %d, but %v holds one of them: leave one of the two out", remedy.Alias, argument, source, remedy.Fix)
		case !f.args[source].CanServeAs(t):
			return remedy.Errorf("%v names arguments %d and %d, but a %v and a %v cannot share storage: name two slices, matrices or pointers of one type",
				remedy.Alias, argument, source, t, f.signature.In[source])
		}
		f.args[argument] = layout.Alias(t, source, f.Usage.CopiesAliases)
	}
	return nil
}

// IsFixed reports whether an argument has the same value on every call.
func (u Usage) IsFixed(argument int) bool {
	_, fixed := u.Fixed[argument]
	return fixed
}

// IsWritten reports whether an argument is read after the call.
func (u Usage) IsWritten(argument int) bool { return slices.Contains(u.Writes, argument) }

func (f *Func) checkPositions() error {
	last := -1
	for argument := range f.Usage.Fixed {
		last = max(last, argument)
	}
	if err := f.CheckArgument(remedy.Fix, last); err != nil {
		return err
	}
	last = -1
	for argument, source := range f.Usage.Aliases {
		last = max(last, argument, source)
	}
	if err := f.CheckArgument(remedy.Alias, last); err != nil {
		return err
	}
	for _, argument := range f.Usage.Writes {
		if err := f.CheckArgument(remedy.Writes, argument); err != nil {
			return err
		}
		if t := f.signature.In[argument]; !IsWritable(t) {
			return remedy.Errorf("%v names argument %d, but a %v is passed as a copy, so the function cannot write it: name a slice or a pointer",
				remedy.Writes, argument, t)
		}
	}
	return nil
}

// IsWritable reports whether a function can change a value of the type for its caller.
func IsWritable(t layout.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return IsWritable(t.Elem())
	case reflect.Struct:
		// Only this level is searched, since a type of many levels has not been refused yet.
		return slices.ContainsFunc(t.Fields(), func(f layout.Field) bool { return f.Type.Kind() > reflect.Complex128 })
	}
	return t.Kind() == reflect.Invalid || t.Kind() > reflect.Complex128 && t.Kind() != reflect.String
}

// FixedValue is what Fix gives an argument of some type.
func FixedValue(argument int, given any, t reflect.Type) (reflect.Value, error) {
	v := reflect.New(t).Elem()
	if assign(v, reflect.ValueOf(given)) {
		return v, nil
	}
	what := fmt.Sprintf("a value of type %T", given)
	if given == nil {
		what = "nil"
	}
	return v, remedy.Errorf("%v gives %s for argument %d, which has type %v: give a value of that type, or a constant that it holds exactly",
		remedy.Fix, what, argument, t)
}

// fixedShape gives an argument its user's value.
func (f *Func) fixedShape(argument int) (*layout.Shape, error) {
	given := f.Usage.Fixed[argument]
	v, err := FixedValue(argument, given, f.value.Type().In(argument))
	if err != nil {
		return nil, err
	}
	return layout.Fixed(v, func(scope *layout.Scope) (string, bool) {
		if held := reflect.ValueOf(given); held.Kind() == reflect.Func {
			if name := CalleeOf(held, scope, ""); name != "" {
				return name, true
			}
		}
		return f.Param(argument), false
	}), nil
}

// assign sets v as Go would from a variable or, if the value has a constant's default type, from an untyped constant.
func assign(v, given reflect.Value) bool {
	switch t := v.Type(); {
	case !given.IsValid():
		return slices.Contains([]reflect.Kind{reflect.Chan, reflect.Func, reflect.Interface, reflect.Map, reflect.Pointer, reflect.Slice, reflect.UnsafePointer}, t.Kind())
	case given.Type().AssignableTo(t):
		v.Set(given)
		return true
	}
	switch constant := given.Interface().(type) {
	case bool, string:
		if given.Kind() == v.Kind() {
			v.Set(given.Convert(v.Type()))
			return true
		}
	case int, rune:
		return assignReal(v, new(big.Float).SetInt64(given.Int()))
	case float64:
		return constant == constant && assignReal(v, big.NewFloat(constant))
	case complex128:
		if v.CanComplex() {
			v.SetComplex(constant)
			return v.Complex() == constant
		}
	}
	return false
}

func assignReal(v reflect.Value, constant *big.Float) bool {
	near, accuracy := constant.Float64()
	switch {
	case v.CanInt():
		n, accuracy := constant.Int64()
		v.SetInt(n)
		return constant.IsInt() && accuracy == big.Exact && v.Int() == n
	case v.CanUint():
		n, accuracy := constant.Uint64()
		v.SetUint(n)
		return constant.IsInt() && accuracy == big.Exact && v.Uint() == n
	case v.CanFloat():
		v.SetFloat(near)
		return accuracy == big.Exact && v.Float() == near
	case v.CanComplex():
		v.SetComplex(complex(near, 0))
		return accuracy == big.Exact && real(v.Complex()) == near
	}
	return false
}

// Converts reports whether an argument or a result goes through the conversion.
func (f *Func) Converts(c *layout.Conversion) bool {
	return f.args.Converts(c) || f.leastResults.Converts(c)
}
