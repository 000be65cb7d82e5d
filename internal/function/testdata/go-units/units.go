// Package units has a path whose last element is no identifier.
package units

type Metre float64

// Length occurs only as a type argument, where reflection has its path but not its package's name.
type Length struct{}

func Double(m Metre) Metre { return 2 * m }
