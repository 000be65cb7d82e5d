package function

import (
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Call is the call that a reader would make to get one value of a function, however a claim has made that function.
type Call struct {
	Func *Func
	// At gives the j-th input of Func.
	At func(j int) number.Value
	// Output is the one of Func that the value is. It is -1 if the value is the dot product of the results with the Operand.
	Output  int
	Operand string
}

// Show gives the call that is behind one output of f at x.
func Show[N number.Number](f *Func, x []N, output int) Call {
	c, field := Call{Func: f, Output: output}, number.FieldOf[N]()
	if f.projection != nil {
		p := projectionOf[N](f)
		first, weights := p.Direction(x, output)
		isUsed := func(w N) bool { return field.Float(w) != 0 }
		entry := slices.IndexFunc(weights, isUsed)
		c = Call{Func: p.Inner(), Output: first + entry}
		if entry < 0 || field.Float(weights[entry]) != 1 || slices.ContainsFunc(weights[entry+1:], isUsed) {
			c.Output, c.Operand = -1, p.Operand()
		}
		inner := make([]N, len(c.Func.Inputs))
		p.Point(x, inner)
		x = inner
	}
	kinds := c.Func.Inputs
	c.At = func(j int) number.Value { return number.ValueOf(field, kinds[j], x[j]) }
	return c
}

// Input writes the j-th input.
func (c Call) Input(j int) string { return c.At(j).String() }

// String writes the value for a reader, and cuts a long call short.
func (c Call) String() string {
	if c.Output < 0 {
		return c.Func.ShortCall(c.Input) + "·" + c.Operand
	}
	return c.Func.OutputName(c.Func.ShortCall(c.Input), c.Output)
}
