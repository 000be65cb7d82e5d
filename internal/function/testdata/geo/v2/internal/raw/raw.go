// Package raw cannot be imported from outside geo.
package raw

type Pair struct{ A, B float64 }
