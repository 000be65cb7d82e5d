package function

import (
	"reflect"
	"testing"

	. "github.com/onsi/gomega"
)

// ForgetHangs lets a test that makes a function hang be run many times in one process.
func ForgetHangs(t *testing.T) { t.Cleanup(func() { clear(hung.closures) }) }

type scale struct{ factor float64 }

func (s *scale) apply(x float64) float64 { return s.factor * x }

func TestFunctionsThatShareCodeAreGivenUpOneByOneAtFirst(t *testing.T) {
	ForgetHangs(t)
	for name, newFunction := range map[string]func(s *scale) reflect.Value{
		"closure":      func(s *scale) reflect.Value { return reflect.ValueOf(func(x float64) float64 { return s.apply(x) }) },
		"method value": func(s *scale) reflect.Value { return reflect.ValueOf(s.apply) },
		"MakeFunc": func(s *scale) reflect.Value {
			return reflect.MakeFunc(reflect.TypeOf(s.apply), reflect.ValueOf(s.apply).Call)
		},
	} {
		g := NewWithT(t)
		for range mostHungClosures {
			f := newFunction(new(scale))
			g.Expect(hung.includes(identityOf(f))).To(BeFalse(), name)
			hung.add(identityOf(f))
			g.Expect(hung.includes(identityOf(reflect.ValueOf(f.Interface())))).To(BeTrue(), name)
		}
		g.Expect(hung.includes(identityOf(newFunction(new(scale))))).To(BeTrue(), name)
	}
}
