#include "textflag.h"

#define BSD_CLASS 0x2000000

// func trap(number uintptr, arguments *[9]uintptr) (r1, r2 uintptr, err Errno)
//
// The kernel expects arguments beyond the sixth where a C function would: after a return address.
TEXT ·trap<ABIInternal>(SB), NOSPLIT, $32
	ADDQ	$BSD_CLASS, AX
	MOVQ	48(BX), DI
	MOVQ	DI, 8(SP)
	MOVQ	56(BX), DI
	MOVQ	DI, 16(SP)
	MOVQ	64(BX), DI
	MOVQ	DI, 24(SP)
	MOVQ	0(BX), DI
	MOVQ	8(BX), SI
	MOVQ	16(BX), DX
	MOVQ	24(BX), R10
	MOVQ	32(BX), R8
	MOVQ	40(BX), R9
	SYSCALL
	JCS	failed
	MOVQ	DX, BX
	XORL	CX, CX
	RET

failed:
	MOVQ	AX, CX
	MOVQ	$-1, AX
	XORL	BX, BX
	RET
