package main

func triple(x float64) float64 { return 3 * x }

func main() { panic(triple(1)) }
