package main

import "math"

// child has the name of a package that the program imports.
var child func(float64) float64

func init() { child = math.Sqrt }

func root(x float64) float64 { return child(x) }

func main() { panic(root(1)) }
