package shapes

import "math/big"

type Vec struct{ x, y float64 }

func (v *Vec) Dot(w Vec) float64 { return v.x*w.x + v.y*w.y }

type Empty struct{}

func (Empty) Sum(xs ...float64) (float64, error) { return xs[0] + xs[1], nil }

func Square(n *big.Int) *big.Int { return n.Mul(n, n) }
func Inverse(x float64) float64  { return 1 / x }
func Name(s string) int          { return len(s) }

// Circle has a field with the name of an option.
type Circle struct{ X, Radius float64 }

func Area(c Circle) float64 { return 3.14 * c.Radius * c.Radius }
