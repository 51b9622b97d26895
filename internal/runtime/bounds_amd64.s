#include "textflag.h"

// failBounds is called by a failed bounds check, and passes its operands to panicBounds.
// The bytes after the call describe them: the kind, then the numbers of the two registers,
// four bits each with x above y. The number of SP stands for the value of a third byte.
TEXT ·failBounds<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	ADJSP   $128
	MOVQ    AX, 0(SP)
	MOVQ    CX, 8(SP)
	MOVQ    DX, 16(SP)
	MOVQ    BX, 24(SP)
	MOVQ    SI, 48(SP)
	MOVQ    DI, 56(SP)
	MOVQ    R8, 64(SP)
	MOVQ    R9, 72(SP)
	MOVQ    R10, 80(SP)
	MOVQ    R11, 88(SP)
	MOVQ    R12, 96(SP)
	MOVQ    R13, 104(SP)
	MOVQ    R15, 120(SP)
	MOVQ    128(SP), DX
	MOVBLZX 2(DX), AX
	MOVQ    AX, 32(SP)
	MOVBLZX 1(DX), AX
	MOVL    AX, BX
	SHRL    $4, AX
	ANDL    $15, BX
	MOVQ    (SP)(AX*8), AX
	MOVQ    (SP)(BX*8), BX
	MOVBLZX (DX), CX
	ADJSP   $-128
	JMP     ·panicBounds<ABIInternal>(SB)
