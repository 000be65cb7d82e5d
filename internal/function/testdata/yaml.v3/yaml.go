// Package yaml has a dot in the last element of its path, which the linker escapes.
package yaml

type Indent int

func Deeper(n int) int { return n + 2 }
