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

func Triangle(n int) int { return n * (n + 1) / 2 }

func Double(xs []float64) {
	for i := range xs {
		xs[i] *= 2
	}
}

// Amount is a named pointer type.
type Amount *big.Int

func Negate(a Amount) Amount { return new(big.Int).Neg(a) }
