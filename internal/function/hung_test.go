package function

import (
	"reflect"
	"testing"

	. "github.com/onsi/gomega"
)

type scale struct{ factor float64 }

func (s *scale) apply(x float64) float64 { return s.factor * x }

func TestFunctionsThatShareCodeAreGivenUpOneByOneAtFirst(t *testing.T) {
	for name, newFunction := range map[string]func(s *scale) reflect.Value{
		"closure":      func(s *scale) reflect.Value { return reflect.ValueOf(func(x float64) float64 { return s.apply(x) }) },
		"method value": func(s *scale) reflect.Value { return reflect.ValueOf(s.apply) },
		"MakeFunc": func(s *scale) reflect.Value {
			return reflect.MakeFunc(reflect.TypeOf(s.apply), reflect.ValueOf(s.apply).Call)
		},
	} {
		var calls hungCalls
		g, w := NewWithT(t), newWatch()
		for range mostHungClosures {
			f := newFunction(new(scale))
			g.Expect(calls.includes(identityOf(f))).To(BeFalse(), name)
			g.Expect(calls.hasMany(identityOf(f).code)).To(BeFalse(), name)
			calls.add(identityOf(f), w)
			g.Expect(calls.includes(identityOf(reflect.ValueOf(f.Interface())))).To(BeTrue(), name)
		}
		code := identityOf(newFunction(new(scale))).code
		g.Expect(calls.hasMany(code)).To(BeTrue(), name)
		w.hasEnded.Store(true)
		g.Expect(calls.hasMany(code)).To(BeFalse(), name)
	}
}
