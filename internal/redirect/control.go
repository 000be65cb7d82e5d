//go:build gc && !purego && !lowdeg_noredirect && (amd64 || 386.sse2 || arm64)

package redirect

// swapRounding sets the two bits of this thread's control register that direct rounding, and returns what they were.
func swapRounding(field uint32) (previous uint32)
