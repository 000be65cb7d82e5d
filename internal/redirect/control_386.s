//go:build gc && !purego && !lowdeg_noredirect && 386.sse2

#include "textflag.h"

// RC is bits 13 and 14 of MXCSR.
#define SHIFT 13

// func swapRounding(field uint32) (previous uint32)
TEXT ·swapRounding(SB), NOSPLIT, $8-8
	STMXCSR	mxcsr-4(SP)
	MOVL	mxcsr-4(SP), AX
	MOVL	field+0(FP), BX
	SHLL	$SHIFT, BX
	MOVL	AX, CX
	ANDL	$~(3<<SHIFT), CX
	ORL	BX, CX
	MOVL	CX, mxcsr-4(SP)
	LDMXCSR	mxcsr-4(SP)
	SHRL	$SHIFT, AX
	ANDL	$3, AX
	MOVL	AX, previous+4(FP)
	RET
