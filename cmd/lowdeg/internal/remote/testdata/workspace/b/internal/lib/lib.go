package lib

import "math"

func Sqrt(x float64) float64 { return math.Sqrt(x) }
