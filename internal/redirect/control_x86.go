//go:build gc && !purego && !lowdeg_noredirect && (amd64 || 386.sse2)

package redirect

// roundingField has the values of RC, in MXCSR.
var roundingField = [...]uint32{Down: 1, Up: 2, TowardZero: 3}
