package layout

import (
	"fmt"
	"math/big"
	"reflect"

	"github.com/lowdeg/go-lowdeg/internal/number"
)

var bigPackage = Package{Path: "math/big", Name: "big"}

// pointsToBig also holds for a named pointer type, such as type Amount *big.Int.
func pointsToBig(t Type, name string) bool {
	return t.Kind() == reflect.Pointer && isDeclaredAs(t.Elem(), bigPackage.Path, name)
}

type bigIntEntry struct{ scalar }

func (bigIntEntry) takes(t Type) bool { return pointsToBig(t, "Int") }

func (bigIntEntry) layOut(s *Shape, _ *builder) error {
	s.holdNumbers(1, number.BigInt)
	return nil
}

func (bigIntEntry) fill(_ *Shape, v reflect.Value, _ *storage, x *row) {
	v.Set(reflect.ValueOf(new(big.Int).Set(x.takeExact().Rat().Num())))
}

func (bigIntEntry) read(_ *Shape, v reflect.Value, y *row) error {
	if v.IsNil() {
		return ErrNil
	}
	y.putExact(number.FromBigInt(new(big.Int).Set((*big.Int)(v.UnsafePointer()))))
	return nil
}

func (bigIntEntry) literal(_ *Shape, w *writer) string {
	text := w.take()
	if n, _ := new(big.Int).SetString(text, 10); n.IsInt64() {
		return fmt.Sprintf("%s(%s)", w.Qualify(bigPackage, "NewInt"), text)
	}
	return fmt.Sprintf("func() *%[1]s { v, _ := new(%[1]s).SetString(%q, 10); return v }()", w.Qualify(bigPackage, "Int"), text)
}

type bigRatEntry struct{ scalar }

func (bigRatEntry) takes(t Type) bool { return pointsToBig(t, "Rat") }

func (bigRatEntry) layOut(s *Shape, _ *builder) error {
	s.holdNumbers(1, number.Rational)
	return nil
}

func (bigRatEntry) fill(_ *Shape, v reflect.Value, _ *storage, x *row) {
	v.Set(reflect.ValueOf(new(big.Rat).Set(x.takeExact().Rat())))
}

func (bigRatEntry) read(_ *Shape, v reflect.Value, y *row) error {
	if v.IsNil() {
		return ErrNil
	}
	y.putExact(number.FromRat(new(big.Rat).Set((*big.Rat)(v.UnsafePointer()))))
	return nil
}

func (bigRatEntry) literal(_ *Shape, w *writer) string {
	text := w.take()
	if r, _ := new(big.Rat).SetString(text); r.Num().IsInt64() && r.Denom().IsInt64() {
		return fmt.Sprintf("%s(%v, %v)", w.Qualify(bigPackage, "NewRat"), r.Num(), r.Denom())
	}
	return fmt.Sprintf("func() *%[1]s { v, _ := new(%[1]s).SetString(%q); return v }()", w.Qualify(bigPackage, "Rat"), text)
}
