package child

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"reflect"
)

// Variable holds the descriptors of the requests, the replies and the lifeline, then the name of the function.
// Arguments would upset a package that parses flags as it starts.
const Variable = "LOWDEG_CHILD"

// Serve answers calls of one of the functions until the command hangs up.
func Serve(functions map[string]any) {
	var in, out, lifeline uintptr
	var name string
	if _, err := fmt.Sscan(os.Getenv(Variable), &in, &out, &lifeline, &name); err != nil {
		panic(err)
	}
	// A function that hangs must not outlive a command that was killed outright.
	go func() {
		io.Copy(io.Discard, os.NewFile(lifeline, "lifeline"))
		os.Exit(1)
	}()
	f := reflect.ValueOf(functions[name])
	requests, replies := bufio.NewReader(os.NewFile(in, "requests")), os.NewFile(out, "replies")
	for {
		batch, err := Receive(requests)
		if err != nil || Send(replies, answerAll(f, batch)) != nil {
			return
		}
	}
}

// answerAll stops after the first call that goes wrong, as the library does.
func answerAll(f reflect.Value, requests [][]byte) (replies [][]byte) {
	for _, request := range requests {
		reply := answer(f, request)
		if replies = append(replies, reply); reply[0] != Returned {
			break
		}
	}
	return replies
}

// ReturnsError reports whether a function's last result is an error, which is not sent among its numbers.
func ReturnsError(f reflect.Type) bool { return f.Out(f.NumOut()-1) == reflect.TypeFor[error]() }

func call(f reflect.Value, args []reflect.Value) []reflect.Value {
	if f.Type().IsVariadic() {
		return f.CallSlice(args)
	}
	return f.Call(args)
}

func answer(f reflect.Value, request []byte) (reply []byte) {
	defer func() {
		if cause := recover(); reply == nil {
			reply = fmt.Append([]byte{Panicked}, cause)
		}
	}()
	results := call(f, Decode(request, f.Type().NumIn(), f.Type().In))
	if last := len(results) - 1; ReturnsError(f.Type()) {
		if !results[last].IsNil() {
			return fmt.Append([]byte{Failed}, results[last].Interface())
		}
		results = results[:last]
	}
	return Encode([]byte{Returned}, results)
}
