#include "textflag.h"

// failBounds is called by a failed bounds check, and passes its operands to panicBounds.
// The word after the call has a byte each for the kind and the numbers of the two registers.
TEXT ·failBounds<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	SUB $232, SP
	MOV X0, 0(X2); MOV X5, 40(X2); MOV X6, 48(X2); MOV X7, 56(X2)
	MOV X8, 64(X2); MOV X9, 72(X2); MOV X10, 80(X2); MOV X11, 88(X2)
	MOV X12, 96(X2); MOV X13, 104(X2); MOV X14, 112(X2); MOV X15, 120(X2)
	MOV X16, 128(X2); MOV X17, 136(X2); MOV X18, 144(X2); MOV X19, 152(X2)
	MOV X20, 160(X2); MOV X21, 168(X2); MOV X22, 176(X2); MOV X23, 184(X2)
	MOV X24, 192(X2); MOV X25, 200(X2); MOV X26, 208(X2); MOV X28, 224(X2)

	MOVBU (RA), A2
	MOVBU 1(RA), A0
	MOVBU 2(RA), A1
	SLL   $3, A0
	SLL   $3, A1
	ADD   SP, A0
	ADD   SP, A1
	MOV   (A0), A0
	MOV   (A1), A1
	ADD   $232, SP
	JMP   ·panicBounds<ABIInternal>(SB)
