// Package surprise has a name that cannot be guessed from its path.
package surprise

type Level float64

func Half(x float64) float64 { return x / 2 }
func Raise(l *Level) float64 { return float64(*l) + 1 }
