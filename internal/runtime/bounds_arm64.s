#include "textflag.h"

// failBounds is called by a failed bounds check, and passes its operands to panicBounds. The word
// after the call describes them: from the bottom, eight bits of kind, five for the number of each
// register, and a constant that number 31 stands for.
TEXT ·failBounds<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	SUB   $256, RSP
	STP   (R0, R1), 0(RSP)
	STP   (R2, R3), 16(RSP)
	STP   (R4, R5), 32(RSP)
	STP   (R6, R7), 48(RSP)
	STP   (R8, R9), 64(RSP)
	STP   (R10, R11), 80(RSP)
	STP   (R12, R13), 96(RSP)
	STP   (R14, R15), 112(RSP)
	MOVD  R16, 128(RSP)
	STP   (R19, R20), 152(RSP)
	STP   (R21, R22), 168(RSP)
	STP   (R23, R24), 184(RSP)
	STP   (R25, R26), 200(RSP)
	MOVWU (LR), R2
	LSR   $18, R2, R0
	MOVD  R0, 248(RSP)
	UBFX  $8, R2, $5, R0
	UBFX  $13, R2, $5, R1
	MOVD  (RSP)(R0<<3), R0
	MOVD  (RSP)(R1<<3), R1
	ADD   $256, RSP
	B     ·panicBounds<ABIInternal>(SB)
