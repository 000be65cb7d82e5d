// Package funcs has a function for each sort of row that a scan gives.
package funcs

import (
	"io"
	"math"
)

func AnyLinear(x float64) float64 { return 3 * x }
func AnyAffine(x float64) float64 { return 3*x + 1 }
func AnyAbs(x float64) float64    { return math.Abs(x) }
func AnySquare(n int32) int32     { return n * n }
func AnyTriangle(n int64) int64   { return n * (n + 1) / 2 }
func AnyLossy(x float64) float64  { return float64(float32(x)) }
func AnyFour(q []float64) float64 { return q[0]*q[3] - q[1]*q[2] }
func AnyLooks([]float64)          {}
func AnyQuotient(a, b int) int    { return a / b }

func AnyIndex(xs []float64, i int) float64 { return xs[i] }

func AnyShort(n int64) int64 {
	if n > 1<<40 {
		panic("too large")
	}
	return n
}

func AnyRejects(x float64) (float64, error) {
	if x < 0 {
		return 0, io.EOF
	}
	return x / 2, nil
}

func AnyPair(xs []float64) (float64, error) {
	if len(xs) != 2 {
		return 0, io.EOF
	}
	return xs[0] - xs[1], nil
}

func AnyPosts(posts, heights []float64) (area float64) {
	for i, h := range heights {
		area += h * (posts[i+1] - posts[i])
	}
	return area
}

func AnySquares(from, to []float64) (count int) {
	for i, x := range from {
		to[i] = x * x
	}
	return len(from)
}

func AnyScratch(xs []float64) float64 {
	xs[1] = math.Abs(xs[1])
	return xs[0]
}

func NarrowExp(x float64) float64   { return math.Exp(x) }
func NarrowSin(x float64) float64   { return math.Sin(x) }
func NarrowCubic(t float64) float64 { return t * t * (3 - 2*t) }
func NarrowPower(x float64) float64 { return math.Pow(x, 12) }
