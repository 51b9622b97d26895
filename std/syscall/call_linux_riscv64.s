#include "textflag.h"

// func trap(number, a1, a2, a3, a4, a5, a6 uintptr) (r1, r2 uintptr)
TEXT ·trap<ABIInternal>(SB), NOSPLIT, $0
	MOV	A0, A7
	MOV	A1, A0
	MOV	A2, A1
	MOV	A3, A2
	MOV	A4, A3
	MOV	A5, A4
	MOV	A6, A5
	ECALL
	RET

// func trapTwice(number, a1, a2, a3 uintptr) uintptr
//
// The child may share the stack, but the return address is in a register.
TEXT ·trapTwice<ABIInternal>(SB), NOSPLIT, $0
	MOV	ZERO, A4
	MOV	ZERO, A5
	JMP	·trap<ABIInternal>(SB)
