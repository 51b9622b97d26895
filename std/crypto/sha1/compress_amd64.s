//go:build !purego

#include "textflag.h"

// X0 holds a, b, c and d, with a on top. X1 is a copy from four rounds ago, which gives e.
// X4 to X7 hold the last sixteen words of the schedule.

#define LOAD(offset, words) \
	MOVOU  offset(SI), words; \
	PSHUFB X8, words

// ROUNDS does four rounds of the given stage.
#define ROUNDS(stage, words) \
	MOVO      X1, X2; \
	SHA1NEXTE words, X2; \
	MOVO      X0, X1; \
	SHA1RNDS4 $stage, X2, X0

// NEXT replaces the oldest four words by new ones, and does their rounds.
#define NEXT(stage, oldest, second, third, newest) \
	SHA1MSG1 second, oldest; \
	PXOR     third, oldest; \
	SHA1MSG2 newest, oldest; \
	ROUNDS(stage, oldest)

// func compressSHA(state *[8]uint32, blocks []byte)
TEXT ·compressSHA(SB), NOSPLIT, $0-32
	MOVQ   state+0(FP), DI
	MOVQ   blocks_base+8(FP), SI
	MOVQ   blocks_len+16(FP), CX
	MOVOU  reversal<>(SB), X8
	MOVOU  (DI), X0
	PSHUFD $0x1b, X0, X0
	PXOR   X9, X9
	PINSRD $3, 16(DI), X9

block:
	MOVO X0, X10
	LOAD(0, X4)
	LOAD(16, X5)
	LOAD(32, X6)
	LOAD(48, X7)

	MOVO      X9, X2
	PADDL     X4, X2
	MOVO      X0, X1
	SHA1RNDS4 $0, X2, X0
	ROUNDS(0, X5)
	ROUNDS(0, X6)
	ROUNDS(0, X7)
	NEXT(0, X4, X5, X6, X7)
	NEXT(1, X5, X6, X7, X4)
	NEXT(1, X6, X7, X4, X5)
	NEXT(1, X7, X4, X5, X6)
	NEXT(1, X4, X5, X6, X7)
	NEXT(1, X5, X6, X7, X4)
	NEXT(2, X6, X7, X4, X5)
	NEXT(2, X7, X4, X5, X6)
	NEXT(2, X4, X5, X6, X7)
	NEXT(2, X5, X6, X7, X4)
	NEXT(2, X6, X7, X4, X5)
	NEXT(3, X7, X4, X5, X6)
	NEXT(3, X4, X5, X6, X7)
	NEXT(3, X5, X6, X7, X4)
	NEXT(3, X6, X7, X4, X5)
	NEXT(3, X7, X4, X5, X6)

	SHA1NEXTE X9, X1
	MOVO      X1, X9
	PADDL     X10, X0
	ADDQ      $64, SI
	SUBQ      $64, CX
	JGT       block

	PSHUFD $0x1b, X0, X0
	MOVOU  X0, (DI)
	PEXTRD $3, X9, 16(DI)
	RET

DATA reversal<>+0(SB)/8, $0x08090a0b0c0d0e0f
DATA reversal<>+8(SB)/8, $0x0001020304050607
GLOBL reversal<>(SB), RODATA|NOPTR, $16
