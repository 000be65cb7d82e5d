package function

import (
	"reflect"
	"slices"
	"sync"
	"unsafe"
)

// mostHungClosures bounds the goroutines lost to one piece of code. A test that makes its closure afresh for each
// check would otherwise lose one every time. Two that hang may be chance, and three are taken to show that all do.
const mostHungClosures = 3

// hung has the functions for which redirection has been given up, each of which cost a goroutine.
var hung = hungFunctions{closures: map[sharedCode][]unsafe.Pointer{}}

type hungFunctions struct {
	mutex    sync.Mutex
	closures map[sharedCode][]unsafe.Pointer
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

func (h *hungFunctions) add(f identity) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.closures[f.code] = append(h.closures[f.code], f.closure)
}

func (h *hungFunctions) includes(f identity) bool {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	closures := h.closures[f.code]
	return len(closures) >= mostHungClosures || slices.Contains(closures, f.closure)
}
