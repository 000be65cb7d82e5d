package shapes

import "math/big"

type Vec struct{ x, y float64 }

func (v *Vec) Dot(w Vec) float64 { return v.x*w.x + v.y*w.y }

type Empty struct{}

func (Empty) Sum(xs ...float64) (float64, error) { return xs[0] + xs[1], nil }

func Square(n *big.Int) *big.Int { return n.Mul(n, n) }
func Inverse(x float64) float64  { return 1 / x }
func Name(s string) int          { return len(s) }
