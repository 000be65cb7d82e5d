package function

import (
	"reflect"
	"runtime"
	"slices"

	"github.com/lowdeg/go-lowdeg/internal/layout"
)

// A function of floats, and of structs and arrays of them, finds its arguments in the processor's float registers and on the stack,
// and leaves its results there. So it can be called as a function that takes and returns all of those registers and a piece of stack.
// Go may change those places in any release, so each signature is first tried on a function that reflection makes.

const hasFrames = runtime.Compiler == "gc" && (runtime.GOARCH == "amd64" || runtime.GOARCH == "arm64")

// mostStackWords hold two 4×4 matrices. Beside more numbers than that, reflection costs little.
const mostStackWords = 32

// frame has the registers, and then the stack.
type frame [registers + mostStackWords]float64

type frameCall func(in, out *frame) error

// frameCalls has one for each number of words of stack arguments, since the stack results follow those at once.
var frameCalls = [mostStackWords + 1]func(f reflect.Value) frameCall{
	withStack[[0]float64], withStack[[1]float64], withStack[[2]float64], withStack[[3]float64], withStack[[4]float64],
	withStack[[5]float64], withStack[[6]float64], withStack[[7]float64], withStack[[8]float64], withStack[[9]float64],
	withStack[[10]float64], withStack[[11]float64], withStack[[12]float64], withStack[[13]float64], withStack[[14]float64],
	withStack[[15]float64], withStack[[16]float64], withStack[[17]float64], withStack[[18]float64], withStack[[19]float64],
	withStack[[20]float64], withStack[[21]float64], withStack[[22]float64], withStack[[23]float64], withStack[[24]float64],
	withStack[[25]float64], withStack[[26]float64], withStack[[27]float64], withStack[[28]float64], withStack[[29]float64],
	withStack[[30]float64], withStack[[31]float64], withStack[[32]float64],
}

func withStack[Stack any](f reflect.Value) frameCall {
	type results = [mostStackWords]float64
	if layout.ReturnsError(f.Type()) {
		g := layout.Recast[func(allRegisters, Stack) (allRegisters, results, error)](f)
		return func(in, out *frame) (err error) {
			*layout.View[allRegisters](out[:]), *(*results)(out[registers:]), err = g(*layout.View[allRegisters](in[:]), *layout.View[Stack](in[registers:]))
			return err
		}
	}
	g := layout.Recast[func(allRegisters, Stack) (allRegisters, results)](f)
	return func(in, out *frame) error {
		*layout.View[allRegisters](out[:]), *(*results)(out[registers:]) = g(*layout.View[allRegisters](in[:]), *layout.View[Stack](in[registers:]))
		return nil
	}
}

// framedCall is nil unless f is such a function. It may also return an error.
func framedCall(f *Func) singleCall[float64] {
	t := f.value.Type()
	args, stackWords, argsFit := place(t.In, t.NumIn())
	results, _, resultsFit := place(t.Out, len(f.signature.Out))
	if !hasFrames || !argsFit || !resultsFit {
		return nil
	}
	framed := func(g reflect.Value) singleCall[float64] {
		call, in, out := frameCalls[stackWords](g), new(frame), new(frame)
		return func(x, y []float64) error {
			in.put(args, x)
			if err := call(in, out); err != nil {
				return ownError{err}
			}
			out.get(results, y)
			return nil
		}
	}
	if !f.isPassedRightly(framed) {
		return nil
	}
	return framed(f.value)
}

// isPassedRightly reports whether a way of calling takes every number to a function of f's type, and brings every one back.
func (f *Func) isPassedRightly(way func(reflect.Value) singleCall[float64]) bool {
	inputs, outputs := len(f.Inputs), f.results.Size()
	sent, got := make([]float64, inputs+outputs), make([]float64, inputs+outputs)
	for j := range sent {
		sent[j] = float64(j) + 1.375 // each differs from the others, and is a float32
	}
	echo := reflect.MakeFunc(f.value.Type(), func(args []reflect.Value) []reflect.Value {
		_ = layout.NewValues[float64](f.args).Read(args, got[:inputs]) // floats have no length and no pointer to be wrong
		results := layout.NewValues[float64](f.results).Fill(sent[inputs:])
		if f.signature.ReturnsError {
			return append(results, reflect.Zero(reflect.TypeFor[error]()))
		}
		return results
	})
	return way(echo)(sent[:inputs], got[inputs:]) == nil && slices.Equal(got, sent)
}

func (fr *frame) put(slots []slot, x []float64) {
	for j, s := range slots {
		if s.isFloat32 {
			fr.halves()[s.offset/4] = float32(x[j])
		} else {
			fr[s.offset/8] = x[j]
		}
	}
}

func (fr *frame) get(slots []slot, y []float64) {
	for i, s := range slots {
		if s.isFloat32 {
			y[i] = float64(fr.halves()[s.offset/4])
		} else {
			y[i] = fr[s.offset/8]
		}
	}
}

// halves has the low half of each word first, which is where a register keeps a float32.
func (fr *frame) halves() *[2 * len(frame{})]float32 {
	return layout.View[[2 * len(frame{})]float32](fr[:])
}
