package layout_test

import (
	"fmt"
	"math/big"
	"reflect"
	"testing"

	. "github.com/onsi/gomega"

	"github.com/lowdeg/go-lowdeg/internal/layout"
	"github.com/lowdeg/go-lowdeg/internal/number"
)

type (
	amount *big.Int
	point  struct{ x, Y float32 }
	mixed  struct {
		n    int8
		z    complex128
		list []*point
		p    *[2]uint16
		a    amount
		r    *big.Rat
	}
	chain struct{ Next *chain }
	loop  []loop
)

func typeFor[T any]() layout.Type { return layout.SignatureOf(reflect.TypeFor[func(T)]()).In[0] }

func tupleOf[T any](t *testing.T, length int) layout.Tuple {
	t.Helper()
	s, err := layout.Table{Owns: func(string) bool { return true }}.Of(typeFor[T](), func() int { return length })
	if err != nil {
		t.Fatal(err)
	}
	return layout.Tuple{s}
}

func oneTo(n int) (x []number.Exact) {
	for i := range n {
		x = append(x, number.FromInt64(int64(i+1)))
	}
	return x
}

func TestEveryEntryKeepsOneOrder(t *testing.T) {
	g, tuple := NewWithT(t), tupleOf[mixed](t, 2)
	want := mixed{1, 2 + 3i, []*point{{4, 5}, {6, 7}}, &[2]uint16{8, 9}, big.NewInt(10), big.NewRat(11, 1)}
	g.Expect(fmt.Sprint(tuple.Kinds())).To(Equal("[int8 float64 float64 float32 float32 float32 float32 uint16 uint16 *big.Int *big.Rat]"))
	g.Expect(layout.NewValues[number.Exact](tuple).Fill(oneTo(11))[0].Interface()).To(Equal(want))

	read := make([]number.Exact, tuple.Size())
	g.Expect(layout.NewValues[number.Exact](tuple).Read([]reflect.Value{reflect.ValueOf(want)}, read)).To(Succeed())
	g.Expect(fmt.Sprint(read)).To(Equal(fmt.Sprint(oneTo(11))))

	var names []string
	for j := range tuple.Size() {
		names = append(names, tuple[0].Name("m", j))
	}
	g.Expect(names).To(Equal([]string{"m.n", "real(m.z)", "imag(m.z)", "m.list[0].x", "m.list[0].Y", "m.list[1].x", "m.list[1].Y",
		"(*m.p)[0]", "(*m.p)[1]", "m.a", "m.r"}))

	scope := layout.NewScope(reflect.TypeFor[mixed]().PkgPath())
	g.Expect(tuple.Literals(scope, func(j int) string { return fmt.Sprint(j + 1) })).To(ConsistOf("mixed{n: 1, z: complex(2, 3), " +
		"list: []*point{&point{x: 4, Y: 5}, &point{x: 6, Y: 7}}, p: &[2]uint16{8, 9}, a: big.NewInt(10), r: big.NewRat(11, 1)}"))
	g.Expect(scope.Compiles()).To(BeTrue())
}

func TestFillUndoesWhatAFunctionDid(t *testing.T) {
	type holder struct{ rows [][]*point }
	values := layout.NewValues[float64](tupleOf[*holder](t, 1))
	for _, spoil := range []func(*holder){
		func(h *holder) { h.rows[0][0].x = 9 }, func(h *holder) { h.rows[0][0] = nil },
		func(h *holder) { h.rows[0] = nil }, func(h *holder) { h.rows = nil }, func(*holder) {},
	} {
		h := values.Fill([]float64{1, 2})[0].Interface().(*holder)
		NewWithT(t).Expect(h.rows).To(Equal([][]*point{{{1, 2}}}))
		spoil(h)
	}
}

func TestRaggedResults(t *testing.T) {
	g, ragged := NewWithT(t), []reflect.Value{reflect.ValueOf([][]float64{{1}, {}, {2, 3}})}
	least := tupleOf[[][]float64](t, 1)
	lengths, err := least.Measure(ragged)
	g.Expect(lengths, err).To(Equal([]int{3, 1, 0, 2}))
	tuple, err := least.Resized(lengths)
	g.Expect(err).To(Succeed())
	g.Expect(tuple[0].Name("y", 1)).To(Equal("y[2][0]"))

	values, y := layout.NewValues[float64](tuple), make([]float64, tuple.Size())
	g.Expect(values.Read(ragged, y)).To(Succeed())
	g.Expect(y).To(Equal([]float64{1, 2, 3}))
	g.Expect(values.Read([]reflect.Value{reflect.ValueOf([][]float64{{1}, {}, {2}})}, y)).To(Equal(layout.LengthError{Got: 1, Want: 2}))
}

