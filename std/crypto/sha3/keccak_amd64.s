//go:build !purego

#include "textflag.h"

// The steps are those of state.round. A round reads the state at SI and writes the one at DI.
// R8 to R12 have the terms of θ. AX, BX, CX, DX and R13 have the columns' parities, and then a row.

#define PARITY(x, sum) \
	MOVQ (8*x)(SI), sum; XORQ (8*x+40)(SI), sum; XORQ (8*x+80)(SI), sum; XORQ (8*x+120)(SI), sum; XORQ (8*x+160)(SI), sum

#define TERM(left, right, term) RORXQ $63, right, term; XORQ left, term

#define LANE(index, term, turn, lane) MOVQ (8*index)(SI), lane; XORQ term, lane; RORXQ $(64-turn), lane, lane

#define MIX(index, lane, next, after) ANDNQ after, next, R15; XORQ lane, R15; MOVQ R15, (8*index)(DI)

#define REST_OF_ROW(at) MIX((at+1), BX, CX, DX); MIX((at+2), CX, DX, R13); MIX((at+3), DX, R13, AX); MIX((at+4), R13, AX, BX)

#define ROW(at) MIX(at, AX, BX, CX); REST_OF_ROW(at)

// func permuteWithBMI(s *state, constants *[24]uint64)
TEXT ·permuteWithBMI(SB), 0, $208-16
	MOVQ s+0(FP), SI
	MOVQ SP, DI
	MOVQ constants+8(FP), R14
	LEAQ (24*8)(R14), AX
	MOVQ AX, 200(SP) // the end of the constants

round:
	PARITY(0, AX); PARITY(1, BX); PARITY(2, CX); PARITY(3, DX); PARITY(4, R13)
	TERM(R13, BX, R8); TERM(AX, CX, R9); TERM(BX, DX, R10); TERM(CX, R13, R11); TERM(DX, AX, R12)

	MOVQ (SI), AX
	XORQ R8, AX
	LANE(6, R9, 44, BX); LANE(12, R10, 43, CX); LANE(18, R11, 21, DX); LANE(24, R12, 14, R13)
	REST_OF_ROW(0)
	XORQ (R14), AX
	MIX(0, AX, BX, CX)

	LANE(3, R11, 28, AX); LANE(9, R12, 20, BX); LANE(10, R8, 3, CX); LANE(16, R9, 45, DX); LANE(22, R10, 61, R13)
	ROW(5)
	LANE(1, R9, 1, AX); LANE(7, R10, 6, BX); LANE(13, R11, 25, CX); LANE(19, R12, 8, DX); LANE(20, R8, 18, R13)
	ROW(10)
	LANE(4, R12, 27, AX); LANE(5, R8, 36, BX); LANE(11, R9, 10, CX); LANE(17, R10, 15, DX); LANE(23, R11, 56, R13)
	ROW(15)
	LANE(2, R10, 62, AX); LANE(8, R11, 55, BX); LANE(14, R12, 39, CX); LANE(15, R8, 41, DX); LANE(21, R9, 2, R13)
	ROW(20)

	XCHGQ SI, DI // the rounds are even in number, so the last writes s
	ADDQ  $8, R14
	CMPQ  R14, 200(SP)
	JNE   round
	RET
