package function

import (
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

// Arguments writes the arguments of the call at x as Go source.
func Arguments[N number.Number](f *Func, field number.Field[N], x []N) string {
	return f.argumentsAt(func(j int) string { return number.Text(field, f.Inputs[j], x[j]) })
}

// longestCall keeps a call within a line or two of a terminal.
const longestCall = 160

// ShortCall writes the call at x for a reader, and cuts a long one short.
func ShortCall[N number.Number](f *Func, field number.Field[N], x []N) string {
	args := Arguments(f, field, x)
	if len(args) > longestCall {
		args = args[:max(strings.LastIndex(args[:longestCall], " "), longestCall/2)] + " …"
	}
	return f.Callee("f") + "(" + args + ")"
}