func TestNilIsNoNumber(t *testing.T) {
	for _, c := range []struct {
		tuple layout.Tuple
		value reflect.Value
	}{
		{tupleOf[amount](t, 1), reflect.ValueOf(amount(nil))},
		{tupleOf[*big.Rat](t, 1), reflect.ValueOf((*big.Rat)(nil))},
		{tupleOf[*int](t, 1), reflect.ValueOf((*int)(nil))},
	} {
		err := layout.NewValues[number.Exact](c.tuple).Read([]reflect.Value{c.value}, make([]number.Exact, 1))
		NewWithT(t).Expect(err).To(MatchError(layout.ErrNil))
	}
}

func TestMachineWords(t *testing.T) {
	kinds := append(tupleOf[int](t, 1).Kinds(), tupleOf[uintptr](t, 1).Kinds()...)
	bits := reflect.TypeFor[int]().Bits()
	NewWithT(t).Expect(fmt.Sprint(kinds)).To(Equal(fmt.Sprintf("[int%d uint%[1]d]", bits)))
}

// doubling describes a struct that has a number and two such structs, down so many levels. No compiler need make it.
type doubling struct {
	layout.Type
	levels int
}

func (d doubling) Fields() []layout.Field {
	if d.levels == 0 {
		return nil
	}
	inner := layout.Field{Type: doubling{d.Type, d.levels - 1}}
	return []layout.Field{inner, inner, {Type: typeFor[float64]()}}
}

func TestRefusals(t *testing.T) {
	for want, refused := range map[string]layout.Type{
		"string is not made of numbers":       typeFor[[]string](),
		"has the field neg":                   typeFor[big.Int](),
		"has the field Next":                  typeFor[chain](),
		"loop contains itself":                typeFor[loop](),
		"more than 1024 values and no number": typeFor[[1 << 30]struct{}](),
		"more than 65536 fields":              doubling{typeFor[point](), 40},
	} {
		NewWithT(t).Expect(layout.Table{}.Least(refused)).Error().To(MatchError(ContainSubstring(want)))
	}
}

func TestSizesDoNotOverflow(t *testing.T) {
	NewWithT(t).Expect(tupleOf[[][][][]complex64](t, layout.MaxNumbers).Size()).To(Equal(layout.MaxNumbers + 1))
}

func TestLongLiterals(t *testing.T) {
	const huge = "100000000000000000000"
	for want, c := range map[string]struct {
		tuple         layout.Tuple
		second, other string
	}{
		"[]int{1: 5, 19: 0}":          {tupleOf[[]int](t, 20), "5", "0"},
		"slices.Repeat([]int{7}, 20)": {tupleOf[[]int](t, 20), "7", "7"},
		"func() [20]int { v := [20]int(slices.Repeat([]int{7}, 20)); v[1] = 5; return v }()": {tupleOf[[20]int](t, 1), "5", "7"},
		`func() *big.Int { v, _ := new(big.Int).SetString("` + huge + `", 10); return v }()`: {tupleOf[*big.Int](t, 1), "", huge},
		`func() *big.Rat { v, _ := new(big.Rat).SetString("1/` + huge + `"); return v }()`:   {tupleOf[*big.Rat](t, 1), "", "1/" + huge},
	} {
		input := func(j int) string { return map[bool]string{true: c.second, false: c.other}[j == 1] }
		NewWithT(t).Expect(c.tuple.Literals(layout.NewScope(""), input)).To(ConsistOf(want))
	}
}

func TestGuessPackage(t *testing.T) {
	for path, want := range map[string]string{
		"math/rand/v2": "rand", "gopkg.in/yaml.v3": "yaml", "github.com/docker/go-units": "units", "example.com/geo-go": "geo",
		"example.com/geo/v2_test": "geo_test", "example.com/3d": "pkg3d", "main": "main",
	} {
		NewWithT(t).Expect(layout.GuessPackage(path).Name).To(Equal(want))
	}
}

func TestInternalPackages(t *testing.T) {
	private := layout.Package{Path: "a/b/internal/c", Name: "c"}
	for home, want := range map[string]bool{"a/b": true, "a/b_test": true, "a/b/d": true, "a": false, "a/bc": false, "": false} {
		NewWithT(t).Expect(layout.NewScope(home).Reaches(private, "T")).To(Equal(want), home)
	}
}

func TestOnlyAStructKeepsItsNumbersApart(t *testing.T) {
	tuple := tupleOf[mixed](t, 2)
	var firsts []int
	for j := range tuple.Size() {
		firsts = append(firsts, tuple.Together(j))
	}
	NewWithT(t).Expect(firsts).To(Equal([]int{0, 1, 1, 3, 3, 3, 3, 7, 7, 9, 10}))
}
