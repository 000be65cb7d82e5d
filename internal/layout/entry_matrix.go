package layout

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

var matPackage = Package{Path: "gonum.org/v1/gonum/mat", Name: "mat"}

// matrixTypes has gonum's concrete types by name. This package cannot import gonum, and reflection finds no way to them
// from an interface.
var matrixTypes = map[string]reflect.Type{}

// ProvideMatrices lets arguments of gonum's interface types be made. It takes a nil *mat.Dense, *mat.VecDense and
// *mat.SymDense, and must be called before any function is.
func ProvideMatrices(dense, vector, symmetric interface{ Dims() (rows, columns int) }) {
	for _, m := range [...]reflect.Type{reflect.TypeOf(dense), reflect.TypeOf(vector), reflect.TypeOf(symmetric)} {
		matrixTypes[m.Elem().Name()] = m.Elem()
	}
}

// These are the parts of gonum's API that the entries use.
type (
	matrix interface {
		Dims() (rows, columns int)
		At(i, j int) float64
	}
	vector interface {
		Len() int
		AtVec(i int) float64
	}
	denseMatrix interface {
		ReuseAs(rows, columns int)
		Set(i, j int, v float64)
	}
	denseVector interface {
		ReuseAsVec(n int)
		SetVec(i int, v float64)
	}
	symmetricMatrix interface {
		ReuseAsSym(n int)
		SetSym(i, j int, v float64)
	}
)

// gonum has what the entries for gonum's types share: each serves one pointer type, and the interface that it stands for.
type gonum struct{ concrete, abstract string }

func (g gonum) takes(t Type) bool {
	return isDeclaredAs(t, matPackage.Path, g.abstract) ||
		t.Kind() == reflect.Pointer && isDeclaredAs(t.Elem(), matPackage.Path, g.concrete)
}

// renew points v at a new, empty value. f may have reshaped the last one, or kept a view of it.
func (g gonum) renew(v reflect.Value) reflect.Value {
	t := matrixTypes[g.concrete]
	if v.Kind() == reflect.Pointer {
		t = v.Type().Elem()
	}
	made := reflect.New(t)
	v.Set(made)
	return made
}

// target gives the matrix in v, whose type may be an interface or a named pointer type.
func target(v reflect.Value) (matrix, error) {
	if v.Kind() == reflect.Interface && !v.IsNil() {
		v = v.Elem()
	}
	switch {
	case v.Kind() == reflect.Interface || v.Kind() == reflect.Pointer && v.IsNil():
		return nil, ErrNil
	case v.Kind() == reflect.Pointer:
		v = v.Elem().Addr()
	}
	return v.Interface().(matrix), nil
}

func (g gonum) write(w *writer, entries []string, lengths ...int) string {
	if len(entries) == 0 {
		return "&" + w.Qualify(matPackage, g.concrete) + "{}"
	}
	text := w.Qualify(matPackage, "New"+g.concrete) + "("
	for _, length := range lengths {
		text += fmt.Sprint(length, ", ")
	}
	return text + "[]float64{" + strings.Join(entries, ", ") + "})"
}

func (s *Shape) holdEntries(count float64, rows, columns int) {
	s.holdNumbers(int(math.Min(count, MaxNumbers+1)), number.Float64)
	s.rows, s.columns = rows, columns
}

// matrixEntry takes the entries row by row.
type matrixEntry struct{ gonum }

func (matrixEntry) layOut(s *Shape, b *builder) error {
	rows, columns := b.nextLength(), b.nextLength()
	s.holdEntries(float64(rows)*float64(columns), rows, columns)
	return nil
}

func (e matrixEntry) fill(s *Shape, v reflect.Value, _ *storage, x *row) {
	m := e.renew(v).Interface().(denseMatrix)
	if s.Size > 0 {
		m.ReuseAs(s.rows, s.columns)
	}
	for k := range s.Size {
		m.Set(k/s.columns, k%s.columns, x.takeFloat())
	}
}

func (matrixEntry) read(s *Shape, v reflect.Value, y *row) error {
	m, err := target(v)
	if err != nil {
		return err
	}
	switch rows, columns := m.Dims(); {
	case rows != s.rows:
		return LengthError{Got: rows, Want: s.rows, Of: "a matrix whose columns have"}
	case columns != s.columns:
		return LengthError{Got: columns, Want: s.columns, Of: "a matrix whose rows have"}
	}
	for k := range s.Size {
		y.putFloat(m.At(k/s.columns, k%s.columns))
	}
	return nil
}

func (matrixEntry) measure(_ *Shape, v reflect.Value, lengths *[]int) error {
	m, err := target(v)
	if err == nil {
		rows, columns := m.Dims()
		*lengths = append(*lengths, rows, columns)
	}
	return err
}

