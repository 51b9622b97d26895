//go:build !purego

#include "textflag.h"

// SI points at the current words of the schedule, and DI at their constants.

// BIG_SIGMA adds three rotations of x, combined, to sum.
#define BIG_SIGMA(x, first, second, third, sum) \
	RORXQ $first, x, AX; \
	RORXQ $second, x, BX; \
	XORQ  BX, AX; \
	RORXQ $third, x, BX; \
	XORQ  BX, AX; \
	ADDQ  AX, sum

// The two halves of Ch have no bit in common, so each is simply added.
// Maj is b, flipped where both a and c differ from it. One round's a^b is the next one's b^c.
#define ROUND(at, a, b, c, d, e, f, g, h, bc, ab) \
	ADDQ  at(SI), h; \
	ADDQ  at(DI), h; \
	ANDNQ g, e, ab; \
	ADDQ  ab, h; \
	MOVQ  f, ab; \
	ANDQ  e, ab; \
	ADDQ  ab, h; \
	BIG_SIGMA(e, 14, 18, 41, h); \
	ADDQ  h, d; \
	MOVQ  a, ab; \
	XORQ  b, ab; \
	ANDQ  ab, bc; \
	XORQ  b, bc; \
	ADDQ  bc, h; \
	BIG_SIGMA(a, 28, 34, 39, h)

#define EIGHT_ROUNDS \
	ROUND(0, R8, R9, R10, R11, R12, R13, R14, R15, CX, DX); \
	ROUND(8, R15, R8, R9, R10, R11, R12, R13, R14, DX, CX); \
	ROUND(16, R14, R15, R8, R9, R10, R11, R12, R13, CX, DX); \
	ROUND(24, R13, R14, R15, R8, R9, R10, R11, R12, DX, CX); \
	ROUND(32, R12, R13, R14, R15, R8, R9, R10, R11, CX, DX); \
	ROUND(40, R11, R12, R13, R14, R15, R8, R9, R10, DX, CX); \
	ROUND(48, R10, R11, R12, R13, R14, R15, R8, R9, CX, DX); \
	ROUND(56, R9, R10, R11, R12, R13, R14, R15, R8, DX, CX); \
	ADDQ $64, SI; \
	ADDQ $64, DI

#define XOR_ROTATED(x, n) \
	VPSRLQ $n, x, X3; \
	VPXOR  X3, X2, X2; \
	VPSLLQ $(64-n), x, X3; \
	VPXOR  X3, X2, X2

// SMALL_SIGMA leaves two rotations and a shift of x, combined, in X2.
#define SMALL_SIGMA(x, first, second, shift) \
	VPSRLQ $shift, x, X2; \
	XOR_ROTATED(x, first); \
	XOR_ROTATED(x, second)

// EXTEND computes the two words that are due 16 rounds on. X0 holds the newest two.
#define EXTEND(at) \
	SMALL_SIGMA(X0, 19, 61, 6); \
	VPADDQ  at(SI), X2, X0; \
	VPADDQ  (at+9*8)(SI), X0, X0; \
	VMOVDQU (at+8)(SI), X1; \
	SMALL_SIGMA(X1, 1, 8, 7); \
	VPADDQ  X2, X0, X0; \
	VMOVDQU X0, (at+16*8)(SI)

#define ACCUMULATE(at, word) \
	ADDQ at(AX), word; \
	MOVQ word, at(AX)

DATA swapBytes<>+0(SB)/8, $0x0001020304050607
DATA swapBytes<>+8(SB)/8, $0x08090a0b0c0d0e0f
GLOBL swapBytes<>(SB), RODATA|NOPTR, $16

// func compressWithVectors(state *[8]uint64, blocks []byte, constants *[80]uint64)
TEXT ·compressWithVectors(SB), 0, $640-40
	MOVQ state+0(FP), AX
	MOVQ 0(AX), R8
	MOVQ 8(AX), R9
	MOVQ 16(AX), R10
	MOVQ 24(AX), R11
	MOVQ 32(AX), R12
	MOVQ 40(AX), R13
	MOVQ 48(AX), R14
	MOVQ 56(AX), R15
	VMOVDQU swapBytes<>(SB), X4

block:
	SUBQ $128, blocks_len+16(FP)
	JLT  done
	MOVQ blocks_base+8(FP), BX
	MOVQ constants+32(FP), DI
	MOVQ SP, SI
	XORL AX, AX

load:
	VMOVDQU (BX)(AX*1), X0
	VPSHUFB X4, X0, X0
	VMOVDQU X0, (SI)(AX*1)
	ADDQ    $16, AX
	CMPQ    AX, $128
	JNE     load

	MOVQ R9, CX
	XORQ R10, CX

extending:
	EXTEND(0); EXTEND(16); EXTEND(32); EXTEND(48)
	EIGHT_ROUNDS
	LEAQ (64*8)(SP), AX
	CMPQ SI, AX
	JNE  extending

finishing:
	EIGHT_ROUNDS
	LEAQ (80*8)(SP), AX
	CMPQ SI, AX
	JNE  finishing

	MOVQ state+0(FP), AX
	ACCUMULATE(0, R8)
	ACCUMULATE(8, R9)
	ACCUMULATE(16, R10)
	ACCUMULATE(24, R11)
	ACCUMULATE(32, R12)
	ACCUMULATE(40, R13)
	ACCUMULATE(48, R14)
	ACCUMULATE(56, R15)
	ADDQ $128, blocks_base+8(FP)
	JMP  block

done:
	RET
