package function

import (
	"context"
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// mostHungClosures bounds the goroutines lost to one piece of code. A test that makes its closure afresh for each
// check would otherwise lose one every time. Two that hang may be chance, and three are taken to show that all do.
const mostHungClosures = 3

// hung has the redirected calls that were given up on, for as long as they run.
var hung hungCalls

type hungCalls struct {
	mutex sync.Mutex
	calls []hungCall
}

type hungCall struct {
	identity
	watch *watch
}

// IsHung reports whether a redirected call of f is still running. It may hold f's locks, or be writing to its maps.
func (f *Func) IsHung() bool {
	if f.remote != nil {
		return false
	}
	own := identityOf(f.value)
	return hung.includes(own) || hung.hasMany(own.code)
}

// IsBlocked reports whether a call of f waits for a redirected call of another function with its code. A method value or
// a closure is made afresh each time that it is written, and yet shares its locks with the last one.
func (f *Func) IsBlocked(ctx context.Context, call func()) bool {
	if f.remote != nil || hung.withCode(identityOf(f.value).code) == 0 {
		return false
	}
	w := newWatch()
	if w.run(ctx, 0, call) {
		return false
	}
	hung.add(identityOf(f.value), w)
	return true
}

// identity tells apart the closures of one literal, the values of one method, and the functions made by reflection.
type identity struct {
	code sharedCode
	// closure is what a func value points to. Holding it keeps its address from being used again.
	closure unsafe.Pointer
}

// sharedCode has the type because all the functions made by reflection have one entry.
type sharedCode struct {
	entry uintptr
	typ   reflect.Type
}

func identityOf(f reflect.Value) identity {
	variable := reflect.New(f.Type())
	variable.Elem().Set(f)
	return identity{sharedCode{f.Pointer(), f.Type()}, *(*unsafe.Pointer)(variable.UnsafePointer())}
}

func (h *hungCalls) add(f identity, w *watch) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.calls = append(h.calls, hungCall{f, w})
}

func (h *hungCalls) includes(f identity) bool {
	return h.count(func(c hungCall) bool { return c.identity == f }) > 0
}

func (h *hungCalls) hasMany(code sharedCode) bool { return h.withCode(code) >= mostHungClosures }

func (h *hungCalls) withCode(code sharedCode) int {
	return h.count(func(c hungCall) bool { return c.code == code })
}

func (h *hungCalls) count(matches func(hungCall) bool) (count int) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.calls = slices.DeleteFunc(h.calls, func(c hungCall) bool { return c.watch.hasEnded.Load() })
	for _, c := range h.calls {
		if matches(c) {
			count++
		}
	}
	return count
}
