// Package geo has a path that ends in a major version, and signatures whose calls are hard to write.
package geo

import (
	"math/big"

	old "github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/old"
	"github.com/lowdeg/go-lowdeg/internal/function/testdata/geo/v2/internal/raw"
	units "github.com/lowdeg/go-lowdeg/internal/function/testdata/go-units"
	surprise "github.com/lowdeg/go-lowdeg/internal/function/testdata/misnamed"
	yaml "github.com/lowdeg/go-lowdeg/internal/function/testdata/yaml.v3"
)

type (
	Vec           struct{ X, Y float64 }
	Of[T any]     struct{ A, B T }
	Tagged[U any] struct{ Value float64 }
	Amount        *big.Int
	Handle        *Vec
	Row           []units.Metre
	Alias         = Vec
	Secret        struct{ x float64 }
	hidden        struct{ X float64 }
	EmbedsHidden  struct{ hidden }
	Embeds        struct {
		*Vec
		Z float32
	}
	Padded struct {
		X      float64
		_      float64
		marker struct{}
	}
	Empty struct{}
)

func (v Vec) Sum() float64              { return v.X + 2*v.Y }
func (v *Vec) Scaled(k float64) float64 { return k * v.Sum() }
func (o *Of[T]) Second() T              { return o.B }
func (Empty) Triple(x float64) float64  { return 3 * x }

func Lerp[T float32 | float64](a, b, t T) T { return a + (b-a)*t }

// Unnamed is a declared function that no other package can name.
var Unnamed = unnamed

func unnamed(x float64) float64 { return x + 1 }

func Generic(o Of[Of[*surprise.Level]], i Of[yaml.Indent]) float64 {
	return float64(*o.B.A) + float64(i.B)
}
func Phantom(t Tagged[map[string]units.Length]) float64 { return t.Value }
func NamedPointers(a Amount, h Handle, p *Handle) float64 {
	return float64((*big.Int)(a).Int64()) + h.Y + (*p).X
}
func Pointers(v **Vec, x **float64, a *[2]int8, r **big.Rat) float64 {
	f, _ := (*r).Float64()
	return (*v).Y + **x + float64(a[1]) + f
}
func ListsOfPointers(a [2]*Vec, s []*units.Metre) float64 { return a[1].X + float64(*s[1]) }
func Variadic(z complex64, rest ...Alias) float64         { return float64(imag(z)) + rest[1].X }
func Lists(r Row, a [12]Vec, n []uint8) float64 {
	return float64(r[0]+r[11]) + a[0].X + a[11].Y + float64(n[0])
}
func Embedded(e Embeds, p Padded) float64 { return e.Y + float64(e.Z) + p.X }
func Anonymous(s []struct {
	Vec
	In struct{ N *big.Int } `json:"in.n"`
}) float64 {
	return s[1].Y + float64(s[1].In.N.Int64())
}

func PrivateField(s Secret) float64                 { return s.x }
func PrivateType(h hidden) float64                  { return h.X }
func PrivateEmbedded(e EmbedsHidden) float64        { return e.X }
func PrivateArgument(t Tagged[hidden]) float64      { return t.Value }
func PrivateBlank(s struct{ X, _ float64 }) float64 { return s.X }
func PrivatePackage(p raw.Pair) float64             { return p.A }
func TwoOfOneName(v old.Vec) float64                { return v.X }
