#include "textflag.h"

// func trap(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr)
TEXT ·trap<ABIInternal>(SB), NOSPLIT, $0
	MOVD	R0, R8
	MOVD	R1, R0
	MOVD	R2, R1
	MOVD	R3, R2
	MOVD	R4, R3
	MOVD	R5, R4
	MOVD	R6, R5
	SVC
	RET

// func trapTwice(number, a1, a2, a3 uintptr) uintptr
//
// The child may share the stack, but the return address is in a register.
TEXT ·trapTwice<ABIInternal>(SB), NOSPLIT, $0
	MOVD	ZR, R4
	MOVD	ZR, R5
	B	·trap<ABIInternal>(SB)
