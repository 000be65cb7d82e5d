//go:build gc && !purego && !lowdeg_noredirect

#include "textflag.h"

// RMode is bits 22 and 23 of FPCR.
#define SHIFT 22

// func swapRounding(field uint32) (previous uint32)
TEXT ·swapRounding(SB), NOSPLIT, $0-12
	MOVWU	field+0(FP), R0
	MRS	FPCR, R1
	UBFX	$SHIFT, R1, $2, R2
	BFI	$SHIFT, R0, $2, R1
	MSR	R1, FPCR
	MOVW	R2, previous+8(FP)
	RET
