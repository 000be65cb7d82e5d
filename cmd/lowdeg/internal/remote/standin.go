package remote

import (
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/lowdeg/go-lowdeg/cmd/lowdeg/internal/child"
)

// standIn forwards calls to the children. It is used from one goroutine.
type standIn struct {
	signature reflect.Type
	processes []*process
	// replies answer the calls that were previewed and have not been made yet.
	replies        [][]byte
	died, panicked *Fault
}

// preview shares the calls out among the children, and keeps the replies up to the first that goes wrong.
func (s *standIn) preview(calls iter.Seq[[]reflect.Value]) {
	var requests [][]byte
	for args := range calls {
		requests = append(requests, child.Encode(nil, args))
	}
	shares := slices.Collect(slices.Chunk(requests, max((len(requests)+len(s.processes)-1)/len(s.processes), 1)))
	for i, share := range shares {
		_ = child.Send(s.processes[i].requests, share) // it fails only if the child is gone, which Receive reports
	}
	s.replies = nil
	whole := true
	for i, share := range shares {
		replies, err := child.Receive(s.processes[i].replies)
		if err != nil {
			s.died = s.processes[i].death()
		}
		if whole {
			s.replies = append(s.replies, replies...)
		}
		whole = whole && len(replies) == len(share) && replies[len(replies)-1][0] == child.Returned
	}
}

// call can only report trouble by panicking, which the library turns into an error.
func (s *standIn) call(args []reflect.Value) []reflect.Value {
	if len(s.replies) == 0 && s.died == nil {
		s.preview(slices.Values([][]reflect.Value{args}))
	}
	if len(s.replies) == 0 {
		panic(s.died)
	}
	status, body := s.replies[0][0], s.replies[0][1:]
	s.replies = s.replies[1:]
	if status == child.Panicked {
		s.panicked = &Fault{Panic, fmt.Sprintf("panicked with %q", body), "narrow its inputs with --over or --dim"}
		panic(string(body))
	}
	count := s.signature.NumOut()
	if !child.ReturnsError(s.signature) {
		return child.Decode(body, count, s.signature.Out)
	}
	if status == child.Returned {
		return append(child.Decode(body, count-1, s.signature.Out), reflect.Zero(s.signature.Out(count-1)))
	}
	var results []reflect.Value
	for i := range count - 1 {
		results = append(results, reflect.Zero(s.signature.Out(i)))
	}
	return append(results, reflect.ValueOf(errors.New(string(body))))
}
