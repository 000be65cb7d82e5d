package layout

import "strings"

// Literals writes each value as Go source for the scope. input gives the j-th number as number.Text writes it.
func (t Tuple) Literals(scope *Scope, input func(j int) string) []string {
	w := &writer{Scope: scope, input: input}
	literals := make([]string, len(t))
	for i, s := range t {
		literals[i] = w.literal(s)
	}
	return literals
}

// writer is a place in a run of numbers that are being written as Go source.
type writer struct {
	*Scope
	input func(j int) string
	next  int
}

func (w *writer) literal(s *Shape) string { return s.entry.literal(s, w) }

func (w *writer) take() string {
	w.next++
	return w.input(w.next - 1)
}

func (w *writer) takeAll(count int) []string {
	texts := make([]string, count)
	for i := range texts {
		texts[i] = w.take()
	}
	return texts
}

func (w *writer) skip(count int) { w.next += count }

func composite(typeName string, elements []string) string {
	return typeName + "{" + strings.Join(elements, ", ") + "}"
}
