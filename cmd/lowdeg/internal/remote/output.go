package remote

import (
	"regexp"
	"slices"
)

const (
	keptHead = 1 << 12
	// keptTail holds the longest report of a crash, which is that of a stack overflow among many goroutines.
	keptTail = 1 << 19
)

// output keeps the start of what a child prints, which is quoted, and the end, which says why it crashed.
type output struct{ head, tail []byte }

func (o *output) Write(b []byte) (int, error) {
	o.head = append(o.head, b[:min(len(b), keptHead-len(o.head))]...)
	if o.tail = append(o.tail, b...); len(o.tail) > 2*keptTail {
		o.tail = slices.Delete(o.tail, 0, len(o.tail)-keptTail)
	}
	return len(b), nil
}

// crashReport need not start a line, since the function may have left one unfinished.
var crashReport = regexp.MustCompile(`(panic|fatal error): .*`)

// crash is the last line that may be the runtime's report of one, or empty.
func (o *output) crash() string {
	found := crashReport.FindAll(o.tail, -1)
	if found == nil {
		return ""
	}
	return string(found[len(found)-1])
}