func (matrixEntry) name(s *Shape, whole string, j int) string {
	return fmt.Sprintf("%s[%d,%d]", whole, j/s.columns, j%s.columns)
}

func (e matrixEntry) literal(s *Shape, w *writer) string {
	return e.write(w, w.takeAll(s.Size), s.rows, s.columns)
}

type vectorEntry struct{ gonum }

func (vectorEntry) layOut(s *Shape, b *builder) error {
	s.holdNumbers(min(b.nextLength(), MaxNumbers+1), number.Float64)
	return nil
}

func (e vectorEntry) fill(s *Shape, v reflect.Value, _ *storage, x *row) {
	m := e.renew(v).Interface().(denseVector)
	if s.Size > 0 {
		m.ReuseAsVec(s.Size)
	}
	for i := range s.Size {
		m.SetVec(i, x.takeFloat())
	}
}

func (vectorEntry) read(s *Shape, v reflect.Value, y *row) error {
	m, err := target(v)
	if err != nil {
		return err
	}
	if length := m.(vector).Len(); length != s.Size {
		return LengthError{Got: length, Want: s.Size, Of: "a vector of"}
	}
	for i := range s.Size {
		y.putFloat(m.(vector).AtVec(i))
	}
	return nil
}

func (vectorEntry) measure(_ *Shape, v reflect.Value, lengths *[]int) error {
	m, err := target(v)
	if err == nil {
		*lengths = append(*lengths, m.(vector).Len())
	}
	return err
}

func (vectorEntry) name(_ *Shape, whole string, j int) string { return fmt.Sprintf("%s[%d]", whole, j) }

func (e vectorEntry) literal(s *Shape, w *writer) string {
	return e.write(w, w.takeAll(s.Size), s.Size)
}

// symmetricEntry takes the upper triangle row by row.
type symmetricEntry struct{ gonum }

func (symmetricEntry) layOut(s *Shape, b *builder) error {
	n := b.nextLength()
	s.holdEntries(float64(n)*float64(n+1)/2, n, n)
	return nil
}

func eachUpper(n int, visit func(i, j int)) {
	for i := range n {
		for j := i; j < n; j++ {
			visit(i, j)
		}
	}
}

func (e symmetricEntry) fill(s *Shape, v reflect.Value, _ *storage, x *row) {
	m := e.renew(v).Interface().(symmetricMatrix)
	if s.Size > 0 {
		m.ReuseAsSym(s.rows)
	}
	eachUpper(s.rows, func(i, j int) { m.SetSym(i, j, x.takeFloat()) })
}

func (symmetricEntry) read(s *Shape, v reflect.Value, y *row) error {
	m, err := target(v)
	if err != nil {
		return err
	}
	if n, _ := m.Dims(); n != s.rows {
		return LengthError{Got: n, Want: s.rows, Of: "a matrix whose rows have"}
	}
	eachUpper(s.rows, func(i, j int) { y.putFloat(m.At(i, j)) })
	return nil
}

func (symmetricEntry) measure(_ *Shape, v reflect.Value, lengths *[]int) error {
	m, err := target(v)
	if err == nil {
		n, _ := m.Dims()
		*lengths = append(*lengths, n)
	}
	return err
}

func (symmetricEntry) name(s *Shape, whole string, j int) string {
	row := 0
	for ; j >= s.rows-row; row++ {
		j -= s.rows - row
	}
	return fmt.Sprintf("%s[%d,%d]", whole, row, row+j)
}

func (e symmetricEntry) literal(s *Shape, w *writer) string {
	n := s.rows
	entries := make([]string, n*n)
	eachUpper(n, func(i, j int) {
		entries[i*n+j] = w.take()
		entries[j*n+i] = entries[i*n+j]
	})
	return e.write(w, entries, n)
}

// Matrices lists the first few matrices among the tuple's numbers.
func (t Tuple) Matrices() (found []number.Matrix) {
	const most = 8 // each adds edge cases of its own
	var visit func(s *Shape, first int)
	visit = func(s *Shape, first int) {
		if s.rows > 0 {
			_, symmetric := s.entry.(symmetricEntry)
			found = append(found, number.Matrix{First: first, Rows: s.rows, Columns: s.columns, Symmetric: symmetric})
		}
		for i := 0; i < s.count && s.Lengths > 0 && len(found) < most; i++ {
			visit(s.part(i), first)
			first += s.part(i).Size
		}
	}
	for i, s := range t {
		visit(s, t[:i].Size())
	}
	return found[:min(len(found), most)]
}

// NeedsMatrices reports whether filling the tuple takes the types that ProvideMatrices gives.
func (t Tuple) NeedsMatrices() bool {
	return slices.ContainsFunc(t, func(s *Shape) bool {
		pkg, _ := s.Type.Declared()
		return pkg.Path == matPackage.Path && !s.hasParts() || Tuple(s.parts).NeedsMatrices()
	})
}
