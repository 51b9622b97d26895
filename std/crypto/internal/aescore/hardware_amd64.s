//go:build tsgo && !purego

#include "textflag.h"

// The arguments arrive in AX, BX, CX, DI, SI and R8. Every processor with AES has SSSE3.

// With four equal columns, ShiftRows does nothing.
TEXT ·substituteWord<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	MOVL       AX, X0
	PSHUFD     $0, X0, X0
	AESENCLAST X15, X0
	MOVL       X0, AX
	RET

TEXT ·invertSchedule<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	SHLQ  $4, CX
	MOVOU (BX)(CX*1), X0

next:
	MOVOU  X0, (AX)
	ADDQ   $16, AX
	SUBQ   $16, CX
	MOVOU  (BX)(CX*1), X1
	AESIMC X1, X0
	JNZ    next
	MOVOU  X1, (AX)
	RET

// LAST_KEY points R9 at the key of the last round.
#define LAST_KEY \
	LEAQ (BX)(BX*1), R9; \
	LEAQ (AX)(R9*8), R9

// MIDDLE_ROUNDS applies ROUND to the offset from R9 of every key but the first and the last.
#define MIDDLE_ROUNDS(ROUND, eleven, nine) \
	CMPQ BX, $12; \
	JLT  nine; \
	JEQ  eleven; \
	ROUND(-208); ROUND(-192); \
eleven: \
	ROUND(-176); ROUND(-160); \
nine: \
	ROUND(-144); ROUND(-128); ROUND(-112); ROUND(-96); ROUND(-80); \
	ROUND(-64); ROUND(-48); ROUND(-32); ROUND(-16)

#define ENCRYPT(offset) MOVOU offset(R9), X1; AESENC X1, X0
#define DECRYPT(offset) MOVOU offset(R9), X1; AESDEC X1, X0

// The blocks are independent, so the processor overlaps the turns of this loop.
#define EACH_BLOCK(ROUND, FINAL) \
	LAST_KEY; \
	MOVOU (AX), X2; \
	MOVOU (R9), X3; \
block: \
	MOVOU (DI), X0; \
	PXOR  X2, X0; \
	MIDDLE_ROUNDS(ROUND, eleven, nine); \
	FINAL X3, X0; \
	MOVOU X0, (CX); \
	ADDQ  $16, DI; \
	ADDQ  $16, CX; \
	DECQ  SI; \
	JNZ   block; \
	RET

TEXT ·encryptBlocks<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	EACH_BLOCK(ENCRYPT, AESENCLAST)

TEXT ·decryptBlocks<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	EACH_BLOCK(DECRYPT, AESDECLAST)

// In counter mode, register 8 has a round key, 9 the counter with its bytes reversed,
// 10 the order that reverses them, and 11 the increment.

#define EIGHT(STEP) \
	STEP(X0, 0); STEP(X1, 16); STEP(X2, 32); STEP(X3, 48); STEP(X4, 64); STEP(X5, 80); STEP(X6, 96); STEP(X7, 112)
#define BEGIN(block, at) MOVO X9, block; PADDL X11, X9; PSHUFB X10, block; PXOR X8, block
#define MIX(block, at) AESENC X8, block
#define FINISH(block, at) MOVOU at(DI), X12; AESENCLAST X8, block; PXOR X12, block; MOVOU block, at(CX)
#define ROUND_OF_EIGHT(offset) MOVOU offset(R9), X8; EIGHT(MIX)

#define PAIRS(STEP) STEP(Y0, 0); STEP(Y1, 32); STEP(Y2, 64); STEP(Y3, 96)
#define BEGIN_PAIR(pair, at) VPSHUFB Y10, Y9, pair; VPADDD Y11, Y9, Y9; VPXOR Y8, pair, pair
#define MIX_PAIR(pair, at) VAESENC Y8, pair, pair
#define FINISH_PAIR(pair, at) VPXOR at(DI), Y8, Y12; VAESENCLAST Y12, pair, pair; VMOVDQU pair, at(CX)
#define ROUND_OF_PAIRS(offset) VBROADCASTI128 offset(R9), Y8; PAIRS(MIX_PAIR)

#define REPEAT(label) ADDQ $128, DI; ADDQ $128, CX; SUBQ $8, SI; JNZ label

TEXT ·countBlocks<ABIInternal>(SB), NOSPLIT|NOFRAME, $0
	LAST_KEY
	MOVOU  (R8), X9
	MOVOU  reversal<>(SB), X10
	PSHUFB X10, X9
	MOVL   $1, DX
	MOVL   DX, X11
	CMPB   internal∕cpu·HasVAES(SB), $0
	JNE    wide

eight:
	MOVOU (AX), X8
	EIGHT(BEGIN)
	MIDDLE_ROUNDS(ROUND_OF_EIGHT, eleven, nine)
	MOVOU (R9), X8
	EIGHT(FINISH)
	REPEAT(eight)
	RET

wide:
	VPADDD      X11, X9, X0
	VPADDD      X11, X11, X11
	VINSERTI128 $1, X0, Y9, Y9
	VINSERTI128 $1, X10, Y10, Y10
	VINSERTI128 $1, X11, Y11, Y11

pairs:
	VBROADCASTI128 (AX), Y8
	PAIRS(BEGIN_PAIR)
	MIDDLE_ROUNDS(ROUND_OF_PAIRS, elevenWide, nineWide)
	VBROADCASTI128 (R9), Y8
	PAIRS(FINISH_PAIR)
	REPEAT(pairs)
	VZEROUPPER
	RET

DATA reversal<>+0(SB)/8, $0x08090a0b0c0d0e0f
DATA reversal<>+8(SB)/8, $0x0001020304050607
GLOBL reversal<>(SB), RODATA|NOPTR, $16
