//go:build !purego

#include "textflag.h"

// From the top lane down, X1 holds a, b, e and f, and X2 holds c, d, g and h.
// X4 to X7 hold the last sixteen words of the schedule.

// ROUNDS does four rounds, with the constants at offset(AX).
#define ROUNDS(offset, words) \
	MOVOU       offset(AX), X0; \
	PADDL       words, X0; \
	SHA256RNDS2 X0, X1, X2; \
	PSHUFD      $0x0e, X0, X0; \
	SHA256RNDS2 X0, X2, X1

#define FIRST(offset, words) \
	MOVOU  offset(SI), words; \
	PSHUFB X8, words; \
	ROUNDS(offset, words)

// NEXT replaces the oldest four words by new ones, and does their rounds.
#define NEXT(offset, oldest, second, third, newest) \
	SHA256MSG1 second, oldest; \
	MOVO       newest, X3; \
	PALIGNR    $4, third, X3; \
	PADDL      X3, oldest; \
	SHA256MSG2 newest, oldest; \
	ROUNDS(offset, oldest)

#define SIXTEEN \
	ADDQ $64, AX; \
	NEXT(0, X4, X5, X6, X7); \
	NEXT(16, X5, X6, X7, X4); \
	NEXT(32, X6, X7, X4, X5); \
	NEXT(48, X7, X4, X5, X6)

// func compressSHA(state *[8]uint32, blocks []byte, constants *[64]uint32)
TEXT ·compressSHA(SB), NOSPLIT, $0-40
	MOVQ   state+0(FP), DI
	MOVQ   blocks_base+8(FP), SI
	MOVQ   blocks_len+16(FP), CX
	MOVOU  wordSwap<>(SB), X8
	MOVOU  (DI), X3
	MOVOU  16(DI), X1
	MOVO   X1, X2
	SHUFPS $0x11, X3, X1
	SHUFPS $0xbb, X3, X2

block:
	MOVQ constants+32(FP), AX
	MOVO X1, X9
	MOVO X2, X10
	FIRST(0, X4)
	FIRST(16, X5)
	FIRST(32, X6)
	FIRST(48, X7)
	SIXTEEN
	SIXTEEN
	SIXTEEN
	PADDL X9, X1
	PADDL X10, X2
	ADDQ  $64, SI
	SUBQ  $64, CX
	JGT   block

	MOVO   X1, X3
	SHUFPS $0xbb, X2, X3
	SHUFPS $0x11, X2, X1
	MOVOU  X3, (DI)
	MOVOU  X1, 16(DI)
	RET

DATA wordSwap<>+0(SB)/8, $0x0405060700010203
DATA wordSwap<>+8(SB)/8, $0x0c0d0e0f08090a0b
GLOBL wordSwap<>(SB), RODATA|NOPTR, $16
