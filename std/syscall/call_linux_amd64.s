#include "textflag.h"

// func trap(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr)
TEXT ·trap<ABIInternal>(SB), NOSPLIT, $0
	MOVQ	DI, DX
	MOVQ	SI, R10
	MOVQ	BX, DI
	MOVQ	CX, SI
	SYSCALL
	MOVQ	DX, BX
	RET

// func trapTwice(number, a1, a2, a3 uintptr) uintptr
//
// The child may share the stack and overwrite the return address, so that waits in a register.
TEXT ·trapTwice<ABIInternal>(SB), NOSPLIT, $0
	MOVQ	DI, DX
	MOVQ	BX, DI
	MOVQ	CX, SI
	XORL	R10, R10
	XORL	R8, R8
	POPQ	R12
	SYSCALL
	PUSHQ	R12
	RET
