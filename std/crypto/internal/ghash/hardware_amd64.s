//go:build tsgo && !purego

#include "textflag.h"

// X0 is the sum, and X1 to X3 are the low, middle and high parts. X8 reverses bytes, and X9 is the modulus.

#define TERM(halves, part) MOVO X4, X6; PCLMULQDQ $halves, X5, X6; PXOR X6, part
#define TERM_OF_PAIR(halves, part) VPCLMULQDQ $halves, Y5, Y4, Y6; VPXOR Y6, part, part

#define LOAD_PAIR(at) VMOVDQU at(CX), Y4; VMOVDQU at(AX), Y5; VPSHUFB Y8, Y4, Y4
#define MULTIPLY_PAIR TERM_OF_PAIR(0x00, Y1); TERM_OF_PAIR(0x01, Y2); TERM_OF_PAIR(0x10, Y2); TERM_OF_PAIR(0x11, Y3)
#define PAIR(at) LOAD_PAIR(at); MULTIPLY_PAIR

// SHIFT_OUT adds from/x⁶⁴ to part.
#define SHIFT_OUT(from, part) PSHUFD $0x4e, from, X6; PCLMULQDQ $0, X9, from; PXOR X6, part; PXOR from, part
#define SHIFT_OUT_PAIR(from, part) VPSHUFD $0x4e, from, Y6; VPCLMULQDQ $0, Y9, from, from; VPXOR Y6, part, part; VPXOR from, part, part

// The key is at AX, the sum at BX, and DI blocks at CX.
TEXT ·absorbBlocks<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVOU (BX), X0
	MOVOU reversal<>(SB), X8
	MOVQ  $0xc200000000000000, DX
	MOVQ  DX, X9
	CMPQ  DI, $16
	JLT   group
	CMPB  internal∕cpu·HasVPCLMULQDQ(SB), $0
	JEQ   group

	VINSERTI128 $1, X8, Y8, Y8
	VINSERTI128 $1, X9, Y9, Y9
	VMOVDQA     X0, X0 // clears the upper half

sixteen:
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	PAIR(32); PAIR(64); PAIR(96); PAIR(128); PAIR(160); PAIR(192); PAIR(224)
	LOAD_PAIR(0) // last, since it waits for the previous group
	VPXOR Y0, Y4, Y4
	MULTIPLY_PAIR
	SHIFT_OUT_PAIR(Y1, Y2)
	SHIFT_OUT_PAIR(Y2, Y3)
	VEXTRACTI128 $1, Y3, X0
	VPXOR X3, X0, X0
	ADDQ  $256, CX
	SUBQ  $16, DI
	CMPQ  DI, $16
	JGE   sixteen
	VZEROUPPER
	TESTQ DI, DI
	JZ    done

group:
	MOVL    $16, DX
	CMPQ    DI, DX
	CMOVQLT DI, DX
	SUBQ    DX, DI
	SHLQ    $4, DX
	ADDQ    DX, CX
	NEGQ    DX // counts up to the end of the group and of the powers
	PXOR    X1, X1
	PXOR    X2, X2
	PXOR    X3, X3

block:
	MOVOU  (CX)(DX*1), X4
	MOVOU  256(AX)(DX*1), X5
	PSHUFB X8, X4
	PXOR   X0, X4
	PXOR   X0, X0
	TERM(0x00, X1); TERM(0x01, X2); TERM(0x10, X2); TERM(0x11, X3)
	ADDQ   $16, DX
	JNZ    block

	SHIFT_OUT(X1, X2)
	SHIFT_OUT(X2, X3)
	MOVO  X3, X0
	TESTQ DI, DI
	JNZ   group

done:
	MOVOU X0, (BX)
	RET

DATA reversal<>+0(SB)/8, $0x08090a0b0c0d0e0f
DATA reversal<>+8(SB)/8, $0x0001020304050607
GLOBL reversal<>(SB), RODATA|NOPTR, $16
