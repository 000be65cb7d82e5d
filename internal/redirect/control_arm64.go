//go:build gc && !purego && !lowdeg_noredirect

package redirect

// roundingField has the values of RMode, in FPCR.
var roundingField = [...]uint32{Up: 1, Down: 2, TowardZero: 3}
