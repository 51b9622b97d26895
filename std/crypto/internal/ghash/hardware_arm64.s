//go:build tsgo && !purego

#include "textflag.h"

// V0 is the sum, and V1 to V3 are the low, middle and high parts. V9 is the modulus.

#define SWAP(from, to) VEXT $8, from.B16, from.B16, to.B16
#define XOR(from, to) VEOR from.B16, to.B16, to.B16
#define LOW_TERM(x, y, part) VPMULL x.D1, y.D1, V7.Q1; XOR(V7, part)
#define HIGH_TERM(x, y, part) VPMULL2 x.D2, y.D2, V7.Q1; XOR(V7, part)

// MULTIPLY takes a block in V4, and the same with its halves exchanged in V6.
#define MULTIPLY \
	VLD1.P 16(R5), [V5.B16]; \
	LOW_TERM(V4, V5, V1); HIGH_TERM(V4, V5, V3); LOW_TERM(V6, V5, V2); HIGH_TERM(V6, V5, V2)

#define LOAD VLD1.P 16(R2), [V6.B16]; VREV64 V6.B16, V6.B16; SWAP(V6, V4)

// SHIFT_OUT adds from/x⁶⁴ to part.
#define SHIFT_OUT(from, part) SWAP(from, V6); XOR(V6, part); LOW_TERM(from, V9, part)

// The key is at R0, the sum at R1, and R3 blocks at R2.
TEXT ·absorbBlocks<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	VLD1 (R1), [V0.B16]
	MOVD $0xc200000000000000, R4
	VDUP R4, V9.D2
	ADD  $256, R0

group:
	MOVD $16, R4
	CMP  R4, R3
	CSEL LT, R3, R4, R4
	SUB  R4, R3
	SUB  R4<<4, R0, R5
	XOR(V1, V1); XOR(V2, V2); XOR(V3, V3)
	LOAD
	XOR(V0, V4)
	SWAP(V4, V6)
	B    multiply

block:
	LOAD

multiply:
	MULTIPLY
	CMP R0, R5
	BNE block

	SHIFT_OUT(V1, V2)
	SHIFT_OUT(V2, V3)
	VMOV V3.B16, V0.B16
	CBNZ R3, group
	VST1 [V0.B16], (R1)
	RET
