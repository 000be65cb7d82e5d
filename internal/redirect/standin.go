//go:build !(gc && !purego && !lowdeg_noredirect && (amd64 || 386.sse2 || arm64))

package redirect

// The stand-in has no control, which Available finds out by trying it.

var roundingField [Down + 1]uint32

func swapRounding(uint32) (previous uint32) { return 0 }
