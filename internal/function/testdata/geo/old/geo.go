// Package geo has the name of another package.
package geo

type Vec struct{ X, Y float64 }
