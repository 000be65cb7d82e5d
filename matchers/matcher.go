package matchers

import (
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/lowdeg/go-lowdeg/lowdeg"
)

// remembered bounds the results that a long-lived matcher keeps. One that has been dropped is computed again.
const remembered = 64

// matcher keeps its results by function, so that goroutines which share it never read each other's messages.
type matcher struct {
	property lowdeg.Property
	options  []lowdeg.Option

	mu     sync.Mutex
	recent []result
}

type result struct {
	// function compares equal for the same closure only, which its code pointer would not.
	function reflect.Value
	text     string
}

func newMatcher(p lowdeg.Property, options []lowdeg.Option) *matcher {
	return &matcher{property: p, options: slices.Clone(options)}
}

func (m *matcher) Match(actual any) (bool, error) {
	r, err := lowdeg.Check(actual, m.property, m.options...)
	if err != nil {
		return false, err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.recent = slices.Insert(m.recent[:min(len(m.recent), remembered-1)], 0, result{reflect.ValueOf(actual), r.String()})
	return r.OK, nil
}

func (m *matcher) FailureMessage(actual any) string { return m.text(actual) }

func (m *matcher) NegatedFailureMessage(actual any) string {
	return "Expected a counterexample, but found none:\n" + m.text(actual)
}

func (m *matcher) text(actual any) string {
	m.mu.Lock()
	recent := slices.Clone(m.recent)
	m.mu.Unlock()
	for _, r := range recent {
		if any(r.function) == any(reflect.ValueOf(actual)) {
			return r.text
		}
	}
	r, err := lowdeg.Check(actual, m.property, m.options...)
	if err != nil {
		return err.Error()
	}
	return r.String()
}

// String is what Or prints in place of our message.
func (m *matcher) String() string { return fmt.Sprintf("be %v", m.property) }

// GomegaString is what HaveEach prints in place of our message, so it carries the latest one.
func (m *matcher) GomegaString() string {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.recent) == 0 {
		return m.String()
	}
	return m.String() + "\n" + m.recent[0].text
}
